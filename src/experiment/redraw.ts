import { renderReport } from '../report/render.js';
import { isStored } from '../results/columns.js';
import type { FigureFormat } from '../results/manifest.js';
import { readResults } from '../results/read.js';
import type { Results } from '../results/results.js';
import { OutputFolder } from '../support/folder.js';
import type { WorkOptions } from './experiment.js';

export interface RedrawOptions extends Pick<WorkOptions, 'onWarning'> {
  /** By default those of the run. */
  readonly formats?: readonly FigureFormat[];
  /** By default the run's own folder. */
  readonly out?: string;
}

/** Makes a run's statistics, tables, figures and report again, from its stored tables alone. */
export async function redrawReport(dir: string, options: RedrawOptions = {}): Promise<Results> {
  const results = readResults(dir);
  const { formats = results.manifest.formats, out = dir, onWarning } = options;
  const folder = new OutputFolder(out);
  try {
    folder.replace(await renderReport(results, { formats }), { keep: isStored, warn: onWarning });
    return results;
  } finally {
    folder.close();
  }
}
