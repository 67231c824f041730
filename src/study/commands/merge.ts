import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../core/support/errors.js';
import { VERSION } from '../../core/support/version.js';
import { readJson } from '../../report/results/json.js';
import type { Results } from '../../report/results/rows.js';
import { withPool } from '../compute/workers/pool.js';
import type { Experiment } from '../plan/experiment.js';
import { pluginNotice } from '../store/plugin-record.js';
import { FolderStore, readTaskFile } from '../store/task-store.js';
import { completeRun, prepare } from './run-steps.js';
import type { RunOptions } from './run.js';
import { SHARD_FILE, SHARD_TASKS, type ShardRecord } from './shard.js';

export interface MergeOptions extends RunOptions {
  /** Replaces the experiment's subjects, for when their files have moved since the shards ran. */
  readonly subjects?: Experiment['subjects'];
  /** Replaces the experiment's plug-ins, for when their files have moved since the shards ran. */
  readonly plugins?: Experiment['plugins'];
}

interface FoundShard extends ShardRecord {
  readonly folder: string;
}

const RUN_AGAIN = 'Run that shard again; it goes on from what it had finished.';

const recordSchema: z.ZodType<ShardRecord> = z.object({
  toolVersion: z.string(),
  index: z.int().min(1),
  count: z.int().min(1),
  fingerprint: z.string(),
  experiment: z.custom<Experiment>((value) => Array.isArray((value as Experiment)?.subjects)),
  tasks: z.array(z.hex()),
});

/** Merges all shards of a run into the same result folder that an unsharded run would have written. */
export async function mergeShards(
  folders: readonly string[],
  options: MergeOptions,
): Promise<Results> {
  const found = new Map(folders.flatMap(shardFolders).map((folder) => [resolve(folder), folder]));
  const shards = Array.from(found.values(), readShard);
  checkAlike(shards);
  checkWhole(shards);
  if (found.has(resolve(options.out))) {
    throw new InputError({
      file: options.out,
      cause: 'this is a shard',
      remedy: 'Merge into another folder.',
    });
  }
  const [{ experiment, fingerprint, folder }] = shards;
  const taskFolders = shards.map((shard) => join(shard.folder, SHARD_TASKS));
  const store = new FolderStore(options.out, taskFolders);
  return withPool(options, async (execute, stopWorkers) => {
    const subjects = options.subjects ?? experiment.subjects;
    // Warn that each plug-in will run, even one that the user gave the shards as a flag, since its
    // path now comes from a shard's file.
    const plugins = options.plugins ?? experiment.plugins;
    for (const file of subjects.flatMap(({ settings }) => settings?.plugins ?? []))
      options.onWarning?.(pluginNotice(file));
    const run = await prepare({ ...experiment, subjects, plugins }, execute, store, {
      ...options,
      times: false,
      isSharded: true,
    });
    if (run.fingerprint !== fingerprint) {
      throw new InputError({
        file: folder,
        cause: 'the subjects or the settings have changed since this shard was run',
        remedy: 'Restore them, or run the shards again.',
      });
    }
    return completeRun(run, options.out, options, stopWorkers);
  });
}

/**
 * The shard folders at a path: the folder itself if it is a shard, or else its `shard-K-of-N`
 * subfolders.
 */
function shardFolders(folder: string): string[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new InputError({ file: folder, cause: 'no such folder' });
  }
  if (existsSync(join(folder, SHARD_FILE))) return [folder];
  const names = readdirSync(folder).filter((name) => /^shard-\d+-of-\d+$/.test(name));
  if (names.length > 0) return names.sort().map((name) => join(folder, name));
  const remedy = 'Give the folders that `fbdmut run --shard K/N` wrote.';
  throw new InputError({ file: folder, cause: 'it holds no finished shard', remedy });
}

function readShard(folder: string): FoundShard {
  const file = join(folder, SHARD_FILE);
  if (!existsSync(file)) {
    throw new InputError({ file: folder, cause: 'this shard has not finished', remedy: RUN_AGAIN });
  }
  const record = readJson(file, recordSchema);
  if (record.toolVersion !== VERSION) {
    const cause = `this shard was run by fbdmut ${record.toolVersion}, and this is ${VERSION}`;
    throw new InputError({ file: folder, cause, remedy: 'Merge it with that release.' });
  }
  const damaged = record.tasks
    .map((key) => join(folder, SHARD_TASKS, key))
    .find((task) => !readTaskFile(task));
  if (damaged)
    throw new InputError({ file: damaged, cause: 'missing or damaged', remedy: RUN_AGAIN });
  return { ...record, folder };
}

function checkAlike([first, ...others]: readonly FoundShard[]): void {
  if (!first) throw new InputError({ cause: 'there is no shard to merge' });
  for (const { folder: file, count, fingerprint } of others) {
    if (count !== first.count) {
      const cause = `this is one of ${count} shards, but ${first.folder} is one of ${first.count}`;
      throw new InputError({ file, cause });
    }
    if (fingerprint !== first.fingerprint) {
      const cause = `this shard is of another run than ${first.folder}`;
      const remedy =
        'All shards need the same subjects, settings, plug-ins, criteria, operators and seed.';
      throw new InputError({ file, cause, remedy });
    }
  }
}

function checkWhole(shards: readonly FoundShard[]): void {
  const { count } = shards[0];
  const folders = new Map<number, string>();
  for (const { index, folder } of shards) {
    if (folders.has(index)) {
      const cause = `shard ${index}/${count} is given twice: here, and in ${folders.get(index)}`;
      throw new InputError({ file: folder, cause });
    }
    folders.set(index, folder);
  }
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < 20; index++) {
    if (!folders.has(index)) missing.push(`${index}/${count}`);
  }
  if (missing.length > 0) {
    const cause = `${count - folders.size} of the ${count} shards missing: ${missing.join(', ')}`;
    throw new InputError({ cause, remedy: 'Run them, and give their folders too.' });
  }
}
