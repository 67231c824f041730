import { inputColumns } from '../../core/machine/driven.js';
import type { Machine, Port, Suite } from '../../core/machine/machine.js';
import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import { MARK_COLOR, type WrittenValue } from '../workbook/edits.js';
import { MAX_COLUMNS, MAX_ROWS } from '../workbook/grid.js';
import type { CellLook, Page, WrittenCell } from '../workbook/page.js';
import { MARK_HEADER } from './headers.js';
import { stepTexts, waitColumns, writtenIds } from './write.js';

/** The limit on the cells of the printable sheet, since it is built in memory. */
const MAX_CELLS = 2_000_000;
/** The most rows that the title, the instructions and the header take above the tests. */
const MAX_ROWS_ABOVE = 6;

const FILLS = { own: 'E7E6E6', input: 'DDEBF7', output: 'E2EFDA' };

/** The text as a number if a spreadsheet's 15 digits hold it exactly. Otherwise it stays text. */
export function asWritten(text: string): WrittenValue {
  const isExact =
    /^-?\d{1,15}(\.\d+)?$/.test(text) && String(Number(Number(text).toPrecision(15))) === text;
  return isExact ? Number(text) : text;
}

/**
 * Lays out the suite as a printable checklist. Tests from index `firstAdded` on are highlighted as
 * added.
 */
export function printablePage(
  machine: Machine,
  suite: Suite,
  title: string,
  firstAdded = suite.length,
): Page {
  const waits = waitColumns(suite);
  const outputs = suite.some(({ expected }) => expected) ? machine.outputs : [];
  const hasMarks = firstAdded < suite.length;
  const located = ({ name, address }: Port): string =>
    address && address !== name ? `${name}\n${address}` : name;
  const header: (readonly [string, keyof typeof FILLS])[] = [
    ...[
      'Test No.',
      'Step No.',
      ...waits.map((role) => (role === 'hold' ? 'Hold for' : 'Repeat rows')),
    ].map((text) => [text, 'own'] as const),
    ...inputColumns(machine).map((port) => [located(port), 'input'] as const),
    ...outputs.map((port) => [`Expected\n${located(port)}`, 'output'] as const),
    ...['Passed?', 'Run notes', ...(hasMarks ? [MARK_HEADER] : [])].map(
      (text) => [text, 'own'] as const,
    ),
  ];
  checkSize(
    suite.reduce((sum, { scans }) => sum + scans.length, 0),
    header.length,
  );

  const looks = new Map<string, CellLook>();
  const lookOf = (isFirst: boolean, bold: boolean, isAdded: boolean): CellLook =>
    remember(looks, [isFirst, bold, isAdded].join(), () => ({
      box: isFirst ? 'medium' : 'thin',
      bold,
      color: bold ? '000000' : '595959',
      fill: isAdded ? MARK_COLOR : undefined,
    }));
  const ids = writtenIds(suite);
  const body = suite.flatMap((test, index) =>
    stepTexts(machine, test).map((step, row, steps) => {
      const cell = (value: WrittenValue, bold = false): WrittenCell => ({
        value,
        look: lookOf(row === 0, bold, index >= firstAdded),
      });
      const changing = (side: 'inputs' | 'outputs'): WrittenCell[] =>
        step[side].map((text, i) => cell(asWritten(text), text !== steps[row - 1]?.[side][i]));
      const hold = step.hold === '1' ? '' : step.hold.replace(/^\d+$/, '$& scans');
      return [
        cell(ids[index], row === 0),
        cell(row + 1),
        ...waits.map((role) => cell(role === 'hold' ? hold : step.repeat, true)),
        ...changing('inputs'),
        ...changing('outputs').slice(0, outputs.length),
        ...['', '', ...(hasMarks ? [index >= firstAdded ? 'added' : ''] : [])].map((text) =>
          cell(text),
        ),
      ];
    }),
  );
  const head = header.map(([value, kind]): WrittenCell => ({
    value,
    look: { box: 'medium', bold: true, fill: FILLS[kind] },
  }));
  const widths = header.map(([text], column) => {
    const longest = body.reduce((most, row) => Math.max(most, `${row[column].value}`.length), 0);
    return text === 'Run notes'
      ? 24
      : 1.1 * Math.max(longest, ...text.split('\n').map(({ length }) => length)) + 2;
  });
  const above = [
    [{ value: title, look: { bold: true, size: 14 } }],
    ...instructions(machine, waits).map((value) => [{ value, look: {} }]),
    [],
  ];
  return { name: 'Tests', rows: [...above, head, ...body], headerRow: above.length, widths };
}

function instructions({ scanTime }: Machine, waits: readonly string[]): string[] {
  const step = !scanTime
    ? 'one event'
    : scanTime.assumed
      ? 'one scan'
      : `one scan of ${scanTime.ms} ms`;
  return [
    'Begin each test with a cold start. In each step, set the inputs and then compare the outputs. Bold values change.',
    `A step lasts ${step}${waits.includes('hold') ? ', or as long as it is held, and is compared at its end' : ''}.`,
    ...(waits.includes('repeat')
      ? ['"100 x 2 rows" runs that row and the next 100 times. They are compared the last time.']
      : []),
  ];
}

function checkSize(rows: number, columns: number): void {
  if (rows + MAX_ROWS_ABOVE <= MAX_ROWS && columns <= MAX_COLUMNS && rows * columns <= MAX_CELLS)
    return;
  const cause = `${rows} rows of ${columns} cells are more than the limit of ${MAX_CELLS} cells in a workbook`;
  throw new InputError({ cause, remedy: 'Write the suite as CSV.' });
}
