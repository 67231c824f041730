import type { Sort, Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { InternalError } from '../../../core/support/errors.js';
import type { Ranges } from '../ranges.js';
import { call } from './script.js';
import type { IntegerTheory } from './theory.js';

const isFixed = ({ op }: Term): boolean => op === 'constant' || op === 'period';
const numeral = (value: Value): string =>
  value < 0 ? `(- ${-BigInt(value)})` : `${BigInt(value)}`;

/** Whether linear arithmetic can express the operator. The rest needs bit vectors. */
export function isLinear({ op, sort, args }: Term): boolean {
  if (sort.kind !== 'int') return true;
  // On 64-bit numbers Z3 can search for cutting planes for minutes without counting that against
  // its step limit.
  if (sort.bits === 64 && (op === 'mul' || op === 'div' || op === 'mod')) return false;
  if (op === 'mul') return args.some(isFixed);
  if (op === 'div' || op === 'mod') return isFixed(args[1]);
  return !op.startsWith('bit') && !op.startsWith('shift');
}

/**
 * Encodes integers as SMT-LIB's unbounded Int, with explicit wrap-around. For timers, this is much
 * faster than bit vectors.
 */
export class LinearIntegers implements IntegerTheory {
  readonly times = '*';

  constructor(private readonly ranges: Ranges) {}

  sort(): string {
    return 'Int';
  }

  literal(_sort: Sort, value: Value): string {
    return numeral(value);
  }

  between(_sort: Sort, value: string, low: Value, high: Value): string {
    return call('<=', numeral(low), value, numeral(high));
  }

  toInt(_sort: Sort, value: string): string {
    return value;
  }

  fromInt(term: Term, value: string): string {
    if (!this.ranges.mayWrap(term)) return value;
    const min = numeral(term.sort.min);
    return `(+ ${min} (mod (- ${value} ${min}) ${2n ** BigInt(term.sort.bits)}))`;
  }

  apply(term: Term, [a, b]: readonly string[]): string {
    switch (term.op) {
      case 'eq':
        return call('=', a, b);
      case 'lt':
        return call('<', a, b);
      case 'add':
        return this.wrappedOnce(term, call('+', a, b));
      case 'sub':
        return this.wrappedOnce(term, call('-', a, b));
      case 'abs':
        return this.wrappedOnce(term, `(ite (< ${a} 0) (- ${a}) ${a})`);
      case 'mul':
        return this.fromInt(term, call('*', a, b));
      case 'convert':
        return this.fromInt(term, a);
      case 'div':
      case 'mod': {
        if (!term.args[1].value) return '0';
        // SMT-LIB's remainder is never negative; a PLC's takes the sign of the dividend.
        const { op } = term;
        return this.wrappedOnce(
          term,
          `(ite (< ${a} 0) (- (${op} (- ${a}) ${b})) (${op} ${a} ${b}))`,
        );
      }
      default:
        throw new InternalError(`${term.op} is not linear`);
    }
  }

  /** Wraps a result that overflows its sort by at most 2^bits, so that no `mod` is needed. */
  private wrappedOnce(term: Term, value: string): string {
    if (!this.ranges.mayWrap(term)) return value;
    const turn = 2n ** BigInt(term.sort.bits);
    const [min, max] = [numeral(term.sort.min), numeral(term.sort.max)];
    return `(let ((x ${value})) (ite (> x ${max}) (- x ${turn}) (ite (< x ${min}) (+ x ${turn}) x)))`;
  }
}
