import { statSync } from 'node:fs';
import type { Subject } from '../../subject/subject.js';
import type { EngineOptions, MutantOptions, WorkOptions } from '../experiment.js';
import { budgetOf, sourceOf } from '../plan.js';
import { Tally } from '../progress.js';
import { SubjectTasks } from '../subject-tasks.js';
import { Specimen } from '../tasks/specimen.js';
import { survey } from '../tasks/survey.js';
import { perform, type Executor } from '../tasks/tasks.js';

/** On a smaller subject, starting workers takes longer than the work that they would share. */
const BLOCKS_FOR_WORKERS = 60;

export interface MutantChoice extends MutantOptions {
  /** Faulty versions of the program, to stand beside the generated mutants. */
  readonly mutants?: readonly string[];
}

export interface Workspace {
  readonly specimen: Specimen;
  readonly tasks: SubjectTasks;
  readonly tally: Tally;
}

/** Works on one loaded subject with the very tasks of a run, so that the verdicts are a run's. */
export async function withWorkspace<T>(
  subject: Subject,
  options: EngineOptions & MutantChoice & WorkOptions,
  work: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  const { file, settings, name } = subject;
  const source = sourceOf({ file, settings, mutants: options.mutants }, options);
  const specimen = await Specimen.of(subject, source);
  const tally = new Tally(options.onProgress);
  const start = (execute: Executor): Promise<T> => {
    const workshop = { execute, store: new Map(), budget: budgetOf(options), onDone: tally.finish };
    return work({
      specimen,
      tally,
      tasks: new SubjectTasks(workshop, source, survey(specimen), name),
    });
  };
  if (options.jobs === 1 || subject.blocks < BLOCKS_FOR_WORKERS || !statSync(file).isFile()) {
    return start(oneAtATime(specimen));
  }
  const { withPool } = await import('../pool.js');
  return withPool(options, start);
}

/** As in a worker, one task ends before the next begins. */
function oneAtATime(specimen: Specimen): Executor {
  let queue: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = queue.then(() => perform(specimen, task));
    queue = result;
    return result;
  };
}
