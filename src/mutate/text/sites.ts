import type { ElementaryType, ScalarType } from '../../core/machine/scalar-type.js';
import type { Source, Span, Splice } from '../../read/st/source.js';
import {
  allStatements,
  operandsOf,
  type Expression,
  type Statement,
} from '../../read/st/syntax.js';
import type { NamedValue } from '../../semantics/lowering/program.js';
import type { Typing } from '../../semantics/lowering/text/typing.js';
import type { BlockFamily } from '../families.js';

/** A parsed and typed piece of ST, from IEC 61131-3 or IEC 61499, as the mutation operators see it. */
export interface TypedCode {
  readonly source: Source;
  /** The statements of a body or an algorithm, or the one expression of a guard. */
  readonly syntax: readonly Statement[] | Expression;
  readonly typing: Typing;
  /**
   * Whether the code is an IEC 61499 guard that follows its event after `&` or AND, with no
   * brackets.
   */
  readonly followsEvent?: boolean;
  readonly variables: readonly NamedValue[];
  readonly constants: readonly NamedValue[];
  /**
   * The variables that are not declared as inputs, and count as inputs only because the program
   * reads them.
   */
  readonly impliedInputs: readonly string[];
  /**
   * `timeType` is TIME with the runtime's range. `timeStep` is the offset in milliseconds by which
   * a mutant changes a time constant.
   */
  readonly timeType: ElementaryType;
  readonly timeStep: number;
  /**
   * Whether the name refers to a standard block. False if a user's POU has the same name, since the
   * POU takes precedence.
   */
  isStandard(block: string): boolean;
  /** The runtime's other blocks that work on the same tag as this one, as TOFR does for TONR. */
  sameTagBlocks?(block: string, family: BlockFamily): readonly string[];
  /**
   * Converts a variable's name as a suite's column has it to its spelling in this code. Absent if
   * the two are the same.
   */
  spellName?(name: string): string;
  /** Spells a pin's name in the same style as `siblings`, the other pins of the call. */
  spellPin(pin: string, siblings: readonly string[]): string;
}

/** An expression whose value the code uses, or a call that is a statement. */
export interface CodeSite {
  readonly code: TypedCode;
  readonly expression: Expression;
  readonly parent: Expression | undefined;
  /** The expression's type. Undefined for a call statement. */
  readonly type: ScalarType | undefined;
  /** The site's position among the expression sites, from 1. It is 0 for a call statement. */
  readonly number: number;
  /** Whether the expression is part of a CASE label. */
  readonly isLabel: boolean;
}

/** A change at one site. */
export interface CodeFault {
  /**
   * Distinguishes this fault from the operator's others at the site. It is the last part of the
   * mutant's id.
   */
  readonly key: string;
  readonly splices: readonly Splice[];
  /** The text that the mutant's description quotes, if that is more than the site's expression. */
  readonly span?: Span;
  /** An instance whose declaration gets another type. */
  readonly retyped?: { readonly instance: string; readonly from: string; readonly type: string };
}

/**
 * A mutation operator that works on one site in ST. It has the same name as the corresponding
 * operator for diagrams.
 */
export interface TextOperator {
  readonly name: string;
  mutate(site: CodeSite): Iterable<CodeFault>;
}

/**
 * A fault in a statement or in several places. No single expression describes it, so it has its own
 * `span` and description (`change`).
 */
export interface BodyFault extends CodeFault {
  readonly span: Span;
  /** The position used in the mutant's id, if it is not the start of `span`. */
  readonly anchor?: Span;
  readonly change: string;
}

/** A mutation operator that works on a whole body, guard or algorithm, not on one site. */
export interface BodyOperator {
  readonly name: string;
  mutate(code: TypedCode): Iterable<BodyFault>;
}

/**
 * Lists the mutation sites: the expressions in text order, each before its operands, and then the
 * call statements.
 */
export function sitesOf(code: TypedCode): CodeSite[] {
  const { syntax, typing } = code;
  const statements = 'kind' in syntax ? [] : allStatements(syntax);
  const roots = 'kind' in syntax ? [syntax] : statements.flatMap(rootsOf);
  // An assignment's target is not a site, since it is not read. The array indices inside it are.
  const targets = new Set(statements.flatMap((one) => (one.kind === 'assign' ? [one.target] : [])));
  const labels = new Set(statements.flatMap(labelsOf));
  const sites: CodeSite[] = [];
  const visit = (expression: Expression, isLabel: boolean, parent?: Expression): void => {
    const type = typing.types.get(expression);
    if (type && !targets.has(expression))
      sites.push({ code, expression, parent, type, isLabel, number: sites.length + 1 });
    for (const operand of valuesIn(expression)) visit(operand, isLabel, expression);
  };
  for (const root of roots.sort((a, b) => a.span.start - b.span.start))
    visit(root, labels.has(root));
  const calls = statements.filter((statement) => statement.kind === 'call');
  return sites.concat(
    calls.map((expression) => ({
      code,
      expression,
      parent: undefined,
      type: undefined,
      isLabel: false,
      number: 0,
    })),
  );
}

/**
 * The operands that are read as values. This excludes a called function's name, and the `a` in
 * `a.b` or `a[i]`.
 */
function valuesIn(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'call':
      return expression.args
        .filter(({ direction }) => direction === 'input')
        .map(({ value }) => value);
    case 'member':
    case 'bit':
      return valuesIn(expression.base);
    case 'index':
      return [...valuesIn(expression.base), ...expression.indices];
    default:
      return operandsOf(expression);
  }
}

function labelsOf(statement: Statement): Expression[] {
  if (statement.kind !== 'case') return [];
  return statement.arms.flatMap(({ labels }) =>
    labels.flatMap(({ from, to }) => (to ? [from, to] : [from])),
  );
}

function rootsOf(statement: Statement): readonly Expression[] {
  switch (statement.kind) {
    case 'assign':
      // `a += b` is parsed as `a := a + b`. Only `b` is a site, since the rest of that sum is not
      // in the text.
      return [
        statement.target,
        ...(statement.isCompound ? operandsOf(statement.value).slice(1) : [statement.value]),
      ];
    case 'if':
      return statement.arms.map(({ condition }) => condition);
    case 'case':
      return [statement.selector, ...labelsOf(statement)];
    case 'while':
    case 'repeat':
      return [statement.condition];
    case 'for':
      return [statement.from, statement.to, ...(statement.step ? [statement.step] : [])];
    case 'call':
      return valuesIn(statement);
    default:
      return [];
  }
}
