import { columnName, rowError, rowList, type Row, type Sheet, type Warn } from './sheet.js';

/** The indexes of the columns that are read, grouped by how strikethrough in them is treated. */
export interface ReadCells {
  /** The value columns. A row counts as struck out if all its non-empty cells in them are. */
  readonly values: readonly number[];
  /**
   * The columns of expected values. A single struck-out cell is allowed there, and is read as
   * empty.
   */
  readonly checks: readonly number[];
  readonly name?: number;
}

export interface Formatted {
  readonly sheet: Sheet;
  readonly struckRows: number;
  readonly hiddenRows: number;
}

/**
 * Applies strikethrough: struck-out rows get `isStruck`, and struck-out expected values are
 * cleared. Hidden rows, hidden columns and digits hidden by rounding are still read, with a
 * warning.
 */
export function withFormats(sheet: Sheet, read: ReadCells, warn: Warn): Formatted {
  const [struck, cleared, hidden, rounded]: number[][] = [[], [], [], []];
  const cancelled = new Set(read.values.filter((cell) => sheet.struckHeaders?.has(cell)));
  const rows = sheet.rows.map((row): Row => {
    const { format = {}, cells, line } = row;
    if (!row.format && cancelled.size === 0) return row;
    const isStruck = (cell: number): boolean => !!format.struck?.has(cell);
    const values = read.values.filter((cell) => cells[cell]);
    const judged = values.length > 0 ? values : [...cells.keys()].filter((cell) => cells[cell]);
    if (judged.every(isStruck)) {
      struck.push(line);
      return { ...row, isStruck: true };
    }
    if (format.isHidden) hidden.push(line);
    if (values.some((cell) => format.rounded?.has(cell))) rounded.push(line);
    const gone = [...values, read.name ?? -1].filter(
      (cell) => isStruck(cell) || cancelled.has(cell),
    );
    const needed = gone.find((cell) => !read.checks.includes(cell));
    if (needed !== undefined) {
      const cause = `${columnName(sheet, needed)} is struck out, but the rest of the row is not`;
      throw rowError(sheet, row, cause, 'Strike out the whole row, or correct the cell.');
    }
    if (gone.length > 0) cleared.push(line);
    return { ...row, cells: cells.map((text, cell) => (gone.includes(cell) ? '' : text)) };
  });
  const say = (lines: readonly number[], text: string): void => {
    const count = `${lines.length} ${lines.length > 1 ? 'rows' : 'row'}`;
    if (lines.length > 0) warn(`${text.replace('ROWS', count)}: ${rowList(sheet, lines)}`);
  };
  say(struck, 'left out ROWS of struck-out text');
  say(cleared, 'left out the struck-out expected values of ROWS');
  say(hidden, 'ran ROWS that the sheet hides');
  say(rounded, 'read all the digits of numbers that are shown rounded, in ROWS');
  const columns = read.values.filter((cell) => sheet.hiddenColumns?.has(cell));
  if (columns.length > 0)
    warn(
      `read the columns that the sheet hides: ${columns.map((cell) => columnName(sheet, cell)).join(', ')}`,
    );
  return { sheet: { ...sheet, rows }, struckRows: struck.length, hiddenRows: hidden.length };
}
