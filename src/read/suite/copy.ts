import Papa from 'papaparse';
import type { Machine } from '../../core/machine/machine.js';
import { guard } from '../files/csv.js';
import { decodeText } from '../files/text.js';
import type { SheetEdits } from '../workbook/edits.js';
import { Additions, type AddedCheck, type AddedTest } from './additions.js';
import { csvCells } from './csv-sheet.js';
import type { SuiteFile } from './read.js';

/**
 * Whether new steps can be added in the file's own layout. They cannot be added to a
 * cause-and-effect matrix or a recorded trace.
 */
export const takesAdditions = ({ sheets }: SuiteFile): boolean =>
  sheets.every(
    ({ sheet, columns }) => sheet.headerIndex !== undefined && columns.stamp.length === 0,
  );

/**
 * A copy of a CSV file or workbook with `checks` (expected values) filled in, and `tests` appended
 * to its last sheet of tests.
 */
export async function markedCopy(
  source: SuiteFile,
  machine: Machine,
  checks: readonly AddedCheck[],
  tests: readonly AddedTest[],
): Promise<Uint8Array> {
  const { format, bytes, sheets } = source;
  const edits = new Map(
    sheets.map((table) => {
      const additions = new Additions(table, machine);
      const own = new Set(table.tests.map(({ scans }) => scans));
      additions.add(
        checks.filter(({ test }) => own.has(test.scans)),
        table === sheets.at(-1) ? tests : [],
      );
      return [table.sheet.name ?? '', additions.edits];
    }),
  );
  if (format !== 'xlsx' && format !== 'ods') return editCsv(source, edits.get('')!);
  return (await import('../workbook/write.js')).editWorkbook(bytes, format, edits);
}

/** Applies the edits to a CSV file, keeping its encoding, separator and line ends. */
function editCsv(
  { file, bytes, headers }: SuiteFile,
  { at, count, cells: edits }: SheetEdits,
): Uint8Array {
  if (edits.length === 0) return bytes;
  const original = decodeText(file, bytes);
  const { delimiter, titles, rows } = csvCells(file, original.text, headers);
  while (rows.length > titles.length + 1 && !rows.at(-1)!.some(Boolean)) rows.pop();
  while (rows.length < at) rows.push([]);
  const footer = rows.splice(at);
  const width = edits.reduce(
    (most, { column }) => Math.max(most, column + 1),
    rows[titles.length].length,
  );
  while (rows.length < at + count) rows.push([]);
  for (const { row, column, value } of edits) {
    // `guard` prefixes an apostrophe to text that looks like a formula. A number such as -1,5 must
    // not get one.
    rows[row][column] = /^-\d+,\d+(e[+-]?\d+)?$/.test(`${value}`) ? `${value}` : guard(value);
  }
  const newline = /\r\n?|\n/.exec(original.text)?.[0] ?? '\n';
  const table = rows
    .concat(footer)
    .slice(titles.length)
    .map((cells) =>
      Array.from({ length: Math.max(width, cells.length) }, (_, i) => cells[i] ?? ''),
    );
  return original.encode(
    [...titles, Papa.unparse(table, { delimiter, newline }), ''].join(newline),
  );
}
