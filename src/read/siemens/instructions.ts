import type { BlockDefinition, PinType } from '../../core/blocks/definition.js';
import { TYPES, elementaryType, type ElementaryType } from '../../core/machine/scalar-type.js';
import type { Block } from '../diagram/diagram.js';
import type { NetworkPart } from './network.js';

/** How a Siemens instruction maps to a single block of the `Diagram`. */
export interface InstructionBox {
  readonly type: string;
  /**
   * The SimaticML names of the inputs, in lower case and in the order of the block's inputs. Absent
   * if they are numbered: in1, in2 and so on.
   */
  readonly inputs?: readonly string[];
  readonly outputs: readonly string[];
  /**
   * For an instruction that stores its state in an operand: that operand's pin, and the name of the
   * block's memory cell that it replaces.
   */
  readonly state?: { readonly pin: string; readonly cell: string };
  /**
   * The names of the `TemplateValue`s that give the input type and the output type, if these may
   * differ.
   */
  readonly types?: readonly [string, string];
  /**
   * In a ladder the instruction acts as a contact: power at the pin `pre` passes while the result
   * is true.
   */
  readonly isContact?: boolean;
  /** The instruction passes its input power on unchanged, as a coil does. */
  readonly isCoil?: boolean;
}

const box = (
  type: string,
  inputs: string | undefined,
  outputs: string,
  more?: Partial<InstructionBox>,
): InstructionBox => ({
  type,
  inputs: inputs?.split(' '),
  outputs: outputs.split(' '),
  ...more,
});

const each = (names: string, make: (name: string) => InstructionBox): [string, InstructionBox][] =>
  names.split(' ').map((name) => [name, make(name.toUpperCase())]);

const BIT = { state: { pin: 'bit', cell: 'M' } };
const OPERAND = { state: { pin: 'operand', cell: 'Q1' } };
const CONVERTS = { types: ['SrcType', 'DestType'] } as const;
const trigger = (name: string): string => (name.startsWith('P') ? 'R_TRIG' : 'F_TRIG');

/**
 * The supported instructions, by SimaticML part name. An output named `operand` is written to the
 * variable at the pin `operand`.
 */
export const BOXES: ReadonlyMap<string, InstructionBox> = new Map([
  ['A', box('AND', undefined, 'out')],
  ['O', box('OR', undefined, 'out')],
  ['X', box('XOR', undefined, 'out')],
  ['Not', box('NOT', 'in', 'out')],
  ...each('And Or Xor Add Mul MIN MAX', (name) => box(name, undefined, 'out')),
  ...each('Sub Div Mod Expt', (name) => box(name, 'in1 in2', 'out')),
  ...each('Eq Ne Lt Le Gt Ge', (name) => box(name, 'in1 in2', 'out', { isContact: true })),
  ['InRange', box('IN_RANGE', 'min in max', 'out', { isContact: true })],
  ['OutRange', box('OUT_RANGE', 'min in max', 'out', { isContact: true })],
  ...each('PContact NContact', (name) =>
    box(trigger(name), 'operand', 'out', { ...BIT, isContact: true }),
  ),
  ...each('PBox NBox', (name) => box(trigger(name), 'in', 'out', BIT)),
  ...each('PCoil NCoil', (name) => box(trigger(name), 'in', 'operand', { ...BIT, isCoil: true })),
  ...each('R_TRIG F_TRIG', (name) => box(name, 'clk', 'q')),
  ['Sr', box('SR', 's r1', 'q', OPERAND)],
  ['Rs', box('RS', 's1 r', 'q', OPERAND)],
  ...each('TON TOF TP', (name) => box(name, 'in pt', 'q et')),
  ['TONR', box('TONR', 'in r pt', 'q et')],
  ...each('CoilTON CoilTOF CoilTP', (name) =>
    box(name.slice(4), 'in value', 'q et', { isCoil: true }),
  ),
  ['ResetIECTimerCoil', box('RESET_TIMER', 'in', 'q', { isCoil: true })],
  ['CTU', box('CTU', 'cu r pv', 'q cv')],
  ['CTD', box('CTD', 'cd ld pv', 'q cv')],
  ['CTUD', box('CTUD', 'cu cd r ld pv', 'qu qd cv')],
  ['Move', box('MOVE', 'in', 'out1')],
  ...each('Inc Dec', (name) => box(name, 'operand', 'operand')),
  ...each('Abs Neg Sqrt Ln Exp Sin Cos Tan Asin Acos Atan', (name) => box(name, 'in', 'out')),
  ...each('Convert Round Trunc Floor Ceil', (name) => box(name, 'in', 'out', CONVERTS)),
  ['Normalize', box('NORM_X', 'min value max', 'out', CONVERTS)],
  ['Scale_X', box('SCALE_X', 'min value max', 'out', CONVERTS)],
  ['LIMIT', box('LIMIT', 'mn in mx', 'out')],
  ['SEL', box('SEL', 'g in0 in1', 'out')],
]);

export const COILS: ReadonlyMap<string, Block['inputs'][number]['storage']> = new Map([
  ['Coil', undefined],
  ['SCoil', 'set'],
  ['RCoil', 'reset'],
] as const);

/** The file does not mark the in-out pins of library instructions. These are the usual ones. */
export const IN_OUT_PIN = /^(operand|data|data_ptr|record)$/;

/** The concrete type of a generic pin, taken from the instruction's `TemplateValue`s. */
export function templateType(
  { name, templates }: NetworkPart,
  box: InstructionBox,
  definition: BlockDefinition,
  pin: PinType,
): ElementaryType | undefined {
  if (pin.kind !== 'generic') return undefined;
  if (/^(A|O|X|Not)$/.test(name)) return TYPES.BOOL;
  const keys = box.types
    ? [box.types[pin === definition.outputType(0) ? 1 : 0]]
    : ['SrcType', 'value_type', 'DestType'];
  return elementaryType(keys.map((key) => templates.get(key)).find(Boolean) ?? '');
}
