import Papa from 'papaparse';
import { InputError } from '../../core/support/errors.js';
import { splitRows, unguard } from '../files/csv.js';
import type { Headers } from './headers.js';
import type { Row, Sheet } from './sheet.js';
import { HEADER_SEARCH_ROWS, headerScore, noHeader, tableAt } from './table.js';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_HEADER_LINES = 50;

/** A CSV file split into cells, before any cell is interpreted. */
export interface CsvCells {
  readonly delimiter: string;
  /** The lines above the header, which need not be valid CSV. */
  readonly titles: readonly string[];
  /** All rows of the file: the title lines, then the header, then the data. */
  readonly rows: string[][];
}

export function csvCells(file: string, contents: string, headers: Headers): CsvCells {
  if (contents.trim() === '') throw new InputError({ file, cause: 'the file is empty' });
  const text = contents.replace(/\r\n?/g, '\n');
  const lines = text.split('\n', HEADER_SEARCH_ROWS + MAX_HEADER_LINES);
  let best = { line: 0, delimiter: ',', score: 0 };
  for (let line = 0; line < Math.min(lines.length, HEADER_SEARCH_ROWS); line++) {
    const record = recordAt(lines, line);
    for (const delimiter of DELIMITERS) {
      const score = headerScore(firstRow(record, delimiter).map(clean), headers);
      if (score > best.score) best = { line, delimiter, score };
    }
  }
  if (best.score === 0) throw noHeader(file, headers);
  const { line, delimiter } = best;
  const titles = lines.slice(0, line);
  const start = titles.reduce((sum, title) => sum + title.length + 1, 0);
  const rows = splitRows(file, '\n'.repeat(line) + text.slice(start), delimiter);
  titles.forEach((title, index) => (rows[index] = firstRow(title, delimiter)));
  return { delimiter, titles, rows };
}

/** One CSV record: the line, plus the following lines while a quoted cell is still open. */
function recordAt(lines: readonly string[], first: number): string {
  let record = lines[first];
  for (const line of lines.slice(first + 1, first + MAX_HEADER_LINES)) {
    if (record.split('"').length % 2 === 1) break;
    record += `\n${line}`;
  }
  return record;
}

function firstRow(text: string, delimiter: string): string[] {
  return Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: 1 }).data[0] ?? [];
}

export function csvSheet(file: string, text: string, headers: Headers): Sheet {
  const { delimiter, titles, rows: raw } = csvCells(file, text, headers);
  let next = 1;
  const rows = raw.map((cells, index): Row => {
    const line = next++;
    for (const cell of cells) if (cell.includes('\n')) next += cell.split('\n').length - 1;
    return { line, index, cells: cells.map(clean) };
  });
  return { file, ...tableAt(rows, titles.length, headers), usesPoint: delimiter === ',' };
}

/**
 * Trims a cell, and strips the quotes that the CSV parser keeps if a space precedes the opening
 * one.
 */
function clean(cell: string): string {
  const text = cell.trim();
  return unguard(text !== cell && /^".*"$/.test(text) ? text.slice(1, -1).trim() : text);
}
