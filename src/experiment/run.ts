import type { Results } from '../results/results.js';
import type { Experiment, WorkOptions } from './experiment.js';
import { withPool } from './pool.js';

export interface RunOptions extends WorkOptions {
  /** The run's folder. */
  readonly out: string;
}

/**
 * The main job: every suite against every mutant, written to a folder with its tables, figures
 * and report. After an interruption, the same call goes on from the tasks that were finished.
 */
export function runExperiment(experiment: Experiment, options: RunOptions): Promise<Results> {
  return withPool(options, async (execute) => {
    // Loaded only now, so that the workers start meanwhile.
    const [{ conduct, prepare }, { FolderStore }] = await Promise.all([
      import('./conduct.js'),
      import('./store.js'),
    ]);
    const campaign = await prepare(experiment, execute, new FolderStore(options.out), options);
    return conduct(campaign, options.out, options);
  });
}
