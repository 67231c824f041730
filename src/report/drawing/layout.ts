import { groupBy } from '../../core/support/maps.js';
import type { Point } from '../../read/diagram/diagram.js';
import type { Drawing } from '../results/details.js';
import { automaticLayout } from './automatic-layout.js';
import { solidsOf } from './faces.js';
import { fileLayout } from './file-layout.js';
import { junctionsOf } from './junctions.js';
import { listingLayout } from './listing-layout.js';
import type { Rectangle, Layout, PlacedDrawing } from './placed.js';
import { grown, spanning } from './plane.js';

const MARGIN = 24;

function boundsOf({ elements, routes }: Layout): Rectangle {
  const points = [
    ...routes.flat(),
    ...elements.flatMap(solidsOf).flatMap(({ x, y, width, height }) => [
      { x, y },
      { x: x + width, y: y + height },
    ]),
  ];
  const extreme = (pick: (a: number, b: number) => number): Point =>
    points.reduce(
      (a, b) => ({ x: pick(a.x, b.x), y: pick(a.y, b.y) }),
      points[0] ?? { x: 0, y: 0 },
    );
  return grown(spanning(extreme(Math.min), extreme(Math.max)), MARGIN, MARGIN);
}

/**
 * Whether the browser lays the drawing out itself, one network at a time, from its connections and
 * not from the file's coordinates.
 */
export function isDrawnByNetwork(drawing: Drawing): boolean {
  const { kind, networks, elements } = drawing;
  if (!networks?.length) return false;
  if (kind === 'ladder' || !elements.some(({ position }) => position)) return true;
  return networks.some(({ title, comment }) => title ?? comment) && !fileLayout(drawing);
}

/**
 * Lays out a drawing with the file's positions and routes if they are usable, and otherwise
 * automatically with ELK.
 */
export async function layOut(drawing: Drawing): Promise<PlacedDrawing> {
  // Ladder is drawn here as the equivalent blocks, which do not fit at the contacts' positions in
  // the file.
  const own =
    drawing.kind === 'ladder'
      ? undefined
      : (drawing.kind === 'text' ? listingLayout : fileLayout)(drawing);
  const found = own ?? (await automaticLayout(drawing));
  const layout = found ?? { elements: [], routes: [] };
  const nets = groupBy(layout.routes.keys(), (index) => drawing.wires[index].from.join());
  return {
    name: drawing.name,
    kind: drawing.kind,
    positions: own ? 'file' : found ? 'automatic' : 'none',
    bounds: boundsOf(layout),
    elements: layout.elements,
    wires: layout.routes.map((points, i) => ({
      from: drawing.wires[i].from[0],
      to: drawing.wires[i].to[0],
      points,
    })),
    junctions: [...nets.values()].flatMap((net) => junctionsOf(net.map((i) => layout.routes[i]))),
  };
}
