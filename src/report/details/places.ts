import { remember } from '../../core/support/maps.js';
import type { Site } from '../../read/diagram/diagram.js';
import type { Drawing, DrawingPlace } from '../results/details.js';

/**
 * A drawing, with the POU, action and element ids by which a `Site` refers to it. `ids[i]` is the
 * id of the drawing's element `i`.
 */
export interface NamedDrawing {
  readonly pou: string;
  readonly action?: string;
  readonly ids: readonly string[];
  readonly drawing: Drawing;
}

/**
 * Finds a site's element in the drawings. It returns the same object each time, so places can be
 * used as keys.
 */
export type PlaceFinder = (site: Site) => DrawingPlace | undefined;

export function placeFinder(named: readonly NamedDrawing[]): PlaceFinder {
  const keyOf = ({ pou, action = '' }: NamedDrawing | Site): string =>
    `${pou}\n${action}`.toUpperCase();
  const places = new Map<string, Map<string, DrawingPlace>>();
  named.forEach((one, drawing) => {
    // Add to any existing map, since a diagram and the ST listings of its EXECUTE boxes have the
    // same key.
    const known = remember(places, keyOf(one), () => new Map<string, DrawingPlace>());
    one.ids.forEach((id, element) => known.set(id, [drawing, element]));
  });
  return (site) => places.get(keyOf(site))?.get(site.element);
}
