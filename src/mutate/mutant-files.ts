import { InputError } from '../core/support/errors.js';
import type { Edit } from '../read/diagram/diagram.js';
import type { TextEdit } from '../read/diagram/project.js';
import type { NamedFiles, ProgramDocument } from '../read/format.js';
import type { Candidate } from './mutant.js';

/**
 * Adds the members that write a mutant as files in the program's own format. The writer is asked
 * only when one of them is used, since most commands write no mutant. With a `refusal`, that is
 * why the mutant has no file.
 */
export function withFiles(
  { writer, project }: ProgramDocument,
  edit: Edit | TextEdit,
  mutant: Omit<Candidate, 'file'>,
  refusal?: string,
): Candidate {
  const whyNoFile = (): string | undefined =>
    refusal ?? (writer ? writer.whyUnwritable(edit) : 'mutants cannot be written in this format');
  const files = (): NamedFiles => {
    const reason = whyNoFile();
    if (reason === undefined) return writer!.write(edit);
    throw new InputError({ file: project.file, cause: `${mutant.id} has no file: ${reason}` });
  };
  const file = (): Uint8Array => [...files().values()][0];
  // Not enumerable, so that copying the mutant does not run the writer.
  return Object.defineProperty(Object.assign(mutant, { file, files, whyNoFile }), 'hasNoFile', {
    get: () => whyNoFile() !== undefined || undefined,
  });
}
