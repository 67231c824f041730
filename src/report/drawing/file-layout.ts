import { appendTo, groupBy } from '../../core/support/maps.js';
import type { Point } from '../../read/diagram/diagram.js';
import type { Drawing, DrawnElement, DrawnPin, DrawnWire } from '../results/details.js';
import { compacted } from './compact.js';
import { CLOSEST_PINS, HIGHEST_PIN, faceOf, solidsOf } from './faces.js';
import type { Layout, PlacedElement } from './placed.js';
import { Plane, grown } from './plane.js';
import { Router, STUB, corners } from './router.js';

/**
 * Scale factors to try in turn until nothing overlaps, since editors use other text sizes than
 * ours.
 */
const STRETCHES: readonly Point[] = [
  { x: 1, y: 1 },
  { x: 1.25, y: 1 },
  { x: 1.25, y: 1.25 },
  { x: 1.5, y: 1 },
  { x: 1.5, y: 1.25 },
  { x: 2, y: 1 },
  { x: 2, y: 1.5 },
  { x: 3, y: 2 },
];
const FARTHEST = 200_000;
const WIDEST_BLOCK = 400;
/** A variable box within this vertical distance of its wire is aligned with the wire. */
const SNAP = 10;

function isNear({ x, y }: Point): boolean {
  return Math.abs(x) <= FARTHEST && Math.abs(y) <= FARTHEST;
}

function scaled({ x, y }: Point, stretch: Point): Point {
  return { x: Math.round(x * stretch.x), y: Math.round(y * stretch.y) };
}

/**
 * Places a block. Its output pins take their heights from the wires' routes if possible, since the
 * pSET editor often saves wrong anchors.
 */
function placeBlock(
  element: DrawnElement,
  driven: readonly DrawnWire[],
  stretch: Point,
): PlacedElement {
  const { position, size = { width: 0, height: 0 } } = element;
  const corner = scaled(position!, stretch);
  // Allow pins below the block's stored height: the pSET editor spaces pins 30 apart, but adds only
  // 20 to the height for each.
  const lowest = Math.ceil(Math.max(size.height, 1.5 * size.height - 30) * stretch.y);
  const usable = (levels: readonly number[]): number[] | undefined => {
    const heights = levels.map((y) => Math.round(y * stretch.y) - corner.y);
    const ascending = heights.toSorted((a, b) => a - b);
    const fits = (y: number, i: number): boolean =>
      y <= lowest && y >= (i === 0 ? HIGHEST_PIN : ascending[i - 1] + CLOSEST_PINS);
    return ascending.every(fits) ? heights : undefined;
  };
  const anchored = ({ anchor }: DrawnPin): number => position!.y + (anchor?.y ?? NaN);
  const routed = (pin: DrawnPin, i: number): number =>
    driven.find(({ from, route }) => from[1] === i && route)?.route![0].y ?? anchored(pin);
  const inputs = usable(element.inputs.map(anchored));
  const outputs = usable(element.outputs.map(routed)) ?? usable(element.outputs.map(anchored));
  const level = element.outputs.length <= element.inputs.length ? inputs : undefined;
  const face = faceOf(element, { inputs, outputs: outputs ?? level });
  return {
    ...face,
    ...corner,
    width: Math.max(face.width, Math.min(Math.round(size.width), WIDEST_BLOCK)),
  };
}

/**
 * Places a variable box. One that is only read grows to the left if its text needs room, away from
 * its wire.
 */
function placeBox(element: DrawnElement, levels: readonly number[], stretch: Point): PlacedElement {
  const { position, size = { width: 0, height: 0 } } = element;
  const face = faceOf(element);
  const { x, y: middle } = scaled({ x: position!.x, y: position!.y + size.height / 2 }, stretch);
  const level = levels.find((y) => Math.abs(y - middle) <= SNAP * stretch.y) ?? middle;
  const shift = element.inputs.length === 0 ? Math.round(size.width) - face.width : 0;
  return { ...face, x: x + shift, y: level - Math.round(face.height / 2) };
}

function pinAt(element: PlacedElement, side: 'inputs' | 'outputs', pin: number): Point {
  return {
    x: element.x + (side === 'outputs' ? element.width : 0),
    y: element.y + element[side][pin].y,
  };
}

function placeElements({ elements, wires }: Drawing, stretch: Point): PlacedElement[] {
  const driven = groupBy(wires, ({ from }) => from[0]);
  const blocks = elements.map((element, i) =>
    element.shape === 'block' ? placeBlock(element, driven.get(i) ?? [], stretch) : undefined,
  );
  const levels = new Map<number, number[]>();
  for (const { from, to } of wires) {
    const [driver, consumer] = [blocks[from[0]], blocks[to[0]]];
    if (driver) appendTo(levels, to[0], pinAt(driver, 'outputs', from[1]).y);
    if (consumer) appendTo(levels, from[0], pinAt(consumer, 'inputs', to[1]).y);
  }
  for (const { from, to, route } of wires) {
    if (!route?.length) continue;
    appendTo(levels, from[0], scaled(route[0], stretch).y);
    appendTo(levels, to[0], scaled(route.at(-1)!, stretch).y);
  }
  return elements.map((element, i) => blocks[i] ?? placeBox(element, levels.get(i) ?? [], stretch));
}

function areApart(elements: readonly PlacedElement[]): boolean {
  const plane = new Plane<number>();
  return elements.every((element, owner) => {
    const [body, ...notes] = solidsOf(element);
    const boxes = [grown(body, STUB - 1, 0), ...notes];
    if (!boxes.every((box) => plane.isFree(box))) return false;
    for (const box of boxes) plane.add(box, owner);
    return true;
  });
}

/**
 * The wire's route from the file, scaled by `stretch`, with its ends moved to the pins at `start`
 * and `end`.
 */
function fileRoute({ route = [] }: DrawnWire, start: Point, end: Point, stretch: Point): Point[] {
  if (!route.every(isNear)) return [];
  const bends = corners(route.map((point) => scaled(point, stretch))).slice(1, -1);
  return corners([start, ...bends, end]);
}

function routeWires(
  { wires }: Drawing,
  elements: readonly PlacedElement[],
  stretch: Point,
): Point[][] | undefined {
  const router = new Router(elements.flatMap(solidsOf));
  const jobs = wires.map((wire) => ({
    wire,
    net: wire.from.join(),
    start: pinAt(elements[wire.from[0]], 'outputs', wire.from[1]),
    end: pinAt(elements[wire.to[0]], 'inputs', wire.to[1]),
  }));
  // Reserve a short stub at every pin first, so that no other wire blocks it.
  for (const { start, end, net } of jobs) {
    router.lay([start, { x: start.x + STUB, y: start.y }], net);
    router.lay([{ x: end.x - STUB, y: end.y }, end], net);
  }
  const routes = jobs.map(({ wire, start, end, net }) => {
    const route = fileRoute(wire, start, end, stretch);
    if (!router.allows(route, net)) return [];
    router.lay(route, net);
    return route;
  });
  const span = (i: number): number =>
    Math.abs(jobs[i].end.x - jobs[i].start.x) + Math.abs(jobs[i].end.y - jobs[i].start.y);
  const unrouted = [...routes.keys()].filter((i) => routes[i].length === 0);
  for (const i of unrouted.sort((a, b) => span(a) - span(b))) {
    const route = router.find(jobs[i].start, jobs[i].end, jobs[i].net);
    if (!route) return undefined;
    router.lay(route, jobs[i].net);
    routes[i] = route;
  }
  return routes;
}

/**
 * Whether most wires do not run left to right, as when a code generator puts all elements in one
 * column. Such positions are not worth keeping.
 */
function isStacked({ elements, wires }: Drawing): boolean {
  const left = ([element]: DrawnWire['to']): number => elements[element].position!.x;
  return wires.filter(({ from, to }) => left(to) <= left(from)).length > wires.length / 2;
}

/** The drawing as its author placed it, or undefined if that cannot be drawn without overlaps. */
export function fileLayout(drawing: Drawing): Layout | undefined {
  const placed = ({ position, size }: DrawnElement): boolean =>
    position !== undefined &&
    isNear(position) &&
    (!size || isNear({ x: size.width, y: size.height }));
  if (!drawing.elements.every(placed) || isStacked(drawing)) return undefined;
  for (const stretch of STRETCHES) {
    const elements = placeElements(drawing, stretch);
    const routes = areApart(elements) && routeWires(drawing, elements, stretch);
    if (routes) return compacted({ elements, routes });
  }
  return undefined;
}
