import type { BlockDefinition } from '../core/blocks/definition.js';
import { TYPES } from '../core/machine/scalar-type.js';
import type { Block, Element, InputPin, Pin } from '../read/diagram/diagram.js';
import type { DiagramIndex } from './diagram-index.js';
import { STANDARD_FAMILIES, type BlockFamily } from './families.js';
import { otherJoin } from './ladder-words.js';
import type { Fault } from './operator.js';

/**
 * The blocks whose result depends on the order of their inputs. The operator SWITCH swaps those
 * inputs, in diagrams and in ST.
 */
export const ORDER_MATTERS = [
  ...['SEL', 'MUX', 'LIMIT', 'SUB', 'DIV', 'MOD', 'GT', 'GE', 'LT', 'LE'],
  ...['SR', 'RS', 'CTU', 'CTD', 'CTUD'],
];

/**
 * Whether the pin is an in-out parameter. Such a pin passes a variable that the block also writes,
 * so it cannot be negated.
 */
export function isInOut(element: Element, pin: Pin): boolean {
  const across: readonly Pin[] = element.inputs.includes(pin) ? element.outputs : element.inputs;
  return across.some(({ name }) => name === pin.name);
}

export function takesInverter(element: Element, pin: Pin): boolean {
  return pin.type === TYPES.BOOL && !isInOut(element, pin);
}

/** Whether the output has at least one wire, and none that leads to an in-out pin. */
export function givesValue(element: Element, output: Pin, diagram: DiagramIndex): boolean {
  const consumers = diagram.consumers(element, output);
  return consumers.length > 0 && !consumers.some((one) => isInOut(one.element, one.pin));
}

/** The pins without EN and ENO. */
export function dataPins<T extends Pin>(pins: readonly T[]): T[] {
  return pins.filter(({ name }) => !/^ENO?$/i.test(name));
}

/** A copy of the element with `change` applied to each of `pins`. */
export function withPins(
  element: Element,
  pins: readonly Pin[],
  change: (pin: InputPin) => InputPin,
): Element {
  const apply = (pin: InputPin): InputPin => (pins.includes(pin) ? change(pin) : pin);
  return { ...element, inputs: element.inputs.map(apply), outputs: element.outputs.map(apply) };
}

/** A copy of the element with the negation of each of these pins toggled. */
export function inverted(element: Element, ...pins: Pin[]): Element {
  return withPins(element, pins, (pin) => ({ ...pin, negated: !pin.negated }));
}

/**
 * Rewires an input pin to a new variable box that reads `expression`. Returns the new box and the
 * changed element.
 */
export function fedBy(element: Element, pin: InputPin, expression: string): Element[] {
  const id = `${element.id}.${pin.name}.new`;
  const output = { name: 'OUT', type: pin.type, negated: false };
  const label = `value at ${pin.name} of ${element.label}`;
  return [
    { kind: 'read', id, label, expression, inputs: [], outputs: [output] },
    withPins(element, [pin], (old) => ({ ...old, wire: { element: id, pin: output.name } })),
  ];
}

/** Faults that put each of the other types in the block's place, keeping its wires by position. */
export function* retyped(
  block: Block,
  types: readonly string[],
  diagram: DiagramIndex,
): Generator<Fault> {
  for (const type of types) {
    const definition = diagram.definitionOf(type);
    if (type === block.type || !definition) continue;
    const elements = diagram.callsLike(block).map((call) => asType(call, definition));
    yield {
      key: type,
      change: otherJoin(block, type, diagram) ?? `${block.type} becomes ${type}`,
      elements,
    };
  }
}

/**
 * Faults that replace a block with each other block of its family: a standard block with standard
 * ones, a vendor's with vendors' ones.
 */
export function* confused(
  element: Element,
  family: BlockFamily,
  diagram: DiagramIndex,
): Generator<Fault> {
  if (element.kind !== 'block') return;
  const standard = STANDARD_FAMILIES[family];
  const isVendors = diagram.definitionOf(element.type)?.family !== undefined;
  const isStandard: boolean = !isVendors && diagram.is(element, ...standard);
  yield* retyped(element, isStandard ? standard : diagram.relativesOf(element, family), diagram);
}

function asType(block: Block, definition: BlockDefinition): Block {
  const pins = dataPins(block.inputs);
  const names = definition.inputs(pins.length);
  const inputs = block.inputs.map((pin) => ({
    ...pin,
    name: names[pins.indexOf(pin)] ?? pin.name,
  }));
  return { ...block, type: definition.name, inputs };
}
