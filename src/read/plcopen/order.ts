import type { Rules } from '../../core/profiles.js';
import { groupBy } from '../../core/support/maps.js';
import { inRunningOrder } from '../diagram/reading-order.js';
import { isExecuted, type ExporterTraits, type Part } from './drawing.js';
import type { BodyContext } from './parts.js';
import { attribute, type Place } from './place.js';

/**
 * Sets each element's `order` where the default (outputs run from top to bottom) does not apply: if
 * the body has executionOrderIds, CODESYS networks, several sheets or jumps.
 */
export function withOrder(parts: readonly Part[], { dialect, place, rules }: BodyContext): Part[] {
  const stated = new Map(parts.map((part) => [part, statedOrder(part, dialect)]));
  const numbered = parts.filter((part) => stated.get(part)! > 0);
  const controls = parts.filter(isControl);
  let runs = new Map<Part, Part>();
  if (numbered.length > 0) {
    const loose = controls.find((part) => stated.get(part) === 0);
    if (loose) {
      throw place.refusal(
        loose.origin.shape,
        'it has no executionOrderId, though other elements do',
      );
    }
    // An element that cannot have an executionOrderId, such as a contact, runs just before its
    // consumer.
    const isPulled = (driver: Part, root: Part): boolean =>
      stated.get(driver) === stated.get(root) ||
      (stated.get(driver) === 0 && driver.origin.role !== 'shape');
    const roots = numbered.toSorted((a, b) => stated.get(a)! - stated.get(b)!);
    runs = sequence(parts, roots, isPulled);
  } else if (dialect.networks && !hasPositions(parts)) {
    runs = sequence(parts, rootsOf(parts));
  } else if (
    controls.length > 0 ||
    new Set(parts.map(({ origin }) => origin.shape.sheet)).size > 1
  ) {
    place.uses('executionOrder', 'its unnumbered outputs');
    runs = sequence(parts, sheetBySheet(rootsOf(parts), rules));
  }
  const orders = new Map([...runs.keys()].map((part, index) => [part, index + 1]));
  checkJumps(controls, orders, place);
  return parts.map((part) => {
    const [order, root] = [orders.get(part), runs.get(part)];
    if (!root) return part;
    const runsAs =
      numbered.length > 0 ? attribute(root.origin.shape.xml, 'executionOrderId') : undefined;
    return { ...part, element: { ...part.element, order }, runsAs };
  });
}

export function hasPositions(parts: readonly Part[]): boolean {
  return parts.some(
    ({ element: { position } }) => position && (position.x !== 0 || position.y !== 0),
  );
}

function isControl({ element }: Part): boolean {
  return element.kind === 'jump' || element.kind === 'label' || element.kind === 'return';
}

function isCall({ element }: Part): boolean {
  return element.kind === 'block' || element.kind === 'code';
}

/** The part's position in the order of execution as the file states it, or 0 if it states none. */
function statedOrder(part: Part, dialect: ExporterTraits): number {
  const { role, shape } = part.origin;
  const written = attribute(shape.xml, 'executionOrderId');
  if (written === undefined || !isExecuted(part) || role === 'junction' || role === 'hold')
    return 0;
  return Number(written) + (dialect.ordersFromZero ? 1 : 0);
}

/**
 * The parts from which execution starts, such as writes and jumps. A call that feeds another
 * element is left out, since it runs when that element needs its result.
 */
function rootsOf(parts: readonly Part[]): Part[] {
  const drivers = new Set(
    parts.flatMap(({ element }) => element.inputs.map(({ wire }) => wire?.element)),
  );
  return parts.filter(
    (part) => isExecuted(part) && !(isCall(part) && drivers.has(part.element.id)),
  );
}

/**
 * Orders the roots sheet by sheet. In each stretch between labels and jumps, variable writes run
 * first, and then blocks whose outputs are unconnected.
 */
function sheetBySheet(roots: readonly Part[], rules: Rules): Part[] {
  return [...groupBy(roots, ({ origin }) => origin.shape.sheet).values()].flatMap((sheet) => {
    const stretches: Part[][] = [[]];
    for (const part of inRunningOrder(
      rules.executionOrder,
      sheet,
      ({ element }) => element.position,
    )) {
      if (isControl(part)) stretches.push([part], []);
      else stretches[stretches.length - 1].push(part);
    }
    return stretches.flatMap((run) =>
      run.toSorted((a, b) => Number(isCall(a)) - Number(isCall(b))),
    );
  });
}

/**
 * Lists the parts in running order: each root after the calls that feed it, depth first in pin
 * order. Each part maps to its root.
 */
function sequence(
  parts: readonly Part[],
  roots: readonly Part[],
  isPulled: (driver: Part, root: Part) => boolean = () => true,
): Map<Part, Part> {
  const calls = new Map(parts.filter(isCall).map((part) => [part.element.id, part]));
  const runs = new Map<Part, Part>();
  const seen = new Set<Part>();
  for (const root of roots) {
    const stack = seen.has(root) ? [] : [{ part: root, pin: 0 }];
    seen.add(root);
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      const input = top.part.element.inputs.at(top.pin++);
      const driver = input?.wire && calls.get(input.wire.element);
      if (!input) runs.set(stack.pop()!.part, root);
      else if (driver && !seen.has(driver) && isPulled(driver, root)) {
        seen.add(driver);
        stack.push({ part: driver, pin: 0 });
      }
    }
  }
  return runs;
}

function checkJumps(controls: readonly Part[], orders: Map<Part, number>, place: Place): void {
  const targetOf = ({ element }: Part): string => ('target' in element && element.target) || '';
  const labels = groupBy(
    controls.filter(({ element }) => element.kind === 'label'),
    (label) => targetOf(label).toUpperCase(),
  );
  for (const jump of controls.filter(({ element }) => element.kind === 'jump')) {
    const found = labels.get(targetOf(jump).toUpperCase()) ?? [];
    if (found.length !== 1) {
      throw place.refusal(
        jump.origin.shape,
        `${found.length || 'no'} labels are named "${targetOf(jump)}"`,
      );
    }
    if (orders.get(found[0])! < orders.get(jump)!) {
      throw place.refusal(
        jump.origin.shape,
        'a backward jump is not supported, since the scan might not end',
      );
    }
  }
}
