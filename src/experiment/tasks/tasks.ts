import { InputError } from '../../support/errors.js';
import { countGoals, decideGoals } from './decide.js';
import { describeGaps, describeMutants } from './describe.js';
import type { Source, Specimen } from './specimen.js';
import { survey } from './survey.js';
import { findKillers, runTrial } from './trial.js';

/** Each is a pure function of the subject's files and of plain data, and returns plain data. */
const TASKS = {
  survey,
  countGoals,
  decideGoals,
  runTrial,
  findKillers,
  describeMutants,
  describeGaps,
};

export type TaskKind = keyof typeof TASKS;
export type InputOf<Kind extends TaskKind> = Parameters<(typeof TASKS)[Kind]>[1];
export type ResultOf<Kind extends TaskKind> = Awaited<ReturnType<(typeof TASKS)[Kind]>>;

export interface Task<Kind extends TaskKind = TaskKind> {
  readonly kind: Kind;
  readonly source: Source;
  /** What the survey found, so that every task is known to see the same files. */
  readonly digest?: string;
  readonly input: InputOf<Kind>;
}

/** Does a task somewhere: on this thread, or on a worker. */
export type Executor = <Kind extends TaskKind>(task: Task<Kind>) => Promise<ResultOf<Kind>>;

export async function perform<Kind extends TaskKind>(
  specimen: Specimen,
  { kind, source, digest, input }: Task<Kind>,
): Promise<ResultOf<Kind>> {
  if (digest !== undefined && digest !== specimen.digest) {
    throw new InputError({
      file: source.file,
      cause: 'it, or a file that goes with it, was changed during the run',
      remedy: 'Run the same command again.',
    });
  }
  const task = TASKS[kind] as (specimen: Specimen, input: InputOf<Kind>) => ResultOf<Kind>;
  return task(specimen, input);
}
