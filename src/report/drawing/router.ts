import type { Point } from '../../read/diagram/diagram.js';
import type { Rectangle } from './placed.js';
import { Plane, grown, spanning } from './plane.js';

/** A wire leaves a pin straight for this long, which leaves room for an inverter. */
export const STUB = 10;
const TRACK = 8;
const MAX_TURNS = 40;
const MAX_CHANNELS = 60;
/** The minimum distances of a wire from a box, and from a parallel wire of another output. */
const CLEARANCE = 3;
const WIRE_GAP = 5;

/**
 * Snaps a coordinate to the grid, so that wires from one output either coincide or are clearly
 * apart.
 */
function onTrack(coordinate: number): number {
  return Math.round(coordinate / TRACK) * TRACK;
}

/** Drops the points at which a route goes straight on or doubles back. */
export function corners(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  const inLine = (a: Point, b: Point, c: Point): boolean =>
    (a.x === b.x && b.x === c.x) || (a.y === b.y && b.y === c.y);
  for (const point of points) {
    while (kept.length > 1 && inLine(kept.at(-2)!, kept.at(-1)!, point)) kept.pop();
    if (kept.at(-1)?.x !== point.x || kept.at(-1)?.y !== point.y) kept.push(point);
  }
  return kept;
}

/**
 * Lays right-angled wires between fixed boxes. Wires may cross, but only those of one net, which
 * is one output, may run along each other.
 */
export class Router {
  private readonly solids = new Plane<number>();
  private readonly horizontals = new Plane<string>();
  private readonly verticals = new Plane<string>();

  constructor(solids: readonly Rectangle[]) {
    solids.forEach((box, index) => this.solids.add(box, index));
  }

  lay(route: readonly Point[], net: string): void {
    for (let i = 1; i < route.length; i++) {
      const box = spanning(route[i - 1], route[i]);
      if (box.height === 0) this.horizontals.add(grown(box, 1, WIRE_GAP), net);
      else this.verticals.add(grown(box, WIRE_GAP, 1), net);
    }
  }

  /** Whether a route from an output to an input can be laid as it is. */
  allows(route: readonly Point[], net: string): boolean {
    if (route.length < 2 || route[1].x <= route[0].x || route.at(-2)!.x >= route.at(-1)!.x)
      return false;
    return route.slice(1).every((point, i) => this.isFree(route[i], point, net));
  }

  /** Finds a route of at most five straight segments, or returns undefined. */
  find(start: Point, end: Point, net: string): Point[] | undefined {
    if (this.allows([start, end], net)) return [start, end];
    const exits = this.turns(start, 1, net);
    const entries = this.turns(end, -1, net);
    for (const x of [...entries, ...exits]) {
      const route = corners([start, { x, y: start.y }, { x, y: end.y }, end]);
      if (this.allows(route, net)) return route;
    }
    for (const y of channels(start.y, end.y)) {
      const reach = (xs: number[], pin: Point): number | undefined =>
        xs.find((x) => this.isFree({ x, y: pin.y }, { x, y }, net));
      const exit = reach(exits, start);
      const entry = exit === undefined ? undefined : reach(entries, end);
      if (exit === undefined || entry === undefined) continue;
      const legs = [
        { x: exit, y: start.y },
        { x: exit, y },
        { x: entry, y },
        { x: entry, y: end.y },
      ];
      const route = corners([start, ...legs, end]);
      if (this.allows(route, net)) return route;
    }
    return undefined;
  }

  /**
   * The x coordinates at which a wire can make its first bend, after leaving a pin to the right
   * (`direction` 1) or to the left (-1).
   */
  private turns(pin: Point, direction: number, net: string): number[] {
    const xs: number[] = [];
    for (let from = pin.x; xs.length < MAX_TURNS; from = xs.at(-1)!) {
      const x = xs.length === 0 ? pin.x + direction * STUB : onTrack(from + direction * TRACK);
      if (!this.isFree({ x: from, y: pin.y }, { x, y: pin.y }, net)) break;
      xs.push(x);
    }
    return xs;
  }

  private isFree(a: Point, b: Point, net: string): boolean {
    const box = spanning(a, b);
    if (box.height === 0)
      return this.solids.isFree(grown(box, 0, CLEARANCE)) && this.horizontals.isFree(box, net);
    return (
      box.width === 0 &&
      this.solids.isFree(grown(box, CLEARANCE, 0)) &&
      this.verticals.isFree(box, net)
    );
  }
}

/**
 * Candidate heights for a route's middle segment. Those between its ends come first, since they add
 * no length.
 */
function channels(startY: number, endY: number): number[] {
  const [top, bottom] = [Math.min(startY, endY), Math.max(startY, endY)];
  const offsets = Array.from({ length: MAX_CHANNELS }, (_, i) => (i + 2) * TRACK);
  const between = offsets.flatMap((offset) => [bottom - offset, top + offset].map(onTrack));
  return [
    ...between.filter((y) => y > top && y < bottom),
    ...offsets.flatMap((offset) => [bottom + offset, top - offset].map(onTrack)),
  ];
}
