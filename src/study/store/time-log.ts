import { digest } from '../../core/support/files.js';
import type { TimeRow } from '../../report/results/rows.js';
import { tableText } from '../../report/results/write.js';
import type { GoalSet } from '../compute/decide-goals.js';
import type { Executor, InputOf, WorkerTask } from '../compute/tasks.js';
import type { TaskStore } from './task-store.js';

type Work = Pick<TimeRow, 'work' | 'criterion' | 'repetition'>;

/**
 * The kind of work under which a task's time is logged. Undefined for tasks that only read a
 * program or describe it for the report.
 */
function workOf({ kind, input }: WorkerTask): Work | undefined {
  if (kind === 'runSuite') {
    const { spec, repetition } = input as InputOf<'runSuite'>;
    return { work: 'suite', criterion: spec.name, repetition };
  }
  const { criterion = '' } = (input ?? {}) as GoalSet;
  if (kind === 'decideGoals')
    return { work: criterion ? 'requirements' : 'mutants', criterion, repetition: null };
  const isGuarantee = kind === 'findGuarantees' || kind === 'findWeakSuite';
  return isGuarantee ? { work: 'guarantees', criterion, repetition: null } : undefined;
}

/**
 * The time and solver calls spent on one subject's tasks. The log is kept in the task store, so
 * that a resumed run includes the time before the interruption.
 */
export class TimeLog {
  private readonly key: string;
  private readonly totals: Map<string, TimeRow>;

  constructor(
    private readonly subject: string,
    private readonly store: TaskStore,
  ) {
    this.key = digest(`times of ${subject}`);
    this.totals = (store.get(this.key) as Map<string, TimeRow> | undefined) ?? new Map();
  }

  /** The log's rows, sorted so that their order does not depend on when the tasks finished. */
  get rows(): TimeRow[] {
    return [...this.totals]
      .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
      .map(([, row]) => row);
  }

  watching(execute: Executor): Executor {
    return (task, watch) =>
      execute(task, {
        ...watch,
        onDone: ({ seconds, solverCalls }) => {
          const work = workOf(task);
          if (!work) return;
          const key = Object.values(work).join(' ');
          const before = this.totals.get(key) ?? { seconds: 0, sat_calls: 0, smt_calls: 0 };
          this.totals.set(key, {
            subject: this.subject,
            ...work,
            seconds: Math.round(1e4 * (before.seconds + seconds)) / 1e4,
            sat_calls: before.sat_calls + solverCalls.sat,
            smt_calls: before.smt_calls + solverCalls.smt,
          });
          this.store.set(this.key, this.totals);
        },
      });
  }
}

export function timesCsv(rows: readonly TimeRow[]): string {
  return tableText(
    ['subject', 'work', 'criterion', 'repetition', 'seconds', 'sat_calls', 'smt_calls'],
    rows,
  );
}
