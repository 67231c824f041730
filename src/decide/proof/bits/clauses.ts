import { FALSE, TRUE, not, type Bit } from './circuit.js';

/**
 * A clause, as its offset in `Clauses.store`. The store holds its length, its glue (literal block
 * distance), and then its literals.
 */
export type Clause = number;

export const NO_CLAUSE: Clause = -1;
export const HEADER = 2;
/**
 * The glue that marks an original clause. A learnt clause's glue is its number of decision levels,
 * so at least 1.
 */
export const GIVEN = 0;
const REMOVED = -1;

export function grown<T extends Int8Array | Int32Array | Float64Array>(array: T, size: number): T {
  if (size <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(2 * size);
  larger.set(array);
  return larger;
}

/**
 * The SAT solver's clause database and current assignment, with unit propagation by two watched
 * literals.
 */
export class Clauses {
  store = new Int32Array(1024);
  /** By literal: 1 if it is true, -1 if it is false, and 0 if it is unassigned. */
  values = new Int8Array(2);
  /** By node: the decision level at which it was set, and the clause that forced it. */
  levels = new Int32Array(1);
  reasons = new Int32Array(1);
  /**
   * For each node, the stamp of the latest check that depends on it. Above decision level 0,
   * propagation skips nodes whose stamp is below `stamp`, since the current check does not depend
   * on them.
   */
  stamps = new Float64Array(1);
  stamp = 0;
  trail = new Int32Array(1);
  assigned = 0;
  /** Where each decision level begins in the trail. */
  readonly starts: number[] = [];
  /** The number of clauses visited, which is the solver's measure of work. */
  work = 0;
  learnt = 0;
  private end = 0;
  private waste = 0;
  private propagated = 0;
  /**
   * For each literal, the clauses to visit when it becomes false, each followed by a blocker: a
   * literal that, if true, satisfies the clause.
   */
  private readonly watches: number[][] = [];

  constructor() {
    this.values[TRUE] = 1;
    this.values[FALSE] = -1;
  }

  reserve(nodes: number): void {
    this.values = grown(this.values, 2 * nodes);
    this.levels = grown(this.levels, nodes);
    this.reasons = grown(this.reasons, nodes);
    this.stamps = grown(this.stamps, nodes);
    this.trail = grown(this.trail, nodes);
    while (this.watches.length < 2 * nodes) this.watches.push([]);
  }

  /** Adds a clause of at least two literals, and watches the first two. */
  add(bits: readonly Bit[], glue: number): Clause {
    const clause = this.end;
    this.end += HEADER + bits.length;
    const store = (this.store = grown(this.store, this.end));
    store[clause] = bits.length;
    store[clause + 1] = glue;
    for (let i = 0; i < bits.length; i++) store[clause + HEADER + i] = bits[i];
    this.watch(clause);
    if (glue !== GIVEN) this.learnt++;
    return clause;
  }

  remove(clause: Clause): void {
    const { store } = this;
    for (let i = 0; i < 2; i++) {
      const list = this.watches[store[clause + HEADER + i]];
      let at = list.length - 2;
      while (list[at] !== clause) at -= 2;
      list.copyWithin(at, -2);
      list.length -= 2;
    }
    if (store[clause + 1] !== GIVEN) this.learnt--;
    store[clause + 1] = REMOVED;
    this.waste += HEADER + store[clause];
  }

  get isWasteful(): boolean {
    return 2 * this.waste > this.end;
  }

  /**
   * Deletes the removed and satisfied clauses, and about the half of the learnt clauses with the
   * highest glue. Call it only at decision level 0.
   */
  compact(): void {
    const { store, values, end } = this;
    const glues: number[] = [];
    for (let clause = 0; clause < end; clause += HEADER + store[clause])
      if (store[clause + 1] > GIVEN) glues.push(store[clause + 1]);
    const worst = Math.max(3, glues.sort((a, b) => a - b)[glues.length >> 1] ?? 0);
    for (const list of this.watches) list.length = 0;
    this.end = this.waste = this.learnt = 0;
    for (let clause = 0, next = 0; clause < end; clause = next) {
      next = clause + HEADER + store[clause];
      const glue = store[clause + 1];
      let isKept = glue !== REMOVED && glue < worst;
      for (let i = clause + HEADER; isKept && i < next; i++) isKept = values[store[i]] <= 0;
      if (!isKept) continue;
      store.copyWithin(this.end, clause, next);
      this.watch(this.end);
      this.end += next - clause;
      if (glue !== GIVEN) this.learnt++;
    }
  }

  set(bit: Bit, reason: Clause): void {
    this.values[bit] = 1;
    this.values[bit ^ 1] = -1;
    this.levels[bit >> 1] = this.starts.length;
    this.reasons[bit >> 1] = reason;
    this.trail[this.assigned++] = bit;
  }

  /** Unassigns every literal that was set above the decision level. */
  undo(level: number): void {
    if (this.starts.length <= level) return;
    const { trail, values } = this;
    const start = this.starts[level];
    for (let i = start; i < this.assigned; i++) values[trail[i]] = values[trail[i] ^ 1] = 0;
    this.assigned = this.propagated = start;
    this.starts.length = level;
  }

  /** Unassigns a literal at level 0. No other assignment may depend on it. */
  retract(bit: Bit): void {
    if (this.values[bit] <= 0) return;
    const at = this.trail.lastIndexOf(bit, this.assigned - 1);
    this.trail.copyWithin(at, at + 1, this.assigned--);
    if (at < this.propagated) this.propagated--;
    this.values[bit] = this.values[not(bit)] = 0;
  }

  /** Unit propagation. Returns a conflicting clause, or `NO_CLAUSE`. */
  propagate(): Clause {
    const { store, values, watches, trail, stamps } = this;
    const stamp = this.starts.length > 0 ? this.stamp : 0;
    while (this.propagated < this.assigned) {
      const failed = trail[this.propagated++] ^ 1;
      const list = watches[failed];
      let count = list.length;
      this.work += 1 + (count >> 1);
      visit: for (let i = 0; i < count; i += 2) {
        if (values[list[i + 1]] > 0) continue;
        const clause = list[i];
        const first = clause + HEADER;
        const other = store[first] ^ store[first + 1] ^ failed;
        list[i + 1] = other;
        if (values[other] > 0 || (values[other] === 0 && stamps[other >> 1] < stamp)) continue;
        store[first] = other;
        store[first + 1] = failed;
        for (let k = first + 2, last = first + store[clause]; k < last; k++) {
          const bit = store[k];
          if (values[bit] < 0) continue;
          store[first + 1] = bit;
          store[k] = failed;
          watches[bit].push(clause, other);
          count -= 2;
          list[i] = list[count];
          list[i + 1] = list[count + 1];
          list.pop();
          list.pop();
          i -= 2;
          continue visit;
        }
        if (values[other] < 0) return clause;
        this.set(other, clause);
      }
    }
    return NO_CLAUSE;
  }

  private watch(clause: Clause): void {
    const [a, b] = [this.store[clause + HEADER], this.store[clause + HEADER + 1]];
    this.watches[a].push(clause, b);
    this.watches[b].push(clause, a);
  }
}
