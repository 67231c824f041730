import Papa from 'papaparse';
import { InputError } from '../../core/support/errors.js';
import { lineAt, readText } from './text.js';

/** `null` and `undefined` are written as an empty cell. */
export type CsvCell = string | number | bigint | boolean | null | undefined;

export interface CsvTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/**
 * Matches a cell that a spreadsheet would run as a formula, even after leading apostrophes, so that
 * `unguard` can always remove exactly one.
 */
const FORMULA = /^'*[=+\-@\t\r]/;
const NEGATIVE_NUMBER = /^-(\d+(\.\d+)?(e[+-]?\d+)?|Infinity)$/;

/** Keeps a spreadsheet from running a text cell as a formula. */
export function guard(cell: CsvCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  return FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
}

export function unguard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** Formats rows as CSV without a header, so that a long table can be written in chunks. */
export function csvRows(rows: readonly (readonly CsvCell[])[]): string {
  if (rows.length === 0) return '';
  const guarded = rows.map((row) => row.map(guard));
  return `${Papa.unparse(guarded, { newline: '\n' })}\n`;
}

export function writeCsv(
  columns: readonly string[],
  rows: readonly (readonly CsvCell[])[],
): string {
  return csvRows([columns]) + csvRows(rows);
}

/**
 * Splits CSV text into rows of untrimmed cells. Empty rows are kept. The first line determines
 * whether lines end in LF or CRLF.
 */
export function splitRows(file: string, text: string, delimiter: string): string[][] {
  const newline = /^[^\n]*\r\n/.test(text) ? '\r\n' : '\n';
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline });
  if (errors.length > 0) {
    throw new InputError({
      file,
      place: `line ${lineAt(text, errors[0].index ?? 0)}`,
      cause: 'a quoted cell is not closed properly',
    });
  }
  return data;
}

/** Reads a table that `writeCsv` wrote. */
export function readCsv(file: string): CsvTable {
  const lines = splitRows(file, readText(file).text, ',');
  if (lines.at(-1)?.join() === '') lines.pop();
  if (lines.length === 0) throw new InputError({ file, cause: 'the file is empty' });
  const ragged = lines.findIndex((row) => row.length !== lines[0].length);
  if (ragged >= 0) {
    const cause = `${lines[ragged].length} cells stand under ${lines[0].length} columns`;
    throw new InputError({ file, place: `row ${ragged + 1}`, cause });
  }
  const [columns, ...rows] = lines.map((row) => row.map(unguard));
  return { columns, rows };
}
