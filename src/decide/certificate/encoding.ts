import type { Input } from '../../core/machine/machine.js';
import { BOOL, type Sort, type Value } from '../../core/machine/sort.js';
import { OPAQUE_OPERATORS, type Term } from '../../core/machine/term.js';
import type { Proof } from '../proof/proof.js';
import { Ranges, isFinite, type Range } from '../proof/ranges.js';
import { BitVectors } from '../proof/smt/bit-vectors.js';
import { ExactFloats } from '../proof/smt/exact-floats.js';
import { LinearIntegers, isLinear } from '../proof/smt/linear-integers.js';
import { RealFloats } from '../proof/smt/real-floats.js';
import { MonotonicFloats, RoundedFloats } from '../proof/smt/rounded-floats.js';
import { Script, allOf, anyOf, call, negated } from '../proof/smt/script.js';
import type { IntegerTheory, Theory } from '../proof/smt/theory.js';
import { OrderedFloats } from './ordered-floats.js';

/** The SMT theories in which a certificate encodes integers and floats. */
export interface Theories {
  readonly integers: 'bit-vector' | 'linear';
  readonly floats: Proof['arithmetic'];
}

const FLOAT_THEORIES = {
  circuit: OrderedFloats,
  exact: ExactFloats,
  rounded: RoundedFloats,
  monotonic: MonotonicFloats,
  real: RealFloats,
};

const UNINTERPRETED = new Set<Term['op']>([...OPAQUE_OPERATORS, 'sqrt']);

/**
 * Gives each term the full range of its sort, so that a certificate never omits a wrap-around or a
 * NaN by trusting our interval analysis.
 */
class SortRanges extends Ranges {
  constructor() {
    super([], [], new Map());
  }

  override of({ op, sort, value }: Term): Range {
    if (op === 'constant' && !Number.isNaN(value))
      return { low: Number(value), high: Number(value), nan: false };
    if (sort.kind === 'float') return { low: -Infinity, high: Infinity, nan: true };
    return { low: Number(sort.min), high: Number(sort.max), nan: false };
  }

  override mayWrap({ op, sort, args: [{ sort: source }] }: Term): boolean {
    const isWidening = source.kind === 'int' && source.min >= sort.min && source.max <= sort.max;
    return op !== 'convert' || !isWidening;
  }
}

/**
 * A Script whose `define` returns the expression itself, so that `lines` holds only the
 * declarations of uninterpreted functions. Assertions go to `facts` instead.
 */
class InlineScript extends Script {
  facts: string[] = [];

  override define(_sort: string, expression: string): string {
    return expression;
  }

  override assert(formula: string): void {
    this.facts.push(formula);
  }
}

/** Whether the operator computes a float, or an integer from one. */
export function isFloatArithmetic({ op, sort, args }: Term): boolean {
  if (args.length === 0 || op === 'ite' || sort === BOOL) return false;
  return sort.kind === 'float' || args[0].sort.kind === 'float';
}

/**
 * Translates one operator at a time to SMT-LIB, without assuming anything about the range of its
 * arguments.
 */
export class Encoding {
  private readonly script = new InlineScript();
  private readonly ranges = new SortRanges();
  private readonly integers: IntegerTheory;
  private readonly floats: Theory;

  constructor(readonly theories: Theories) {
    this.integers =
      theories.integers === 'linear' ? new LinearIntegers(this.ranges) : new BitVectors();
    this.floats = new FLOAT_THEORIES[theories.floats](this.script, this.ranges, this.integers);
  }

  /** The declarations of the uninterpreted functions that have been used so far. */
  get functions(): readonly string[] {
    return this.script.lines;
  }

  sort(sort: Sort): string {
    return sort === BOOL ? 'Bool' : this.theory(sort).sort(sort);
  }

  literal(sort: Sort, value: Value): string {
    return sort === BOOL ? String(Boolean(value)) : this.theory(sort).literal(sort, value);
  }

  apply(term: Term, args: readonly string[]): string {
    const { op, sort } = term;
    if (op === 'not') return negated(args[0]);
    if (op === 'ite' || term.args[0].sort === BOOL) return call(op === 'eq' ? '=' : op, ...args);
    const theory = this.theory(sort.kind === 'float' ? sort : term.args[0].sort);
    if (theory instanceof LinearIntegers && !isLinear(term))
      return this.script.uninterpreted(`${op}_${sort.name}`, 'Int', 'Int', args);
    return theory.apply(term, args);
  }

  /** How outputs are compared: 0 equals -0, and NaN equals NaN. */
  same(sort: Sort, a: string, b: string): string {
    const hasTwoZeros = sort.kind === 'float' && this.theories.floats === 'exact';
    return hasTwoZeros ? call('or', call('=', a, b), call('fp.eq', a, b)) : call('=', a, b);
  }

  /** The constraint that the value is one which the input can take. */
  admits({ type, min, max }: Input, value: string): string {
    const { sort } = type;
    const equals = (other: Value): string => call('=', value, this.literal(sort, other));
    if (sort === BOOL) return min === max ? equals(min) : 'true';
    if (type.kind !== 'enum') return this.theory(sort).between(sort, value, min, max);
    const members = type.members.filter((member) => member.value >= min && member.value <= max);
    return anyOf(members.map((member) => equals(member.value)));
  }

  /**
   * The constraint that the value fits the term's sort. Only SMT-LIB's unbounded Int and Real need
   * one.
   */
  isTyped(term: Term, value: string): string {
    const isLarger = ['Int', 'Real'].includes(this.sort(term.sort));
    return isLarger ? this.bounded(term.sort, value, this.ranges.of(term)) : 'true';
  }

  /** The constraint that the value is in the range, or `true` if the range covers the whole sort. */
  within(sort: Sort, value: string, range: Range): string {
    const { low, high, nan } = range;
    const isWhole =
      sort.kind === 'float'
        ? nan && low === -Infinity && high === Infinity
        : low <= sort.min && high >= sort.max;
    return sort === BOOL || isWhole ? 'true' : this.bounded(sort, value, range);
  }

  /**
   * Facts that IEEE 754 guarantees about one float operation, for any arguments. `intervals` are
   * not assumed to hold. They only supply the bounds for one fact: if each argument is in its
   * interval, the result is in its own.
   */
  factsAbout(term: Term, args: readonly string[], intervals: Ranges): string[] {
    const { floats } = this.theories;
    if (floats === 'real' && !UNINTERPRETED.has(term.op)) return [];
    this.script.facts = [];
    const result = this.apply(term, args);
    const { facts } = this.script;
    const bounds = term.args.map((arg, i) =>
      arg.op === 'constant' ? 'true' : this.within(arg.sort, args[i], intervals.of(arg)),
    );
    const bound = this.within(term.sort, result, intervals.of(term));
    if (bound !== 'true') facts.push(call('=>', allOf(bounds), bound));
    const source = term.args[0].sort;
    if (source.kind === 'int' && this.floats instanceof MonotonicFloats) {
      const whole = call('to_real', this.integers.toInt(source, args[0]));
      const most = 2 ** (term.sort.bits === 32 ? 24 : 53);
      const isSmall = this.floats.between(term.sort, whole, -most, most);
      facts.push(call('=>', isSmall, call('=', result, whole)));
    }
    return facts;
  }

  private bounded(sort: Sort, value: string, range: Range): string {
    const { low, high, nan } = range;
    if (sort.kind === 'int') {
      const [from, to] = [low <= sort.min ? sort.min : low, high >= sort.max ? sort.max : high];
      return this.integers.between(sort, value, from, to);
    }
    if (this.theories.floats === 'real' && !isFinite(range)) return 'true';
    const ordered = this.floats.between(sort, value, low, high);
    return nan ? call('or', ordered, call('=', value, this.literal(sort, NaN))) : ordered;
  }

  private theory(sort: Sort): Theory {
    return sort.kind === 'float' ? this.floats : this.integers;
  }
}
