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
 * CODESYS reads a box or a contact once, however many consumers it has. A Diagram's read is
 * repeated for each, so where a write could come between them it goes through a MOVE.
 */
export function holdReads(parts: readonly Part[]): Part[] {
  const pins = groupBy(
    parts.flatMap(({ element }) => element.inputs),
    ({ wire }) => wire?.element,
  );
  const shared = overwrittenReads(parts).filter(
    ({ element }) => (pins.get(element.id)?.length ?? 0) > 1,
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
      inputs: [{ name: 'IN', type, negated: false, wire: { element: element.id, pin: 'OUT' } }],
      outputs: [{ name: 'OUT', type, negated: false }],
    },
    origin: { role: 'hold', shape: origin.shape, inputs: [undefined], outputs: [undefined] },
  };
}

/** Compilers differ on such rungs: matiec evaluates the contacts again for each coil. */
export function noteRereads(parts: readonly Part[], place: Place): void {
  for (const { origin } of overwrittenReads(parts)) {
    if (origin.shape.xml.name !== 'contact') continue;
    const when = origin.role === 'operand' ? 'once a scan' : 'each time that something needs it';
    place.assume(
      `${origin.shape.label} reads what one of its rung's several coils writes, and is evaluated ${when}`,
    );
  }
}
