import type { ScalarType } from '../../../core/machine/scalar-type.js';
import type { Expression } from '../../../read/st/syntax.js';

export interface IndexRange {
  readonly lower: number;
  readonly upper: number;
}

/** A call of a standard function, or of an instance of a standard function block. */
export interface StandardCall {
  readonly block: string;
  readonly isInstance: boolean;
  readonly pins: readonly string[];
  /** The argument for each pin, or undefined if the call omits it. */
  readonly args: readonly (Expression | undefined)[];
}

/**
 * The types, index ranges and calls that lowering finds in ST expressions, recorded for the
 * mutation operators.
 */
export class Typing {
  readonly types = new Map<Expression, ScalarType>();
  readonly ranges = new Map<Expression, IndexRange>();
  /** The calls of standard blocks, keyed by the expression that names the callee. */
  readonly calls = new Map<Expression, StandardCall>();

  typed(expression: Expression, type: ScalarType): void {
    this.types.set(expression, type);
  }

  indexed(index: Expression, range: IndexRange): void {
    this.ranges.set(index, range);
  }

  called(callee: Expression, call: StandardCall): void {
    this.calls.set(callee, call);
  }
}
