import type { Rules } from '../../core/profiles.js';
import type { Point } from './diagram.js';

/** Elements that are less than this far apart vertically count as one row. */
const ROW_HEIGHT = 10;

/** Sorts items top to bottom, then left to right within a row. Ties keep their order. */
export function topToBottom<T>(
  items: readonly T[],
  positionOf: (item: T) => Point | undefined,
): T[] {
  const placed = items.map((item) => ({ item, row: 0, ...(positionOf(item) ?? { x: 0, y: 0 }) }));
  let top = -Infinity;
  for (const entry of placed.toSorted((a, b) => a.y - b.y)) {
    if (entry.y - top >= ROW_HEIGHT) top = entry.y;
    entry.row = top;
  }
  return placed.sort((a, b) => a.row - b.row || a.x - b.x).map(({ item }) => item);
}

/**
 * Sorts elements that have no explicit execution number into the order in which they run. `items`
 * must be in file order.
 */
export function inRunningOrder<T>(
  order: Rules['executionOrder'],
  items: readonly T[],
  positionOf: (item: T) => Point | undefined,
): T[] {
  return order === 'file' ? [...items] : topToBottom(items, positionOf);
}
