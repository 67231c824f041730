import { parentPort } from 'node:worker_threads';
import { InputError, InternalError, type Problem } from '../../../core/support/errors.js';
import { MismatchError, type Mismatch } from '../../../core/support/mismatch.js';
import { supervised, type Supervisor } from '../../../core/support/supervision.js';
import { PreparedSubject } from '../../load/prepared-subject.js';
import { loadProgram, loadSubject } from '../../load/subject.js';
import { perform, type WorkerTask, type TaskCost } from '../tasks.js';

/**
 * The number of loaded subjects that a worker caches. A few are enough, since tasks arrive roughly
 * grouped by subject.
 */
const KEPT_SUBJECTS = 6;

/** Errors lose their class on the way between threads, so they travel as data. */
export type Reply =
  | { readonly result: unknown; readonly isCutShort?: boolean; readonly cost: TaskCost }
  | { readonly problem: Problem }
  | { readonly mismatches: readonly Mismatch[]; readonly file?: string }
  | { readonly fault: string };

/** The message that gives a task to a worker. */
export interface Order extends WorkerTask {
  readonly id: number;
  readonly deadline?: number;
}

/** A progress message that a worker sends while it runs a task. */
export interface WorkerStatus {
  readonly id: number;
  readonly left: string;
}

const STATUS_INTERVAL_MS = 500;

const subjects = new Map<string, PreparedSubject>();

async function preparedFor({ kind, source }: WorkerTask): Promise<PreparedSubject> {
  const key = JSON.stringify(source);
  // Only the `outline` task, which is a subject's first, reports warnings. Other tasks skip the
  // checks that produce them.
  const load = kind === 'outline' ? loadSubject : loadProgram;
  const prepared =
    subjects.get(key) ??
    (await PreparedSubject.of(await load(source.file, source.settings), source));
  subjects.delete(key);
  subjects.set(key, prepared);
  if (subjects.size > KEPT_SUBJECTS) subjects.delete(subjects.keys().next().value!);
  return prepared;
}

/** V8 reports a failed allocation as a RangeError, and Z3 aborts with a RuntimeError. */
function isExhaustion({ name, message }: Error): boolean {
  return name === 'RangeError' || name === 'RuntimeError' || /out of memory/i.test(message);
}

async function replyTo(order: Order): Promise<Reply> {
  const { id, deadline = Infinity } = order;
  let [isCutShort, due] = [false, 0];
  const solverCalls = { sat: 0, smt: 0 };
  const supervisor: Supervisor = {
    onSolverCall: (solver) => solverCalls[solver]++,
    isOutOfTime: () => (isCutShort ||= Date.now() >= deadline),
    onLeft(left) {
      if (Date.now() < due) return;
      due = Date.now() + STATUS_INTERVAL_MS;
      parentPort?.postMessage({ id, left } satisfies WorkerStatus);
    },
  };
  parentPort?.postMessage({ id, left: '' } satisfies WorkerStatus);
  const prepared = await preparedFor(order);
  const start = performance.now();
  const result = await supervised(supervisor, () => perform(prepared, order));
  return { result, isCutShort, cost: { seconds: (performance.now() - start) / 1000, solverCalls } };
}

export default async function work(order: Order): Promise<Reply> {
  try {
    return await replyTo(order);
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    if (error instanceof InputError) return { problem: error.problem };
    if (error instanceof MismatchError) return { mismatches: error.mismatches, file: error.file };
    if (!isExhaustion(error)) {
      return { fault: error instanceof InternalError ? error.message : String(error.stack) };
    }
    // This thread's state may now be corrupt. Throw an uncaught error, which ends the worker and
    // fails the task.
    return new Promise(() => {
      setImmediate(() => {
        throw error;
      });
    });
  }
}
