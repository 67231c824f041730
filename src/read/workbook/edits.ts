import { groupBy } from '../../core/support/maps.js';
import { MAX_ROWS, columnLetters, columnNumber, type Merge } from './grid.js';

export const MARK_COLOR = 'FFF2A8';

/** A cell's value. A string is always written as text, never as a formula. */
export type WrittenValue = string | number;

/** A cell to write and highlight. It copies the rest of its formatting from the cell at `like`. */
export interface CellEdit {
  readonly row: number;
  readonly column: number;
  readonly value: WrittenValue;
  readonly like: readonly [row: number, column: number];
}

/** The edits to one sheet: insert `count` rows before row `at`, then write `cells`. */
export interface SheetEdits {
  readonly at: number;
  readonly count: number;
  readonly cells: readonly CellEdit[];
  /** The table's last column, before and after the edits. */
  readonly lastColumn: readonly [before: number, after: number];
}

/** Returns a predicate that tells whether a merged range contains an edited cell. */
export function mergesOver({ cells }: SheetEdits): (merge: Merge) => boolean {
  const byRow = groupBy(cells, ({ row }) => row);
  return ({ startRow, endRow, startCol, endCol }) => {
    for (let row = startRow; row <= Math.min(endRow, MAX_ROWS); row++) {
      if (byRow.get(row)?.some(({ column }) => column >= startCol && column <= endCol)) return true;
    }
    return false;
  };
}

/**
 * How a range that ends at the table's edge grows: not at all (in a formula), by the new rows (a
 * filter), or by the new rows and columns (a print area).
 */
export type Growth = 'none' | 'rows' | 'both';

/** One end of a range, such as `$B$7` or `7`, after the edits. */
export function movedCorner(corner: string, edits: SheetEdits, growth: Growth): string {
  const { at, count, lastColumn } = edits;
  return corner
    .replace(/\d+$/, (number) => {
      const moves = Number(number) > at || (growth !== 'none' && Number(number) === at);
      return moves ? `${Math.min(Number(number) + count, MAX_ROWS)}` : number;
    })
    .replace(/[A-Z]+/, (letters) => {
      const column = columnNumber(letters);
      const grows = growth === 'both' && column >= lastColumn[0];
      return grows ? columnLetters(Math.max(column, lastColumn[1])) : letters;
    });
}
