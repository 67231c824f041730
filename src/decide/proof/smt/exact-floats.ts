import { FLOAT32, type Sort, type Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import type { Ranges } from '../ranges.js';
import { call, type Script } from './script.js';
import type { FloatTheory } from './theory.js';

const COMPARISONS: Partial<Record<Term['op'], string>> = { eq: 'fp.eq', lt: 'fp.lt', le: 'fp.leq' };

const significandBits = (sort: Sort): number => (sort === FLOAT32 ? 24 : 53);
const widths = (sort: Sort): string => (sort === FLOAT32 ? '8 24' : '11 53');

/** Encodes floats exactly as in IEEE 754. It requires integers to be encoded as bit vectors. */
export class ExactFloats implements FloatTheory {
  constructor(
    private readonly script: Script,
    private readonly ranges: Ranges,
  ) {}

  sort(sort: Sort): string {
    return `(_ FloatingPoint ${widths(sort)})`;
  }

  literal(sort: Sort, value: Value): string {
    if (Number.isNaN(value)) return `(_ NaN ${widths(sort)})`;
    const bits =
      sort === FLOAT32
        ? new Uint32Array(Float32Array.of(Number(value)).buffer)[0]
        : new BigUint64Array(Float64Array.of(Number(value)).buffer)[0];
    return `((_ to_fp ${widths(sort)}) (_ bv${bits} ${sort.bits}))`;
  }

  variable(sort: Sort, comment: string): { name: string; value: string } {
    const name = this.script.declare(`(_ BitVec ${sort.bits})`, comment);
    return {
      name,
      value: this.script.define(this.sort(sort), `((_ to_fp ${widths(sort)}) ${name})`),
    };
  }

  between(sort: Sort, value: string, low: Value, high: Value): string {
    return call('fp.leq', this.literal(sort, low), value, this.literal(sort, high));
  }

  inRange(term: Term, value: string): string {
    const { low, high, nan } = this.ranges.of(term);
    const ordered = this.between(term.sort, value, low, high);
    return nan ? call('or', ordered, call('fp.isNaN', value)) : ordered;
  }

  apply(term: Term, args: readonly string[]): string {
    const { op, sort } = term;
    const [a, b] = args;
    switch (op) {
      case 'eq':
      case 'lt':
      case 'le':
        return call(COMPARISONS[op]!, a, b);
      case 'same':
        return `(or (= ${a} ${b}) (fp.eq ${a} ${b}))`;
      case 'add':
      case 'sub':
      case 'mul':
      case 'sqrt':
        return call(`fp.${op}`, 'RNE', ...args);
      case 'div':
        return `(ite (fp.isZero ${b}) ${this.literal(sort, 0)} (fp.div RNE ${a} ${b}))`;
      case 'abs':
        return call('fp.abs', a);
      case 'convert':
      case 'truncate':
        return this.converted(term, a);
      default:
        return this.script.uninterpreted(
          `${op}_${sort.name}`,
          this.sort(sort),
          this.sort(sort),
          args,
        );
    }
  }

  private converted({ op, sort, args: [{ sort: source }] }: Term, value: string): string {
    if (sort.kind === 'float') {
      return `((_ to_fp${source.signed ? '' : '_unsigned'} ${widths(sort)}) RNE ${value})`;
    }
    // A float of magnitude 2^exponent or more is a multiple of 2^bits, so it wraps to the integer
    // 0.
    const exponent = sort.bits + significandBits(source);
    const small = `(fp.lt (fp.abs ${value}) ${this.literal(source, 2 ** exponent)})`;
    const whole = `((_ fp.to_sbv ${exponent + 2}) ${op === 'convert' ? 'RNE' : 'RTZ'} ${value})`;
    return `(ite ${small} ((_ extract ${sort.bits - 1} 0) ${whole}) (_ bv0 ${sort.bits}))`;
  }
}
