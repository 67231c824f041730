import { valueOfCell } from '../values.js';
import {
  commentsAmong,
  inCell,
  rowError,
  rowList,
  rowName,
  type Columns,
  type Row,
  type Sheet,
  type Warn,
} from './sheet.js';
import { waitIn } from './waits.js';

/** A row that is a test step, as opposed to a comment or a heading. */
export interface Step extends Row {
  /**
   * Set if a cell says something like `wait 5 s`: that cell's column, and the text after "wait".
   * The cell is blanked in `cells`.
   */
  readonly wait?: { readonly cell: number; readonly text: string };
  /** Whether the row above is struck out, so that the cycle numbers may skip. */
  readonly followsGap?: boolean;
}

const FOOTER =
  /^(signed|signature|approved|witness(ed)?|(tested|checked) by|date|unterschrift|datum)\b/i;

/**
 * The sheet's test steps, padded to the header's width. Comments, headings and struck-out rows are
 * left out.
 */
export function stepsOf(sheet: Sheet, columns: Columns, warn: Warn): Step[] {
  const { test, cycle, hold, repeat, inputs, outputs } = columns;
  const active = [cycle, hold, repeat, ...[...inputs, ...outputs].map(({ cell }) => cell)].filter(
    (cell) => cell !== undefined,
  );
  const rows = unmerged(sheet, columns);
  const firstCells = rows.map(({ cells }) => cells.find(Boolean) ?? '');
  const isComment = commentsAmong(firstCells);
  const [comments, remarks]: number[][] = [[], []];
  const steps: Step[] = [];
  let [current, heading, dropped] = ['', '', ''];
  const counterOf = ({ cells }: Row): string | undefined => cells[cycle ?? columns.step ?? -1];
  const isFooter = ({ cells }: Row, i: number): boolean =>
    FOOTER.test(firstCells[i]) &&
    inputs.some(({ port, cell }) => valueOfCell(port.type, cells[cell] ?? '') === undefined);
  let footerStart = rows.length;
  while (footerStart > 0 && isFooter(rows[footerStart - 1], footerStart - 1)) footerStart--;
  let struckStart: string | undefined;
  rows.forEach((row, i) => {
    if (row.isStruck) {
      const name = row.cells[test ?? -1];
      if (name && name !== current)
        [heading, dropped] = row.format?.struck?.has(test!) ? ['', name] : [name, ''];
      if (test === undefined && /^[01]$/.test(counterOf(row) ?? '')) struckStart ??= counterOf(row);
      return;
    }
    const isActive = inputs.length === 0 || active.some((cell) => row.cells[cell]);
    if (isComment(firstCells[i])) {
      comments.push(row.line);
      const name = row.cells[test ?? -1]?.replace(/^(#+|\/\/)\s*/, '');
      if (name && name !== current && isActive) dropped = name;
      return;
    }
    if (firstCells[i] !== current && /^(totals?|sum|summe|gesamt):?$/i.test(firstCells[i])) {
      // A real test named `Total` would begin with step 0 or 1. Any other number marks a row of
      // totals.
      const counter = counterOf(row);
      const place = rowName(sheet, row.line);
      if (counter === undefined) warn(`${place} looks like a row of totals, but is run as a step`);
      else if (!/^[01]$/.test(counter)) return warn(`left out the row of totals: ${place}`);
    }
    const step = withWait(
      rows[i - 1]?.isStruck ? { ...row, followsGap: true } : row,
      columns,
      sheet.header.length,
    );
    const name = step.cells[test ?? -1];
    if (i >= footerStart && /:$/.test(firstCells[i])) return void remarks.push(row.line);
    if (!isActive && !step.wait) {
      if (name && name !== current) [heading, dropped] = [name, ''];
      else remarks.push(row.line);
      return;
    }
    if (!step.wait) checkWidth(sheet, row, columns);
    if (dropped && !name) {
      const cause = `the row has no test name, and the first row of test ${dropped} is commented out or struck out`;
      throw rowError(sheet, row, cause, 'Leave this row out too, or name its test.');
    }
    // With no column of test names, only the step number shows where a test begins, so that cell
    // must be readable.
    if (test === undefined && columns.step !== undefined) inCell(sheet, row, columns.step, String);
    if (struckStart !== undefined && Number(counterOf(row)) > Number(struckStart)) {
      const cause = 'the step with which this test may begin is struck out';
      throw rowError(
        sheet,
        row,
        cause,
        'Number the steps anew, or add a column that names the tests.',
      );
    }
    struckStart = undefined;
    steps.push(heading && !name ? { ...step, cells: step.cells.with(test!, heading) } : step);
    [current, heading, dropped] = [name || heading || current, '', ''];
  });
  const leftOut = (lines: number[], one: string, many: string): void => {
    if (lines.length === 0) return;
    const what = lines.length > 1 ? `rows that ${many}` : `row that ${one}`;
    warn(`left out ${lines.length} ${what}: ${rowList(sheet, lines)}`);
  };
  leftOut(comments, 'is commented out', 'are commented out');
  leftOut(remarks, 'sets and checks nothing', 'set and check nothing');
  return steps;
}

/**
 * Extracts a wait such as `wait 5 s` from the row's cells. A row with a mere remark, such as `wait
 * for the lamp`, runs as a normal step.
 */
function withWait(row: Step, { test, hold, inputs, ignored }: Columns, width: number): Step {
  const cells =
    row.cells.length < width
      ? Array.from({ length: width }, (_, i) => row.cells[i] ?? '')
      : row.cells;
  const cell = cells.findIndex((text, at) => {
    const wait = at === hold ? undefined : waitIn(text);
    if (wait === undefined || ignored.includes(at)) return false;
    const input = inputs.find((column) => column.cell === at);
    if (input) return valueOfCell(input.port.type, text) === undefined;
    if (inputs.length === 0 || inputs.some((column) => cells[column.cell])) return false;
    const hasHold = hold !== undefined && cells[hold] !== '';
    return at === test || hasHold ? /^(\d|T#|$)/i.test(wait) : true;
  });
  if (cell < 0) return cells === row.cells ? row : { ...row, cells };
  return { ...row, cells: cells.with(cell, ''), wait: { cell, text: waitIn(cells[cell])! } };
}

function checkWidth(sheet: Sheet, row: Row, { last }: Columns): void {
  if (sheet.name !== undefined) return;
  const width = sheet.header.length;
  const filled = row.cells.findLastIndex((cell) => cell !== '') + 1;
  if (filled > width) {
    const remedy = 'A number with a decimal comma needs quotes, or semicolons between the cells.';
    throw rowError(sheet, row, `${filled} cells stand under ${width} columns`, remedy);
  }
  if (row.cells.length <= last) {
    const cause = `the row ends after ${row.cells.length} of ${width} cells`;
    throw rowError(sheet, row, cause, 'The file may be truncated.');
  }
}

/**
 * Expands merged cells. A value is copied to each cell that it covers, but a title or a wait is
 * kept only once.
 */
function unmerged(sheet: Sheet, { test, hold, inputs, outputs }: Columns): readonly Row[] {
  if (!sheet.merges?.length) return sheet.rows;
  const rows = sheet.rows.map((row) => ({ ...row, cells: [...row.cells] }));
  const positions = new Map(rows.map(({ index }, position) => [index, position]));
  const variables = new Set([...inputs, ...outputs].map(({ cell }) => cell));
  for (const { startRow, startCol, endRow, endCol } of sheet.merges) {
    const top = positions.get(startRow) ?? -1;
    const text = rows[top]?.cells[startCol];
    if (!text) continue;
    const isWait = startCol === hold || waitIn(text) !== undefined;
    const covers = (position: number): boolean => (rows.at(position)?.index ?? Infinity) <= endRow;
    if (isWait && covers(top + 1) && startCol !== test) {
      const cause = `the wait "${text}" is merged over several rows`;
      throw rowError(sheet, rows[top], cause, 'Give each row its own.');
    }
    if (isWait || !(startCol === test || variables.has(startCol))) continue;
    const lastCol = startCol === test ? test : Math.min(endCol, sheet.header.length - 1);
    for (let position = top; covers(position); position++) {
      for (let cell = startCol; cell <= lastCol; cell++) {
        if (cell === test || variables.has(cell)) rows[position].cells[cell] = text;
      }
    }
  }
  return rows;
}
