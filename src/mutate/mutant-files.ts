import { InputError } from '../core/support/errors.js';
import type { Edit } from '../read/diagram/diagram.js';
import type { TextEdit } from '../read/diagram/project.js';
import type { NamedFiles, ProgramDocument } from '../read/format.js';
import type { Candidate } from './mutant.js';

/**
 * Adds `file`, `files`, `whyNoFile` and `hasNoFile` to a mutant. They call the format's writer
 * lazily, since most commands write no mutant. If `refusal` is given, the mutant has no file and
 * `refusal` is the reason.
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
