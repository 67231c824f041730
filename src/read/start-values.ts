import type { Machine, Port, Suite, SuiteTest } from '../core/machine/machine.js';
import { sameValue, type Value } from '../core/machine/sort.js';
import { START } from '../core/machine/start-states.js';
import { InputError } from '../core/support/errors.js';
import { columnKey, type Warn } from './suite/sheet.js';

type Cells = (Value | undefined)[];

/** A test suite, and the initial values that its tests give to state variables. */
export interface StartValueSheet {
  readonly suite: Suite;
  /**
   * For each variable, its initial value in each test. Undefined if the test keeps the cold-start
   * value.
   */
  readonly values: ReadonlyMap<string, Cells>;
}

/**
 * Reads a suite that has columns for the initial values of state variables, headed `start:NAME` or
 * just `NAME`. The state variables are passed to `read` as extra outputs, since their cells may be
 * blank like an output's.
 */
export function readStartValues(
  file: string,
  machine: Machine,
  state: readonly Port[],
  read: (machine: Machine) => Suite,
  warn: Warn,
): StartValueSheet {
  const marked = state.map((port) => ({ ...port, name: START + port.name }));
  // If two columns have the same name, the left one is bound to the earlier port in this list.
  const tests = read({ ...machine, outputs: [...marked, ...state, ...machine.outputs] });
  const column = (port: number): Cells[] =>
    tests.map(({ expected = [] }) => expected.map((row) => row[port]));
  const isUsed = (cells: Cells[]): boolean => cells.flat().some((cell) => cell !== undefined);
  const outputs = new Map(machine.outputs.map(({ name }, index) => [columnKey(name), index]));
  const sources = machine.outputs.map((_, index) => 2 * state.length + index);
  const values = new Map<string, Cells>();
  const hasMarked = state.some((_, index) => isUsed(column(index)));

  state.forEach(({ name }, index) => {
    const [own, plain] = [column(index), column(state.length + index)];
    const take = (cells: Cells[]): unknown =>
      values.set(
        name,
        cells.map(([first]) => first),
      );
    if (isUsed(own)) take(own);
    if (!isUsed(plain)) return;
    const output = outputs.get(columnKey(name));
    const isOutput = output !== undefined && !isUsed(column(sources[output]));
    if (isOutput && (isUsed(own) || isUsed(plain.map((cells) => cells.slice(1))))) {
      sources[output] = state.length + index;
      if (hasMarked) return;
      warn(
        `${file}: ${name} has values after a test's first row, so they are expected outputs; ` +
          `to start it elsewhere, add a column ${START}${name}`,
      );
    } else if (isUsed(own)) {
      throw new InputError({ file, cause: `both ${name} and ${START}${name} give a first value` });
    } else {
      plain.forEach((cells, test) => checkSetOnce(file, name, tests[test], cells));
      take(plain);
    }
  });

  const isChecked = sources.some((port) => isUsed(column(port)));
  const suite = tests.map(({ expected, ...test }) =>
    isChecked && expected
      ? { ...test, expected: expected.map((row) => sources.map((port) => row[port])) }
      : test,
  );
  return { suite, values };
}

function checkSetOnce(
  file: string,
  name: string,
  { id }: SuiteTest,
  [first, ...rest]: Cells,
): void {
  const row = rest.findIndex(
    (cell) => cell !== undefined && (first === undefined || !sameValue(cell, first)),
  );
  if (row < 0) return;
  throw new InputError({
    file,
    place: `test ${id}, row ${row + 2}`,
    cause: `${name} is set after the test has started`,
    remedy: `Only a test's first row can set it. To check it instead, add it to --outputs.`,
  });
}
