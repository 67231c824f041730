import { definitionOf, type RegisterLookup } from '../../core/machine/cone.js';
import type { Input } from '../../core/machine/machine.js';
import { fit, type Sort } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';

/**
 * An interval that contains every value that a term takes in any run. A float's ends may be
 * infinite.
 */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly nan: boolean;
}

const ANYTHING: Range = { low: -Infinity, high: Infinity, nan: true };
/**
 * Iterations before a register's range is widened. After `MAX_ROUNDS`, a range that still grows
 * becomes its whole sort.
 */
const WIDENING_DELAY = 3;
const MAX_ROUNDS = 80;

const between = (low: number, high: number, nan = false): Range => ({ low, high, nan });
const hull = (values: number[], nan = false): Range =>
  values.some(Number.isNaN) ? ANYTHING : between(Math.min(...values), Math.max(...values), nan);
const join = (a: Range, b: Range): Range => hull([a.low, a.high, b.low, b.high], a.nan || b.nan);
const hasZero = ({ low, high }: Range): boolean => low <= 0 && high >= 0;
const magnitude = ({ low, high }: Range): number => Math.max(Math.abs(low), Math.abs(high));
const isInfinite = (range: Range): boolean => magnitude(range) === Infinity;
const corners = (a: Range, b: Range, f: (x: number, y: number) => number): number[] => [
  f(a.low, b.low),
  f(a.low, b.high),
  f(a.high, b.low),
  f(a.high, b.high),
];

export const isFinite = (range: Range): boolean => !range.nan && !isInfinite(range);

const whole = (sort: Sort): Range =>
  sort.kind === 'float' ? ANYTHING : between(Number(sort.min), Number(sort.max));

/**
 * Whether the range lies within the sort. From 2^53 on its ends may have been rounded, so such a
 * range never fits.
 */
const fits = (range: Range, sort: Sort): boolean =>
  range.low >= sort.min && range.high <= sort.max && magnitude(range) < 2 ** 53;

/** The range of an operator's result before it is wrapped or rounded into its sort. */
function unfitted({ op, sort }: Term, [a, b]: readonly Range[]): Range {
  const nan = a.nan || (b?.nan ?? false);
  switch (op) {
    case 'add':
      return hull(
        corners(a, b, (x, y) => x + y),
        nan,
      );
    case 'sub':
      return hull(
        corners(a, b, (x, y) => x - y),
        nan,
      );
    case 'mul':
      if ((hasZero(a) && isInfinite(b)) || (hasZero(b) && isInfinite(a))) return ANYTHING;
      return hull(
        corners(a, b, (x, y) => x * y),
        nan,
      );
    case 'div':
      if (sort.kind === 'int') return between(sort.signed ? -magnitude(a) : 0, magnitude(a));
      if (!hasZero(b))
        return hull(
          corners(a, b, (x, y) => x / y),
          nan,
        );
      return between(-Infinity, Infinity, nan || (isInfinite(a) && isInfinite(b)));
    case 'mod':
      return between(a.low < 0 ? -magnitude(b) : 0, magnitude(b));
    case 'abs':
      return between(0, magnitude(a), nan);
    case 'sqrt':
      return between(0, Math.sqrt(Math.max(0, a.high)), nan || a.low < 0);
    case 'sin':
    case 'cos':
      return between(-1, 1, !isFinite(a));
    case 'atan':
      return between(-2, 2, nan);
    case 'exp':
      return between(0, Infinity, nan);
    case 'convert':
    case 'truncate':
      if (sort.kind === 'float') return a;
      return isFinite(a) ? between(Math.floor(a.low), Math.ceil(a.high)) : ANYTHING;
    default:
      return ANYTHING;
  }
}

/**
 * Interval analysis. Rounding is monotonic, so rounding the ends of a float's range gives sound
 * bounds. A REAL that is incremented in every scan gets a finite range, since the increment is lost
 * to rounding long before the sum overflows.
 */
export class Ranges {
  private readonly ranges = new Map<Term, Range>();
  private readonly cone: ReadonlySet<Term>;

  constructor(cone: readonly Term[], inputs: readonly Input[], registers: RegisterLookup) {
    this.cone = new Set(cone);
    for (const { term, min, max } of inputs) this.set(term, between(Number(min), Number(max)));
    const numeric = cone.filter(({ sort }) => sort.kind !== 'bool');
    const state = numeric.filter(({ op }) => op === 'register');
    const computed = numeric.filter(({ op }) => op !== 'register' && op !== 'input');
    for (const term of state) this.set(term, hull([Number(definitionOf(term, registers).initial)]));
    for (let round = 0, changed = true; changed; round++) {
      for (const term of computed) this.compute(term);
      changed = false;
      for (const term of state) {
        const [before, next] = [this.of(term), this.of(definitionOf(term, registers).next)];
        if (next.low >= before.low && next.high <= before.high && (before.nan || !next.nan))
          continue;
        this.set(term, widened(before, join(before, next), term.sort, round));
        changed = true;
      }
    }
    for (const term of state.filter(({ sort }) => sort.kind === 'int'))
      this.narrow(term, registers);
    for (const term of computed) this.compute(term);
  }

  of(term: Term): Range {
    const known = this.ranges.get(term);
    if (known) return known;
    if (term.sort.kind === 'bool') return whole(term.sort);
    const skip = (other: Term): boolean => other.sort.kind === 'bool' || this.ranges.has(other);
    for (const other of postOrder([term], skip)) this.compute(other);
    return this.ranges.get(term)!;
  }

  /** Whether an integer operator can overflow its sort. */
  mayWrap(term: Term): boolean {
    return !fits(
      unfitted(
        term,
        term.args.map((arg) => this.of(arg)),
      ),
      term.sort,
    );
  }

  /**
   * Narrowing: a register can only hold its initial value or a value assigned to it, so the range
   * from widening shrinks to those.
   */
  private narrow(register: Term, registers: RegisterLookup): void {
    const { initial, next } = definitionOf(register, registers);
    const sources = [hull([Number(initial)])];
    const choices = new Set([next]);
    for (const choice of choices) {
      const [condition, then, otherwise] = choice.args;
      if (choice.op === 'ite' && condition.args[0] !== then) choices.add(then).add(otherwise);
      else if (choice !== register) sources.push(this.of(choice));
    }
    this.set(register, sources.reduce(join));
  }

  private compute(term: Term): void {
    if (term.op === 'constant' || term.op === 'period') this.set(term, hull([Number(term.value)]));
    else if (term.args.length === 0) this.set(term, ANYTHING);
    else if (term.op === 'ite') this.set(term, this.selected(term));
    else
      this.set(
        term,
        unfitted(
          term,
          term.args.map((arg) => this.of(arg)),
        ),
      );
  }

  /**
   * The range of an if-then-else. In `a < b ? a : c`, as in a timer, the branch `a` is bounded
   * above by `b`.
   */
  private selected({ args: [condition, then, otherwise] }: Term): Range {
    const range = this.of(then);
    if (then.sort.kind === 'float' && condition.op === 'lt' && this.cone.has(condition)) {
      return this.clamped(condition, then, otherwise);
    }

    // Ignore a condition outside the cone, since the ranges of its arguments are not updated in
    // each round.
    const isGuard = condition.op === 'lt' && condition.args[0] === then && this.cone.has(condition);
    if (!isGuard || then.sort.kind !== 'int') {
      return join(range, this.of(otherwise));
    }
    const high = Math.max(range.low, Math.min(range.high, this.of(condition.args[1]).high));
    return join(between(range.low, high), this.of(otherwise));
  }

  /**
   * The range of a float if-then-else on `a < b`, as in MIN, MAX and LIMIT. If a branch is `a` or
   * `b`, the comparison bounds it by the other operand.
   */
  private clamped({ args: [a, b] }: Term, then: Term, otherwise: Term): Range {
    if (a.sort !== then.sort) return join(this.of(then), this.of(otherwise));
    const [left, right] = [this.of(a), this.of(b)];
    const atMost = (range: Range, high: number): Range => ({
      ...range,
      high: Math.max(range.low, Math.min(range.high, high)),
    });
    const atLeast = (range: Range, low: number): Range => ({
      ...range,
      low: Math.min(range.high, Math.max(range.low, low)),
    });
    let [chosen, other] = [this.of(then), this.of(otherwise)];
    if (then === a) chosen = atMost(left, right.high);
    if (then === b) chosen = atLeast(right, left.low);
    if (otherwise === a && !right.nan) other = atLeast(left, right.low);
    if (otherwise === b && !left.nan) other = atMost(right, left.high);
    return join(chosen, other);
  }

  private set(term: Term, range: Range): void {
    const { sort } = term;
    if (sort.kind !== 'float') {
      this.ranges.set(term, fits(range, sort) ? range : whole(sort));
      return;
    }
    const [low, high] = [range.low, range.high].map((end) => Number(fit(sort, end)));
    this.ranges.set(term, between(low, high, range.nan));
  }
}

function widened(before: Range, after: Range, sort: Sort, round: number): Range {
  if (round < WIDENING_DELAY) return after;
  if (round > MAX_ROUNDS) return whole(sort);
  const reach = 2 ** (8 * Math.ceil(Math.log2(magnitude(after) + 1) / 8) + 8);
  const low = after.low < before.low ? -reach : after.low;
  return between(low, after.high > before.high ? reach : after.high, after.nan);
}
