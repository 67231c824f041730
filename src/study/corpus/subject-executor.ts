import { setMaxListeners } from 'node:events';
import { basename } from 'node:path';
import { InputError, InternalError } from '../../core/support/errors.js';
import type { Executor, ResultOf, WorkerTask, TaskKind } from '../compute/tasks.js';
import { WorkerDeath } from '../compute/workers/recovery.js';
import type { SubjectCandidate } from './find-subjects.js';
import type { Exclusion } from './inclusion.js';

/** The interval at which the running tasks' time is checked against the subject's limit. */
const TICK_MS = 50;

/** Does one subject's tasks, and stops them if the subject is refused or runs out of time. */
export class SubjectExecutor {
  private isTimed = true;
  private readonly timeout = new AbortController();
  private readonly refusals = new WeakSet<Error>();
  private readonly starts = new Map<object, number>();
  private spentMs = 0;
  private hasEnded = false;

  /**
   * `limit` is in seconds of the workers' time, so time in the queue behind other subjects does not
   * count.
   */
  constructor(
    private readonly inner: Executor,
    private readonly candidate: SubjectCandidate,
    private readonly limit?: number,
  ) {
    setMaxListeners(0, this.timeout.signal);
  }

  readonly execute: Executor = async <Kind extends TaskKind>(
    task: WorkerTask<Kind>,
  ): Promise<ResultOf<Kind>> => {
    const signal = this.limit !== undefined && this.isTimed ? this.timeout.signal : undefined;
    let ticker: NodeJS.Timeout | undefined;
    const onStart = (): void => {
      this.starts.set(task, performance.now());
      ticker = setInterval(this.checkTime, TICK_MS);
    };
    try {
      this.throwIfEnded();
      const result = await this.inner(task, signal && { signal, onStart });
      this.spentMs += performance.now() - (this.starts.get(task) ?? performance.now());
      this.starts.delete(task);
      this.checkTime();
      this.throwIfEnded();
      return result;
    } catch (error) {
      this.throwIfEnded();
      // An internal error while first reading a program excludes only that program, since no result
      // depends on it yet.
      const isOwn =
        error instanceof InputError || (error instanceof InternalError && task.kind === 'outline');
      if (isOwn) this.refusals.add(error);
      throw error;
    } finally {
      clearInterval(ticker);
      this.starts.delete(task);
    }
  };

  /**
   * Runs `work`. Returns an Exclusion if it fails in a way that excludes only this subject. Any
   * other error is thrown, and ends the run.
   */
  async attempt<T>(work: () => Promise<T>, isTimed = true): Promise<T | Exclusion> {
    this.isTimed = isTimed;
    const { name: subject, error: unreadable, isFound, settings } = this.candidate;
    if (unreadable) return { subject, step: 'unreadable', reason: this.reasonOf(unreadable) };
    try {
      return await work();
    } catch (error) {
      this.hasEnded = true;
      if (this.timeout.signal.aborted && error === this.timeout.signal.reason)
        return {
          subject,
          step: 'timeLimit',
          reason: `it took more than the limit of ${this.limit} s`,
        };
      if (isFound && error instanceof InternalError && this.refusals.has(error))
        return {
          subject,
          step: 'defect',
          reason: `fbdmut failed to read it: ${error.message.split('\n')[0]}`,
        };
      if (!(error instanceof InputError)) throw isFound ? this.named(error) : error;
      const { file } = error.problem;
      // A wrong option or a faulty plug-in is not specific to this program, so it ends the whole
      // run.
      if (
        !isFound ||
        file === undefined ||
        settings?.plugins?.includes(file) ||
        !this.refusals.has(error)
      )
        throw error;
      return {
        subject,
        step: error instanceof WorkerDeath ? 'memory' : 'refused',
        reason: this.reasonOf(error),
      };
    }
  }

  private readonly checkTime = (): void => {
    const now = performance.now();
    const total = [...this.starts.values()].reduce((sum, start) => sum + now - start, this.spentMs);
    if (total > 1000 * (this.limit ?? Infinity)) this.timeout.abort();
  };

  /**
   * Throws if the subject has been excluded, so that it starts no more work and stores no late
   * results.
   */
  private throwIfEnded(): void {
    this.timeout.signal.throwIfAborted();
    if (this.hasEnded) throw new Error('the subject was left out');
  }

  /**
   * The reason for the exclusion, without folder names, so that results do not depend on where the
   * files are.
   */
  private reasonOf({ problem: { file, place, cause } }: InputError): string {
    const other = file && file !== this.candidate.file ? basename(file) : undefined;
    const text = [other, place, cause].filter(Boolean).join(': ');
    return text.replaceAll(this.candidate.file, basename(this.candidate.file));
  }

  private named(error: unknown): unknown {
    if (error instanceof Error) error.message = `on ${this.candidate.name}: ${error.message}`;
    return error;
  }
}
