import type { Input, Port } from '../../core/machine/machine.js';
import { InputError } from '../../core/support/errors.js';
import {
  NOT_CALCULATED,
  columnLetters,
  isErrorValue,
  type Merge,
  type RowFormat,
} from '../workbook/grid.js';

export type Warn = (message: string) => void;

export interface Row {
  /**
   * The line number in a text file, where a cell may span several lines. In a workbook, the row
   * number.
   */
  readonly line: number;
  /** The row's index, from 0, among all the rows that a spreadsheet would show. */
  readonly index?: number;
  readonly cells: readonly string[];
  readonly format?: RowFormat;
  readonly isStruck?: boolean;
}

/** A table of tests as trimmed text, without titles and empty rows. */
export interface Sheet {
  readonly file: string;
  /** The sheet's name. Set only if the file is a workbook. */
  readonly name?: string;
  readonly header: readonly string[];
  /**
   * The header's `Row.index`. Absent if the table was generated from a cause-and-effect matrix or
   * an FBDTester file.
   */
  readonly headerIndex?: number;
  /** The unit of each column, from a row of units under the header. */
  readonly units?: readonly (string | undefined)[];
  readonly rows: readonly Row[];
  readonly merges?: readonly Merge[];
  readonly struckHeaders?: ReadonlySet<number>;
  readonly hiddenColumns?: ReadonlySet<number>;
  /** Whether the file format implies a decimal point, as a workbook or comma-separated text does. */
  readonly usesPoint: boolean;
}

/** The role of a column that structures the suite, as opposed to one that holds a variable. */
export type Role = 'test' | 'cycle' | 'step' | 'hold' | 'repeat' | 'timestamp' | 'ignore';

export interface PortColumn<P extends Port = Port> {
  readonly port: P;
  /** The variable's index in the Machine's inputs or outputs. */
  readonly index: number;
  /** The column's index in a row's cells. */
  readonly cell: number;
}

/** The column index of each role and of each variable. */
export interface Columns extends Readonly<
  Partial<Record<Exclude<Role, 'timestamp' | 'ignore'>, number>>
> {
  /** One for each input of the Machine, except optional inputs that have no column. */
  readonly inputs: readonly PortColumn<Input>[];
  readonly outputs: readonly PortColumn[];
  /** In a recorded trace, the time stamp's columns: a date and a time, or a single column. */
  readonly stamp: readonly number[];
  /** The columns that are deliberately ignored. */
  readonly ignored: readonly number[];
  /** For each column, the unit of numbers that are written without one, if the sheet gives it. */
  readonly units: readonly (string | undefined)[];
  /** The index of the rightmost column that is read. */
  readonly last: number;
}

/** A key for comparing column names that ignores letter case and spaces. */
export function columnKey(name: string): string {
  return name.replace(/[\s\u200b]/g, '').toUpperCase();
}

export function rowName({ name }: Pick<Sheet, 'name'>, line: number): string {
  return name === undefined ? `line ${line}` : `row ${line} of sheet ${name}`;
}

/** Lists row numbers for a message, such as `rows 4, 7`. Shows at most ten. */
export function rowList({ name }: Pick<Sheet, 'name'>, lines: readonly number[]): string {
  const word = (name === undefined ? 'line' : 'row') + (lines.length > 1 ? 's' : '');
  return `${word} ${lines.slice(0, 10).join(', ')}${lines.length > 10 ? ' and more' : ''}`;
}

/** A column's name for messages: its header, or its spreadsheet letters if it has none. */
export function columnName({ header }: Pick<Sheet, 'header'>, cell: number): string {
  return header[cell] || columnLetters(cell);
}

export function sheetError({ file, name }: Sheet, cause: string, remedy?: string): InputError {
  return new InputError({ file, place: name && `sheet ${name}`, cause, remedy });
}

export function rowError(sheet: Sheet, row: Row, cause: string, remedy?: string): InputError {
  return new InputError({ file: sheet.file, place: rowName(sheet, row.line), cause, remedy });
}

function requireResult(text = ''): void {
  if (text === NOT_CALCULATED) {
    const remedy = 'Open the workbook in a spreadsheet program and save it.';
    throw new InputError({ cause: 'the result of this formula is not stored', remedy });
  }
  if (isErrorValue(text)) {
    const remedy = "Mend the cell's formula or its number format.";
    throw new InputError({ cause: `the cell holds the error ${text}`, remedy });
  }
}

/** Reads a cell, and adds the cell's location to any error that lacks one. */
export function inCell<T>(sheet: Sheet, row: Row, cell: number, read: (text: string) => T): T {
  try {
    requireResult(row.cells[cell]);
    return read(row.cells[cell]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const place = `${rowName(sheet, row.line)}, column ${columnName(sheet, cell)}`;
    throw new InputError({ ...error.problem, file: sheet.file, place });
  }
}

/** Matches the start of a comment row, or the fence of a pasted Markdown code block. */
const COMMENT = /^(#|\/\/|```)/;

/**
 * Returns a predicate that tells from a row's first cell whether the row is a comment. `#2` is a
 * comment only if other rows are numbered without `#`.
 */
export function commentsAmong(firstCells: readonly string[]): (cell: string) => boolean {
  const hasNumbers = firstCells.some((cell) => /^\d+$/.test(cell));
  return (cell) =>
    COMMENT.test(cell) && !isErrorValue(cell) && (hasNumbers || !/^#\d+$/.test(cell));
}
