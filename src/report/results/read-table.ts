import { statSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { InputError } from '../../core/support/errors.js';
import { piecesOf } from '../../core/support/files.js';
import { remember } from '../../core/support/maps.js';
import { readCsv, splitRows, unguard } from '../../read/files/csv.js';
import type { ColumnKind } from './columns.js';

type Columns = Readonly<Record<string, ColumnKind>>;
type Row = Record<string, string | number | null>;

/**
 * A larger file is parsed in chunks, and must still have the encoding and delimiter that fbdmut
 * wrote.
 */
const LARGE_BYTES = 2 ** 24;

/** Reads up to `most` rows. Columns may be in any order, and unknown ones are ignored. */
export function readTable(file: string, columns: Columns, most = Infinity): Row[] {
  const rows: Row[] = [];
  let parse: ((cells: readonly string[], line: number) => Row) | undefined;
  for (const cells of linesOf(file)) {
    if (!parse) parse = rowParser(file, columns, cells);
    else if (rows.length < most) rows.push(parse(cells, rows.length + 2));
    else break;
  }
  return rows;
}

function* linesOf(file: string): Generator<readonly string[]> {
  if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) <= LARGE_BYTES) {
    const { columns, rows } = readCsv(file);
    yield columns;
    return yield* rows;
  }
  const decoder = new StringDecoder();
  let rest = '';
  for (const piece of piecesOf(file)) {
    rest += decoder.write(piece);
    const whole = rest.slice(0, rest.lastIndexOf('\n') + 1);
    // An odd number of quotes means that the last line break is inside a quoted cell, so read on.
    if (whole.split('"').length % 2 === 0) continue;
    for (const cells of splitRows(file, whole, ',').slice(0, -1)) yield cells.map(unguard);
    rest = rest.slice(whole.length);
  }
  if (rest) throw new InputError({ file, cause: 'the last row is cut short' });
}

function rowParser(
  file: string,
  columns: Columns,
  header: readonly string[],
): (cells: readonly string[], line: number) => Row {
  const layout = Object.entries(columns).map(([name, kind]) => {
    if (kind !== 'added' && !header.includes(name))
      throw new InputError({ file, cause: `there is no column ${name}` });
    return { name, kind, at: header.indexOf(name) };
  });
  // Intern the strings, since a million rows repeat only a few thousand names.
  const texts = new Map<string, string>();
  return (cells, line) => {
    const row: Row = {};
    for (const { name, kind, at } of layout) {
      const cell = cells[at];
      const value = kind === 'text' ? remember(texts, cell, () => cell) : valueOf(kind, cell);
      if (value === undefined) {
        const cause = `"${cell ?? ''}" is not ${expectation(kind)}`;
        throw new InputError({ file, place: `row ${line}, column ${name}`, cause });
      }
      row[name] = value;
    }
    return row;
  };
}

function valueOf(kind: ColumnKind, cell: string): Row[string] | undefined {
  if (kind === 'added' && !cell) return null;
  if (kind === 'count' || kind === 'added') return /^\d+$/.test(cell) ? Number(cell) : undefined;
  if (kind !== 'percent') return kind.includes(cell) ? cell : undefined;
  if (cell === '') return null;
  // A mean of percentages may overshoot by a rounding error.
  return Number(cell) >= 0 && Number(cell) < 100.001 ? Number(cell) : undefined;
}

function expectation(kind: ColumnKind): string {
  if (typeof kind !== 'string') return `one of ${kind.join(', ')}`;
  return {
    text: 'a text',
    count: 'a whole number',
    added: 'a whole number',
    percent: 'a percentage',
  }[kind];
}
