import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';

/** The size of a sheet in Excel and in LibreOffice. */
export const MAX_ROWS = 2 ** 20;
export const MAX_COLUMNS = 2 ** 14;
/** The limit on the cells of a sheet, counting the empty cells to the left of filled ones. */
const MAX_CELLS = 20_000_000;

/** A range of merged cells. Rows and columns count from 0, and the ends are included. */
export interface Merge {
  readonly startRow: number;
  readonly startCol: number;
  readonly endRow: number;
  readonly endCol: number;
}

/** A cell's text as a spreadsheet program displays it, but without rounding. */
export interface ShownCell {
  readonly text: string;
  readonly isStruck?: boolean;
  /** Whether the cell's number format hides some of the digits in `text`. */
  readonly isRounded?: boolean;
}

/**
 * The formatting of a row's non-empty cells that affects how they are read. Each set holds column
 * indexes.
 */
export interface RowFormat {
  isHidden?: boolean;
  struck?: Set<number>;
  rounded?: Set<number>;
}

/** One sheet of a workbook, with each cell as the text that it would have in CSV. */
export class Grid {
  readonly rows: string[][] = [];
  readonly merges: Merge[] = [];
  readonly formats = new Map<number, RowFormat>();
  readonly hiddenColumns = new Set<number>();
  private cells = 0;

  constructor(
    readonly name: string,
    readonly hidden: boolean,
  ) {}

  put(row: number, column: number, cell: ShownCell, isHidden: boolean): void {
    const text = cell.text.trim();
    if (text === '') return;
    this.cells += Math.max(1, column + 1 - (this.rows[row]?.length ?? 0));
    if (row >= MAX_ROWS || column >= MAX_COLUMNS || this.cells > MAX_CELLS) {
      throw new InputError({
        cause: `the sheet ${this.name} is larger than the limit of ${MAX_ROWS} rows, ${MAX_COLUMNS} columns or ${MAX_CELLS} cells`,
        remedy: 'Split it, or save its tests as CSV.',
      });
    }
    while (this.rows.length <= row) this.rows.push([]);
    while (this.rows[row].length < column) this.rows[row].push('');
    this.rows[row][column] = text;
    if (!(isHidden || cell.isStruck || cell.isRounded)) return;
    const format = remember(this.formats, row, () => ({}));
    format.isHidden = isHidden;
    if (cell.isStruck) (format.struck ??= new Set()).add(column);
    if (cell.isRounded) (format.rounded ??= new Set()).add(column);
  }

  hideColumns(start: number, count: number): void {
    for (let column = start; column < Math.min(start + count, MAX_COLUMNS); column++)
      this.hiddenColumns.add(column);
  }
}

/**
 * Joins the differently formatted runs of a cell's text. Struck-out runs are dropped, unless the
 * whole cell is struck out.
 */
export function joinRuns(runs: readonly ShownCell[]): ShownCell {
  const kept = runs.filter(({ isStruck }) => !isStruck);
  const isStruck = kept.length < runs.length && kept.every(({ text }) => text.trim() === '');
  return { text: (isStruck ? runs : kept).map(({ text }) => text).join(''), isStruck };
}

/** A for column 0, and AA for column 26. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

export function columnNumber(letters: string): number {
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

export type WorkbookFormat = 'xlsx' | 'ods';

export interface Workbook {
  readonly format: WorkbookFormat;
  readonly grids: readonly Grid[];
}

/**
 * The placeholder for a formula whose result is not stored in the file. It is not a valid value of
 * any type.
 */
export const NOT_CALCULATED = '=(not calculated)';

/** Whether the text is a formula error value in any locale, such as `#REF!`, `#NV` or `Err:502`. */
export const isErrorValue = (text: string): boolean =>
  /^(#(N\/[AD]|NV|[¡¿]?\p{Lu}[\p{Lu}/\d]*[!?])|Err:\d{3})$/u.test(text);

/** The text of a cell that the file marks as an error. */
export const errorText = (text: string): string => (isErrorValue(text) ? text : '#ERROR!');
