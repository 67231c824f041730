import type { TypedBlock } from '../../../core/blocks/catalog.js';
import type { BlockDefinition, Generic } from '../../../core/blocks/definition.js';
import { ANY_NUM } from '../../../core/blocks/generics.js';
import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import type { Term } from '../../../core/machine/term.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import type { NumberLiteral } from '../../../read/st/literal.js';
import type { Span } from '../../../read/st/source.js';
import type { Expression } from '../../../read/st/syntax.js';
import { mixed, scalar, type Datum } from '../memory/signal.js';
import { callFunction } from '../standard-call.js';
import { commonType, isScalar, isWholeFor, typeFor } from '../types.js';
import { callOnWhole } from '../whole-call.js';
import {
  blameAt,
  coerce,
  isUntyped,
  quote,
  untypedNumber,
  type Operand,
  type Text,
} from './operand.js';

export interface Evaluated {
  readonly expression: Expression;
  readonly operand: Operand;
}

export interface Applied {
  readonly result: Operand;
  /** The arguments, converted to the function's input types. */
  readonly operands?: readonly Datum[];
  /** The condition that the call fails, which clears ENO. */
  readonly failed?: Term;
}

const WHOLE: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  ADD: (a, b) => a + b,
  SUB: (a, b) => a - b,
  MUL: (a, b) => a * b,
  DIV: (a, b) => (b === 0n ? 0n : a / b),
  MOD: (a, b) => (b === 0n ? 0n : a % b),
};

const REAL: Readonly<Record<string, (a: number, b: number) => number>> = {
  ADD: (a, b) => a + b,
  SUB: (a, b) => a - b,
  MUL: (a, b) => a * b,
  DIV: (a, b) => (b === 0 ? 0 : a / b),
};

/**
 * Folds arithmetic on untyped literals exactly, into another untyped literal: `-128` fits a SINT,
 * and `7 / 2` is 3.
 */
function foldNumbers(name: string, args: readonly Evaluated[]): NumberLiteral | undefined {
  const [a, b] = args.map(({ operand }) =>
    isUntyped(operand) ? operand.constant?.value : undefined,
  );
  if (args.length !== 2 || a === undefined || b === undefined) return undefined;
  const isWhole = typeof a === 'bigint' && typeof b === 'bigint';
  const value = isWhole ? WHOLE[name]?.(a, b) : REAL[name]?.(Number(a), Number(b));
  return value === undefined ? undefined : { kind: 'number', value };
}

function literalsOf(args: readonly Evaluated[]): NumberLiteral[] {
  return args.flatMap(({ operand }) => (isUntyped(operand) ? operand.literals : []));
}

/** The common type of the arguments that share one generic type. */
export function typeOfGroup(
  text: Text,
  generic: Generic,
  args: readonly Evaluated[],
  span: Span,
): ScalarType {
  const types = args.flatMap(({ operand }) => (isUntyped(operand) ? [] : [operand.type]));
  const { project, operandTypes } = text.scan.context;
  const literals = literalsOf(args);
  const isReal = project.convertsFreely && literals.some(({ value }) => typeof value === 'number');
  const type =
    types.every(isScalar) &&
    commonType(generic, operandTypes(isReal ? [...types, TYPES.REAL] : types), literals);
  if (type) return type;
  const misfit = types.find((found) => !isScalar(found) || !generic.accepts(found));
  const names = args.map(({ operand, expression }) =>
    isUntyped(operand) ? quote(text, expression.span) : operand.type.name,
  );
  const cause = misfit
    ? `needs ${generic.name}, not ${misfit.name}`
    : `mixes ${[...new Set(names)].join(' and ')}`;
  throw blameAt(text, span)(`type clash: ${quote(text, span)} ${cause}`);
}

/** MUL and DIV of a TIME: the types of the inputs, or undefined if no TIME is among them. */
function scalingTypes(
  text: Text,
  definition: BlockDefinition,
  args: readonly Evaluated[],
  span: Span,
): ScalarType[] | undefined {
  const time = args.findIndex(({ operand }) => !isUntyped(operand) && operand.type === TYPES.TIME);
  if (!definition.scalesTime || time < 0 || (time > 0 && definition.name === 'DIV'))
    return undefined;
  return args.map((arg, i) => (i === time ? TYPES.TIME : typeOfGroup(text, ANY_NUM, [arg], span)));
}

function compute(
  text: Text,
  definition: BlockDefinition,
  args: readonly Evaluated[],
  inputTypes: readonly ScalarType[],
  outputType: ScalarType,
): Applied & { result: Datum } {
  const { scan } = text;
  const operands = args.map(({ operand, expression }, i) =>
    coerce(text, operand, expression, inputTypes[i]),
  );
  const inputs = operands.map(({ signals }) => signals[0]);
  const signature = { definition, inputTypes, outputTypes: [outputType] };
  const values = inputs.map(({ term }) => term);
  const { step } = callFunction(scan, signature, values);
  const influences = inputs.map(({ origin }) => ({ origin }));
  return {
    result: scalar(outputType, mixed(step.outputs[0], influences)),
    operands,
    failed: step.failed,
  };
}

/**
 * Applies a function that passes a whole struct or array through, such as SEL. Undefined for any
 * other call.
 */
function applyToWhole(
  text: Text,
  definition: BlockDefinition,
  args: readonly Evaluated[],
  span: Span,
): Applied | undefined {
  const output = definition.outputType(0);
  const type = args
    .flatMap(({ operand }) => (isUntyped(operand) ? [] : operand.type))
    .find((given) => output.kind === 'generic' && isWholeFor(output, given));
  if (!type) return undefined;
  const inputs = args.map((arg, i) => {
    const pin = definition.inputType(i);
    const own = pin === output ? type : pin;
    const wanted = own.kind === 'generic' ? typeOfGroup(text, own, [arg], span) : own;
    return coerce(text, arg.operand, arg.expression, wanted);
  });
  const { result, step } = callOnWhole(text.scan, definition, inputs, type, blameAt(text, span));
  return { result, failed: step.failed };
}

/** Applies a standard function to its arguments, in the order of its pins. */
export function applyFunction(
  text: Text,
  { definition, type: named }: TypedBlock,
  args: readonly Evaluated[],
  span: Span,
): Applied {
  const folded = named ? undefined : foldNumbers(definition.name, args);
  if (folded) return { result: untypedNumber(text.scan.terms, folded, blameAt(text, span)) };
  const scaling = scalingTypes(text, definition, args, span);
  if (scaling) return compute(text, definition, args, scaling, TYPES.TIME);
  const whole = applyToWhole(text, definition, args, span);
  if (whole) return whole;

  const output = definition.outputType(0);
  const pins = args.map((_, i) => definition.inputType(i));
  const group = (generic: Generic): Evaluated[] => args.filter((_, i) => pins[i] === generic);
  const bound = new Map<Generic, ScalarType>();
  const main = output.kind === 'generic' ? output : pins[0];
  if (named && main.kind === 'generic' && main.accepts(named)) bound.set(main, named);
  const finish = (): Applied & { result: Datum } => {
    const [outputType, ...inputTypes] = [output, ...pins].map((pin) => {
      if (pin.kind !== 'generic') return pin;
      if (!bound.has(pin)) bound.set(pin, typeOfGroup(text, pin, group(pin), span));
      return bound.get(pin)!;
    });
    return compute(text, definition, args, inputTypes, outputType);
  };
  if (output.kind !== 'generic' || bound.has(output)) return finish();
  if (!group(output).every(({ operand }) => isUntyped(operand))) return finish();

  const literals = literalsOf(group(output));
  const as = (wanted?: DataType): Datum => {
    const type = wanted && typeFor(wanted, output, literals);
    if (type) bound.set(output, type);
    return finish().result;
  };
  return { result: { literals, as } };
}
