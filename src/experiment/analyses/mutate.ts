import { LAYOUTS } from '../../results/columns.js';
import type { MutantRow } from '../../results/rows.js';
import { tableText } from '../../results/write.js';
import type { Subject } from '../../subject/subject.js';
import type { Contents } from '../../support/files.js';
import { OutputFolder } from '../../support/folder.js';
import type { EngineOptions, WorkOptions } from '../experiment.js';
import { refuseRunFolder } from '../folder-use.js';
import { mutantNotes } from '../notes.js';
import { mutantRows } from '../verdicts.js';
import { withWorkspace, type MutantChoice } from './workspace.js';

export interface MutateOptions extends EngineOptions, MutantChoice, WorkOptions {
  readonly out: string;
}

export interface MutantFile extends MutantRow {
  /** Relative to the folder; empty if no file can hold the fault. */
  readonly file: string;
}

/** Writes each mutant as a file that differs by its fault alone, and `mutants.csv` with verdicts. */
export function writeMutants(subject: Subject, options: MutateOptions): Promise<MutantFile[]> {
  return withWorkspace(subject, options, async ({ specimen, tasks, tally }) => {
    const { file: table, columns } = LAYOUTS.mutants;
    const extension = subject.language === 'diagram' ? 'xml' : 'fbt';
    const paths = specimen.mutants.map(({ id, hasNoFile }) =>
      hasNoFile ? '' : `${id}.${extension}`,
    );
    const folder = new OutputFolder(options.out);
    try {
      refuseRunFolder(options.out);
      tally.expect(tasks.survey.chunks.length, 'deciding the mutants');
      const verdicts = await tasks.decideMutants();
      for (const note of mutantNotes(verdicts)) options.onWarning?.(note);
      const rows = mutantRows(subject.name, specimen.mutants, verdicts).map((row, index) => ({
        ...row,
        file: paths[index],
      }));
      // A pSET mutant needs the side file beside it to read back as the same program.
      const files = new Map<string, Contents>(
        subject.language === 'diagram' ? subject.document.companions : [],
      );
      specimen.mutants.forEach((mutant, index) => {
        if (paths[index]) files.set(paths[index], () => [mutant.file()]);
        else options.onWarning?.(`${mutant.id} has no file: its instance shares a declaration.`);
      });
      files.set(table, tableText([...Object.keys(columns), 'file'], rows));
      folder.replace(files, { seal: table, warn: options.onWarning });
      return rows;
    } finally {
      folder.close();
    }
  });
}
