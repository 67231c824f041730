import { availableParallelism, totalmem } from 'node:os';
import { Piscina } from 'piscina';
import { InputError, InternalError } from '../../../core/support/errors.js';
import { MismatchError } from '../../../core/support/mismatch.js';
import type { WorkOptions } from '../../plan/experiment.js';
import type { Executor, ResultOf, WorkerTask, TaskKind, TaskWatch } from '../tasks.js';
import { Activity } from './activity.js';
import { UrgentFirst, urgencyOf } from './queue.js';
import { WorkerDeath } from './recovery.js';
import { TimeLimit } from './time-limit.js';
import type { Order, Reply } from './worker.js';

/** The memory to allow for each worker, since Z3's heap may grow to this size. */
const WORKER_BYTES = 2 ** 31;

/** The default number of workers: one per core, or fewer if memory is short. */
export function defaultJobs(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / WORKER_BYTES)));
}

export interface PoolOptions extends WorkOptions {
  readonly limit?: TimeLimit;
}

/** Worker threads, each with its own Z3. */
export class Pool {
  private readonly piscina: Piscina<Order, Reply>;
  private readonly activity = new Activity();
  private readonly limit: TimeLimit | undefined;
  private failure: Error | undefined;

  constructor(
    { jobs = defaultJobs(), workerMemory, limit }: PoolOptions,
    worker = new URL('./worker.js', import.meta.url),
  ) {
    this.limit = limit;
    this.piscina = new Piscina({
      filename: worker.href,
      minThreads: Math.min(jobs, 2),
      maxThreads: jobs,
      // Keep idle workers alive, since reloading their subjects and restarting Z3 is slow.
      idleTimeout: 600_000,
      // A worker that waits on atomics blocks its event loop, and with it any timer or message.
      atomics: 'disabled',
      resourceLimits: {
        // Searches allocate many short-lived tests, which the garbage collector would copy
        // repeatedly in a small young generation.
        maxYoungGenerationSizeMb: 192,
        ...(workerMemory && { maxOldGenerationSizeMb: workerMemory }),
      },
      taskQueue: new UrgentFirst(),
      stricterFIFO: true,
      recordTiming: false,
    });
    this.piscina.on('message', this.activity.update);
    // A worker that dies while idle is replaced, unless it could not even start.
    this.piscina.on('error', ({ message }: Error) => {
      if (this.piscina.threads.length > 0) return;
      this.failure = new InputError({ cause: `no worker can be started: ${message}` });
      void this.close();
    });
  }

  readonly execute: Executor = async <Kind extends TaskKind>(
    task: WorkerTask<Kind>,
    watch?: TaskWatch,
  ) => {
    const reply = await this.send(task, watch);

    if ('problem' in reply) throw new InputError(reply.problem);
    if ('mismatches' in reply) throw new MismatchError(reply.mismatches, reply.file);
    if ('fault' in reply) throw new InternalError(reply.fault);
    if (reply.isCutShort) this.limit!.hasStruck = true;
    watch?.onDone?.(reply.cost);
    return reply.result as ResultOf<Kind>;
  };

  async close(): Promise<void> {
    // Tasks that closing the pool aborts must not look like worker crashes, or their goals would be
    // stored as undecided.
    this.failure ??= new InternalError('the workers were stopped');
    await this.piscina.destroy();
  }

  private async send(task: WorkerTask, watch: TaskWatch = {}): Promise<Reply> {
    const { activity, limit } = this;
    const order = {
      ...task,
      id: activity.add(task, watch.onStart),
      deadline: limit?.deadlineFor(task.kind),
    };
    const timeUp = limit?.signalFor(task.kind);
    const signal =
      timeUp && watch.signal ? AbortSignal.any([timeUp, watch.signal]) : (timeUp ?? watch.signal);
    try {
      signal?.throwIfAborted();
      return await this.piscina.run({ ...order, ...urgencyOf(task) }, { signal });
    } catch (error) {
      if (this.failure) throw this.failure;
      const { code, message } = error as NodeJS.ErrnoException;
      let how = code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory' : `died (${message})`;
      if (timeUp?.aborted) {
        limit!.hasStruck = true;
        how = 'was stopped by the time limit';
      }
      throw new WorkerDeath(how, task.source.file);
    } finally {
      activity.end(order.id);
    }
  }
}

/** `work` may stop the workers early, to free their memory once it has no more tasks for them. */
export async function withPool<T>(
  options: PoolOptions,
  work: (execute: Executor, stopWorkers: () => Promise<void>) => Promise<T>,
): Promise<T> {
  const pool = new Pool(options);
  try {
    return await work(pool.execute, () => pool.close());
  } finally {
    await pool.close();
  }
}
