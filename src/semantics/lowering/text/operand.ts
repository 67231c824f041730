import { ANY } from '../../../core/blocks/generics.js';
import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import { literalValue, type NumberLiteral } from '../../../read/st/literal.js';
import { errorAt, textOf, type Source, type Span } from '../../../read/st/source.js';
import {
  operandsOf,
  type CaseStatement,
  type Expression,
  type IfStatement,
} from '../../../read/st/syntax.js';
import type { Frame, Scope } from '../frame.js';
import type { Blame } from '../memory/initial.js';
import { converted, scalar, type Datum } from '../memory/signal.js';
import type { Scan } from '../scan.js';
import { commonType, conversionAdvice, holdsAll, isScalar } from '../types.js';
import type { IndexRange, StandardCall } from './typing.js';

/** One outcome of an IF or CASE statement. */
export interface Decision {
  readonly statement: IfStatement | CaseStatement;
  /**
   * The index of the arm taken. The index after the last arm means ELSE, even if there is no ELSE
   * clause.
   */
  readonly outcome: number;
  /** The condition that the statement is reached and has this outcome. */
  readonly condition: Term;
  readonly reach: Term;
}

export interface Observer {
  decision?(decision: Decision): void;
  /** Called for each scalar expression, with its own type or the type inferred from its context. */
  typed?(expression: Expression, type: ScalarType): void;
  indexed?(index: Expression, range: IndexRange): void;
  called?(callee: Expression, call: StandardCall): void;
}

/** A piece of ST that is being lowered. */
export interface Text {
  readonly scan: Scan;
  readonly scope: Scope;
  readonly source: Source;
  /** Absent where the code belongs to no POU. */
  readonly frame?: Frame;
  readonly observer?: Observer;
  /** If set, reading a variable gives its value at the start of the scan. */
  readonly readsStart?: boolean;
  /**
   * Evaluates a subexpression. It is passed in to avoid circular imports with the modules for calls
   * and array indices.
   */
  evaluateNode(text: Text, expression: Expression): Operand;
}

/** A value that takes its type from where it is used: `5`, or `SEL(g, 1, 2)`. */
export interface Untyped {
  readonly literals: readonly NumberLiteral[];
  /** Set if the value is a plain numeric constant. */
  readonly constant?: NumberLiteral;
  /** Returns the value in the type `wanted`, or in a default type if it does not fit. */
  as(wanted?: DataType): Datum;
}

export type Operand = Datum | Untyped;

export function isUntyped(operand: Operand): operand is Untyped {
  return 'literals' in operand;
}

export function evaluate(text: Text, expression: Expression): Operand {
  text.scan.descend();
  const operand = text.evaluateNode(text, expression);
  text.scan.ascend();
  if (!isUntyped(operand) && isScalar(operand.type)) {
    text.observer?.typed?.(expression, operand.type);
  }
  return operand;
}

export function evaluateAs(text: Text, expression: Expression, type: DataType): Datum {
  return coerce(text, evaluate(text, expression), expression, type);
}

export function blameAt({ source }: Text, span: Span): Blame {
  return (cause, remedy) => errorAt(source, span, cause, remedy);
}

/** The expression's text, cut short for a message. */
export function quote({ source }: Text, span: Span): string {
  const text = textOf(source, span).replace(/\s+/g, ' ');
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export function untypedNumber(terms: Terms, constant: NumberLiteral, blame: Blame): Untyped {
  const literals = [constant];
  const usual = commonType(ANY, [], literals);
  if (!usual) throw blame('a number is too large for every type');
  return {
    literals,
    constant,
    as(wanted) {
      const type = wanted && isScalar(wanted) && holdsAll(wanted, literals) ? wanted : usual;
      return scalar(type, { term: terms.constant(type.sort, literalValue(constant, type)!) });
    },
  };
}

function report(text: Text, expression: Expression, type: ScalarType, deep: boolean): void {
  text.observer!.typed!(expression, type);
  if (deep) for (const part of operandsOf(expression)) report(text, part, type, deep);
}

/**
 * Resolves an untyped operand to the type `wanted` if it fits, or else to a default type. A typed
 * operand is returned unchanged.
 */
export function typed(
  text: Text,
  operand: Operand,
  expression: Expression,
  wanted?: DataType,
): Datum {
  if (!isUntyped(operand)) return operand;
  const datum = operand.as(wanted);
  if (text.observer?.typed && isScalar(datum.type)) {
    report(text, expression, datum.type, operand.constant !== undefined);
  }
  if (datum.type === TYPES.TIME && operand.constant?.value) {
    text.scan.context.assumptions.add(MILLISECONDS);
  }
  return datum;
}

export const MILLISECONDS = 'An integer that stands for a time counts milliseconds.';

/** Converts the operand to `type`, or throws a type clash. */
export function coerce(
  text: Text,
  operand: Operand,
  expression: Expression,
  type: DataType,
): Datum {
  const datum = typed(text, operand, expression, type);
  if (text.scan.context.admits(datum.type, type)) return converted(text.scan.terms, datum, type);
  const blame = blameAt(text, expression.span);
  const what = quote(text, expression.span);
  if (isUntyped(operand) && operand.constant) {
    throw blame(`type clash: ${what} is no value of ${type.name}`);
  }
  const cause = `type clash: ${what} is ${datum.type.name}, but ${type.name} is needed`;
  throw blame(cause, conversionAdvice(datum.type, type));
}
