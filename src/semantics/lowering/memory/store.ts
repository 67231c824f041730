import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import { chosen, derived, type Signal } from './signal.js';
import type { Cell } from './slot.js';

/** The underlying storage of the cells, without the pending writes of any branch. */
export interface Memory {
  /** The cell's value at the start of the scan. */
  start(cell: Cell): Signal;
  read(cell: Cell): Signal;
  write(cell: Cell, signal: Signal): void;
}

export interface Arm {
  /** The arm's condition, which is evaluated only if no earlier arm is taken. */
  condition(): Signal;
  run(): void;
}

export interface LoopIteration {
  readonly condition: Signal;
  run(): void;
}

/** Reads and writes a cell whose value is stored in other cells. */
export interface Alias {
  read(): Signal;
  write(signal: Signal): void;
}

type Writes = Map<Cell, Signal>;

/**
 * Memory under symbolic execution. Every arm of a branch is run, with its writes collected in a
 * separate layer, and the layers are then merged by the arms' conditions.
 */
export class Store {
  /** The condition under which the current code runs. */
  reach: Term;
  readonly aliases = new Map<Cell, Alias>();
  private readonly layers: Writes[] = [];

  /** `spend` is called for each unit of work, so that the caller can limit it. */
  constructor(
    private readonly terms: Terms,
    readonly memory: Memory,
    private readonly spend: () => void,
  ) {
    this.reach = terms.true;
  }

  read(cell: Cell): Signal {
    return this.aliases.get(cell)?.read() ?? this.readOwn(cell);
  }

  write(cell: Cell, signal: Signal): void {
    const alias = this.aliases.get(cell);
    if (alias) alias.write(signal);
    else this.writeOwn(cell, signal);
  }

  /** Like `read`, but ignores the cell's alias. */
  readOwn(cell: Cell): Signal {
    this.spend();
    for (let i = this.layers.length - 1; i >= 0; i--) {
      const signal = this.layers[i].get(cell);
      if (signal) return signal;
    }
    return this.memory.read(cell);
  }

  writeOwn(cell: Cell, signal: Signal): void {
    this.spend();
    const layer = this.layers.at(-1);
    if (layer) layer.set(cell, signal);
    else this.memory.write(cell, signal);
  }

  /** Resets the cell to its initial value. */
  reset(cell: Cell): void {
    this.write(cell, { term: this.terms.constant(cell.type.sort, cell.initial) });
  }

  /** Calls `run` and returns its result. Its writes take effect only when the condition holds. */
  when<T>(condition: Signal, run: () => T): T {
    if (condition.term === this.terms.true && !condition.origin) return run();
    const [result, writes] = this.aside(condition.term, run);
    this.merge([{ condition, writes }], new Map());
    return result;
  }

  /** Runs the first arm whose condition holds, or else `otherwise`. */
  choose(arms: readonly Arm[], otherwise: () => void): void {
    const { terms } = this;
    let open = terms.true;
    const taken = arms.map((arm) => {
      const condition = this.when({ term: open }, arm.condition);
      const [, writes] = this.aside(terms.and(open, condition.term), arm.run);
      open = terms.and(open, terms.not(condition.term));
      return { condition, writes };
    });
    this.merge(taken, this.aside(open, otherwise)[1]);
  }

  /**
   * Runs the iterations of a loop up to the first whose condition fails. Each sees the earlier
   * ones' writes as unconditional, so that a counter which is constant in each iteration stays
   * constant.
   */
  whileTrue(stages: Iterable<LoopIteration>): void {
    const { terms } = this;
    const undo: { cell: Cell; entered: Signal; before: Signal }[] = [];
    const [, ends] = this.aside(terms.true, () => {
      let entered: Signal = { term: terms.true };
      for (const { condition, run } of stages) {
        if (condition.term === terms.false) return;
        entered = derived(terms.and(entered.term, condition.term), entered, condition);
        this.reach = terms.and(this.reach, condition.term);
        for (const [cell, signal] of this.aside(terms.true, run)[1]) {
          if (entered.term !== terms.true) undo.push({ cell, entered, before: this.kept(cell) });
          this.writeOwn(cell, signal);
        }
      }
    });
    for (const { cell, entered, before } of undo.reverse()) {
      ends.set(cell, chosen(terms, entered, ends.get(cell)!, before));
    }
    for (const [cell, signal] of ends) this.writeOwn(cell, signal);
  }

  /** The result of `run`, with its writes thrown away. */
  dryRun<T>(run: () => T): T {
    return this.aside(this.terms.true, run)[0];
  }

  private aside<T>(condition: Term, run: () => T): [T, Writes] {
    const outer = this.reach;
    this.reach = this.terms.and(outer, condition);
    this.layers.push(new Map());
    const result = run();
    this.reach = outer;
    return [result, this.layers.pop()!];
  }

  private merge(arms: readonly { condition: Signal; writes: Writes }[], otherwise: Writes): void {
    const cells = new Set(otherwise.keys());
    for (const { writes } of arms) for (const cell of writes.keys()) cells.add(cell);
    const lastFirst = arms.toReversed();
    for (const cell of cells) {
      let before: Signal | undefined;
      const after = (writes: Writes): Signal => writes.get(cell) ?? (before ??= this.kept(cell));
      let merged = after(otherwise);
      for (const { condition, writes } of lastFirst) {
        this.spend();
        const signal = after(writes);
        const isSame = signal.term === merged.term && signal.origin === merged.origin;
        if (!isSame) merged = chosen(this.terms, condition, signal, merged);
      }
      this.writeOwn(cell, merged);
    }
  }

  /**
   * The value that a cell keeps if a branch does not write it. A value held over from the last scan
   * is given no origin, so that it starts no data path for coverage. An SR block's stored state is
   * treated the same way.
   */
  private kept(cell: Cell): Signal {
    const signal = this.read(cell);
    return signal.origin === cell && cell.role !== 'input' && cell.role !== 'driven'
      ? { term: signal.term }
      : signal;
  }
}
