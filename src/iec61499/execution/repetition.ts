import type { Cell } from '../circuit/nodes.js';
import type { Agenda, Task } from './agenda.js';
import { FALSE } from './bdd.js';
import type { Condition, Conditions } from './conditions.js';
import type { Move } from '../circuit/moves.js';
import type { Store, Write } from './store.js';

/** How things stood when a move was about to be made, and what has happened since. */
interface Snapshot {
  readonly when: Condition;
  readonly time: number;
  readonly writes: ReadonlyMap<Cell, Write>;
  readonly waiting: readonly Task[];
  /** It is kept for twice as many laps as the one before, so a cycle of any length is found. */
  readonly lifetime: number;
  age: number;
  tookWaitingTask: boolean;
  testedGuard: boolean;
  changedGuardData: boolean;
}

/**
 * Proves that a chain never ends, by finding it back where it was. Waiting tasks need not be the
 * same if none was taken in between, nor the data if it cannot have steered the chain.
 */
export class Repetitions {
  private readonly snapshots = new Map<Move, Snapshot>();

  constructor(
    private readonly conditions: Conditions,
    private readonly store: Store,
    private readonly agenda: Agenda,
    private readonly isChartState: (cell: Cell) => boolean,
  ) {}

  /** Call it for each task that is taken. True if the chain is endless wherever the task is due. */
  repeats(task: Task, time: number): boolean {
    for (const snapshot of this.snapshots.values()) {
      snapshot.tookWaitingTask ||= task.since < snapshot.time;
    }
    if (!task.looped) return false;
    const earlier = this.snapshots.get(task.move);
    if (earlier && this.conditions.bdd.implies(task.when.formula, earlier.when.formula)) {
      if (this.sameCells(earlier, task.when) && this.sameQueue(earlier, task.when)) return true;
      if (++earlier.age < earlier.lifetime) return false;
    }
    this.snapshots.set(task.move, {
      when: task.when,
      time,
      writes: new Map(this.store.writes),
      waiting: [...this.agenda.tasks],
      lifetime: Math.max(1, 2 * (earlier?.age ?? 0)),
      age: 0,
      tookWaitingTask: false,
      testedGuard: false,
      changedGuardData: false,
    });
    return false;
  }

  noteGuard(): void {
    for (const snapshot of this.snapshots.values()) snapshot.testedGuard = true;
  }

  /** Something ran that may change what a guard reads, in this lap or in a later one. */
  noteGuardData(): void {
    for (const snapshot of this.snapshots.values()) snapshot.changedGuardData = true;
  }

  private sameCells(earlier: Snapshot, when: Condition): boolean {
    const { store } = this;
    const dataSteers = earlier.testedGuard && earlier.changedGuardData;
    for (const [cell, latest] of store.writes) {
      const before = earlier.writes.get(cell);
      if (before === latest || !(dataSteers || this.isChartState(cell))) continue;
      // A chart that has been reached for the first time was in a state that the store never held.
      if (!before && this.isChartState(cell)) return false;
      if (store.readFrom(cell, before, when) !== store.read(cell, when)) return false;
    }
    return true;
  }

  private sameQueue({ tookWaitingTask, waiting }: Snapshot, when: Condition): boolean {
    if (!tookWaitingTask) return true;
    const { tasks } = this.agenda;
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
