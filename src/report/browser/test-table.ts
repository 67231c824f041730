import type { SheetTest } from '../html/data.js';
import { button, muted, scroller, tag, type Child } from './dom.js';
import { copyButton, saveFile } from './save.js';
import type { MutantTest } from './stored-test.js';

/**
 * The limit on cells shown at first. The rest appear on request, so that selecting a mutant stays
 * quick.
 */
const MAX_FIRST_CELLS = 600;
const NEGATIVE_NUMBER = /^-\d[\d.,]*(e[+-]?\d+)?$/i;

function headerRows({ columns }: SheetTest): string[][] {
  const units = columns.map(({ unit = '' }) => unit);
  return [columns.map(({ header }) => header), ...(units.some(Boolean) ? [units] : [])];
}

function sheetText(rows: readonly (readonly string[])[], delimiter: string): string {
  const cell = (text: string): string => {
    // Prefix a quote to text that a spreadsheet would run as a formula.
    const safe = /^'*[=+\-@]/.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
    return /["\n\r]/.test(safe) || safe.includes(delimiter)
      ? `"${safe.replaceAll('"', '""')}"`
      : safe;
  };
  return rows.map((row) => `${row.map(cell).join(delimiter)}\n`).join('');
}

export function testButtons(test: SheetTest): HTMLElement {
  const whole = [...headerRows(test), ...test.rows];
  // Without the byte order mark, Excel misreads a header that is not ASCII.
  const csv = (): string =>
    sheetText(whole, test.delimiter).replace(/^(?=[^]*[^\0-\x7f])/, '\ufeff');
  return tag('div', { class: 'buttons' }, [
    copyButton('Copy', () => sheetText(whole, '\t')),
    copyButton('Copy without header', () => sheetText(test.rows, '\t')),
    button({}, ['Download CSV'], () => saveFile(`${test.name}.csv`, csv())),
  ]);
}

/**
 * Shows the test as a table, and highlights each value that changes and the row that kills the
 * mutant.
 */
export function testTable({ test, row: killing, free }: MutantTest): Child[] {
  const { columns, rows } = test;
  const kinds = columns.map(({ role, variable = '' }) =>
    role === 'input' && free.includes(variable) ? 'free' : role,
  );
  const line = (row: number): HTMLElement =>
    tag(
      'tr',
      { class: row === killing ? 'kills' : undefined },
      rows[row].map((cell, i) => {
        const isNew = row > 0 && columns[i].variable && cell !== rows[row - 1][i];
        return tag('td', { class: kinds[i] + (isNew ? ' changed' : '') }, [cell]);
      }),
    );
  const head = headerRows(test).map((cells) =>
    tag(
      'tr',
      {},
      cells.map((text, i) => tag(text ? 'th' : 'td', { class: kinds[i] }, [text])),
    ),
  );
  const first = Math.ceil(MAX_FIRST_CELLS / columns.length);
  const body = tag('tbody', {}, [...rows.keys()].slice(0, first).map(line));
  const more = button({}, [`Show all ${rows.length} rows`], () => {
    for (let row = first; row < rows.length; row++) body.append(line(row));
    more.remove();
  });
  const table = tag('table', { class: 'sheet' }, [tag('thead', {}, head), body]);
  return [
    scroller('The rows of the test', [table, rows.length > first && more]),
    muted(
      `The mutant fails in row ${killing + 1}. ` +
        (free.length > 0
          ? `Free inputs, in italics, have no part in that, so any values will do: ${free.join(', ')}. Other outputs may change with them.`
          : 'No input is free: each can bear on that.'),
    ),
  ];
}
