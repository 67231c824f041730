import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { alignMachine } from '../machine/difference.js';
import type { MachinePatch } from '../machine/machine.js';
import { loadSubject } from '../subject/load.js';
import type { Subject } from '../subject/subject.js';
import { eventFilePatch } from './events/mutants.js';
import { MutantIds } from './ids.js';
import type { Mutant } from './mutant.js';

/** The operator's name in the results. */
const SUPPLIED = 'FILE';

/** Faulty versions of the program that the user has as files, read with the subject's settings. */
export async function suppliedMutants(
  subject: Subject,
  files: readonly string[],
): Promise<Mutant[]> {
  const ids = new MutantIds();
  const mutants: Mutant[] = [];
  for (const file of new Set(files)) {
    const patch = await patchFrom(file, subject);
    const bytes = readFileSync(file);
    const { name, base } = parse(file);
    mutants.push({
      id: ids.claim(SUPPLIED, name),
      operator: SUPPLIED,
      location: base,
      change: 'supplied as a file',
      patch: () => patch,
      file: () => bytes,
    });
  }
  return mutants;
}

async function patchFrom(file: string, subject: Subject): Promise<MachinePatch> {
  if (subject.language === 'events') return eventFilePatch(subject, file);
  const other = await loadSubject(file, subject.settings);
  return alignMachine(subject.machine, other.machine, file);
}
