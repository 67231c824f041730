import type { Term } from '../../../core/machine/term.js';
import type { NetworkCell } from '../circuit/nodes.js';
import { negate } from './bdd.js';
import type { Condition, Conditions } from './conditions.js';

/** A write to a cell, linked to the cell's earlier writes. */
export interface Write {
  readonly when: Condition;
  readonly value: Term;
  readonly previous: Write | undefined;
  /** The cell's value after this write, on all paths. */
  readonly merged: Term;
}

/** A read examines at most this many conditional writes, and uses the merged value for older ones. */
const OPEN_WRITES = 24;
const RECENT_WRITES = 16;

/**
 * The cells' values during one step. Each write keeps its path condition, so that a read can omit
 * writes that cannot have happened, and values that must have been overwritten.
 */
export class GuardedStore {
  private readonly latest = new Map<NetworkCell, Write>();

  constructor(
    private readonly conditions: Conditions,
    private readonly start: (cell: NetworkCell) => Term,
  ) {}

  get writes(): ReadonlyMap<NetworkCell, Write> {
    return this.latest;
  }

  /** The cell's value, as a term that is valid only on the paths where `when` holds. */
  read(cell: NetworkCell, when: Condition): Term {
    return this.readFrom(cell, this.latest.get(cell), when);
  }

  /** Like `read`, but at the earlier time when `latest` was the cell's last write. */
  readFrom(cell: NetworkCell, latest: Write | undefined, when: Condition): Term {
    const { bdd, terms } = this.conditions;
    const open: Write[] = [];
    const over = (base: Term): Term =>
      open.reduceRight((rest, write) => terms.ite(write.when.term, write.value, rest), base);
    let rest = when.formula;
    for (let write = latest; write; write = write.previous) {
      if (bdd.implies(rest, write.when.formula)) return over(write.value);
      if (bdd.excludes(rest, write.when.formula)) continue;
      if (open.length === OPEN_WRITES) return over(write.merged);
      open.push(write);
      rest = bdd.and(rest, negate(write.when.formula)) ?? rest;
    }
    return over(this.start(cell));
  }

  write(cell: NetworkCell, value: Term, when: Condition): void {
    if (value !== this.read(cell, when)) this.force(cell, value, when);
  }

  /** Like `write`, but records the write even if the cell already holds the value. */
  force(cell: NetworkCell, value: Term, when: Condition): void {
    const previous = this.latest.get(cell);
    const before = previous?.merged ?? this.start(cell);
    const merged = this.conditions.terms.ite(when.term, value, before);
    this.latest.set(cell, { when, value, previous: this.stillVisible(previous, when), merged });
  }

  /**
   * Drops the recent writes that a new write under `when` overwrites completely. Otherwise the list
   * of writes would grow with each loop iteration, and slow down reads.
   */
  private stillVisible(
    write: Write | undefined,
    when: Condition,
    reach = RECENT_WRITES,
  ): Write | undefined {
    if (!write || reach === 0) return write;
    const previous = this.stillVisible(write.previous, when, reach - 1);
    if (this.conditions.bdd.implies(write.when.formula, when.formula)) return previous;
    return previous === write.previous ? write : { ...write, previous };
  }

  /** For a cell that holds only constants: each value that it may have, and when it does. */
  cases(cell: NetworkCell, when: Condition): Map<number, Condition> {
    const { conditions } = this;
    const cases = new Map<number, Condition>();
    const add = (value: Term, condition: Condition): void => {
      if (condition === conditions.never) return;
      const key = Number(value.value);
      cases.set(key, conditions.or(cases.get(key) ?? conditions.never, condition));
    };
    let rest = when;
    let write = this.latest.get(cell);
    for (; write && rest !== conditions.never; write = write.previous) {
      add(write.value, conditions.and(rest, write.when));
      rest = conditions.without(rest, write.when);
    }
    add(this.start(cell), rest);
    return new Map([...cases].sort(([a], [b]) => a - b));
  }
}
