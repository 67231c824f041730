import { existsSync } from 'node:fs';
import type { Mutant } from '../mutation/mutant.js';
import { mutantsOf } from '../mutation/mutants.js';
import type { Subject } from '../subject/subject.js';
import { InputError } from '../support/errors.js';

/** By its id in `mutants.csv`, under any operator, or by the file of a changed program. */
export async function findMutant(subject: Subject, idOrFile: string): Promise<Mutant> {
  if (existsSync(idOrFile)) {
    const [supplied] = await mutantsOf(subject, { operators: [], files: [idOrFile], seed: 1 });
    return supplied;
  }
  const mutants = await mutantsOf(subject, { operators: 'all', seed: 1 });
  const found = mutants.find(({ id }) => id.toLowerCase() === idOrFile.toLowerCase());
  if (found) return found;
  throw new InputError({
    file: subject.file,
    cause: `${idOrFile} is neither the id of one of its mutants nor a file`,
    remedy: 'The ids are in the mutants.csv that `fbdmut mutate` and `fbdmut run` write.',
  });
}
