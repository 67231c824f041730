import { groupBy } from '../../support/maps.js';
import { Partition } from '../../support/partition.js';
import type { Part } from './drawing.js';
import type { Place } from './place.js';

/** The reads of a variable that one of several writes of the same rung or network changes. */
function overwrittenReads(parts: readonly Part[]): Part[] {
  const rails = new Set(
    parts.filter(({ origin }) => origin.role === 'rail').map(({ element }) => element.id),
  );
  const networks = new Partition<string>();
  for (const { element } of parts) {
    for (const { wire } of element.inputs) {
      if (wire && !rails.has(wire.element)) networks.join(element.id, wire.element);
    }
  }
  return [...groupBy(parts, ({ element }) => networks.find(element.id)).values()].flatMap(
    (network) => {
      const written = network.flatMap(({ element }) =>
        element.kind === 'write' ? element.expression.toUpperCase() : [],
      );
      const targets = new Set(written.length > 1 ? written : []);
      return network.filter(
        ({ element }) => element.kind === 'read' && targets.has(element.expression.toUpperCase()),
      );
    },
  );
}

/**
 * A contact is evaluated once, however many consumers it has, and in CODESYS so is a box. A
 * Diagram's read is repeated for each, so where a write could come between it goes through a MOVE.
 */
export function holdReads(parts: readonly Part[], holdsBoxes: boolean): Part[] {
  const pins = groupBy(
    parts.flatMap(({ element }) => element.inputs),
    ({ wire }) => wire?.element,
  );
  const shared = overwrittenReads(parts).filter(
    ({ element, origin }) =>
      (pins.get(element.id)?.length ?? 0) > 1 &&
      (holdsBoxes || origin.shape.xml.name === 'contact'),
  );
  const held = new Set(shared.map(({ element }) => element.id));
  return parts.flatMap((part): Part[] => {
    const { element, origin } = part;
    if (held.has(element.id)) return [part, holdOf(part)];
    const inputs = element.inputs.map((pin) =>
      pin.wire && held.has(pin.wire.element)
        ? { ...pin, wire: { element: `${pin.wire.element}.hold`, pin: 'OUT' } }
        : pin,
    );
    return [{ element: { ...element, inputs }, origin }];
  });
}

function holdOf({ element, origin }: Part): Part {
  const { type } = element.outputs[0];
  return {
    element: {
      kind: 'block',
      type: 'MOVE',
      id: `${element.id}.hold`,
      label: `value of ${element.label}`,
      position: element.position,
      inputs: [{ name: 'IN', type, negated: false, wire: { element: element.id, pin: 'OUT' } }],
      outputs: [{ name: 'OUT', type, negated: false }],
    },
    origin: { role: 'hold', shape: origin.shape, inputs: [undefined], outputs: [undefined] },
  };
}

/** The contacts and gates whose power goes on, through other contacts alone, to several ends. */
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

/** Compilers differ on such rungs: matiec evaluates the contacts anew for each coil. */
export function noteRereads(parts: readonly Part[], place: Place): void {
  const shared = sharedPower(parts);
  const contacts = overwrittenReads(parts).filter(({ element }) => shared.has(element.id));
  if (contacts.length === 0) return;
  const labels = contacts.map(({ origin }) => origin.shape.label).join(', ');
  place.assume(
    'these contacts feed several coils or blocks of a rung that also writes their variable, and ' +
      `are evaluated once a scan, where Beremiz and OpenPLC do so for each coil: ${labels}`,
  );
}
