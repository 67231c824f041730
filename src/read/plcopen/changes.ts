import { InternalError } from '../../core/support/errors.js';
import {
  textOfElement,
  type InputPin,
  type MaybeType,
  type Pin,
  type ReadElement,
  type Wire,
} from '../diagram/diagram.js';
import type { ReadDiagram, Part } from './drawing.js';
import { lostMarks } from './marks.js';
import type { Modifiers } from './shapes.js';

function sameModifiers(a: Modifiers, b: Modifiers): boolean {
  return a.negated === b.negated && a.edge === b.edge && a.storage === b.storage;
}

export function sameWire(a: Wire | undefined, b: Wire | undefined): boolean {
  return a?.element === b?.element && a?.pin === b?.pin;
}

function isSame(a: ReadElement, b: ReadElement): boolean {
  return (
    textOfElement(a) === textOfElement(b) &&
    a.inputs.every(
      (pin, i) => sameModifiers(pin, b.inputs[i]) && sameWire(pin.wire, b.inputs[i].wire),
    ) &&
    a.outputs.every((pin, i) => sameModifiers(pin, b.outputs[i]))
  );
}

/**
 * Maps each part of the drawing that the edit really changes to its new element. The new element's
 * pins are in the same order as the old one's.
 */
export function changesOf(
  drawing: ReadDiagram,
  elements: readonly ReadElement[],
): Map<Part, ReadElement> {
  const parts = new Map(drawing.parts.map((part) => [part.element.id, part]));
  const edited = new Map(elements.map((element) => [element.id, element]));
  const partOf = (id: string): Part => {
    const part = parts.get(id);
    if (!part) throw new InternalError(`an edit names the unknown element ${id}`);
    return part;
  };
  /**
   * Makes the pin's wire use the output's name as drawn, even if a new block type or the type
   * checker has renamed that output.
   */
  const asDrawn = (pin: InputPin<MaybeType>): InputPin<MaybeType> => {
    if (!pin.wire) return pin;
    const { element, pin: name } = pin.wire;
    const { outputs } = partOf(element).element;
    const index = edited.get(element)?.outputs.findIndex((output) => output.name === name);
    const output =
      outputs.find((one) => one.name.toUpperCase() === name.toUpperCase()) ??
      outputs[index ?? outputs.findIndex((one) => one.name !== 'ENO')];
    return { ...pin, wire: { element, pin: output.name } };
  };
  const changes = new Map<Part, ReadElement>();
  for (const element of edited.values()) {
    const part = partOf(element.id);
    const inputs = aligned(part.element.inputs, element.inputs).map(asDrawn);
    const next = { ...element, inputs, outputs: aligned(part.element.outputs, element.outputs) };
    if (!isSame(part.element, next)) changes.set(part, next);
  }
  for (const part of drawing.parts)
    if (changes.has(part)) moveOutputNegation(drawing, changes, part);
  for (const gate of [...changes.keys()].filter(({ origin }) => origin.role === 'gate')) {
    keepContact(changes, gate, partOf(gate.element.inputs[1].wire!.element));
  }
  return changes;
}

/**
 * Some editors ignore a negation on certain outputs. If the edit adds one there, this negates every
 * input that the output feeds instead.
 */
function moveOutputNegation(
  drawing: ReadDiagram,
  changes: Map<Part, ReadElement>,
  part: Part,
): void {
  part.element.outputs.forEach((old, i) => {
    const next = changes.get(part)!;
    const pin = next.outputs[i];
    if (old.negated || !pin.negated || lostMarks(part, pin).length === 0) return;
    changes.set(part, { ...next, outputs: next.outputs.with(i, { ...pin, negated: false }) });
    const isFed = ({ wire }: InputPin<MaybeType>): boolean =>
      sameWire(wire, { element: next.id, pin: old.name });
    for (const consumer of drawing.parts) {
      const element = changes.get(consumer) ?? consumer.element;
      if (!element.inputs.some(isFed)) continue;
      const inputs = element.inputs.map((input) =>
        isFed(input) ? { ...input, negated: !input.negated } : input,
      );
      changes.set(consumer, { ...element, inputs });
    }
  });
  if (isSame(part.element, changes.get(part)!)) changes.delete(part);
}

/**
 * A contact is modelled as an AND of the power and a variable. If the edit only negates the AND's
 * variable input, this negates the contact instead, so that it need not be redrawn as a block.
 */
function keepContact(changes: Map<Part, ReadElement>, gate: Part, operand: Part): void {
  const next = changes.get(gate)!;
  const read = changes.get(operand) ?? operand.element;
  const plain = { ...next, inputs: next.inputs.with(1, { ...next.inputs[1], negated: false }) };
  if (read.outputs[0].edge || !isSame(gate.element, plain)) return;
  changes.delete(gate);
  changes.set(operand, {
    ...read,
    outputs: [{ ...read.outputs[0], negated: !read.outputs[0].negated }],
  });
}

function aligned<P extends Pin<MaybeType>>(old: readonly P[], next: readonly P[]): P[] {
  const byName = new Map(next.map((pin) => [pin.name.toUpperCase(), pin]));
  if (byName.size === next.length && old.every(({ name }) => byName.has(name.toUpperCase()))) {
    return old.map(({ name }) => byName.get(name.toUpperCase())!);
  }
  if (old.length !== next.length)
    throw new InternalError('an edit changes the number of pins of a block');
  return [...next];
}
