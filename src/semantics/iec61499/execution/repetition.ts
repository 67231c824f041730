import type { Term } from '../../../core/machine/term.js';
import type { Influences } from '../circuit/influences.js';
import type { ChartNode, Move } from '../circuit/moves.js';
import type { NetworkCell } from '../circuit/nodes.js';
import { FALSE } from './bdd.js';
import type { Condition, Conditions } from './conditions.js';
import type { EventQueue, QueuedMove } from './event-queue.js';
import type { GuardedStore, Write } from './store.js';

/**
 * The state just before a move, for detecting a return to it. It also tracks the guards tested and
 * the queue entries taken since then.
 */
interface Snapshot {
  readonly move: Move;
  readonly when: Condition;
  readonly time: number;
  readonly writes: ReadonlyMap<NetworkCell, Write>;
  readonly waiting: readonly QueuedMove[];
  /**
   * How many comparisons the snapshot is kept for. That doubles with each replacement, so a cycle
   * of any length is found (Brent's method).
   */
  readonly lifetime: number;
  age: number;
  tookWaitingTask: boolean;
  /** The cells that flow into the guards which have been tested since. */
  readonly steering: Set<NetworkCell>;
}

/**
 * Several snapshots are kept, since loops may run at once in different places and under different
 * conditions.
 */
const MAX_SNAPSHOTS = 32;

/**
 * Proves that a chain of events never ends, by finding that it returns to an earlier state. The
 * queues are compared only if an entry that was waiting in the earlier state has since been taken.
 * Data is compared only if a guard tested in between depends on it.
 */
export class Repetitions {
  /** The latest first. */
  private snapshots: Snapshot[] = [];

  constructor(
    private readonly conditions: Conditions,
    private readonly store: GuardedStore,
    private readonly queue: EventQueue,
    private readonly influences: Influences,
    private readonly isChartState: (cell: NetworkCell) => boolean,
  ) {}

  /**
   * Call this for each task taken from the queue. True if the chain is endless on all paths where
   * the task's condition holds.
   */
  repeats(task: QueuedMove, time: number): boolean {
    const { bdd } = this.conditions;
    const { move, when } = task;
    for (const snapshot of this.snapshots) {
      snapshot.tookWaitingTask ||= task.since < snapshot.time && this.concerns(snapshot, when);
    }
    if (!task.looped) return false;
    const earlier = this.snapshots.find(
      (one) => one.move === move && bdd.implies(when.formula, one.when.formula),
    );
    if (earlier) {
      if (this.sameCells(earlier, when) && this.sameQueue(earlier, when)) return true;
      if (++earlier.age < earlier.lifetime) return false;
    }
    const snapshot = {
      move,
      when,
      time,
      writes: new Map(this.store.writes),
      waiting: [...this.queue.tasks],
      lifetime: earlier?.when === when ? 2 * earlier.lifetime : 1,
      age: 0,
      tookWaitingTask: false,
      steering: new Set<NetworkCell>(),
    };
    this.snapshots = [snapshot, ...this.snapshots.filter((one) => one !== earlier)].slice(
      0,
      MAX_SNAPSHOTS,
    );
    return false;
  }

  noteGuard(node: ChartNode, transition: number, when: Condition): void {
    for (const snapshot of this.snapshots) {
      if (this.concerns(snapshot, when))
        this.influences.addGuard(snapshot.steering, node, transition);
    }
  }

  private concerns(snapshot: Snapshot, when: Condition): boolean {
    return !this.conditions.bdd.excludes(snapshot.when.formula, when.formula);
  }

  private sameCells(earlier: Snapshot, when: Condition): boolean {
    const { store } = this;
    for (const [cell, latest] of store.writes) {
      const before = earlier.writes.get(cell);
      if (before === latest || !(earlier.steering.has(cell) || this.isChartState(cell))) continue;
      // A chart that an event reached for the first time has no earlier state in the store to
      // compare with.
      if (!before && this.isChartState(cell)) return false;
      if (!this.sameValue(store.readFrom(cell, before, when), store.read(cell, when), when))
        return false;
    }
    return true;
  }

  /**
   * Whether two terms are equal under `when`. Booleans are compared as BDDs, since a statement like
   * IF c THEN stop := TRUE gives `stop` a new but equivalent term in each iteration.
   */
  private sameValue(a: Term, b: Term, when: Condition): boolean {
    if (a === b || a.sort.kind !== 'bool') return a === b;
    const { conditions } = this;
    const [x, y] = [a, b].map((term) => conditions.and(when, conditions.of(term)));
    return x.formula === y.formula;
  }

  private sameQueue({ tookWaitingTask, waiting }: Snapshot, when: Condition): boolean {
    if (!tookWaitingTask) return true;
    const { tasks } = this.queue;
    // A queue that keeps growing would make each comparison longer than the last.
    if (Math.abs(tasks.length - waiting.length) > 64) return false;
    const [before, now] = [waiting, tasks].map((queue) =>
      queue
        .map((task) => ({ ...task, due: this.conditions.bdd.and(task.when.formula, when.formula) }))
        .filter(({ due }) => due !== FALSE),
    );
    return (
      before.length === now.length &&
      before.every(
        ({ move, due }, i) => due !== undefined && move === now[i].move && due === now[i].due,
      )
    );
  }
}
