import { groupBy } from '../../core/support/maps.js';
import { Partition } from '../../core/support/partition.js';
import { withHolds } from '../common/diagram-builder.js';
import { parseLiteral } from '../st/literal.js';
import type { ElementOrigin, Part } from './drawing.js';
import type { Place } from './place.js';

/**
 * The rungs or networks with more than one end (a coil, a variable write or a jump). In these, one
 * end may write a variable that the logic for another end reads.
 */
function networksWithSeveralEnds(parts: readonly Part[]): Part[][] {
  const rails = parts.filter(({ origin }) => origin.role === 'rail');
  const railIds = new Set(rails.map(({ element }) => element.id));
  const networks = new Partition<string>();
  for (const { element } of parts) {
    for (const { wire } of element.inputs) {
      if (wire && !railIds.has(wire.element)) networks.join(element.id, wire.element);
    }
  }
  const isEnd = ({ element }: Part): boolean => element.kind !== 'read' && element.kind !== 'block';
  const groups = groupBy(parts, ({ element }) => networks.find(element.id));
  return [...groups.values()].filter((network) => network.filter(isEnd).length > 1);
}

/**
 * In the PLC, a contact (in CODESYS also a variable box) is read once for all its consumers, but a
 * Diagram repeats the read for each. This inserts a MOVE to latch the value if a write may run in
 * between. Any write counts, since a mutant may change which variable is read.
 */
export function holdReads(parts: readonly Part[], holdsBoxes: boolean): Part[] {
  const inputs = parts.flatMap(({ element }) => element.inputs);
  const pins = groupBy(inputs, ({ wire }) => wire?.element);
  const needsHold = ({ element, origin: { shape } }: Part): boolean =>
    element.kind === 'read' &&
    (pins.get(element.id)?.length ?? 0) > 1 &&
    (shape.xml.name === 'contact' || (holdsBoxes && !parseLiteral(element.expression)));
  const shared = networksWithSeveralEnds(parts).flat().filter(needsHold);
  const held = new Set(shared.map(({ element }) => element.id));
  return parts.flatMap(({ element, origin }): Part[] => {
    const [own, hold] = withHolds(element, held);
    const { shape } = origin;
    const holdOrigin: ElementOrigin = {
      role: 'hold',
      shape,
      inputs: [undefined],
      outputs: [undefined],
    };
    return [{ element: own, origin }, ...(hold ? [{ element: hold, origin: holdOrigin }] : [])];
  });
}

/**
 * The ids of the contacts and branch ORs whose power reaches several coils or blocks through
 * contacts and branches alone.
 */
function sharedPower(parts: readonly Part[]): Set<string> {
  const isPower = ({ origin }: Part): boolean =>
    origin.shape.xml.name === 'contact' || origin.role === 'junction';
  const power = new Map(parts.filter(isPower).map((part) => [part.element.id, part]));
  const firstEnd = new Map<string, Part>();
  const shared = new Set<string>();
  for (const end of parts.filter((part) => !isPower(part))) {
    const pending = [end];
    for (let part = pending.pop(); part; part = pending.pop()) {
      for (const { wire } of part.element.inputs) {
        const driver = wire && power.get(wire.element);
        if (!driver || shared.has(wire.element) || firstEnd.get(wire.element) === end) continue;
        if (firstEnd.has(wire.element)) shared.add(wire.element);
        else firstEnd.set(wire.element, end);
        pending.push(driver);
      }
    }
  }
  return shared;
}

/**
 * Notes rungs in which a contact feeds several coils and the rung writes that contact's variable.
 * Compilers differ here: matiec re-evaluates the contacts for each coil.
 */
export function noteRereads(parts: readonly Part[], place: Place): void {
  const shared = sharedPower(parts);
  const variableOf = ({ origin }: Part): string => origin.shape.text.toUpperCase();
  const contacts = networksWithSeveralEnds(parts).flatMap((network) => {
    const written = new Set(
      network.filter(({ element }) => element.kind === 'write').map(variableOf),
    );
    return network.filter(
      (part) =>
        part.element.kind === 'read' &&
        shared.has(part.element.id) &&
        written.has(variableOf(part)),
    );
  });
  for (const { origin } of contacts) place.uses('sharedContact', origin.shape.label);
}

/** Sets `sharedPower` on the logic that a compiler like matiec re-evaluates for each coil. */
export function withSharedPower(parts: readonly Part[]): Part[] {
  const shared = sharedPower(parts);
  return parts.map((part) =>
    part.element.kind === 'block' && shared.has(part.element.id)
      ? { ...part, element: { ...part.element, sharedPower: true } }
      : part,
  );
}
