import { InputError } from '../../core/support/errors.js';
import { suggestion } from '../../core/support/suggest.js';
import type { Grid } from '../workbook/grid.js';
import type { Headers } from './headers.js';
import type { LeftOutSheet } from './omissions.js';
import { columnKey, type Sheet, type Warn } from './sheet.js';
import { HEADER_SEARCH_ROWS, headerScore, noHeader, tableAt } from './table.js';

/**
 * A sheet, the index `at` of its most likely header row, and how many variables and columns that
 * row names.
 */
interface Candidate {
  readonly grid: Grid;
  readonly at: number;
  readonly variables: number;
  readonly columns: number;
}

/**
 * Selects the sheets to read: those in `names`, or else all visible sheets whose header names
 * program variables.
 */
export function workbookSheets(
  file: string,
  grids: readonly Grid[],
  headers: Headers,
  names: readonly string[] | undefined,
  warn: Warn,
): { tables: Sheet[]; leftOut: LeftOutSheet[] } {
  const all = grids.map((grid) => candidateOf(grid, headers));
  const chosen = names?.length
    ? [...new Set(names.map((name) => named(file, all, name)))]
    : likely(all);
  if (chosen.length === 0) throw noHeader(file, headers);
  const others = names?.length
    ? []
    : all.filter((one) => !chosen.includes(one) && one.grid.rows.length > 0);
  if (others.length > 0) {
    const list = others.map(({ grid }) => grid.name + (grid.hidden ? ' (hidden)' : '')).join(', ');
    warn(`left out the sheets that are hidden or have no header of tests: ${list}`);
  }
  const tables = chosen.map(
    ({ grid: { name, rows, merges, formats, hiddenColumns }, at, columns }) => {
      if (columns === 0) throw noHeader(file, headers, `sheet ${name}`);
      const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
      const numbered = rows.map((cells, index) => ({
        line: index + 1,
        index,
        format: formats.get(index),
        cells: index === at ? Array.from({ length: width }, (_, cell) => cells[cell] ?? '') : cells,
      }));
      return {
        file,
        name,
        ...tableAt(numbered, at, headers),
        merges,
        hiddenColumns,
        usesPoint: true,
      };
    },
  );
  return { tables, leftOut: others.map(leftOut) };
}

function leftOut({ grid: { name, hidden, rows }, columns }: Candidate): LeftOutSheet {
  const isValue = (text: string): boolean => /^(-?[\d.]+|x|TRUE|FALSE|ON|OFF)$/i.test(text);
  const hasValues = rows.some((cells) => cells.filter(isValue).length > 1);
  return { name, hidden, mayHoldTests: columns > 1 || hasValues };
}

function candidateOf(grid: Grid, headers: Headers): Candidate {
  const scores = grid.rows.slice(0, HEADER_SEARCH_ROWS).map((cells) => headerScore(cells, headers));
  const at = scores.indexOf(Math.max(...scores));
  return { grid, at, ...headers.count(grid.rows[at] ?? []) };
}

/**
 * The visible sheets that probably hold tests. Those whose header names several columns are
 * preferred, since a cover sheet or a signal list names at most one per row.
 */
function likely(all: readonly Candidate[]): Candidate[] {
  const shown = all.filter(({ grid, variables }) => !grid.hidden && variables > 0);
  const tables = shown.filter(({ columns }) => columns > 1);
  return tables.length > 0 ? tables : shown;
}

function named(file: string, all: readonly Candidate[], name: string): Candidate {
  const found =
    all.find(({ grid }) => grid.name === name) ??
    all.find(({ grid }) => columnKey(grid.name) === columnKey(name));
  if (found) return found;
  const names = all.map(({ grid }) => grid.name);
  const remedy = suggestion(name, names) ?? `Its sheets are ${names.join(', ')}.`;
  throw new InputError({ file, cause: `the workbook has no sheet ${name}`, remedy });
}
