import type { Sort, Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { isFinite, type Ranges } from '../ranges.js';
import { call, type Script } from './script.js';
import type { FloatTheory, IntegerTheory } from './theory.js';

/**
 * Reals that stand for infinity and NaN, above every finite float. NaN is the greatest, so `a < b`
 * is false when `a` is NaN.
 */
export const INFINITY = `${2n ** 1024n}.0`;
export const NAN = `${2n ** 1025n}.0`;

/** A float's exact value, as an SMT-LIB Real literal. */
export function realLiteral(value: number): string {
  if (Number.isNaN(value)) return NAN;
  if (value < 0) return `(- ${realLiteral(-value)})`;
  if (value === Infinity) return INFINITY;
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return denominator === 1n ? `${BigInt(value)}.0` : `(/ ${BigInt(value)}.0 ${denominator}.0)`;
}

export const absolute = (value: string): string => `(ite (< ${value} 0.0) (- ${value}) ${value})`;

export function isNonlinearProduct({ op, args }: Term): boolean {
  const varies = (arg: Term): boolean => arg.op !== 'constant';
  return (op === 'mul' && args.every(varies)) || (op === 'div' && varies(args[1]));
}

/** Floats as mathematical reals: no rounding, no overflow. */
export class RealFloats implements FloatTheory {
  constructor(
    protected readonly script: Script,
    protected readonly ranges: Ranges,
    protected readonly integers: IntegerTheory,
  ) {}

  sort(): string {
    return 'Real';
  }

  literal(_sort: Sort, value: Value): string {
    return realLiteral(Number(value));
  }

  variable(_sort: Sort, comment: string): { name: string; value: string } {
    const name = this.script.declare('Real', comment);
    return { name, value: name };
  }

  between(_sort: Sort, value: string, low: Value, high: Value): string {
    return call('<=', realLiteral(Number(low)), value, realLiteral(Number(high)));
  }

  inRange(term: Term, value: string): string {
    const range = this.ranges.of(term);
    return isFinite(range) ? this.between(term.sort, value, range.low, range.high) : 'true';
  }

  apply(term: Term, args: readonly string[]): string {
    const [a, b] = args;
    switch (term.op) {
      case 'eq':
      case 'same':
        return call('=', a, b);
      case 'lt':
        return call('<', a, b);
      case 'le':
        return call('<=', a, b);
      case 'add':
        return call('+', a, b);
      case 'sub':
        return call('-', a, b);
      case 'mul':
        return call('*', a, b);
      case 'div':
        return `(ite (= ${b} 0.0) 0.0 (/ ${a} ${b}))`;
      case 'abs':
        return absolute(a);
      case 'convert':
      case 'truncate':
        return this.converted(term, a);
      default:
        return this.script.uninterpreted(`${term.op}_${term.sort.name}`, 'Real', 'Real', args);
    }
  }

  private converted(term: Term, value: string): string {
    const source = term.args[0].sort;
    if (source.kind === 'int') return call('to_real', this.integers.toInt(source, value));
    if (term.sort.kind === 'float') return value;
    if (term.op === 'truncate') {
      const truncated = `(ite (< ${value} 0.0) (- (to_int (- ${value}))) (to_int ${value}))`;
      return this.integers.fromInt(term, truncated);
    }
    const up = this.script.define('Int', `(to_int (+ ${value} 0.5))`);
    const oddTie = `(and (= (to_real ${up}) (+ ${value} 0.5)) (= (mod ${up} 2) 1))`;
    return this.integers.fromInt(term, `(ite ${oddTie} (- ${up} 1) ${up})`);
  }
}
