import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../core/support/errors.js';
import { writeFile } from '../../../core/support/files.js';
import { writeFolder } from '../../../core/support/folder.js';
import type { ScoredRun } from '../../../report/pipelines/scored-run.js';
import { MANIFEST_FILE } from '../../../report/results/columns.js';
import { refuseMutantFolder } from '../../store/folder-use.js';
import type { Score, ScoreOptions } from './result.js';

/**
 * For each kind of report, its file name in a folder and how to recognise an existing file as
 * written by fbdmut.
 */
const REPORTS = {
  html: { name: 'report.html', mark: /<meta name="generator" content="fbdmut/ },
  junit: { name: 'junit.xml', mark: /^<\?xml.*\n<!-- Written by fbdmut -->/ },
  mutationReport: { name: 'mutation.json', mark: /^\{\s*"framework": \{\s*"name": "fbdmut"/ },
} as const;

type ReportKind = keyof typeof REPORTS;
const KINDS = Object.keys(REPORTS) as ReportKind[];

/** The output paths: a file for each kind of report, and under `report` a folder for all of them. */
export type ReportPaths = Readonly<Partial<Record<ReportKind | 'report', string>>>;

/** Writes the report files of the command `score`. */
export class ReportFiles {
  readonly wanted: Pick<ScoreOptions, ReportKind>;

  /** Checks the output folder at once, so that an unusable one fails before the long work. */
  constructor(
    private readonly paths: ReportPaths,
    private readonly warn: (message: string) => void,
  ) {
    const { report } = paths;
    this.wanted = Object.fromEntries(
      KINDS.map((kind) => [kind, (paths[kind] ?? report) !== undefined]),
    );
    if (report !== undefined && existsSync(join(report, MANIFEST_FILE))) {
      const cause = 'this folder holds a run, whose report would be replaced';
      throw new InputError({ file: report, cause, remedy: 'Give the score a folder of its own.' });
    }
    if (report !== undefined) refuseMutantFolder(report);
  }

  /**
   * Writes the reports, and removes earlier ones from the folder so that they are not mistaken for
   * current results.
   */
  write(reports: Pick<Score, ReportKind>): void {
    const files = new Map<string, string>();
    for (const kind of KINDS) {
      const [text, file, { name, mark }] = [reports[kind], this.paths[kind], REPORTS[kind]];
      if (text === undefined) continue;
      files.set(name, text);
      if (file !== undefined) writeFile(file, text, (old) => mark.test(old));
    }
    const names: string[] = KINDS.map((kind) => REPORTS[kind].name);
    const options = { keep: (path: string) => !names.includes(path), warn: this.warn };
    if (this.paths.report !== undefined) writeFolder(this.paths.report, files, options);
  }

  /** A suite that the program fails has no score, but a pipeline must still see which tests fail. */
  async writeMismatches(run: Omit<ScoredRun, 'summary' | 'mutants'>): Promise<void> {
    if (!this.wanted.junit) return;
    const { junitXml } = await import('../../../report/pipelines/junit.js');
    this.write({ junit: junitXml({ ...run, summary: [], mutants: [] }) });
  }
}
