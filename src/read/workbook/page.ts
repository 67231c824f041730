import type { WrittenValue } from './edits.js';

/** The formatting of a cell. Colours are six hexadecimal digits. */
export interface CellLook {
  readonly bold?: boolean;
  /** In points; 10 by default. */
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  /** If set, the cell has a border and is centred. The value is the weight of its top border. */
  readonly box?: 'thin' | 'medium';
}

export interface WrittenCell {
  readonly value: WrittenValue;
  /** Cells that look alike share one object. */
  readonly look: CellLook;
}

/** A sheet to be printed, with its header on each page. */
export interface Page {
  readonly name: string;
  readonly rows: readonly (readonly WrittenCell[])[];
  readonly headerRow: number;
  /** The width of each column, in characters. */
  readonly widths: readonly number[];
}

export const FONT = { name: 'Arial', size: 10 };
export const THIN_LINE_COLOR = 'A6A6A6';
export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Numbers the distinct cell styles of the page, from 1. */
export function looksOf({ rows }: Page): Map<CellLook, number> {
  const looks = new Map<CellLook, number>();
  for (const row of rows) {
    for (const { look } of row) if (!looks.has(look)) looks.set(look, looks.size + 1);
  }
  return looks;
}
