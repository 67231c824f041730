import { inputColumns } from '../../core/machine/driven.js';
import type { Machine, Suite } from '../../core/machine/machine.js';
import { decodeText, readBytes } from '../files/text.js';
import type { WorkbookFormat } from '../workbook/grid.js';
import { isWorkbook, readWorkbook } from '../workbook/read.js';
import { bindColumns } from './columns.js';
import { csvSheet } from './csv-sheet.js';
import { fbdTesterSheet, isFbdTesterSuite } from './fbdtester.js';
import { withFormats } from './formats.js';
import { Headers } from './headers.js';
import { ambiguousColumns, withXAsTrue, type XMeaning } from './marks.js';
import { matrixTests } from './matrix.js';
import { setOmissions, type LeftOutSheet, type Omissions } from './omissions.js';
import type { Columns, Sheet, Warn } from './sheet.js';
import { TestReader } from './tests.js';
import { workbookSheets } from './workbook-sheets.js';

export { writeSuite } from './write.js';

/** A suite takes some 20 times its size in memory while it is read. */
export const MAX_SUITE_MIB = 128;

/** The part of a program's settings that says how its suites are read. */
export interface SheetSettings {
  /** The sheets of a workbook that hold the tests. */
  readonly sheets?: readonly string[];
  /** Maps a column's header to a variable or to a role such as `test` or `ignore`. */
  readonly columns?: Readonly<Record<string, string>>;
  /** What an X in a Boolean column stands for. By default any value, with a warning if in doubt. */
  readonly xMeans?: XMeaning;
}

/** One parsed sheet: its cells, the meaning of its columns, and its tests. */
export interface SheetTests {
  readonly sheet: Sheet;
  readonly columns: Columns;
  readonly tests: Suite;
  readonly omissions: Omit<Omissions, 'sheets'>;
}

/** A suite with its file's bytes and parsed sheets, which are needed to write an edited copy. */
export interface SuiteFile {
  readonly file: string;
  readonly format: 'csv' | 'fbdtester' | WorkbookFormat;
  readonly bytes: Buffer;
  readonly headers: Headers;
  readonly sheets: readonly SheetTests[];
  readonly suite: Suite;
}

/**
 * Reads a test suite from a workbook, a CSV file with any common separator and encoding, or an
 * FBDTester file.
 */
export function readSuite(
  file: string,
  machine: Machine,
  warn: Warn = () => {},
  settings: SheetSettings = {},
): Suite {
  return readSuiteFile(file, machine, warn, settings).suite;
}

export function readSuiteFile(
  file: string,
  machine: Machine,
  warn: Warn,
  settings: SheetSettings,
): SuiteFile {
  const say: Warn = (message) => warn(`${file}: ${message}`);
  const headers = new Headers(machine, settings.columns);
  const bytes = readBytes(file, MAX_SUITE_MIB);
  const {
    format,
    tables,
    leftOut = [],
    guessedEncoding,
  } = tablesOf(file, bytes, headers, settings, say);
  const sheets = tables.map((sheet) => {
    const isOneOfMany = tables.length > 1;
    const sayHere: Warn = (message) =>
      say(isOneOfMany ? `sheet ${sheet.name}: ${message}` : message);
    return readSheet(sheet, headers, settings, isOneOfMany ? `${sheet.name}/` : '', sayHere);
  });
  const suite = sheets.flatMap(({ tests }) => tests);
  setOmissions(suite, omissionsOfFile(sheets, leftOut));
  if (suite.length === 0) say('the suite has no tests');
  if (guessedEncoding && suite.some(({ id }) => /[^ -~]/.test(id))) {
    say('the file is not UTF-8, so the names of its tests are read as Windows-1252');
  }
  return { file, format, bytes, headers, sheets, suite };
}

/** Reads the tests of one sheet. `prefix` is prepended to each test's name. */
function readSheet(
  table: Sheet,
  headers: Headers,
  { xMeans }: SheetSettings,
  prefix: string,
  warn: Warn,
): SheetTests {
  const { machine } = headers;
  const matrix = matrixTests(table, headers, warn);
  const columns = bindColumns(matrix?.sheet ?? table, headers, warn);
  const { cycle, hold, repeat, stamp, inputs, outputs } = columns;
  const checks = outputs.map(({ cell }) => cell);
  const values = [
    cycle,
    hold,
    repeat,
    ...stamp,
    ...inputs.map(({ cell }) => cell),
    ...checks,
  ].filter((cell) => cell !== undefined);
  const { sheet, struckRows, hiddenRows } =
    matrix ?? withFormats(table, { values, checks, name: columns.test }, warn);
  const spelt = xMeans === 'true' ? withXAsTrue(sheet, columns) : sheet;
  const tests = new TestReader(spelt, columns, machine, prefix).read(warn);
  const bound = new Set(inputs.map(({ port }) => port));
  const absent =
    matrix?.restingInputs ?? inputColumns(machine).filter((input) => !bound.has(input));
  const omissions = {
    inputs: absent.filter(({ usual }) => usual === undefined).map(({ name }) => name),
    ambiguousColumns: xMeans ? [] : ambiguousColumns({ sheet, columns, tests }, warn),
    struckRows,
    hiddenRows,
  };
  return { sheet, columns, tests, omissions };
}

function omissionsOfFile(
  sheets: readonly SheetTests[],
  leftOut: readonly LeftOutSheet[],
): Omissions {
  const all = sheets.map(({ omissions }) => omissions);
  return {
    sheets: leftOut,
    inputs: all[0].inputs.filter((name) => all.every(({ inputs }) => inputs.includes(name))),
    ambiguousColumns: [...new Set(all.flatMap((one) => one.ambiguousColumns))],
    struckRows: all.reduce((sum, one) => sum + one.struckRows, 0),
    hiddenRows: all.reduce((sum, one) => sum + one.hiddenRows, 0),
  };
}

function tablesOf(
  file: string,
  bytes: Buffer,
  headers: Headers,
  { sheets }: SheetSettings,
  warn: Warn,
): {
  format: SuiteFile['format'];
  tables: Sheet[];
  leftOut?: LeftOutSheet[];
  guessedEncoding?: boolean;
} {
  if (isWorkbook(bytes)) {
    const { format, grids } = readWorkbook(file, bytes);
    return { format, ...workbookSheets(file, grids, headers, sheets, warn) };
  }
  const { text, guessedEncoding } = decodeText(file, bytes);
  return isFbdTesterSuite(text)
    ? { format: 'fbdtester', tables: [fbdTesterSheet(file, text, headers.machine, warn)] }
    : { format: 'csv', tables: [csvSheet(file, text, headers)], guessedEncoding };
}
