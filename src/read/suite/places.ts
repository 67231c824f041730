import type { Test } from '../../core/machine/machine.js';
import { columnLetters } from '../workbook/grid.js';
import { rowName, type Columns, type Row } from './sheet.js';

/** The sheet, columns and rows from which a test was read. */
export interface TestOrigin {
  /** The sheet's name, in a workbook. */
  readonly name?: string;
  readonly columns: Columns;
  readonly rows: readonly Omit<Row, 'cells'>[];
}

/**
 * Keyed by a test's array of rows, so that copies of the test, which share that array, are found
 * too.
 */
const ORIGINS = new WeakMap<Test['scans'], TestOrigin>();

export function setOrigin({ scans }: Test, origin: TestOrigin): void {
  ORIGINS.set(scans, origin);
}

/** Undefined for a test that was not read from a file. */
export function originOf({ scans }: Test): TestOrigin | undefined {
  return ORIGINS.get(scans);
}

export function hasColumn(test: Test, output: number): boolean {
  return originOf(test)?.columns.outputs.some(({ index }) => index === output) ?? false;
}

/**
 * The location of an expected value for messages, such as `cell H7` or `cell Tests!H7`. Names only
 * the row if the output has no column.
 */
export function cellPlace(test: Test, row: number, output?: number): string | undefined {
  const origin = originOf(test);
  if (!origin) return undefined;
  const { line, index } = origin.rows[row];
  const column = origin.columns.outputs.find((column) => column.index === output);
  if (!column || index === undefined) return rowName(origin, line);
  const { name } = origin;
  const sheet = name === undefined ? '' : /^[\p{L}\d_]+$/u.test(name) ? `${name}!` : `'${name}'!`;
  return `cell ${sheet}${columnLetters(column.cell)}${index + 1}`;
}
