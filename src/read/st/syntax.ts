import type { Literal } from './literal.js';
import type { Span } from './span.js';

/** `&` is read as AND. */
export type BinaryOperator =
  | 'OR'
  | 'XOR'
  | 'AND'
  | '='
  | '<>'
  | '<'
  | '>'
  | '<='
  | '>='
  | '+'
  | '-'
  | '*'
  | '/'
  | 'MOD'
  | '**';

export interface Argument {
  /** The parameter's name. Absent for a positional argument. */
  readonly name?: string;
  /** `Q => x` is an output; `NOT Q => x` a negated one. */
  readonly direction: 'input' | 'output' | 'negatedOutput';
  readonly value: Expression;
}

export interface Call {
  readonly kind: 'call';
  readonly span: Span;
  readonly callee: Expression;
  readonly args: readonly Argument[];
}

/** A span includes the parentheses round its expression. A `name` may be an address: `%IX0.1`. */
export type Expression = { readonly span: Span } & (
  | { readonly kind: 'literal'; readonly literal: Literal }
  /**
   * `isGlobal` is set if the dialect marks the name as global. A local of the same name then does
   * not hide it.
   */
  | { readonly kind: 'name'; readonly name: string; readonly isGlobal?: boolean }
  | { readonly kind: 'member'; readonly base: Expression; readonly name: string }
  /**
   * Access to one bit. With `size`, it accesses a byte, a word or a double word instead, and `bit`
   * is its index: `d.%B1`.
   */
  | {
      readonly kind: 'bit';
      readonly base: Expression;
      readonly bit: number;
      readonly size?: 'B' | 'W' | 'D';
    }
  | { readonly kind: 'index'; readonly base: Expression; readonly indices: readonly Expression[] }
  | {
      readonly kind: 'unary';
      readonly operator: 'NOT' | '-';
      readonly operatorSpan: Span;
      readonly operand: Expression;
    }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly operatorSpan: Span;
      readonly left: Expression;
      readonly right: Expression;
      /** AND_THEN or OR_ELSE: the right is evaluated only if the left does not settle the result. */
      readonly shortCircuit?: boolean;
    }
  | Call
);

export interface IfStatement {
  readonly kind: 'if';
  readonly span: Span;
  /** The IF and each ELSIF. */
  readonly arms: readonly { readonly condition: Expression; readonly body: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

export interface CaseArm {
  readonly span: Span;
  /** Each label is the single value `from`, or the range `from..to`. */
  readonly labels: readonly { readonly from: Expression; readonly to?: Expression }[];
  readonly body: readonly Statement[];
}

export interface CaseStatement {
  readonly kind: 'case';
  readonly span: Span;
  readonly selector: Expression;
  readonly arms: readonly CaseArm[];
  readonly otherwise: readonly Statement[];
}

export interface ForStatement {
  readonly kind: 'for';
  readonly span: Span;
  readonly counter: Expression;
  readonly from: Expression;
  readonly to: Expression;
  readonly step?: Expression;
  readonly body: readonly Statement[];
}

/** A WHILE or REPEAT loop. For REPEAT, `condition` is the exit condition after UNTIL. */
export interface WhileStatement {
  readonly kind: 'while' | 'repeat';
  readonly span: Span;
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

export type Statement =
  | {
      readonly kind: 'assign';
      readonly span: Span;
      readonly target: Expression;
      readonly value: Expression;
      /** Written as `a += b`, so the value's left operand is the target itself. */
      readonly isCompound?: boolean;
    }
  | { readonly kind: 'exit' | 'continue' | 'return'; readonly span: Span }
  | Call
  | IfStatement
  | CaseStatement
  | ForStatement
  | WhileStatement;

/** The direct subexpressions of an expression. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'literal':
    case 'name':
      return [];
    case 'member':
    case 'bit':
      return [expression.base];
    case 'index':
      return [expression.base, ...expression.indices];
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'call':
      return [expression.callee, ...expression.args.map(({ value }) => value)];
  }
}

/** `a.b.c` as one name, or undefined if the expression is more than names and dots. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind !== 'member') return undefined;
  const base = dottedName(expression.base);
  return base && `${base}.${expression.name}`;
}

/** The expression without its trailing member accesses: `a` for `a.b.c`. */
export function rootOf(expression: Expression): Expression {
  return expression.kind === 'member' ? rootOf(expression.base) : expression;
}

/** The statements at any depth, in the order of the text. */
export function allStatements(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => {
    if ('body' in statement) return [statement, ...allStatements(statement.body)];
    if (statement.kind !== 'if' && statement.kind !== 'case') return [statement];
    const bodies = [...statement.arms.map(({ body }) => body), statement.otherwise];
    return [statement, ...bodies.flatMap(allStatements)];
  });
}
