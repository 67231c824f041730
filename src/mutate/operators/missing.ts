import type { Block, Element, InputPin } from '../../read/diagram/diagram.js';
import { dataPins, takesInverter, withPins } from '../changes.js';
import { isWrite, type DiagramIndex } from '../diagram-index.js';
import { branchAt, isCoil, nameOf, rungOf } from '../ladder-words.js';
import type { Fault, MutationOperator } from '../operator.js';

export const missing: MutationOperator = {
  name: 'MISSING',
  summary:
    'a contact, a branch, an input, a coil, a network, a statement or an operand is left out',
  *mutate(element, diagram) {
    if (element.ladder === 'contact') yield* contact(element, diagram);
    if (element.kind === 'block' || element.kind === 'code') yield* inputs(element, diagram);
    if (isEnd(element, diagram) && !diagram.overwritesInput(element)) yield* end(element, diagram);
  },
};

/** The fault that omits a contact, so that power always flows there. */
function* contact(element: Element, diagram: DiagramIndex): Generator<Fault> {
  if (diagram.consumers(element, element.outputs[0]).length === 0) return;
  const change = `${nameOf(element, diagram)} is left out`;
  yield { key: 'contact', change, elements: [{ ...element, omitted: true }] };
}

function* inputs(element: Element, diagram: DiagramIndex): Generator<Fault> {
  for (const pin of element.inputs) {
    const driver = diagram.driver(pin);
    const value =
      driver && takesInverter(element, pin) ? unwired(element, pin, driver, diagram) : undefined;
    if (!driver || value === undefined) continue;
    const source = nameOf(driver, diagram);
    const change =
      element.ladder === 'parallel'
        ? `${branchAt(pin, diagram)} is left out`
        : element.ladder
          ? `the power does not pass through ${source}`
          : `the input from ${source} is left out`;
    const elements = [withPins(element, [pin], (own) => ({ ...own, stuck: value }))];
    yield { key: pin.name, pin: pin.name, change, elements };
  }
}

/**
 * The value that the pin takes if its wire is omitted. Undefined if that is not a plausible fault,
 * or duplicates another omission.
 */
function unwired(
  element: Element,
  pin: InputPin,
  driver: Element,
  diagram: DiagramIndex,
): boolean | undefined {
  const isEnable = dataPins([pin]).length === 0;
  // Skip a pin that contacts feed, since each contact is already omitted by a fault of its own.
  if (isEnable || element.ladder === 'series') return driver.ladder ? undefined : true;
  if (element.kind !== 'block') return undefined;
  if (isGate(element, diagram)) return element.type === 'AND';
  const definition = diagram.definitionOf(element.type);
  if (!definition) return false;
  // Omit an input only if the block has another Boolean one: a latch or a counter still works
  // without its reset, but a timer needs its IN.
  const conditions = dataPins(element.inputs).filter((one) => takesInverter(element, one));
  return definition.memory && conditions.length > 1 ? false : undefined;
}

function isGate(block: Block, diagram: DiagramIndex): boolean {
  return diagram.is(block, 'AND', 'OR', 'XOR');
}

/**
 * Whether the element has a side effect: it changes a variable, an instance's state or the flow of
 * control.
 */
function hasEffect(element: Element, diagram: DiagramIndex): boolean {
  if (element.kind !== 'block')
    return isWrite(element) || ['code', 'jump', 'return'].includes(element.kind);
  const definition = diagram.definitionOf(element.type);
  return !definition || definition.memory !== undefined;
}

function isEnd(element: Element, diagram: DiagramIndex): boolean {
  const feedsOn = element.outputs.some((pin) => diagram.consumers(element, pin).length > 0);
  return hasEffect(element, diagram) && (isWrite(element) || !feedsOn);
}

/**
 * Faults for an end of a network, which is a write, or an element with a side effect whose outputs
 * are unwired. One fault omits the element. At the network's last end, another omits the whole
 * network, unless that would be the same fault.
 */
function* end(element: Element, diagram: DiagramIndex): Generator<Fault> {
  const name = nameOf(element, diagram);
  const what = isWrite(element) && !isCoil(element) ? `the assignment to ${name}` : name;
  yield { key: 'end', change: `${what} is left out`, elements: [{ ...element, omitted: true }] };

  const { network } = element;
  if (network === undefined) return;
  const all = diagram.inNetwork(network);
  if (all.findLast((one) => !one.implied && isEnd(one, diagram)) !== element) return;
  const effects = all.filter((one) => hasEffect(one, diagram));
  if (
    effects.filter(({ implied }) => !implied).length < 2 ||
    effects.some((one) => diagram.overwritesInput(one))
  )
    return;
  const whole = rungOf(element, diagram) ? 'rung' : 'network';
  const elements = effects.map((one) => ({ ...one, omitted: true }));
  yield { key: 'network', change: `the whole ${whole} is left out`, elements };
}
