import { supervised } from '../core/support/supervision.js';
import type { Progress, WorkOptions } from '../study/plan/experiment.js';
import { ExitCode } from './exit-code.js';
import type { JobFlags } from './options.js';
import { say, warn } from './output.js';

/**
 * If stderr is not a terminal, progress is logged in lines: one after `first` ms, then at intervals
 * that grow up to `longest`.
 */
const PAUSE_MS = { first: 10_000, longest: 60_000 };

/** A way to show progress: a bar on a terminal, or lines in a log. */
interface Display {
  show(progress: Progress, left: string): void;
  stop(): void;
}

async function bar(): Promise<Display> {
  const { SingleBar } = await import('cli-progress');
  const drawn = new SingleBar({
    format: '[{bar}] {value}/{total} {duration_formatted} {label}',
    barsize: 24,
    clearOnComplete: true,
    emptyOnZero: true,
    // This makes cli-progress cut long lines. Otherwise it turns off the terminal's wrapping, which
    // stays off if we are killed.
    linewrap: true,
  });
  drawn.start(0, 0, { label: '' });
  let due = 0;
  return {
    show({ done, total, label }, left) {
      drawn.setTotal(total);
      drawn.update(done, { label: (left || label).replace(/\p{Cc}/gu, ' ') });
      // Redraw here, since synchronous work on this thread keeps the bar's own timer from firing.
      if (Date.now() < due) return;
      due = Date.now() + 500;
      drawn.render();
    },
    stop: () => drawn.stop(),
  };
}

/** A display for logs, which prints a progress line at intervals. A short run prints none. */
export function logLines(print: (line: string) => void): Display {
  const start = Date.now();
  let due = start + PAUSE_MS.first;
  let line = 'reading the program';
  const printIfDue = (): void => {
    const elapsed = Date.now() - start;
    if (start + elapsed < due) return;
    due = start + elapsed + Math.min(Math.max(elapsed / 2, PAUSE_MS.first), PAUSE_MS.longest);
    print(`fbdmut: after ${Math.round(elapsed / 1000)} s, ${line}`);
  };
  const timer = setInterval(printIfDue, 1000).unref();
  return {
    show({ done, total, label }, left) {
      const tasks = total > 0 ? `${total - done} of ${total} tasks are left` : 'still at work';
      line = [tasks, left || label].filter(Boolean).join('. ');
      printIfDue();
    },
    stop: () => clearInterval(timer),
  };
}

/** Runs `work` and shows its progress on stderr: as a bar on a terminal, otherwise as log lines. */
export async function withProgress<T>(
  { jobs, workerMemory, cache, timeLimit }: JobFlags,
  work: (options: WorkOptions) => Promise<T>,
): Promise<T> {
  const { tuneForShortRuns } = await import('./tuning.js');
  const display = process.stderr.isTTY ? await bar() : logLines(say);
  let progress: Progress = { done: 0, total: 0, label: '' };
  let left = '';
  const onProgress = (latest: Progress): void => {
    if (latest.total > 0) tuneForShortRuns();
    display.show((progress = latest), left);
  };
  const onLeft = (latest: string): void => display.show(progress, (left = latest));
  const options = { jobs, workerMemory, cache, timeLimit, onWarning: warn, onProgress };
  try {
    return await supervised({ onLeft }, () => work(options));
  } finally {
    display.stop();
  }
}

/** Exits at once on a signal. Finished tasks are already on disk, so there is nothing to wait for. */
export function stopOnSignals(): void {
  const stop = (code: number) => (): never => {
    say('fbdmut: stopped. The same command goes on from what was finished.');
    process.exit(code);
  };
  process.once('SIGINT', stop(ExitCode.interrupted));
  process.once('SIGTERM', stop(ExitCode.terminated));
}
