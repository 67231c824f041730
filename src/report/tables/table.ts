import type { CsvCell } from '../../read/files/csv.js';
import { evenChunks } from '../chunks.js';

/**
 * A result table: its formatted cells for printing and, optionally, the underlying numbers for its
 * CSV file.
 */
export interface Table {
  /** The base name of its files, and its label in LaTeX. */
  readonly name: string;
  readonly caption: string;
  readonly columns: readonly string[];
  /**
   * How many leading columns name a row. They are left-aligned, and repeated in each part of a wide
   * table.
   */
  readonly keys: number;
  /**
   * The number of columns after the `keys` columns that hold counts. A table that is too wide is
   * split after them first.
   */
  readonly counts?: number;
  readonly rows: readonly (readonly string[])[];
  /** One record for each row of the CSV file. Without it, the file holds the printed cells. */
  readonly data?: readonly Readonly<Record<string, CsvCell>>[];
}

const MAX_PRINTED_ROWS = 1200;

/** Whether the table is short enough to print. A longer one is written only as CSV. */
export function isPrintable({ rows }: Table): boolean {
  return rows.length <= MAX_PRINTED_ROWS;
}

/** The length of each column's longest cell. */
export function columnWidths({ columns, rows }: Table): number[] {
  return columns.map((title, i) =>
    rows.reduce((width, row) => Math.max(width, row[i].length), title.length),
  );
}

/**
 * Splits the columns into the fewest groups of about equal size that all fit, or failing that into
 * single columns.
 */
function fittingRuns(columns: readonly number[], fits: (run: number[]) => boolean): number[][] {
  for (let most = columns.length; most > 1; most--) {
    const runs = evenChunks(columns, most);
    if (runs.every(fits)) return runs;
  }
  return columns.map((column) => [column]);
}

/** Cuts a table into parts that are no wider than `limit`, as far as that can be done. */
export function splitColumns(table: Table, widths: readonly number[], limit: number): Table[] {
  const indexes = [...table.columns.keys()];
  const [keys, values] = [indexes.slice(0, table.keys), indexes.slice(table.keys)];
  const fits = (run: number[]): boolean =>
    [...keys, ...run].reduce((sum, i) => sum + widths[i], 0) <= limit;
  if (values.length === 0 || fits(values)) return [table];
  const groups = [values.slice(0, table.counts ?? 0), values.slice(table.counts ?? 0)];
  return groups
    .flatMap((group) => fittingRuns(group, fits))
    .map((run) => ({
      ...table,
      columns: [...keys, ...run].map((i) => table.columns[i]),
      rows: table.rows.map((row) => [...keys, ...run].map((i) => row[i])),
    }));
}
