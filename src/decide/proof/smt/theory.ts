import type { Sort, Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';

/**
 * How REAL and LREAL are encoded for the solver. `exact` is bit-precise IEEE 754, and slow.
 * `rounded` over-approximates `exact`, and `monotonic` over-approximates `rounded`, so proofs in
 * either are valid for floats. `real` ignores rounding.
 */
export type Arithmetic = 'exact' | 'rounded' | 'monotonic' | 'real';

/** An SMT-LIB encoding of either integers or floats. */
export interface Theory {
  sort(sort: Sort): string;
  literal(sort: Sort, value: Value): string;
  /**
   * Encodes an operator on this kind of number. The float theory handles all conversions between
   * integers and floats.
   */
  apply(term: Term, args: readonly string[]): string;
  between(sort: Sort, value: string, low: Value, high: Value): string;
}

export interface IntegerTheory extends Theory {
  /** The SMT-LIB operator for multiplication, for use only where the product cannot overflow. */
  readonly times: string;
  /** The value as a mathematical integer. */
  toInt(sort: Sort, value: string): string;
  /** A mathematical integer, wrapped into the term's sort. */
  fromInt(term: Term, value: string): string;
}

export interface FloatTheory extends Theory {
  /**
   * Declares a float variable. `name` is the SMT constant to read from a model, and `value` is the
   * expression to use in formulas.
   */
  variable(sort: Sort, comment: string): { readonly name: string; readonly value: string };
  /** The constraint that `value` lies in the range that interval analysis found for the term. */
  inRange(term: Term, value: string): string;
}
