import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { Zip, ZipDeflate } from 'fflate';
import { digest, digestOfFile } from '../../core/support/files.js';
import { remember } from '../../core/support/maps.js';
import { filesUnder } from '../../read/files/folders.js';
import { isFolder } from '../../read/files/folders.js';
import { mapSuiteFiles, type Experiment, type ExperimentSubject } from '../plan/experiment.js';

/** A subject, with the files that its program was read from. */
export interface ReadSubject extends ExperimentSubject {
  readonly paths: readonly string[];
}

/**
 * A fixed date for the archive's entries. It is in local time, as ZIP stores dates, so that the
 * bytes are the same in every time zone.
 */
const DATE = new Date(2000, 0, 1);

const OPTIONAL = ['settings', 'budget', 'plugins', 'mutants', 'faults', 'suites', 'scenarios'];

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]);
  const isOutside = (path: string): boolean => relative(folder, path).split(sep)[0] === '..';
  while (paths.some(isOutside)) folder = dirname(folder);
  return folder;
}

/**
 * Assigns each input file a path in the archive. The path depends on the file's contents, not on
 * its location on disk.
 */
class Inputs {
  /** Maps each path in the archive to the file's path on disk. */
  readonly files = new Map<string, string>();
  private readonly digests = new Map<string, string>();

  /** Adds a single file or a whole folder to the archive, and returns its path there. */
  readonly place = (path: string): string =>
    this.placeAmong(path, isFolder(path) ? filesUnder(path) : [path]);

  /**
   * Places a group of files with their relative paths intact, since a program's reader finds one
   * file from another.
   */
  placeAmong(entry: string, paths: readonly string[]): string {
    const root = commonFolder([entry, ...paths].map((path) => resolve(path)));
    const nameOf = (path: string): string => relative(root, path).replaceAll(sep, '/');
    const contents = paths.map(
      (path) => `${remember(this.digests, path, () => digestOfFile(path))} ${nameOf(path)}`,
    );
    const folder = `inputs/${digest(contents.sort().join('\n')).slice(0, 12)}`;
    for (const path of paths) this.files.set(`${folder}/${nameOf(path)}`, path);
    return `${folder}/${nameOf(entry)}`;
  }
}

function archived(subject: ReadSubject, inputs: Inputs): object {
  const {
    file,
    name,
    group,
    paths,
    mutants,
    faults,
    suites = {},
    scenarios,
    settings = {},
  } = subject;
  const { libraries, sideFile, ...rest } = settings;
  const plain = { ...rest, plugins: undefined };
  const apart = new Set([...(libraries ?? []), sideFile]);
  return {
    file: inputs.placeAmong(
      file,
      paths.filter((path) => !apart.has(path)),
    ),
    name,
    group,
    settings: {
      ...plain,
      libraries: libraries?.map(inputs.place),
    },
    sideFile: sideFile && inputs.place(sideFile),
    mutants: mutants?.map(inputs.place),
    faults: faults?.map(inputs.place),
    suites: mapSuiteFiles(suites, inputs.place),
    startStates: subject.startStates,
    scenarios,
  };
}

/**
 * Streams a zip file from which the run can be repeated. It holds `experiment.json`, which lists
 * the subjects that were run, and all their input files.
 */
export function* repeatArchive(
  experiment: Experiment,
  subjects: readonly ReadSubject[],
): Generator<Uint8Array> {
  const inputs = new Inputs();
  const plugins = new Set(subjects.flatMap(({ settings }) => settings?.plugins ?? []));
  const written = {
    ...experiment,
    groupBy: undefined,
    include: undefined,
    subjectTimeLimit: undefined,
    plugins: [...plugins].map(inputs.place),
    subjects: subjects.map((subject) => archived(subject, inputs)),
  };
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  const add = (name: string, bytes: Uint8Array): Uint8Array[] => {
    const entry = Object.assign(new ZipDeflate(name, { level: 3 }), { mtime: DATE });
    zip.add(entry);
    entry.push(bytes, true);
    return pieces.splice(0);
  };
  yield* add('experiment.json', Buffer.from(`${JSON.stringify(written, tidy, 1)}\n`));
  for (const [name, path] of inputs.files) yield* add(name, readFileSync(path));
  zip.end();
  yield* pieces;
}

/**
 * A JSON replacer that drops empty settings and sorts keys, so that equivalent experiments give the
 * same text.
 */
function tidy(key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Object.values(value).every((inner) => inner === undefined) && OPTIONAL.includes(key))
    return undefined;
  return ['', 'settings', 'budget'].includes(key)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
}
