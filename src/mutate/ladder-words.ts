// Describes faults in ladder terms. A ladder is represented as gates, but the user sees contacts,
// branches and coils.
import type { Element, InputPin, Pin } from '../read/diagram/diagram.js';
import type { DiagramIndex } from './diagram-index.js';

const MAX_BRANCHES_NAMED = 3;

export function isCoil(element: Element): boolean {
  return element.kind === 'write' && !!element.coil;
}

/**
 * Whether the element stands for a contact, a coil or the wiring between them. The user sees no
 * pins on these.
 */
export function isInLadder(element: Element): boolean {
  return element.ladder !== undefined || isCoil(element);
}

/**
 * The name of the element's rung, such as `rung 3`. Undefined if the element is not in a ladder
 * network.
 */
export function rungOf({ network }: Element, diagram: DiagramIndex): string | undefined {
  const own = network === undefined ? undefined : diagram.networks[network];
  return own?.language === 'LD' ? `rung ${own.number}` : undefined;
}

/**
 * The element's name for messages: `contact Stop`, `set coil Motor`, or a block's label. A
 * contact's AND gate is named after the contact.
 */
export function nameOf(element: Element, diagram: DiagramIndex): string {
  const { ladder, inputs } = element;
  const shown = (ladder === 'series' || ladder === 'hold') && diagram.driver(inputs.at(-1)!);
  if (shown) return nameOf(shown, diagram);
  if (ladder === 'rail') return 'the power rail';
  if (ladder === 'parallel') return 'the parallel branches';
  if (!('expression' in element)) return element.label;
  const variable = element.expression.trim();
  if (!isInLadder(element)) return variable;
  const kind = ladder ?? [inputs[0].storage, 'coil'].filter(Boolean).join(' ');
  const boxes = ladder ? diagram.readsOf(variable) : diagram.writesOf(variable);
  const alike = boxes.filter(
    (one) =>
      one.network === element.network &&
      isInLadder(one) &&
      one.inputs[0]?.storage === inputs[0]?.storage,
  );
  const which = alike.length > 1 ? ` (${alike.indexOf(element) + 1} of ${alike.length})` : '';
  return `${kind} ${variable}${which}`;
}

/** Describes one of a rung's parallel branches, given its input pin on the OR gate that joins them. */
export function branchAt(pin: InputPin, diagram: DiagramIndex): string {
  const last = diagram.driver(pin);
  return last ? `the branch through ${nameOf(last, diagram)}` : 'an open branch';
}

/**
 * Describes in ladder terms the effect of inverting the pin. Undefined for a pin of an ordinary
 * block.
 */
export function inversionAt(element: Element, pin: Pin, diagram: DiagramIndex): string | undefined {
  const name = nameOf(element, diagram);
  if (element.outputs.includes(pin)) {
    if (element.ladder === 'contact') return flipped(element, diagram);
    const held = element.ladder === 'hold' && diagram.driver(element.inputs[0]);
    if (held && held.ladder === 'contact') return flipped(held, diagram);
    return element.ladder && `the power after ${name} is inverted`;
  }
  if (isCoil(element) && !pin.storage && !pin.edge)
    return `${name} is ${pin.negated ? 'not negated' : 'negated'}`;
  const driver = diagram.driver(pin);
  if (!driver) return undefined;
  const isOnlyWire = diagram.consumers(driver, driver.outputs[0]).length === 1;
  if (driver.ladder === 'contact' && isOnlyWire) return flipped(driver, diagram);
  if (element.ladder === 'parallel') return `the power of ${branchAt(pin, diagram)} is inverted`;
  if (element.ladder && pin === element.inputs.at(-1)) return `the result of ${name} is inverted`;
  if (isInLadder(element)) return `the power into ${name} is inverted`;
  return driver.ladder && `the power from ${nameOf(driver, diagram)} is inverted`;
}

function flipped(contact: Element, diagram: DiagramIndex): string {
  const [{ negated, edge }] = contact.outputs;
  const state = edge ? 'inverted' : negated ? 'normally open' : 'normally closed';
  return `${nameOf(contact, diagram)} is ${state}`;
}

/**
 * Describes in ladder terms the effect of changing the gate that joins contacts in series or in
 * parallel. Undefined for a gate drawn as a block.
 */
export function otherJoin(gate: Element, type: string, diagram: DiagramIndex): string | undefined {
  if (gate.ladder === 'series') {
    const join = type === 'OR' ? 'in parallel with' : `joined by ${type} to`;
    return `${nameOf(gate, diagram)} is ${join} what comes before it, not in series`;
  }
  if (gate.ladder !== 'parallel') return undefined;
  const ends = gate.inputs.flatMap((pin) => diagram.driver(pin) ?? []);
  const names = ends.slice(0, MAX_BRANCHES_NAMED).map((end) => nameOf(end, diagram));
  if (ends.length > names.length) names.push(`${ends.length - names.length} more`);
  const list = `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
  return `the branches through ${list} are ${type === 'AND' ? 'in series' : `joined by ${type}`}, not in parallel`;
}
