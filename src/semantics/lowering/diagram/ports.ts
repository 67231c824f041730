import type { Generic, PinType } from '../../../core/blocks/definition.js';
import { ANY_DATA } from '../../../core/blocks/generics.js';
import { TYPES } from '../../../core/machine/scalar-type.js';
import { remember } from '../../../core/support/maps.js';
import { suggestion } from '../../../core/support/suggest.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import type { Block, Element, MaybeType, Pin, VariableBox } from '../../../read/diagram/diagram.js';
import type { Context } from '../context.js';
import type { Unit } from '../definitions.js';
import { variablesOf, type Frame } from '../frame.js';
import { cellsOf, type Blame } from '../memory/initial.js';
import { allCells } from '../memory/slot.js';
import { inputParameter, outputParameter } from '../parameters.js';
import type { Scan } from '../scan.js';
import { evaluate, isUntyped } from '../text/operand.js';
import { locate } from '../text/references.js';
import { isScalar, isString } from '../types.js';
import { boxOf } from './boxes.js';
import { Unknown, type PortType } from './inference.js';
import { blameElement } from './plan.js';
import type { PouTarget, StandardTarget, CallTarget } from './target.js';

/** A placeholder type for a pin whose value the program does not use. */
export const UNUSED: DataType = { kind: 'unsupported', name: 'an unused value' };

/** The types of an element's pins before inference along the wires. */
export interface Ports {
  readonly inputs: readonly (DataType | Unknown)[];
  readonly outputs: readonly PortType[];
}

export const isEnable = (pin: Pin<MaybeType>): boolean => /^ENO?$/i.test(pin.name);

/** The pins other than EN and ENO. */
export function dataPins<P extends Pin<MaybeType>>(pins: readonly P[]): P[] {
  return pins.filter((pin) => !isEnable(pin));
}

/**
 * Maps each pin to its type. EN and ENO are BOOL; `portOf` gets each other pin with its index among
 * the data pins.
 */
function mapPins<T>(
  pins: readonly Pin<MaybeType>[],
  portOf: (pin: Pin<MaybeType>, position: number) => T,
): (T | DataType)[] {
  let position = 0;
  return pins.map((pin) => (isEnable(pin) ? TYPES.BOOL : portOf(pin, position++)));
}

function standardPorts(block: Block<MaybeType>, target: StandardTarget, blame: Blame): Ports {
  const { definition, memory } = target;
  const [inputs, outputs] = [dataPins(block.inputs), dataPins(block.outputs)];
  const expected = definition.inputs(inputs.length);
  if (inputs.length !== expected.length || outputs.length !== definition.outputs.length) {
    throw blame(
      `${definition.name} has the pins ${[...expected, ...definition.outputs].join(', ')}`,
    );
  }
  const shared = new Map<Generic, DataType | Unknown>();
  const main = [definition.outputType(outputs.length - 1), definition.inputType(0)].find(
    (pin) => pin.kind === 'generic',
  );
  const named = memory?.countType ?? target.type;
  if (main && named && main.accepts(named)) shared.set(main, named);
  const portOf = (wanted: PinType, { type }: Pin<MaybeType>): DataType | Unknown => {
    if (wanted.kind !== 'generic') return wanted;
    const isGiven = type && isScalar(type) && wanted.accepts(type);
    return remember(shared, wanted, () =>
      isGiven ? type : new Unknown(wanted, definition.scalesTime),
    );
  };
  return {
    outputs: mapPins(block.outputs, (pin, i) => portOf(definition.outputType(i), pin)),
    inputs: mapPins(block.inputs, (pin, i) => portOf(definition.inputType(i), pin)),
  };
}

function pouPorts(block: Block<MaybeType>, { frame: { pou } }: PouTarget, blame: Blame): Ports {
  const missing = (side: string, name: string): never => {
    const known = [...variablesOf(pou).values()].map((variable) => variable.name);
    throw blame(`${pou.name} has no ${side} ${name}`, suggestion(name, known));
  };
  return {
    inputs: mapPins(
      block.inputs,
      (pin, i) => inputParameter(pou, pin, i)?.type ?? missing('input', pin.name),
    ),
    outputs: mapPins(
      block.outputs,
      (pin) => outputParameter(pou, pin)?.type ?? missing('output', pin.name),
    ),
  };
}

export function blockPorts(unit: Unit, block: Block<MaybeType>, target: CallTarget): Ports {
  const blame = blameElement(unit, block);
  if (target.kind === 'standard') return standardPorts(block, target, blame);
  if (target.kind === 'pou') return pouPorts(block, target, blame);
  return {
    inputs: mapPins(block.inputs, () => UNUSED),
    outputs: mapPins(block.outputs, (pin) => pin.type ?? new Unknown(ANY_DATA)),
  };
}

export function boxPorts(scan: Scan, frame: Frame, unit: Unit, box: VariableBox<MaybeType>): Ports {
  const { text, expression } = boxOf(scan, frame, unit, box, box.expression);
  if (box.kind === 'read') {
    const operand = scan.dryRun(() => evaluate(text, expression));
    if (!isUntyped(operand)) return { inputs: [], outputs: [operand.type] };
    const typeAs = (wanted?: DataType): DataType => scan.dryRun(() => operand.as(wanted).type);
    const [{ negated, edge }] = box.outputs;
    const loose = { kind: 'loose', literals: operand.literals, typeAs } as const;
    return { inputs: [], outputs: [negated || edge ? typeAs(TYPES.BOOL) : loose] };
  }
  const { type, options, blame } = scan.dryRun(() => locate(text, expression));
  cellsOf(options[0].slot, blame);
  return { inputs: box.inputs.map(() => type), outputs: box.outputs.map(() => type) };
}

/**
 * The pin types of a box whose variable is passed by reference. Its value is not read, so it may
 * hold instances.
 */
export function passedBoxPorts(
  scan: Scan,
  frame: Frame,
  unit: Unit,
  box: VariableBox<MaybeType>,
): Ports {
  const { text, expression } = boxOf(scan, frame, unit, box, box.expression);
  return uniformPorts(box, scan.dryRun(() => locate(text, expression)).type);
}

/**
 * Whether the type's values are not modelled: a string, an unsupported type, or a type from a
 * missing library.
 */
export function isOpaque(context: Context, type: DataType): boolean {
  if (type.kind === 'array') return isOpaque(context, type.element);
  if (type.kind !== 'instance') return type.kind === 'unsupported' || isString(type);
  return (context.definitions.callee(type.name)?.kind ?? 'free') === 'free';
}

/**
 * The pin types of a box that is wired only to free blocks, whose outputs are test inputs. Such
 * blocks may pass opaque values to each other.
 */
export function freeBoxPorts(
  scan: Scan,
  frame: Frame,
  unit: Unit,
  box: VariableBox<MaybeType>,
): Ports {
  const { text, expression } = boxOf(scan, frame, unit, box, box.expression);
  const { type, options } = scan.dryRun(() => locate(text, expression));
  if (!isOpaque(scan.context, type)) return boxPorts(scan, frame, unit, box);
  for (const cell of options.flatMap(({ slot }) => allCells(slot)))
    scan.context.leftToFreeBlocks.add(cell);
  const name = box.expression.trim();
  scan.context.warn(`${name}, of type ${type.name}, is left to free blocks and is not observed.`);
  return uniformPorts(box, UNUSED);
}

/**
 * Gives all of an element's pins one type: BOOL on jumps and code boxes, UNUSED on unconnected
 * boxes.
 */
export function uniformPorts(element: Element<MaybeType>, type: DataType): Ports {
  return { inputs: element.inputs.map(() => type), outputs: element.outputs.map(() => type) };
}
