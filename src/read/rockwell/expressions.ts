import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import type { DiagramBuilder, ElementName } from '../common/diagram-builder.js';
import type { DataType } from '../diagram/data-type.js';
import type { Wire } from '../diagram/diagram.js';
import { dottedName, operandsOf, type Expression } from '../st/syntax.js';
import {
  OPERATORS,
  blockOf,
  computationNamed,
  workingType,
  type Computation,
} from './instructions.js';
import { isReference, parseOperand } from './places.js';
import type { LogixOperand, TagScope } from './scope.js';
import { UNCHECKED } from './unchecked.js';

export interface Result {
  readonly wire: Wire;
  readonly type: DataType;
}

const isLeaf = (node: Expression): boolean =>
  isReference(node) ||
  node.kind === 'literal' ||
  (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'literal');

const partsOf = (node: Expression): readonly Expression[] =>
  operandsOf(node).slice(node.kind === 'call' ? 1 : 0);

function computationOf(node: Expression): Computation {
  let name = node.kind === 'call' ? (dottedName(node.callee) ?? '') : '';
  if (node.kind === 'binary') name = OPERATORS[node.operator];
  if (node.kind === 'unary') name = node.operator === '-' ? 'NEG' : 'NOT';
  const found = computationNamed(name);
  if (found?.pins.length === partsOf(node).length) return found;
  throw new InputError({ cause: `the function ${name} is not supported in an expression` });
}

/**
 * If a DIV or MOD may have a zero divisor, records that the result assumed for this case is
 * unconfirmed.
 */
export function noteDivisor(scope: TagScope, block: string, divisor: string | undefined): void {
  if (/^(DIV|MOD)$/.test(block) && !Number(divisor)) scope.unchecked.add(UNCHECKED.zeroDivisor);
}

/**
 * Converts the expression of a CPT or CMP to blocks. Every operation uses the widest type among the
 * operands and the destination.
 */
export function addExpression(
  builder: DiagramBuilder,
  scope: TagScope,
  name: ElementName,
  text: string,
  destination?: DataType,
): Result {
  const textOf = ({ span }: Expression): string =>
    text
      .slice(span.start, span.end)
      .replace(/^[\s(]+|[\s)]+$/g, '')
      .replace(/^-[\s(]+/, '-');
  const operands = new Map<Expression, LogixOperand>();
  const collect = (node: Expression): void => {
    if (isLeaf(node)) operands.set(node, scope.operand(textOf(node), 'read'));
    else partsOf(node).forEach(collect);
  };
  const root = parseOperand(text);
  collect(root);
  const types = [
    ...Array.from(operands.values(), ({ type }) => type),
    ...(destination ? [destination] : []),
  ];

  let count = 0;
  const add = (node: Expression): Result => {
    const id = `${name.id}.e${++count}`;
    const operand = operands.get(node);
    if (operand) {
      const wire = builder.read({ id, label: `${operand.text} in ${name.label}` }, operand.text);
      return { wire, type: operand.type };
    }
    const { block, works, isTest } = computationOf(node);
    const parts = partsOf(node);
    const sources = parts.map(add);
    const isLogic = works === 'integer' && sources.every(({ type }) => type === TYPES.BOOL);
    if (isLogic && parts.some((part) => part.kind === 'binary' && text[part.span.end - 1] !== ')'))
      scope.unchecked.add(UNCHECKED.precedence);
    noteDivisor(scope, block, parts[1] && textOf(parts[1]));
    const type = isLogic ? TYPES.BOOL : workingType(types, works);
    const wires = sources.map(({ wire }) => wire);
    const wire = builder.add(
      blockOf({ id, label: `${block} in ${name.label}` }, block, wires, type),
    );
    return { wire, type: isTest ? TYPES.BOOL : type };
  };
  return add(root);
}
