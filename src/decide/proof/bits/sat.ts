import { countSolverCall } from '../../../core/support/supervision.js';
import type { Allowance, Answer } from '../solver.js';
import { NONE, not, valueOfBit, type Bit, type Circuit } from './circuit.js';
import { Clauses, GIVEN, HEADER, NO_CLAUSE, grown, type Clause } from './clauses.js';
import { DecisionOrder } from './decision-order.js';

const FIRST_RESTART = 64;
const FIRST_COMPACTION = 2000;

/**
 * An incremental CDCL SAT solver over a growing circuit. The search for invariants makes thousands
 * of easy queries, for which the overhead of calling Z3 is a hundred times the cost of solving.
 * Each check considers only the gates that its assumptions and the permanent clauses depend on.
 */
export class Sat {
  private readonly clauses = new Clauses();
  private readonly order = new DecisionOrder();
  /** The activation literal of the temporary clause that `check` takes as `anyOf`. */
  private readonly provisional: Bit;
  private provisionalClauses: Clause[] = [];
  /**
   * Indexed by node: whether its gate's clauses have been added (`loaded`), its last assigned value
   * (`phases`), and a mark for conflict analysis (`marks`).
   */
  private loaded = new Int8Array(1);
  private phases = new Int8Array(1);
  private marks = new Int8Array(1);
  private facts = 0;
  private isContradictory = false;
  private maxLearnt = FIRST_COMPACTION;
  private failed = new Set<Bit>();

  constructor(
    private readonly circuit: Circuit,
    private readonly allowance: Allowance,
    /** The number of clause visits that count as one step of the allowance. */
    private readonly clausesPerStep = 1,
  ) {
    this.provisional = circuit.variable();
  }

  /** Adds a permanent clause: at least one of the bits is true. */
  require(bits: readonly Bit[]): void {
    this.prepare();
    this.include(bits, Infinity);
    this.addClause(bits);
  }

  /**
   * Whether the assumptions and at least one of `anyOf` can hold together. It may spend the
   * fraction `share` of the remaining allowance.
   */
  check(assumptions: readonly Bit[], anyOf?: readonly Bit[], share = 1): Answer {
    countSolverCall('sat');
    const { clauses, circuit, provisional } = this;
    if (this.allowance.left <= 0) return 'unknown';
    while (this.facts < circuit.facts.length) this.require([circuit.facts[this.facts++]]);
    this.prepare();
    if (clauses.learnt > this.maxLearnt || clauses.isWasteful) this.compact();
    const all = anyOf ? [provisional, ...assumptions] : assumptions;
    this.include(anyOf ? [...all, ...anyOf] : all, ++clauses.stamp);
    if (anyOf) this.addClause([not(provisional), ...anyOf]);
    this.failed = new Set();
    this.order.rewind();
    const answer = this.search(all, share * this.allowance.left * this.clausesPerStep);
    this.allowance.left -= clauses.work / this.clausesPerStep;
    clauses.work = 0;
    return answer;
  }

  /** After `unsat`: whether an assumption is in the unsatisfiable core. */
  isInCore(assumption: Bit): boolean {
    return this.failed.has(assumption);
  }

  /** After `sat`: each node's value. Variables that the check left unassigned are 0. */
  model(): Uint8Array {
    const { args, size } = this.circuit;
    const { values } = this.clauses;
    const model = new Uint8Array(size);
    const at = (bit: Bit): number => valueOfBit(model, bit);
    for (let node = 1; node < size; node++) {
      const [a, b, c] = [args[3 * node], args[3 * node + 1], args[3 * node + 2]];
      if (a === NONE) model[node] = values[2 * node] > 0 ? 1 : 0;
      else model[node] = c === NONE ? at(a) & at(b) : at(at(a) ? b : c);
    }
    this.allowance.left -= size / this.clausesPerStep;
    return model;
  }

  /** Undoes the last check's assignments and temporary clauses, and makes room for new nodes. */
  private prepare(): void {
    const { clauses } = this;
    const { size } = this.circuit;
    this.backtrack(0);
    for (const clause of this.provisionalClauses.splice(0)) clauses.remove(clause);
    clauses.reserve(size);
    clauses.retract(not(this.provisional));
    this.order.reserve(size);
    this.loaded = grown(this.loaded, size);
    this.phases = grown(this.phases, size);
    this.marks = grown(this.marks, size);
  }

  private compact(): void {
    this.clauses.compact();
    this.maxLearnt += FIRST_COMPACTION / 10;
  }

  /**
   * Marks the nodes that `bits` depend on with `stamp`, so that the check considers them, and adds
   * the Tseitin clauses of gates that have none yet.
   */
  private include(bits: readonly Bit[], stamp: number): void {
    const { clauses, loaded } = this;
    const { stamps } = clauses;
    const { args } = this.circuit;
    const fresh: number[] = [];
    const pending = [...bits];
    while (pending.length > 0) {
      const node = pending.pop()! >> 1;
      if (node <= 0 || stamps[node] >= stamp) continue;
      stamps[node] = stamp;
      clauses.work++;
      pending.push(args[3 * node], args[3 * node + 1], args[3 * node + 2]);
      if (!loaded[node]) fresh.push(node);
    }
    for (const node of fresh.sort((a, b) => a - b)) {
      loaded[node] = 1;
      this.order.add(node);
      const [out, a, b, c] = [2 * node, args[3 * node], args[3 * node + 1], args[3 * node + 2]];
      if (a === NONE) continue;
      this.addClause([not(a), not(b), out]);
      if (c === NONE) {
        this.addClause([a, not(out)]);
        this.addClause([b, not(out)]);
      } else {
        this.addClause([not(a), b, not(out)]);
        this.addClause([a, not(c), out]);
        this.addClause([a, c, not(out)]);
      }
    }
  }

  /** Adds an original clause. Call it only at decision level 0. */
  private addClause(bits: readonly Bit[]): void {
    const { clauses } = this;
    const open: Bit[] = [];
    for (const bit of bits) {
      if (clauses.values[bit] > 0 || open.includes(not(bit))) return;
      if (clauses.values[bit] === 0 && !open.includes(bit)) open.push(bit);
    }
    if (open.length === 0) this.isContradictory = true;
    else this.learn(open, GIVEN, open.length === 1);
  }

  private learn(bits: readonly Bit[], glue: number, forcesFirst: boolean): void {
    const clause = bits.length > 1 ? this.clauses.add(bits, glue) : NO_CLAUSE;
    if (clause !== NO_CLAUSE && bits.includes(not(this.provisional)))
      this.provisionalClauses.push(clause);
    if (forcesFirst) this.clauses.set(bits[0], clause);
  }

  private search(assumptions: readonly Bit[], work: number): Answer {
    const { clauses, order } = this;
    const { values, starts } = clauses;
    for (let conflicts = 0, restart = FIRST_RESTART; !this.isContradictory;) {
      const conflict = clauses.propagate();
      if (conflict !== NO_CLAUSE) {
        if (starts.length === 0) break;
        this.resolve(conflict);
        if (clauses.work > work) return 'unknown';
        if (++conflicts < restart) continue;
        restart = conflicts + FIRST_RESTART + conflicts / 16;
        if (clauses.learnt <= this.maxLearnt || this.provisionalClauses.length > 0) {
          this.backtrack(Math.min(assumptions.length, starts.length - 1));
          continue;
        }
        this.backtrack(0);
        if (clauses.propagate() !== NO_CLAUSE) break;
        this.compact();
        continue;
      }
      let bit = assumptions[starts.length];
      if (starts.length >= assumptions.length) {
        const node = order.next(values, clauses.stamps, clauses.stamp);
        if (node === 0) return 'sat';
        bit = 2 * node + 1 - this.phases[node];
      } else if (values[bit] < 0) {
        this.blame(bit);
        return 'unsat';
      }
      starts.push(clauses.assigned);
      if (values[bit] === 0) clauses.set(bit, NO_CLAUSE);
    }
    this.isContradictory = true;
    return 'unsat';
  }

  private backtrack(level: number): void {
    const { clauses, phases, order } = this;
    if (level < 0 || level >= clauses.starts.length) return;
    const { trail, assigned } = clauses;
    for (let i = clauses.starts[level]; i < assigned; i++) {
      phases[trail[i] >> 1] = ~trail[i] & 1;
      order.reopen(trail[i] >> 1);
    }
    clauses.undo(level);
  }

  /**
   * Learns the clause of the first unique implication point, and backjumps to the level at which it
   * becomes unit.
   */
  private resolve(conflict: Clause): void {
    const { clauses, marks } = this;
    const { store, levels, reasons, trail } = clauses;
    const level = clauses.starts.length;
    const marked: number[] = [];
    const earlier: Bit[] = [];
    let at = clauses.assigned;
    for (let clause = conflict, open = 0; ; clause = reasons[trail[at] >> 1]) {
      for (let i = clause + HEADER, end = i + store[clause]; i < end; i++) {
        const node = store[i] >> 1;
        if (marks[node] || levels[node] === 0) continue;
        marks[node] = 1;
        marked.push(node);
        if (levels[node] === level) open++;
        else earlier.push(store[i]);
      }
      do at--;
      while (!marks[trail[at] >> 1]);
      if (--open === 0) break;
    }
    const needed = earlier.filter((bit) => !this.isImplied(bit >> 1));
    needed.sort((a, b) => levels[b >> 1] - levels[a >> 1]);
    for (const node of marked) marks[node] = 0;
    clauses.work += 4 * marked.length;
    this.order.promote(marked);
    const glue = 1 + new Set(needed.map((bit) => levels[bit >> 1])).size;
    const forced = not(trail[at]);
    this.backtrack(needed.length > 0 ? levels[needed[0] >> 1] : 0);
    this.learn([forced, ...needed], glue, true);
  }

  /**
   * Whether the node's literal is redundant in the learnt clause, because all the other literals of
   * its reason are marked or assigned at level 0.
   */
  private isImplied(node: number): boolean {
    const { store, levels, reasons } = this.clauses;
    const reason = reasons[node];
    if (reason === NO_CLAUSE) return false;
    for (let i = reason + HEADER, end = i + store[reason]; i < end; i++)
      if (!this.marks[store[i] >> 1] && levels[store[i] >> 1] > 0) return false;
    return true;
  }

  /**
   * Computes the unsatisfiable core in `failed`: this assumption, and the others that forced it to
   * be false.
   */
  private blame(assumption: Bit): void {
    const { marks, failed } = this;
    const { store, levels, reasons, trail, starts, assigned } = this.clauses;
    failed.add(assumption);
    if (levels[assumption >> 1] === 0) return;
    marks[assumption >> 1] = 1;
    for (let at = assigned - 1; at >= starts[0]; at--) {
      const node = trail[at] >> 1;
      if (!marks[node]) continue;
      const reason = reasons[node];
      if (reason === NO_CLAUSE) failed.add(trail[at]);
      else {
        for (let i = reason + HEADER, end = i + store[reason]; i < end; i++)
          if (levels[store[i] >> 1] > 0) marks[store[i] >> 1] = 1;
      }
      marks[node] = 0;
    }
  }
}
