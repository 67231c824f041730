import type { InputPin, MaybeType, Point } from '../diagram/diagram.js';
import type { ExporterTraits, Part } from './drawing.js';
import { hasPositions } from './order.js';
import type { Worksheet } from './shapes.js';

const SHEET_GAP = 40;

/**
 * Drops meaningless positions and routes, such as a route of identical points, and stacks a body's
 * worksheets vertically.
 */
export function withLayout(parts: readonly Part[], dialect: ExporterTraits): Part[] {
  const isPlaced = hasPositions(parts);
  const offsets = sheetOffsets(parts);
  return parts.map((part) => {
    const offset = offsets.get(part.origin.shape.sheet) ?? 0;
    const shift = ({ x, y }: Point): Point => ({ x, y: y + offset });
    const { position, ...element } = dialect.pset ? withPsetAnchors(part) : part.element;
    const inputs = element.inputs.map((pin): InputPin<MaybeType> => {
      if (!pin.wire) return pin;
      const { route = [], ...wire } = pin.wire;
      const isDrawn = route.some(({ x, y }) => x !== route[0].x || y !== route[0].y);
      return { ...pin, wire: isDrawn ? { ...wire, route: route.map(shift) } : wire };
    });
    return {
      ...part,
      element: { ...element, inputs, ...(isPlaced && position && { position: shift(position) }) },
    };
  });
}

function sheetOffsets(parts: readonly Part[]): Map<Worksheet, number> {
  const offsets = new Map<Worksheet, number>();
  let bottom = -SHEET_GAP;
  for (const { element, origin } of parts) {
    const { sheet } = origin.shape;
    if (!offsets.has(sheet)) offsets.set(sheet, bottom + SHEET_GAP);
    const end = (element.position?.y ?? 0) + (element.size?.height ?? 0);
    bottom = Math.max(bottom, offsets.get(sheet)! + end);
  }
  return offsets;
}

/**
 * Corrects the pin positions of a pSET block, whose relPosition values are not relative to the
 * block. An input's position is taken from its wire's first point.
 */
function withPsetAnchors({ element }: Part): Part['element'] {
  const { position, size } = element;
  if (element.kind !== 'block' || !position || !size) return element;
  const inputs = element.inputs.map((pin) => {
    const point = pin.wire?.route?.[0];
    return { ...pin, anchor: point && { x: 0, y: point.y - position.y } };
  });
  const outputs = element.outputs.map((pin) => ({
    ...pin,
    anchor: pin.anchor && { x: size.width, y: pin.anchor.y },
  }));
  return { ...element, inputs, outputs };
}
