import { InputError } from '../../../core/support/errors.js';
import type { Outcome } from '../../../decide/proof/outcome.js';
import type { Refusal } from '../decide-goals.js';
import type { Executor, ResultOf, WorkerTask, TaskKind } from '../tasks.js';

/**
 * The limit on worker crashes for one task, since each costs a new worker. After that, its
 * remaining goals are left undecided.
 */
const MAX_DEATHS = 48;

const DEATH = 'the worker';

/** The error for a worker thread that died while running a task. */
export class WorkerDeath extends InputError {
  override readonly name: string = 'WorkerDeath';

  constructor(how: string, file: string) {
    super({ file, cause: `${DEATH} ${how}`, remedy: 'Raise --worker-memory, or lower --jobs.' });
  }
}

/**
 * Whether `decideOrBisect` gave this result because workers crashed. A run with more memory may do
 * better.
 */
export function tellsOfDeath(result: unknown): boolean {
  const parts = [result].flat() as Partial<Pick<Outcome, 'method'> & Refusal>[];
  return parts.some((part) => (part?.method ?? part?.refused)?.startsWith(DEATH));
}

export async function orDeath<T>(work: Promise<T>): Promise<T | WorkerDeath> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof WorkerDeath) return error;
    throw error;
  }
}

/**
 * Runs a task, and retries it once if the worker dies. A fresh worker may succeed, since earlier
 * tasks may have filled the old one's memory.
 */
export async function twice<Kind extends TaskKind>(
  execute: Executor,
  task: WorkerTask<Kind>,
): Promise<ResultOf<Kind>> {
  const result = await orDeath(execute(task));
  return result instanceof WorkerDeath ? execute(task) : result;
}

/**
 * Decides goals. If a worker crashes on them, it bisects the list until the goals that cause the
 * crash are isolated.
 */
export async function decideOrBisect(
  execute: Executor,
  task: WorkerTask<'decideGoals'>,
): Promise<Outcome[] | Refusal> {
  const whole = await orDeath(twice(execute, task));
  if (!(whole instanceof WorkerDeath)) return whole;
  const count =
    task.input.indexes?.length ?? (await orDeath(execute({ ...task, kind: 'countGoals' })));
  if (count instanceof WorkerDeath) return { refused: count.problem.cause };
  if (typeof count !== 'number') return count;

  let deaths = 0;
  const bisect = async (indexes: readonly number[], death: WorkerDeath): Promise<Outcome[]> => {
    if (indexes.length <= 1 || ++deaths > MAX_DEATHS) {
      return indexes.map(() => ({ status: 'undecided', method: death.problem.cause }));
    }
    const middle = Math.floor(indexes.length / 2);
    let outcomes: Outcome[] = [];
    for (const half of [indexes.slice(0, middle), indexes.slice(middle)]) {
      const result = await orDeath(execute({ ...task, input: { ...task.input, indexes: half } }));
      const part = result instanceof WorkerDeath ? await bisect(half, result) : result;
      outcomes = outcomes.concat(part as Outcome[]);
    }
    return outcomes;
  };
  return bisect(task.input.indexes ?? [...Array(count).keys()], whole);
}
