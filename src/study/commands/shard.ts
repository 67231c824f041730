import { join, resolve } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import { piecesOf, type Contents } from '../../core/support/files.js';
import { OutputFolder } from '../../core/support/folder.js';
import { VERSION } from '../../core/support/version.js';
import { guaranteeUnits } from '../compute/guarantees.js';
import { withPool } from '../compute/workers/pool.js';
import { mapSuiteFiles, type Experiment, type ExperimentSubject } from '../plan/experiment.js';
import { isIndependent, repetitionsOf, requirementSetsOf } from '../plan/plan.js';
import { FolderStore } from '../store/task-store.js';
import { forSubjects, prepare, type PlannedSubject } from './run-steps.js';
import type { RunOptions } from './run.js';

export const SHARD_FILE = 'shard.json';
export const SHARD_TASKS = 'tasks';

/** Part number `index` of a run that is split into `count` parts. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The record that a finished shard writes for the merge. Only the same release of fbdmut reads it. */
export interface ShardRecord extends Shard {
  readonly toolVersion: string;
  readonly fingerprint: string;
  readonly experiment: Experiment;
  readonly tasks: readonly string[];
}

/** Runs one shard's tasks, and returns the subfolder of `out` that holds their results. */
export async function runShard(
  experiment: Experiment,
  { index, count }: Shard,
  options: RunOptions,
): Promise<string> {
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new InputError({ cause: `there is no shard ${index}/${count}; they count from 1 to N` });
  }
  // Each shard has a folder of its own, so that a job array can give them all one `out`.
  const out = join(options.out, `shard-${index}-of-${count}`);
  const store = new FolderStore(out, [join(out, SHARD_TASKS)]);
  await withPool(options, async (execute) => {
    const run = await prepare(experiment, execute, store, {
      ...options,
      times: false,
      isSharded: true,
    });
    const folder = new OutputFolder(out);
    try {
      run.plugins.record();
      let next = 0;
      const parts = run.subjects.map((subject) => {
        const own = unitsOf(subject).filter(() => next++ % count === index - 1);
        run.progress.expect(own.length, 'starting');
        return { executor: subject.executor, own };
      });
      // If a subject fails here, skip it: the merge tries it again and reports the reason.
      await forSubjects(parts, options, ({ executor, own }) =>
        executor.attempt(() => Promise.all(own.map((unit) => unit()))),
      );
      const files = new Map<string, Contents>();
      const tasks = [...store.keys].filter((key) => store.find(key)).sort();
      for (const key of tasks) files.set(`${SHARD_TASKS}/${key}`, () => piecesOf(store.find(key)!));
      const record: ShardRecord = {
        toolVersion: VERSION,
        index,
        count,
        fingerprint: run.fingerprint,
        experiment: {
          ...experiment,
          plugins: experiment.plugins?.map((file) => resolve(file)),
          subjects: experiment.subjects.map(anchored),
        },
        tasks,
      };
      files.set(SHARD_FILE, `${JSON.stringify(record, null, 2)}\n`);
      folder.replace(files, { seal: SHARD_FILE });
      store.clear();
    } catch (error) {
      run.plugins.forgetIfBlamed(error);
      throw error;
    } finally {
      folder.close();
    }
  });
  return out;
}

/**
 * The units of work that depend on no other shard, in a fixed order. A suite's unit includes
 * deciding its requirements. MUTATION and RANDOM depend on all the other results, so the merge does
 * them.
 */
function unitsOf({ plan, tasks }: PlannedSubject): (() => Promise<unknown>)[] {
  return [
    ...plan.measures.map((measure) => () => tasks.decide(requirementSetsOf(plan).get(measure)!)),
    ...tasks.outline.chunks.map((indexes) => () => tasks.decide({ indexes })),
    ...guaranteeUnits(tasks, plan),
    ...plan.specs
      .filter(isIndependent)
      .flatMap((spec) =>
        repetitionsOf(plan).map(
          (repetition) => () => tasks.suiteRun(spec, repetition, plan.measures),
        ),
      ),
  ];
}

/** The subject with absolute paths, since the merge may be started from another folder. */
function anchored(subject: ExperimentSubject): ExperimentSubject {
  const { file, settings = {}, mutants, faults, suites = {} } = subject;
  const absolute = (path: string): string => resolve(path);
  return {
    ...subject,
    file: absolute(file),
    settings: {
      ...settings,
      libraries: settings.libraries?.map(absolute),
      plugins: settings.plugins?.map(absolute),
      sideFile: settings.sideFile && absolute(settings.sideFile),
    },
    mutants: mutants?.map(absolute),
    faults: faults?.map(absolute),
    suites: mapSuiteFiles(suites, absolute),
  };
}
