/**
 * A cause-and-effect matrix has a row for each cause and a column for each effect, or the reverse.
 * A mark means that the cause must trigger the effect. This module converts such a matrix to a
 * table of tests.
 */

import { inputColumns } from '../../core/machine/driven.js';
import type { Input, Port } from '../../core/machine/machine.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import { formatValue, valueOfCell } from '../values.js';
import { isUnchecked, nearestZero } from './cells.js';
import { withFormats, type Formatted } from './formats.js';
import { wordsKey, type Headers } from './headers.js';
import { commentsAmong, rowError, sheetError, type Row, type Sheet, type Warn } from './sheet.js';

const isMark = (text: string): boolean => /^[x×✓✔✗●•■]$/i.test(text);
const isBlank = (text: string): boolean => /^[-–—]?$/.test(text);
const isNormal = (text = ''): boolean => /^(NORMAL|HEALTHY)(STATE|VALUE)?$/.test(wordsKey(text));

/**
 * The value that one input takes in a cause. Without `value`, a Boolean takes the opposite of its
 * normal value.
 */
interface Condition {
  readonly input: Input;
  readonly value?: string;
}

export interface Matrix extends Formatted {
  /** The inputs that are in no cause. */
  readonly restingInputs: readonly Input[];
}

/**
 * Parses a cause such as `PSHH`, `NOT healthy`, `level = 90` or `A AND B`. Undefined if any part
 * names no input.
 */
function conditionsIn(text: string, headers: Headers): Condition[] | undefined {
  const conditions = text.split(/\s+AND\s+|\s*[&+]\s+/i).map((part) => {
    const [, not, name, value] = /^(NOT\s+|[!¬])?([^=]*)(?:=(.*))?$/is.exec(part)!;
    const input = headers.machine.inputs[headers.meaningOf(name.trim()).input ?? -1];
    return { input, value: not ? 'FALSE' : value?.trim() };
  });
  return conditions.every(({ input }) => input) ? conditions : undefined;
}

/**
 * The index of the column in which the most cells satisfy `fits`, among those not headed by a
 * variable. -1 if there is none.
 */
function axisOf(
  { header, rows }: Sheet,
  headers: Headers,
  fits: (text: string) => boolean,
): number {
  const counts = header.map((text, cell) => {
    if (headers.count([text]).variables > 0) return 0;
    return rows.slice(0, 1000).filter(({ cells }) => cells[cell] && fits(cells[cell])).length;
  });
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return most > 0 ? counts.indexOf(most) : -1;
}

/**
 * Transposes a matrix whose causes are columns, so that they become rows. Undefined if the sheet is
 * not such a matrix.
 */
function turned(sheet: Sheet, headers: Headers): Sheet | undefined {
  const causes = [...sheet.header.keys()].filter((cell) =>
    conditionsIn(sheet.header[cell], headers),
  );
  const marks = sheet.rows.flatMap(({ cells }) => causes.map((cell) => cells[cell] ?? ''));
  if (!marks.some(isMark)) return undefined;
  const axis = axisOf(sheet, headers, (text) => headers.meaningOf(text).output !== undefined);
  if (axis < 0) return undefined;
  const isRead = (cell: number): boolean =>
    causes.includes(cell) ||
    isNormal(sheet.header[cell]) ||
    sheet.rows.some(({ cells }) => isMark(cells[cell] ?? ''));
  const rows = [...sheet.header.keys()].filter(isRead).map((cell): Row => {
    const struck = sheet.rows.flatMap(({ format }, i) => (format?.struck?.has(cell) ? i + 1 : []));
    const isGone = sheet.struckHeaders?.has(cell);
    const cells = [sheet.header[cell], ...sheet.rows.map((row) => row.cells[cell] ?? '')];
    const format = {
      struck: new Set(isGone ? cells.keys() : struck),
      isHidden: sheet.hiddenColumns?.has(cell),
    };
    return { line: (sheet.headerIndex ?? 0) + 1, cells, format };
  });
  const header = ['', ...sheet.rows.map(({ cells }) => cells[axis] ?? '')];
  const where = (holds: (row: Row) => unknown): Set<number> =>
    new Set(sheet.rows.flatMap((row, i) => (holds(row) ? i + 1 : [])));
  const struckHeaders = where(({ format }) => format?.struck?.has(axis));
  return {
    ...sheet,
    header,
    units: [],
    rows,
    struckHeaders,
    hiddenColumns: where(({ format }) => format?.isHidden),
  };
}

/** Copies the mark in a merged cell to each of the cells that it covers. */
function unmerged(sheet: Sheet): Sheet {
  const rows = sheet.rows.map((row) => ({
    ...row,
    cells: sheet.header.map((_, i) => row.cells[i] ?? ''),
  }));
  const byIndex = new Map(rows.map((row) => [row.index, row]));
  for (const { startRow, endRow, startCol, endCol } of sheet.merges ?? []) {
    const text = byIndex.get(startRow)?.cells[startCol] ?? '';
    if (!isMark(text) && startCol < endCol) continue;
    for (let index = startRow; index <= endRow && text; index++)
      byIndex.get(index)?.cells.fill(text, startCol, endCol + 1);
  }
  return { ...sheet, rows, merges: [] };
}

/** The tests of a matrix, or undefined for any other table. */
export function matrixTests(table: Sheet, headers: Headers, warn: Warn): Matrix | undefined {
  const names = (side: 'input' | 'output'): boolean =>
    table.header.some((text) => headers.meaningOf(text)[side] !== undefined);
  if (table.headerIndex === undefined || names('input') === names('output')) return undefined;
  const given = names('input') ? turned(unmerged(table), headers) : unmerged(table);
  const axis = given ? axisOf(given, headers, (text) => !!conditionsIn(text, headers)) : -1;
  if (!given || axis < 0) return undefined;
  const effects = given.header.flatMap((text, cell) => {
    const port = headers.machine.outputs[headers.meaningOf(text).output ?? -1];
    const isUnknown =
      !port &&
      headers.meaningOf(text).role !== 'ignore' &&
      given.rows.some(({ cells }) => isMark(cells[cell]));
    if (isUnknown) {
      const remedy =
        'Rename it, or map it to an output or to ignore under "columns" in the settings.';
      throw sheetError(given, `the effect "${text}" is no observed output`, remedy);
    }
    return port ? { port, cell } : [];
  });
  const checks = effects.map(({ cell }) => cell);
  const { sheet, ...counts } = withFormats(given, { values: [axis, ...checks], checks }, warn);
  const live = effects.filter(({ cell }) => !sheet.struckHeaders?.has(cell));
  return { ...counts, ...new MatrixReader(sheet, headers, axis, live).read(warn) };
}

interface Cause {
  readonly row: Row;
  readonly conditions: readonly Condition[];
}

class MatrixReader {
  private readonly causes: Cause[] = [];
  /** The normal (untripped) value of each input and output, as text. */
  private readonly normal = new Map<Port, string>();

  constructor(
    private readonly sheet: Sheet,
    private readonly headers: Headers,
    private readonly axis: number,
    private readonly effects: readonly { port: Port; cell: number }[],
  ) {}

  read(warn: Warn): Pick<Matrix, 'sheet' | 'restingInputs'> {
    const { sheet, effects } = this;
    const inputs = inputColumns(this.headers.machine);
    const isComment = commentsAmong([]);
    for (const row of sheet.rows) {
      if (!row.isStruck && !isComment(row.cells.find(Boolean) ?? '')) this.take(row);
    }
    for (const cause of this.causes) this.findNormalValues(cause);
    const restingInputs = inputs.filter((input) => !this.normal.has(input));
    for (const input of restingInputs)
      this.normal.set(input, input.drivenValue ? '' : formatValue(input.type, nearestZero(input)));
    const delay = sheet.header.findIndex(
      (text) =>
        this.headers.meaningOf(text).role === 'hold' ||
        /^(TIME)?DELAY$/.test(wordsKey(this.headers.meaningOf(text).name)),
    );
    const unitOf = (cell: number): string | undefined =>
      this.headers.meaningOf(sheet.header[cell] ?? '').unit ?? sheet.units?.[cell];
    const header = [
      'Test No.',
      'Wait time',
      ...inputs.map(({ name }) => `Input ${name}`),
      ...effects.map(({ port }) => `Expected ${port.name}`),
    ];
    const units = [
      undefined,
      unitOf(delay),
      ...inputs.map(() => undefined),
      ...effects.map(({ cell }) => unitOf(cell)),
    ];
    const used = new Map<string, number>();
    const rows = this.causes.flatMap((cause) => {
      const name = cause.row.cells[this.axis];
      const count = used.set(name, (used.get(name) ?? 0) + 1).get(name)!;
      return this.stepsOf(
        cause,
        count > 1 ? `${name} (${count})` : name,
        cause.row.cells[delay] ?? '',
      );
    });
    warn(
      `read as a cause-and-effect matrix. Each cause is a test: after one normal scan, it must bring about the marked effects and no others, ${delay < 0 ? 'in one scan (a column Delay gives it longer)' : 'by the end of its delay'}`,
    );
    if (restingInputs.length > 0) {
      const list = restingInputs
        .map((input) => [input.name, this.normal.get(input)].filter(Boolean).join(' = '))
        .join(', ');
      warn(
        `these inputs are in no cause, and stay as they are unless "constants" fixes them: ${list}`,
      );
    }
    const { file, name, usesPoint } = sheet;
    return { sheet: { file, name, usesPoint, header, units, rows }, restingInputs };
  }

  private take(row: Row): void {
    const text = row.cells[this.axis];
    const conditions = conditionsIn(text, this.headers);
    const filled = this.effects.filter(({ cell }) => !isBlank(row.cells[cell]));
    if (conditions) this.causes.push({ row, conditions });
    else if (isNormal(text))
      for (const { port, cell } of filled)
        this.normal.set(port, isMark(row.cells[cell]) ? 'TRUE' : row.cells[cell]);
    else if (filled.length > 0 && this.headers.meaningOf(text).role !== 'ignore') {
      const remedy =
        'Write it as an input, NOT input, input = 90, or several joined by AND. "columns" in the settings can map a name.';
      throw rowError(this.sheet, row, `the cause "${text.slice(0, 60)}" names no input`, remedy);
    }
  }

  /**
   * Finds the normal values of a cause's inputs, from the column `Normal`. Without one, a Boolean's
   * normal value is the opposite of that in its first cause.
   */
  private findNormalValues({ conditions }: Cause): void {
    const column = this.sheet.header.findIndex((text) => isNormal(text));
    for (const { input, value } of conditions) {
      const own = this.causes.filter(
        (cause) => cause.conditions.length === 1 && cause.conditions[0].input === input,
      );
      const stated = own.map(({ row }) => row.cells[column] ?? '').find((text) => !isBlank(text));
      if (input.type !== TYPES.BOOL && (stated === undefined || value === undefined)) {
        const remedy = `Write its cause as "${input.name} = 90", and its value while all is well in a column Normal.`;
        throw sheetError(
          this.sheet,
          `${input.name} is no Boolean, so the matrix must give its values`,
          remedy,
        );
      }
      if (!this.normal.has(input)) this.normal.set(input, stated ?? opposite(value ?? 'TRUE'));
    }
  }

  /**
   * The test steps for one cause. A delayed effect is checked one scan after its delay, since a
   * timer counts no time in its first scan.
   */
  private stepsOf({ row, conditions }: Cause, name: string, delay: string): Row[] {
    const inputs = inputColumns(this.headers.machine);
    const normal = inputs.map((input) => this.normal.get(input)!);
    const upset = inputs.map((input, i) => {
      const condition = conditions.find((one) => one.input === input);
      return condition ? (condition.value ?? opposite(normal[i])) : normal[i];
    });
    const before = this.effects.map(
      ({ port }) => this.normal.get(port) ?? (port.type === TYPES.BOOL ? 'FALSE' : ''),
    );
    const after = this.effects.map(({ cell }, i) => {
      const text = row.cells[cell];
      if (isMark(text)) return opposite(before[i]);
      return isBlank(text) ? before[i] : isUnchecked(text) ? '' : text;
    });
    const waits =
      isBlank(delay) || /^(T#)?0+([.,]0*)?\s*\p{L}*$/iu.test(delay)
        ? []
        : [[delay, ...upset, ...after.map(() => '')]];
    return [['', ...normal, ...before], ...waits, ['', ...upset, ...after]].map((cells) => ({
      line: row.line,
      cells: [name, ...cells],
    }));
  }
}

const opposite = (text: string): string => (valueOfCell(TYPES.BOOL, text) ? 'FALSE' : 'TRUE');
