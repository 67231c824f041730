import type { Term } from '../../../core/machine/term.js';
import type { History } from './history.js';
import type { Signal } from './signal.js';
import type { Cell } from './slot.js';
import type { Memory } from './store.js';

/**
 * A cell's value in the mutant, where it differs from the original's. It is valid up to step
 * `until`, which writes the cell again.
 */
interface Change {
  readonly signal: Signal;
  readonly until: number;
}

/**
 * The memory of a mutant's scan. Only the steps (elements of the top POU) that are edited or read a
 * changed value run again; the others keep the original's results.
 */
export class Replay implements Memory {
  private step = 0;
  private readonly due: Uint8Array;
  private readonly changes = new Map<Cell, Change>();
  private readonly writes = new Map<Cell, Signal>();

  constructor(
    private readonly history: History,
    stepCount: number,
  ) {
    this.due = new Uint8Array(stepCount);
  }

  start(cell: Cell): Signal {
    return { term: this.history.starts.of(cell) };
  }

  read(cell: Cell): Signal {
    const change = this.changes.get(cell);
    const changed = change && this.step <= change.until ? change.signal : undefined;
    const signal = this.writes.get(cell) ?? changed ?? this.history.writtenBefore(cell, this.step);
    return signal ? { term: signal.term } : this.start(cell);
  }

  write(cell: Cell, signal: Signal): void {
    this.writes.set(cell, signal);
  }

  /**
   * Runs the edited steps and those that they affect. Returns the cells whose final value differs
   * from the original's, with the new values.
   */
  run(edited: Iterable<number>, runStep: (step: number) => void): Map<Cell, Term> {
    const { due } = this;
    for (const step of edited) due[step] = 1;
    for (this.step = due.indexOf(1); this.step >= 0; this.step = due.indexOf(1, this.step + 1)) {
      runStep(this.step);
      for (const cell of this.history.cellsWrittenBy(this.step)) {
        if (!this.writes.has(cell)) this.writes.set(cell, this.read(cell));
      }
      for (const [cell, signal] of this.writes) this.compare(cell, signal);
      this.writes.clear();
    }
    const lasting = [...this.changes].filter(([, { until }]) => until === Infinity);
    return new Map(lasting.map(([cell, { signal }]) => [cell, signal.term]));
  }

  private compare(cell: Cell, signal: Signal): void {
    const { history, step } = this;
    if (signal.term === history.writtenBefore(cell, step + 1)?.term) {
      this.changes.delete(cell);
      return;
    }
    const until = history.nextWriter(cell, step);
    this.changes.set(cell, { signal, until });
    for (const reader of history.readersOf(cell, step, until)) this.due[reader] = 1;
  }
}
