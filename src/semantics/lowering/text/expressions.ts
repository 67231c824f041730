import { standardBlock } from '../../../core/blocks/catalog.js';
import { TYPES, type EnumType } from '../../../core/machine/scalar-type.js';
import { stringType, stringValue } from '../../../core/machine/strings.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import { literalValue, valueOfText, type Literal } from '../../../read/st/literal.js';
import {
  dottedName,
  rootOf,
  type BinaryOperator,
  type Expression,
} from '../../../read/st/syntax.js';
import { derived, scalar, type Datum } from '../memory/signal.js';
import { promoted, withLongLiterals } from '../promotion.js';
import { sameType } from '../types.js';
import { evaluateCall } from './calls.js';
import { applyFunction } from './functions.js';
import {
  blameAt,
  evaluate,
  evaluateAs,
  isUntyped,
  quote,
  untypedNumber,
  type Operand,
  type Text,
} from './operand.js';
import { findVariable, load, locate, referenceTo } from './references.js';

/** The standard block that defines each ST operator. */
export const OPERATOR_BLOCKS: Readonly<Record<BinaryOperator, string>> = {
  OR: 'OR',
  XOR: 'XOR',
  AND: 'AND',
  '=': 'EQ',
  '<>': 'NE',
  '<': 'LT',
  '>': 'GT',
  '<=': 'LE',
  '>=': 'GE',
  '+': 'ADD',
  '-': 'SUB',
  '*': 'MUL',
  '/': 'DIV',
  MOD: 'MOD',
  '**': 'EXPT',
};

const ZERO: Literal = { kind: 'number', value: 0n };

export function newText(parts: Omit<Text, 'evaluateNode'>): Text {
  return { ...parts, evaluateNode };
}

function evaluateNode(text: Text, expression: Expression): Operand {
  switch (expression.kind) {
    case 'literal':
      return evaluateLiteral(text, expression.literal, expression);
    case 'call':
      return evaluateCall(text, expression);
    case 'binary': {
      const { operator, left, right } = expression;
      if (expression.shortCircuit) return shortCircuit(text, expression);
      return operate(text, OPERATOR_BLOCKS[operator], [left, right], expression);
    }
    case 'unary': {
      const { operator, operand, operatorSpan } = expression;
      if (operator === 'NOT') return operate(text, 'NOT', [operand], expression);
      const zero: Expression = { kind: 'literal', literal: ZERO, span: operatorSpan };
      if (isBarePower(operand) && minusComesFirst(text, expression)) {
        const negated: Expression = { ...expression, operand: operand.left };
        return operate(text, 'EXPT', [negated, operand.right], expression);
      }
      return operate(text, 'SUB', [zero, operand], expression);
    }
    default:
      return (
        enumMember(text, expression) ??
        freeMember(text, expression) ??
        load(text, locate(text, expression))
      );
  }
}

function isBarePower(operand: Expression): operand is Extract<Expression, { kind: 'binary' }> {
  return (
    operand.kind === 'binary' &&
    operand.operator === '**' &&
    operand.span.start === operand.left.span.start
  );
}

function minusComesFirst(text: Text, { span }: Expression): boolean {
  const rule = text.scan.rule('minusPower');
  if (rule !== 'refused') return rule === 'minus-first';
  throw blameAt(text, span)(
    `${quote(text, span)} does not compile on this runtime`,
    'Write it with EXPT.',
  );
}

function operate(text: Text, block: string, parts: Expression[], whole: Expression): Operand {
  const args = parts.map((expression) => ({ expression, operand: evaluate(text, expression) }));
  const definition = standardBlock(block, text.scan.context.project.blocks)!;
  const { result, operands } = applyFunction(text, { definition }, args, whole.span);
  if (isUntyped(result) || !operands) return result;
  const literals = args.map(({ operand }) =>
    isUntyped(operand) ? operand.constant?.value : undefined,
  );
  return promoted(
    text.scan,
    definition,
    withLongLiterals(text.scan, operands, literals),
    result,
    'text',
  );
}

function shortCircuit(text: Text, whole: Extract<Expression, { kind: 'binary' }>): Operand {
  const { terms, store } = text.scan;
  const left = evaluateAs(text, whole.left, TYPES.BOOL);
  const [first] = left.signals;
  const goesOn = whole.operator === 'AND' ? first : derived(terms.not(first.term), first);
  const right = store.when(goesOn, () => evaluateAs(text, whole.right, TYPES.BOOL));
  const args = [
    { expression: whole.left, operand: left },
    { expression: whole.right, operand: right },
  ];
  return applyFunction(text, { definition: standardBlock(whole.operator)! }, args, whole.span)
    .result;
}

function evaluateLiteral(text: Text, literal: Literal, { span }: Expression): Operand {
  const { terms, context } = text.scan;
  const blame = blameAt(text, span);
  if (literal.kind === 'unsupported') {
    const kind = /CHAR/.test(literal.typeName) ? 'characters' : 'dates and times of day';
    throw blame(`${kind} are not supported: ${quote(text, span)}`);
  }
  if (literal.kind === 'string') {
    const type = stringType(literal.text.length);
    return scalar(type, { term: terms.constant(type.sort, stringValue(literal.text)) });
  }
  if (literal.kind === 'number' && !literal.type) return untypedNumber(terms, literal, blame);
  const type =
    literal.kind === 'enum' ? context.definitions.enumNamed(literal.typeName) : literal.type;
  const value = type && literalValue(literal, type === TYPES.TIME ? context.timeType : type);
  if (!type || value === undefined) {
    const remedy =
      type === TYPES.TIME
        ? 'TIME holds whole milliseconds: up to 24 days, or with --profile codesys from 0 to 49 days.'
        : undefined;
    throw blame(`${quote(text, span)} is no value of ${type?.name ?? 'a known type'}`, remedy);
  }
  return scalar(type, { term: terms.constant(type.sort, value) });
}

/**
 * The enum member that an expression such as `Auto` or `Mode.Auto` names, unless a variable has
 * that name.
 */
function enumMember(text: Text, expression: Expression): Operand | undefined {
  if (expression.kind !== 'name' && expression.kind !== 'member') return undefined;
  const { terms, context } = text.scan;
  let types = context.definitions.enumsWith(expression.name);
  if (types.length === 0 || findVariable(text, expression)) return undefined;
  if (expression.kind === 'member') {
    const { base } = expression;
    if (base.kind !== 'name' || text.scope.find(base.name)) return undefined;
    types = types.filter((type) => type === context.definitions.enumNamed(base.name));
  }
  const valueIn = (type: EnumType): Datum =>
    scalar(type, { term: terms.constant(type.sort, valueOfText(expression.name, type)!) });
  if (types.length < 2) return types[0] && valueIn(types[0]);
  return {
    literals: [],
    as(wanted) {
      const type = wanted && types.find((candidate) => sameType(candidate, wanted));
      if (type) return valueIn(type);
      const cause = `${expression.name} is a member of ${types.map((t) => t.name).join(' and ')}`;
      throw blameAt(text, expression.span)(cause, `Write ${types[0].name}#${expression.name}.`);
    },
  };
}

/**
 * Evaluates `instance.output` for a block listed in `freeBlocks`. Such an output has no
 * declaration, so its first use decides its type.
 */
function freeMember(text: Text, expression: Expression): Operand | undefined {
  if (expression.kind !== 'member' || !dottedName(expression) || findVariable(text, expression))
    return undefined;
  const { base } = expression;
  const isNested = base.kind === 'member' && findVariable(text, rootOf(base));
  const slot = isNested ? locate(text, base).options[0].slot : findVariable(text, base);
  if (slot?.kind !== 'instance') return undefined;
  const { context } = text.scan;
  const blame = blameAt(text, expression.span);
  const instance = context.open(slot, text.frame?.pou, blame);
  if (instance.kind !== 'free') return undefined;
  const known = context.freeOutputs.get(`${instance.name}.${expression.name}`.toUpperCase());
  const as = (wanted: DataType = TYPES.DINT): Datum => {
    const output = context.freeOutput(instance, expression.name, wanted, blame);
    return load(text, referenceTo(text, output, blame));
  };
  return known ? as(known.type) : { literals: [], as };
}
