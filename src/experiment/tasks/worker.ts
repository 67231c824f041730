import { MismatchError, type Mismatch } from '../../subject/mismatch.js';
import { loadSubject } from '../../subject/load.js';
import { InputError, InternalError, type Problem } from '../../support/errors.js';
import { Specimen, type Source } from './specimen.js';
import { perform, type Task } from './tasks.js';

/** Tasks come roughly subject by subject, so a few are enough to keep. */
const KEPT_SUBJECTS = 6;

/** Errors lose their class on the way between threads, so they travel as data. */
export type Reply =
  | { readonly result: unknown }
  | { readonly problem: Problem }
  | { readonly mismatches: readonly Mismatch[]; readonly file?: string }
  | { readonly fault: string };

const specimens = new Map<string, Specimen>();

async function specimenOf(source: Source): Promise<Specimen> {
  const key = JSON.stringify(source);
  const specimen =
    specimens.get(key) ??
    (await Specimen.of(await loadSubject(source.file, source.settings), source));
  specimens.delete(key);
  specimens.set(key, specimen);
  if (specimens.size > KEPT_SUBJECTS) specimens.delete(specimens.keys().next().value!);
  return specimen;
}

/** V8 reports a failed allocation as a RangeError, and Z3 aborts with a RuntimeError. */
function isExhaustion({ name, message }: Error): boolean {
  return name === 'RangeError' || name === 'RuntimeError' || /out of memory/i.test(message);
}

export default async function work(task: Task): Promise<Reply> {
  try {
    return { result: await perform(await specimenOf(task.source), task) };
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    if (error instanceof InputError) return { problem: error.problem };
    if (error instanceof MismatchError) return { mismatches: error.mismatches, file: error.file };
    if (!isExhaustion(error)) {
      return { fault: error instanceof InternalError ? error.message : String(error.stack) };
    }
    // Nothing in this thread can be trusted now. An uncaught error ends it, and fails the task.
    return new Promise(() => {
      setImmediate(() => {
        throw error;
      });
    });
  }
}
