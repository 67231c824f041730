import TerminalTable from 'cli-table3';
import { NONE, percent, plainText } from '../../report/wording.js';

export type TerminalCell = string | number;

const BORDERS = ['top', 'bottom'].flatMap((side) => [
  side,
  `${side}-mid`,
  `${side}-left`,
  `${side}-right`,
]);
const RULES = ['left', 'left-mid', 'mid', 'mid-mid', 'right', 'right-mid'];
const BLANK = Object.fromEntries([...BORDERS, ...RULES].map((name) => [name, '']));

/** cli-table3 takes quadratic time in the rows, so a long table is laid out in pages. */
const PAGE = 200;

/**
 * Formats rows as an indented table without borders. Columns of numbers and percentages are
 * right-aligned.
 */
export function columns(
  rows: readonly (readonly TerminalCell[])[],
  head: readonly string[] = [],
): string[] {
  const isFigure = (cell: TerminalCell): boolean =>
    typeof cell === 'number' || cell === NONE || /^[\d.]+ %$/.test(cell);
  const colAligns = rows[0]?.map((_, i) =>
    rows.every((row) => isFigure(row[i])) ? 'right' : 'left',
  );
  const lines: string[] = [];
  for (let from = 0; from < rows.length; from += PAGE) {
    const table = new TerminalTable({
      head: from === 0 ? head.map(plainText) : [],
      colAligns,
      chars: { ...BLANK, middle: '' },
      style: { head: [], border: [], 'padding-left': 2, 'padding-right': 0 },
    });
    for (const row of rows.slice(from, from + PAGE))
      table.push(row.map((cell) => plainText(String(cell))));
    for (const line of table.toString().split('\n')) lines.push(line.trimEnd());
  }
  return lines;
}

/** A heading with its lines, or nothing if there are none. */
export function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', heading, ...lines];
}

export function share(value: number | null): string {
  return value === null ? NONE : `${percent(value)} %`;
}
