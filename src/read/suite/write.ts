import { inputColumns, isWriteFlag, writeFlagsOf } from '../../core/machine/driven.js';
import type { Machine, Port, Suite, SuiteTest } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import { periodOf, piecesOf, type Piece } from '../../core/machine/test.js';
import { writeCsv } from '../files/csv.js';
import { formatValue } from '../values.js';
import { formatRepeats } from './repeats.js';
import { columnKey, commentsAmong } from './sheet.js';
import { formatHold } from './waits.js';

/** One row of a test as text. Unchecked outputs and unwritten inputs are empty strings. */
export interface StepText {
  /** The scan in which the row first runs. */
  readonly cycle: number;
  readonly hold: string;
  readonly repeat: string;
  /** One for each of `inputColumns`. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export function stepTexts(machine: Machine, test: SuiteTest): StepText[] {
  const texts = (ports: readonly Port[], values?: readonly (Value | undefined)[]): string[] =>
    ports.map(({ type }, i) => (values?.[i] === undefined ? '' : formatValue(type, values[i])));
  const repeats = formatRepeats(test);
  const flags = writeFlagsOf(machine);
  const inputTexts = (scan: readonly Value[]): string[] =>
    texts(machine.inputs, scan)
      .map((text, i) => (flags.has(i) && !scan[flags.get(i)!] ? '' : text))
      .filter((_, i) => !isWriteFlag(machine.inputs[i]));
  return firstCycles(piecesOf(test)).map((cycle, row) => ({
    cycle,
    hold: formatHold(test.holds?.[row] ?? 1, machine),
    repeat: repeats.get(row) ?? '',
    inputs: inputTexts(test.scans[row]),
    outputs: texts(machine.outputs, test.expected?.[row]),
  }));
}

function firstCycles(pieces: readonly Piece[], start = 0): number[] {
  let end = start;
  return pieces.flatMap((piece) => {
    const from = end;
    end += piece.times * periodOf(piece);
    return 'scan' in piece ? from : firstCycles(piece.body, from);
  });
}

/** Which of the columns `hold` and `repeat` the suite needs. */
export function waitColumns(suite: Suite): ('hold' | 'repeat')[] {
  return [
    ...(suite.some(({ holds }) => holds?.some((hold) => hold > 1)) ? (['hold'] as const) : []),
    ...(suite.some(({ repeats }) => repeats?.length) ? (['repeat'] as const) : []),
  ];
}

/**
 * The header of the `hold` or `repeat` column, spelled so that it is not mistaken for a variable of
 * the same name.
 */
export function waitHeader(role: 'hold' | 'repeat', { inputs, outputs }: Machine): string {
  const isTaken = [...inputs, ...outputs].some(({ name }) => columnKey(name) === columnKey(role));
  return !isTaken ? role : role === 'hold' ? 'hold for' : 'repeat rows';
}

/** The names of the tests, with an apostrophe before those that would be read as comments. */
export function writtenIds(suite: Suite): string[] {
  const ids = suite.map(({ id }) => id);
  const isComment = commentsAmong(ids);
  return ids.map((id) => (isComment(id) ? `'${id}` : id));
}

/** The suite as CSV, with a column for each output if any test has expected values. */
export function writeSuite(machine: Machine, suite: Suite): string {
  const isChecked = suite.some((test) => test.expected);
  const waits = waitColumns(suite);
  const ids = writtenIds(suite);
  const rows = suite.flatMap((test, i) =>
    stepTexts(machine, test).map((step) => [
      ids[i],
      step.cycle,
      ...waits.map((role) => step[role]),
      ...step.inputs,
      ...(isChecked ? step.outputs : []),
    ]),
  );
  const inputs = inputColumns(machine).map(({ name }) => name);
  const driven = new Set(
    machine.inputs.flatMap(({ name, drivenValue }) => (drivenValue ? name : [])),
  );
  const outputs = machine.outputs.map(({ name }) => (driven.has(name) ? `Expected ${name}` : name));
  const names = [...inputs, ...(isChecked ? outputs : [])];
  return writeCsv(
    ['test', 'cycle', ...waits.map((role) => waitHeader(role, machine)), ...names],
    rows,
  );
}
