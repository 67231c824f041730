import type { Results } from '../../report/results/rows.js';
import { withPool } from '../compute/workers/pool.js';
import { TimeLimit } from '../compute/workers/time-limit.js';
import type { Experiment, WorkOptions } from '../plan/experiment.js';

export interface RunOptions extends WorkOptions {
  /** The run's folder. */
  readonly out: string;
  /** Writes `times.csv`, with the seconds and the solver calls of each piece of work. */
  readonly times?: boolean;
}

/**
 * Runs every suite against every mutant, and writes a folder of tables, figures and a report. After
 * an interruption, the same call resumes without repeating the finished tasks.
 */
export async function runExperiment(experiment: Experiment, options: RunOptions): Promise<Results> {
  const limit = options.timeLimit === undefined ? undefined : new TimeLimit(options.timeLimit);
  return withPool({ ...options, limit }, async (execute, stopWorkers) => {
    // Import these only now, so that the workers start up while they load.
    const [{ completeRun, prepare }, { FolderStore }, { LimitedStore }] = await Promise.all([
      import('./run-steps.js'),
      import('../store/task-store.js'),
      import('../store/limited-store.js'),
    ]);
    const store = limit ? new LimitedStore(options.out, limit) : new FolderStore(options.out);
    const run = await prepare(experiment, execute, store, options);
    return completeRun(run, options.out, options, stopWorkers, limit);
  });
}
