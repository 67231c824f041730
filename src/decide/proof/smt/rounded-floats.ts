import { FLOAT32, type Sort } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { isFinite } from '../ranges.js';
import {
  INFINITY,
  NAN,
  RealFloats,
  absolute,
  isNonlinearProduct,
  realLiteral,
} from './real-floats.js';
import { allOf, call } from './script.js';

/**
 * `relativeError` bounds the relative error of one rounding. `UNDERFLOW` bounds its absolute error
 * near zero.
 */
const relativeError = (sort: Sort): number => (sort === FLOAT32 ? 2 ** -24 : 2 ** -53);
const UNDERFLOW = 2 ** -32;

const implies = (condition: string, consequence: string): string =>
  call('=>', condition, consequence);

/**
 * Rounding is monotonic: if the exact result is at most (or at least) the representable value
 * `float`, so is the rounded result.
 */
const staysOnSide = (exact: string, rounded: string, float: string): string[] =>
  ['<=', '>='].map((order) => implies(call(order, exact, float), call(order, rounded, float)));

/**
 * Encodes floats as reals. Each rounded result is an uninterpreted function of its arguments,
 * constrained by facts that hold in IEEE 754. Every actual run of the program satisfies this
 * encoding, so a proof in it is valid for floats.
 */
export class MonotonicFloats extends RealFloats {
  protected errorBound?(term: Term, exact: string, result: string): string[];

  override inRange(term: Term, value: string): string {
    const { low, high, nan } = this.ranges.of(term);
    const ordered = this.between(term.sort, value, low, high);
    return nan ? call('or', ordered, call('=', value, NAN)) : ordered;
  }

  override apply(term: Term, args: readonly string[]): string {
    const { op, sort } = term;
    if (op === 'same' || op === 'abs' || this.isExactConversion(term))
      return super.apply(term, args);
    if (sort.kind === 'bool') {
      const mayBeNan = term.args.some((arg) => this.ranges.of(arg).nan);
      const comparison = super.apply(term, args);
      return mayBeNan ? `(and ${comparison} (distinct ${args[1]} ${NAN}))` : comparison;
    }
    if (sort.kind === 'int') {
      const finite = allOf(this.finiteness(term.args[0], args[0]));
      return call('ite', finite, super.apply(term, args), this.integers.literal(sort, 0));
    }
    return this.rounded(term, args);
  }

  private isExactConversion({ op, sort, args: [source] }: Term): boolean {
    if (op !== 'convert' || sort.kind !== 'float') return false;
    if (source.sort.kind === 'float') return source.sort.bits < sort.bits;
    const { low, high } = this.ranges.of(source);
    return Math.max(-low, high) < 1 / relativeError(sort);
  }

  private rounded(term: Term, args: readonly string[]): string {
    const { op, sort } = term;
    const { script } = this;
    const operands = op === 'convert' ? [super.apply(term, args)] : args;
    const applied = (values: readonly string[]): string =>
      script.uninterpreted(`${op}_${sort.name}`, 'Real', 'Real', values);
    const result = script.define('Real', applied(operands));
    script.assert(this.inRange(term, result));
    if (op === 'add' || op === 'mul')
      script.assert(call('=', result, applied(operands.toReversed())));
    const facts = this.facts(term, args, result);
    if (op === 'sub') facts.push(call('=', result, call('-', applied(operands.toReversed()))));
    const finite = term.args.flatMap((arg, i) => this.finiteness(arg, args[i]));
    if (facts.length > 0) script.assert(implies(allOf(finite), allOf(facts)));
    return result;
  }

  /** Facts about an operator's rounded result that hold if its arguments are finite. */
  private facts(term: Term, args: readonly string[], result: string): string[] {
    const { op } = term;
    const [a, b] = args;
    const constant = term.args.map((arg) => arg.op === 'constant');
    const isNumber = call('<=', result, INFINITY);
    const facts = this.ranges.of(term).nan ? [isNumber] : [];
    if (isNonlinearProduct(term)) {
      return [...facts, ...signRules(a, b, result)];
    }
    if (op === 'sqrt') return [implies(`(>= ${a} 0.0)`, isNumber)];
    if (!['add', 'sub', 'mul', 'div', 'convert'].includes(op)) return [];

    const exact = this.script.define('Real', super.apply(term, args));
    const neighbours =
      op === 'add' ? [a, b] : op === 'convert' ? [] : [args[constant[0] && op === 'mul' ? 1 : 0]];
    // Also bound a quotient against 1, since scaling a value by its maximum must give exactly 1 at
    // that maximum.
    const marks = op === 'div' ? ['0.0', '1.0'] : ['0.0'];
    for (const float of [...marks, ...neighbours]) facts.push(...staysOnSide(exact, result, float));
    return [...facts, ...(this.errorBound?.(term, exact, result) ?? [])];
  }

  private finiteness(term: Term, value: string): string[] {
    if (term.sort.kind !== 'float' || isFinite(this.ranges.of(term))) return [];
    return [`(< (- ${INFINITY}) ${value} ${INFINITY})`];
  }
}

/** Adds a bound on each rounding error. That proves more, and takes the solver far longer. */
export class RoundedFloats extends MonotonicFloats {
  protected override errorBound(term: Term, exact: string, result: string): string[] {
    const underflow = term.op === 'add' || term.op === 'sub' ? 0 : UNDERFLOW;
    const share = `(* ${realLiteral(relativeError(term.sort))} ${absolute(exact)})`;
    const error = this.script.define('Real', call('+', share, realLiteral(underflow)));
    const close = `(<= (- ${exact} ${error}) ${result} (+ ${exact} ${error}))`;
    const moderate = `(<= ${absolute(exact)} ${realLiteral(Number(term.sort.max))})`;
    return [isFinite(this.ranges.of(term)) ? close : implies(moderate, close)];
  }
}

/** The sign of a product or a quotient, from the signs of its operands. A quotient by zero is zero. */
function signRules(a: string, b: string, result: string): string[] {
  const signs = (first: string, second: string): string =>
    `(and (${first} ${a} 0.0) (${second} ${b} 0.0))`;
  return [
    implies(call('or', signs('>=', '>='), signs('<=', '<=')), `(>= ${result} 0.0)`),
    implies(call('or', signs('>=', '<='), signs('<=', '>=')), `(<= ${result} 0.0)`),
  ];
}
