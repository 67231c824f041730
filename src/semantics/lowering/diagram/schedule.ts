import type { RuleName, Rules } from '../../../core/profiles.js';
import type { Block, Element } from '../../../read/diagram/diagram.js';
import { inRunningOrder, topToBottom } from '../../../read/diagram/reading-order.js';

/**
 * An element and the blocks that must run first to give it its inputs, in order. The element comes
 * last.
 */
export interface EvaluationGroup {
  readonly elements: readonly Element[];
  /** Whether the wires between the group's elements form a cycle. */
  readonly hasLoop: boolean;
}

const isCall = ({ kind }: Element): boolean => kind === 'block' || kind === 'code';
export const isControl = ({ kind }: Element): boolean => ['jump', 'label', 'return'].includes(kind);

export const isSharedPower = (element: Element): element is Block =>
  element.kind === 'block' && !!element.sharedPower;

/**
 * Whether an element gets a place in the execution order. A box that only reads does not, nor one
 * that writes but has no wire.
 */
function runs(element: Element): boolean {
  if (element.kind === 'write' || element.kind === 'update') return !!element.inputs[0]?.wire;
  return element.kind !== 'read';
}

/**
 * Collects the blocks that feed `root`, depth first in pin order. It uses its own stack, since a
 * chain may be thousands of blocks long.
 */
function evaluationGroup(
  root: Element,
  byId: ReadonlyMap<string, Element>,
  started: Set<Element>,
): EvaluationGroup {
  const elements: Element[] = [];
  const waiting = new Set([root]);
  const stack = [{ element: root, pin: 0 }];
  let hasLoop = false;
  started.add(root);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (top.pin === top.element.inputs.length) {
      elements.push(top.element);
      waiting.delete(stack.pop()!.element);
      continue;
    }
    const { wire } = top.element.inputs[top.pin++];
    const driver = wire && byId.get(wire.element);
    if (!driver || !isCall(driver)) continue;
    hasLoop ||= waiting.has(driver);
    if (started.has(driver)) continue;
    started.add(driver);
    waiting.add(driver);
    stack.push({ element: driver, pin: 0 });
  }
  return { elements, hasLoop };
}

/** The order in which a diagram's elements run. */
export function schedule(all: readonly Element[], rules: Rules): EvaluationGroup[] {
  const byId = new Map(all.map((element) => [element.id, element]));
  const elements = all.filter(runs);
  const numbered = elements
    .filter(({ order = 0 }) => order > 0)
    .sort((a, b) => a.order! - b.order!);
  const started = new Set(rules.earlyBox === 'last-scan' ? numbered : []);
  const groups = numbered.flatMap((element): EvaluationGroup[] => {
    if (rules.earlyBox === 'last-scan') return [{ elements: [element], hasLoop: false }];
    return started.has(element) ? [] : [evaluationGroup(element, byId, started)];
  });
  const drivers = new Set(elements.flatMap(({ inputs }) => inputs.map((pin) => pin.wire?.element)));
  // Blocks whose outputs feed nothing normally run last. If there are jumps, they are ordered
  // together with the output boxes, since their position decides whether a jump skips them.
  const hasJumps = elements.some(isControl);
  const leads = (element: Element): boolean =>
    !isCall(element) || (hasJumps && !drivers.has(element.id));
  const rest = elements.filter((element) => !started.has(element));
  for (const group of [rest.filter(leads), rest.filter(isCall)]) {
    for (const root of inRunningOrder(rules.executionOrder, group, ({ position }) => position)) {
      if (!started.has(root)) groups.push(evaluationGroup(root, byId, started));
    }
  }
  return groups;
}

/** The elements whose place in the order depends on the runtime, each with the rule that decides it. */
export function orderDependent(all: readonly Element[]): [RuleName, Element][] {
  const byId = new Map(all.map((element) => [element.id, element]));
  const early = all.filter(
    ({ order = 0, inputs }) =>
      order > 0 &&
      inputs.some(({ wire }) => {
        const driver = wire && byId.get(wire.element);
        return driver && isCall(driver) && !(driver.order && driver.order <= order);
      }),
  );
  const loose = all.filter((element) => runs(element) && !element.order);
  const ends = loose.filter((element) => !isCall(element));
  const moved = (group: Element[]): Element[] =>
    topToBottom(group, ({ position }) => position).filter((element, i) => element !== group[i]);
  const drivers = new Set(all.flatMap(({ inputs }) => inputs.map((pin) => pin.wire?.element)));
  const idle = loose.filter((element) => isCall(element) && !drivers.has(element.id));
  return [
    ...early.map((element): [RuleName, Element] => ['earlyBox', element]),
    ...[...moved(ends), ...moved(idle)].map((element): [RuleName, Element] => [
      'executionOrder',
      element,
    ]),
  ];
}
