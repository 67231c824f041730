import { posix, resolve } from 'node:path';
import type { Contents } from '../../core/support/files.js';
import { OutputFolder } from '../../core/support/folder.js';
import type { Mutant } from '../../mutate/mutant.js';
import type { NamedFiles } from '../../read/format.js';
import { LAYOUTS } from '../../report/results/columns.js';
import type { MutantRow } from '../../report/results/rows.js';
import { tableText } from '../../report/results/write.js';
import type { Subject } from '../../semantics/subject.js';
import { withTasks } from '../compute/subject-tasks.js';
import { mutantRows } from '../compute/verdicts.js';
import type { EngineOptions, MutantChoice, WorkOptions } from '../plan/experiment.js';
import { refuseRunFolder } from '../store/folder-use.js';
import { mutantNotes } from '../tabulate/notes.js';
import { certificateFiles, certificateName, certificationsOf } from './certificates.js';

export interface MutateOptions extends EngineOptions, MutantChoice, WorkOptions {
  readonly out: string;
  /** A folder for an SMT-LIB certificate of each equivalent mutant. It may be `out`. */
  readonly certificates?: string;
}

export interface MutantFile extends MutantRow {
  /** The mutant's file, relative to the output folder. Empty if the format cannot express the fault. */
  readonly file: string;
  /** If certificates were requested, the certificate's file name, or empty if this mutant has none. */
  readonly certificate?: string;
}

/**
 * Writes each mutant as a copy of the source file with only its fault changed, and writes their
 * verdicts to `mutants.csv`.
 */
export function writeMutants(subject: Subject, options: MutateOptions): Promise<MutantFile[]> {
  return withTasks(subject, options, async (tasks, prepared) => {
    const { file: table, columns } = LAYOUTS.mutants;
    const writer = subject.language === 'diagram' ? subject.document.writer : undefined;
    const layout = writer?.layout ?? { extension: 'fbt' };
    const reasons = prepared.mutants.map((mutant) => mutant.whyNoFile?.());
    const paths = prepared.mutants.map(({ id }, index) => {
      if (reasons[index]) return '';
      return 'entry' in layout ? posix.join(id, layout.entry) : `${id}.${layout.extension}`;
    });
    const folder = new OutputFolder(options.out);
    const { certificates, onWarning: warn } = options;
    let ownFolder: OutputFolder | undefined;
    try {
      refuseRunFolder(options.out);
      if (certificates !== undefined && resolve(certificates) !== resolve(options.out)) {
        refuseRunFolder(certificates);
        ownFolder = new OutputFolder(certificates);
      }
      tasks.progress.expect(tasks.outline.chunks.length, 'deciding the mutants');
      const verdicts = await tasks.decideMutants();
      for (const note of mutantNotes(verdicts)) options.onWarning?.(note);
      const proofs =
        certificates === undefined
          ? undefined
          : certificateFiles(await certificationsOf(tasks, verdicts), prepared.mutants, warn);
      const certificateOf = (id: string): string =>
        proofs?.has(certificateName(id)) ? certificateName(id) : '';
      const rows = mutantRows(subject.name, prepared.mutants, verdicts).map((row, index) => ({
        ...row,
        file: paths[index],
        ...(proofs && { certificate: certificateOf(row.id) }),
      }));
      const companions = [...(writer?.companions() ?? [])];
      const files = new Map<string, Contents>('entry' in layout ? [] : companions);
      const changedBy = lastMutantFiles();
      prepared.mutants.forEach((mutant, index) => {
        if (reasons[index]) warn?.(`${mutant.id} has no file: ${reasons[index]}.`);
        else if ('extension' in layout) files.set(paths[index], () => [mutant.file()]);
        else {
          for (const [name, bytes] of companions)
            files.set(posix.join(mutant.id, name), () => [changedBy(mutant).get(name) ?? bytes]);
        }
      });
      files.set(
        table,
        tableText(
          Object.keys(columns)
            .flatMap((name) => (name === 'method' ? [name, 'file'] : name))
            .concat(proofs ? 'certificate' : []),
          rows,
        ),
      );
      if (ownFolder) ownFolder.replace(proofs!, { warn });
      else for (const [name, text] of proofs ?? []) files.set(name, text);
      folder.replace(files, { seal: table, warn });
      return rows;
    } finally {
      ownFolder?.close();
      folder.close();
    }
  });
}

/** Gives the files that a mutant changes. Only the last mutant's are kept, since each is a whole copy. */
function lastMutantFiles(): (mutant: Mutant) => NamedFiles {
  let last: { mutant: Mutant; files: NamedFiles } | undefined;
  return (mutant) => {
    if (last?.mutant !== mutant) last = { mutant, files: mutant.files!() };
    return last.files;
  };
}
