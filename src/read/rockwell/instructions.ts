import { TYPES, type ElementaryType } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import { inputPin, outputPin, type ElementName } from '../common/diagram-builder.js';
import type { DataType } from '../diagram/data-type.js';
import type { Block, MaybeType, Wire } from '../diagram/diagram.js';
import { logixBlock } from './blocks.js';

const { BOOL, DINT, UDINT, LINT, ULINT, REAL, LREAL } = TYPES;

/** An instruction that computes one value from its sources. */
export interface Computation {
  /** The instruction's mnemonics, with that of older Logix versions first. */
  readonly names: readonly string[];
  readonly block: string;
  /** The names of its input pins in FBD. */
  readonly pins: readonly string[];
  /** Set if the instruction always computes in reals or in integers, whatever the operand types. */
  readonly works?: 'real' | 'integer';
  readonly isTest?: boolean;
}

const ONE = ['Source'];
const TWO = ['SourceA', 'SourceB'];

/**
 * Builds instructions from a comma-separated list. An entry is the block's name, optionally
 * preceded by an older mnemonic: `EQU EQ`.
 */
function group(
  entries: string,
  pins: readonly string[],
  traits: Partial<Computation> = {},
): Computation[] {
  return entries.split(', ').map((entry) => {
    const names = entry.split(' ');
    return { names, block: names.at(-1)!, pins, ...traits };
  });
}

const COMPUTATIONS: readonly Computation[] = [
  ...group('ADD, SUB, MUL, DIV, MOD', TWO),
  ...group('ABS, NEG, MOV MOVE', ONE),
  { names: ['TRN', 'TRUNC'], block: 'TRN', pins: ONE },
  ...group('SQR SQRT, LN, LOG, SIN, COS, TAN, ASN ASIN, ACS ACOS, ATN ATAN', ONE, {
    works: 'real',
  }),
  ...group('XPY EXPT', TWO, { works: 'real' }),
  ...group('AND, OR, XOR', TWO, { works: 'integer' }),
  ...group('NOT', ONE, { works: 'integer' }),
  ...group('EQU EQ, NEQ NE, GRT GT, GEQ GE, LES LT, LEQ LE', TWO, { isTest: true }),
  { names: ['LIM', 'LIMIT'], block: 'LIM', pins: ['LowLimit', 'Test', 'HighLimit'], isTest: true },
  ...group('MEQ', ['Source', 'Mask', 'Compare'], { works: 'integer', isTest: true }),
];

const BY_NAME = new Map(COMPUTATIONS.flatMap((one) => one.names.map((name) => [name, one])));

export const computationNamed = (name: string): Computation | undefined =>
  BY_NAME.get(name.toUpperCase());

/** The block that implements each operator in a CPT or CMP expression. */
export const OPERATORS: Readonly<Record<string, string>> = {
  ...{ '+': 'ADD', '-': 'SUB', '*': 'MUL', '/': 'DIV', MOD: 'MOD', '**': 'EXPT' },
  ...{ '=': 'EQ', '<>': 'NE', '>': 'GT', '>=': 'GE', '<': 'LT', '<=': 'LE' },
  ...{ AND: 'AND', OR: 'OR', XOR: 'XOR' },
};

/**
 * For some unsupported instructions, the positions of the operands that they write. An unlisted one
 * is assumed to write all its operands.
 */
const WRITTEN: Readonly<Record<string, readonly number[]>> = {
  ...{ GSV: [3], SSV: [], MSG: [0], PID: [0, 3], FSC: [0], FAL: [0, 4], BTD: [2], MVM: [2] },
  ...{ COP: [1], CPS: [1], FLL: [1], CONCAT: [2], DTOS: [1], RTOS: [1], STOD: [1], STOR: [1] },
};

/**
 * The assumed effects of an unsupported instruction. `mayTest` is true if it may change the rung
 * condition.
 */
export function effectsOf(
  name: string,
  operands: readonly string[],
): { written: string[]; mayTest: boolean } {
  const positions = WRITTEN[name.toUpperCase()] as readonly number[] | undefined;
  return {
    written: operands.filter((_, i) => positions?.includes(i) ?? true),
    mayTest: !positions,
  };
}

/**
 * The type in which an instruction computes. `types` holds the types of its sources and its
 * destination.
 */
export function workingType(
  types: readonly DataType[],
  works?: Computation['works'],
): ElementaryType {
  const whole = types.find(({ kind }) => kind !== 'elementary');
  if (whole)
    throw new InputError({ cause: `an operand is of type ${whole.name}, but a number is needed` });
  const widest = [LREAL, REAL, ULINT, LINT, UDINT].filter((type) => types.includes(type));
  if (works === 'real') return widest[0] === LREAL ? LREAL : REAL;
  const [type = DINT] = widest.filter(({ family }) => works !== 'integer' || family !== 'real');
  // A UDINT mixed with signed operands needs a LINT to hold both ranges.
  return type === UDINT && types.some((one) => one.kind === 'elementary' && one.sort.signed)
    ? LINT
    : type;
}

/**
 * Builds a block element whose generic pins all have `type`. Passing `enable` adds the pins EN and
 * ENO.
 */
export function blockOf(
  name: ElementName,
  block: string,
  wires: readonly (Wire | undefined)[],
  type: MaybeType,
  enable?: Wire,
): Block<MaybeType> {
  const definition = logixBlock(block)!;
  const inputs = definition.inputs(wires.length).map((pin, i) => {
    const own = definition.inputType(i);
    return { ...inputPin(pin, wires[i]), type: own.kind === 'generic' ? type : own };
  });
  const outputs = definition.outputs.map((pin, i) => {
    const own = definition.outputType(i);
    return { ...outputPin(pin), type: own.kind === 'generic' ? type : own };
  });
  if (enable) inputs.unshift({ ...inputPin('EN', enable), type: BOOL });
  if (enable) outputs.push({ ...outputPin('ENO'), type: BOOL });
  return { kind: 'block', type: block, ...name, inputs, outputs };
}
