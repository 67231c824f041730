import { basename } from 'node:path';
import { statSync } from 'node:fs';
import { InternalError } from '../../core/support/errors.js';
import { digestOfFile } from '../../core/support/files.js';
import {
  certify,
  type Certification,
  type CertifyOptions,
} from '../../decide/certificate/certify.js';
import { alignedPair } from '../../decide/compare.js';
import { headerOf, provenanceOf } from '../../report/export/header.js';
import type { Subject } from '../../semantics/subject.js';
import type { SubjectTasks } from '../compute/subject-tasks.js';
import type { Verdict } from '../compute/verdicts.js';
import { WorkerDeath, orDeath } from '../compute/workers/recovery.js';
import { portableSettings } from '../load/prepared-subject.js';

/** Lists the equivalent mutants that lack a certificate. It is written only if there are any. */
const MISSING = 'MISSING.txt';

export const UNCHECKED =
  'the built-in solver ran out of budget or time while checking it, so other solvers may be slow on it';

/** For each mutant that is equivalent, its certificate or the reason why there is none. */
export async function certificationsOf(
  tasks: SubjectTasks,
  verdicts: readonly Verdict[],
): Promise<Map<number, Certification>> {
  const { chunks, mutants } = tasks.outline;
  const groups = chunks
    .map((chunk) => chunk.filter((index) => verdicts[index].status.startsWith('unreachable')))
    .filter(({ length }) => length > 0);
  tasks.progress.say('writing certificates');
  const results = await Promise.all(
    groups.map(async (indexes) => {
      const found = await orDeath(tasks.run('certifyMutants', { indexes, budget: tasks.budget }));
      return indexes.map((index, i): [number, Certification] => [
        index,
        found instanceof WorkerDeath
          ? { status: 'undecided', reason: found.problem.cause }
          : matching(verdicts[index], found[i], mutants[index].id),
      ]);
    }),
  );
  return new Map(results.flat().sort(([a], [b]) => a - b));
}

/**
 * The contents of a certificate folder, by file name. Mutants without a certificate are listed in
 * `MISSING.txt` and reported in a warning.
 */
export function certificateFiles(
  certifications: ReadonlyMap<number, Certification>,
  mutants: readonly { readonly id: string }[],
  warn?: (message: string) => void,
): Map<string, string> {
  const files = new Map<string, string>();
  const missing: string[] = [];
  for (const [index, one] of certifications) {
    const { id } = mutants[index];
    if (one.text === undefined) missing.push(`${id} has no certificate: ${one.reason}.`);
    else {
      files.set(certificateName(id), one.text);
      if (!one.isChecked) warn?.(`${certificateName(id)} is written, but ${UNCHECKED}.`);
    }
  }
  for (const line of missing) warn?.(line);
  if (missing.length > 0) files.set(MISSING, `${missing.join('\n')}\n`);
  return files;
}

export const certificateName = (id: string): string => `${id}.smt2`;

/** The certificate for two programs that have been found equivalent. */
export async function certifyPair(
  first: Subject,
  second: Subject,
  verdict: Verdict,
  options: CertifyOptions,
): Promise<Certification> {
  const { machine, patch } = alignedPair(first.machine, second.machine, second.file);
  const provenance = ({ files, settings }: Subject): string[] =>
    provenanceOf(
      files.map((path) => ({
        name: basename(path),
        sha256: statSync(path).isFile() ? digestOfFile(path) : '',
      })),
      portableSettings(settings),
    );
  const header = [
    ...headerOf(first),
    ...provenance(first),
    `The program that is called the mutant below is ${basename(second.file)}.`,
    ...provenance(second),
  ];
  const [found] = await certify(machine, [{ patch, tag: 'second', header }], options);
  return matching(verdict, found, second.file);
}

/**
 * Checks a certificate, which comes from a separate proof, against the verdict. One that holds only
 * over the reals is dropped if the verdict is exact.
 */
function matching(verdict: Verdict, found: Certification, name: string): Certification {
  if (verdict.status !== 'unreachable' || found.status === 'unreachable') return found;
  if (found.status === 'reached')
    throw new InternalError(
      `${name} was proved equivalent (${verdict.method}), but a test differs`,
    );
  return found.text === undefined
    ? found
    : { status: found.status, reason: 'its invariant was found only over reals' };
}
