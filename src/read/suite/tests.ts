import { writeFlagsOf } from '../../core/machine/driven.js';
import type { Input, Machine, Repeat, SuiteTest } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import { MAX_TEST_SCANS, scanCount } from '../../core/machine/test.js';
import { formatValue } from '../values.js';
import { CellReader, countOf, nearestZero } from './cells.js';
import { setOrigin } from './places.js';
import { misfit, outerFirst, parseRepeats } from './repeats.js';
import {
  inCell,
  rowError,
  rowName,
  sheetError,
  type Columns,
  type PortColumn,
  type Row,
  type Sheet,
  type Warn,
} from './sheet.js';
import { stepsOf, type Step } from './steps.js';
import { scansOfStamps } from './time-stamps.js';
import { HoldReader, waitIn } from './waits.js';

interface OpenTest {
  readonly id: string;
  readonly steps: Step[];
  readonly scans: Value[][];
  readonly expected: (Value | undefined)[][];
  readonly holds: number[];
  /**
   * The cycle number expected in the next row. After a hold or a repeat it may be greater, if the
   * sheet counts scans rather than rows.
   */
  due: number;
  mayLeap: boolean;
  hasGroup: boolean;
}

/** Reads the tests of one sheet. */
export class TestReader {
  private readonly tests = new Map<string, OpenTest>();
  private readonly cells: CellReader;
  private readonly holds: HoldReader;
  private readonly event: Input | undefined;
  /** For each merged cell in the `repeat` column, maps its first row to its last. */
  private readonly spans: Map<number | undefined, number>;
  private readonly writeFlags: ReadonlyMap<number, number>;
  private current: OpenTest | undefined;
  /** The number of a test's first cycle in this sheet: 0 or 1. */
  private firstCycle: number | undefined;
  /**
   * The first row found that starts a test with an empty input cell, and so inherits the value from
   * the previous test. Used for a warning.
   */
  private inheriting: Row | undefined;

  constructor(
    private readonly sheet: Sheet,
    private readonly columns: Columns,
    private readonly machine: Machine,
    /** A prefix for the name of each test. */
    private readonly prefix = '',
  ) {
    this.cells = new CellReader(sheet, columns);
    this.writeFlags = writeFlagsOf(machine);
    this.holds = new HoldReader(this.cells, machine);
    this.event = machine.inputs.find(({ name, type }) => name === 'event' && type.kind === 'enum');
    const merges = sheet.merges?.filter(({ startCol }) => startCol === columns.repeat);
    this.spans = new Map(merges?.map(({ startRow, endRow }) => [startRow, endRow]));
  }

  read(warn: Warn): SuiteTest[] {
    for (const step of stepsOf(this.sheet, this.columns, warn)) {
      const test = this.testOf(step);
      test.scans.push(this.scanOf(step, test));
      if (this.columns.outputs.length > 0) test.expected.push(this.expectedOf(step));
      const hold = this.holdOf(step);
      test.holds.push(hold);
      test.steps.push(step);
      test.mayLeap ||= hold > 1;
      test.hasGroup ||= !!step.cells[this.columns.repeat ?? -1];
      this.current = test;
    }
    const tests = Array.from(this.tests.values(), (test) =>
      this.close(this.columns.stamp.length > 0 ? this.sampled(test) : test),
    );
    if (this.columns.stamp.length > 0) {
      const header = this.sheet.header[this.columns.stamp.at(-1)!];
      warn(
        `read as a recorded trace: outputs are checked at the time under "${header}", and inputs hold until the next row`,
      );
    }
    this.holds.notes().forEach((note) => warn(note));
    if (this.inheriting) {
      const place = rowName(this.sheet, this.inheriting.line);
      warn(
        `an empty input in a test's first row keeps its value from the test above, as in ${place}`,
      );
    }
    return tests;
  }

  /**
   * Converts a recorded trace to a test. Each row is checked in one scan, and its inputs are then
   * held without checks until the next row.
   */
  private sampled(test: OpenTest): OpenTest {
    const { sheet, columns } = this;
    const scanMs = this.holds.scanTime();
    if (scanMs === undefined) {
      const remedy = 'Map their column to ignore under "columns" in the settings.';
      throw sheetError(sheet, 'the program has no scan time, so time stamps mean nothing', remedy);
    }
    const starts = scansOfStamps(sheet, columns, this.cells, test.steps, scanMs);
    const spread = <T>(rows: readonly T[], rest: (row: T, scans: number) => T): T[] =>
      rows.flatMap((row, i) => {
        const scans = (starts[i + 1] ?? 0) - starts[i] - 1;
        return scans > 0 ? [row, rest(row, scans)] : [row];
      });
    return {
      ...test,
      steps: spread(test.steps, (step) => ({ ...step, index: undefined })),
      scans: spread(test.scans, (scan) => scan),
      expected: spread(test.expected, (cells) => cells.map(() => undefined)),
      holds: spread(test.holds, (_, scans) => scans),
    };
  }

  private testOf(step: Step): OpenTest {
    const cycle = this.cycleOf(step);
    const first = (this.firstCycle ??= cycle === 1 ? 1 : 0);
    const id = this.idOf(step, cycle);
    let test = this.tests.get(id);
    if (!test) {
      test = {
        id,
        steps: [],
        scans: [],
        expected: [],
        holds: [],
        due: first,
        mayLeap: false,
        hasGroup: false,
      };
      this.tests.set(id, test);
    } else if (cycle === undefined && test !== this.current) {
      const remedy = 'Keep the rows of a test together, or add a cycle column.';
      throw rowError(this.sheet, step, `test ${id} goes on after another test`, remedy);
    }
    if (cycle === undefined) {
      // A wait row without a cycle number may or may not be counted, so allow the next number to
      // skip.
      test.mayLeap = true;
      return test;
    }

    if (
      cycle < test.due ||
      (cycle > test.due && !test.mayLeap && !test.hasGroup && !step.followsGap)
    ) {
      throw rowError(
        this.sheet,
        step,
        `test ${id} has cycle ${cycle} where cycle ${test.due} is due`,
        `The cycles of each test count from ${first}, in order, with no gap. A row lasts longer with a "hold" column.`,
      );
    }
    [test.due, test.mayLeap] = [cycle + 1, false];
    return test;
  }

  /**
   * The id of the step's test. An empty name cell continues the test above. With no test column, a
   * new test begins when the cycle or step number restarts.
   */
  private idOf(step: Step, cycle: number | undefined): string {
    const { test, step: counter } = this.columns;
    if (test !== undefined) {
      const name = inCell(this.sheet, step, test, (text) => text.normalize());
      const id = name.replace(/^'(?=#|\/\/|```)/, '') || this.current?.id;
      if (id === undefined) throw rowError(this.sheet, step, 'the test has no name');
      return id;
    }
    const numberOf = (row?: Row): number | undefined => countOf(row?.cells[counter ?? -1] ?? '');
    const number = this.columns.cycle === undefined ? numberOf(step) : undefined;
    const restarts =
      number === undefined
        ? cycle === this.firstCycle
        : number <= 1 && number === numberOf(this.current?.steps[0]);
    return this.current && !restarts ? this.current.id : String(this.tests.size + 1);
  }

  private cycleOf(step: Step): number | undefined {
    const text = step.cells[this.columns.cycle ?? -1] as string | undefined;
    if (text === undefined || (text === '' && step.wait)) return undefined;
    const cycle = inCell(this.sheet, step, this.columns.cycle!, countOf);
    if (cycle !== undefined) return cycle;
    throw rowError(this.sheet, step, `the cycle "${text}" is not a whole number`);
  }

  private scanOf(step: Step, test: OpenTest): Value[] {
    // An empty cell repeats the row above, even from the previous test. For an event-driven (IEC
    // 61499) block, values do not carry over between tests, since an event samples only some
    // inputs.
    const above = test.scans.at(-1) ?? (this.event ? undefined : this.current?.scans.at(-1));
    const scan = above ? [...above] : this.machine.inputs.map(nearestZero);
    for (const column of this.columns.inputs) {
      const flag = this.writeFlags.get(column.index);
      if (flag !== undefined) {
        // A driven variable is written by both the test and the program. An empty cell means that
        // the test does not write it in this step.
        scan[flag] = /^[-–—]?$/.test(step.cells[column.cell]) ? 0 : 1;
        scan[column.index] = scan[flag] ? this.input(step, column) : nearestZero(column.port);
      } else if (step.cells[column.cell] !== '') scan[column.index] = this.input(step, column);
      else if (this.event ? column.port === this.event : !above) {
        const remedy = this.event
          ? undefined
          : 'An empty cell keeps the value above it, so the first row needs one.';
        throw rowError(this.sheet, step, `the input ${column.port.name} has no value`, remedy);
      } else if (test.scans.length === 0 && !this.event) this.inheriting ??= step;
    }
    return scan;
  }

  private input(row: Row, column: PortColumn<Input>): Value {
    const { name, type, min, max } = column.port;
    const value = this.cells.value(row, column);
    if (value >= min && value <= max) return value;
    const range = `${formatValue(type, min)} to ${formatValue(type, max)}`;
    const remedy =
      'Verdicts hold within that range: change the value, or "ranges" in the settings.';
    const cause = `${name} is ${row.cells[column.cell]}, outside its range of ${range}`;
    throw rowError(this.sheet, row, cause, remedy);
  }

  private expectedOf(row: Row): (Value | undefined)[] {
    const values = new Array<Value | undefined>(this.machine.outputs.length).fill(undefined);
    for (const column of this.columns.outputs)
      values[column.index] = this.cells.expected(row, column);
    return values;
  }

  private holdOf(step: Step): number {
    const { sheet, holds } = this;
    const { hold, units } = this.columns;
    const { wait } = step;
    let scans: number | undefined;
    if (hold !== undefined && !/^[-–—]?$/.test(step.cells[hold])) {
      scans = inCell(sheet, step, hold, (text) => holds.scansIn(waitIn(text) ?? text, units[hold]));
    }
    if (!wait || (wait.text === '' && scans !== undefined)) return scans ?? 1;
    const waited = inCell(sheet, step, wait.cell, () => holds.scansIn(wait.text || 'wait'));
    if (scans === undefined || scans === waited) return waited;
    throw rowError(sheet, step, `the row waits for ${wait.text} but lasts ${step.cells[hold!]}`);
  }

  /**
   * Finishes a test, adding what is known only after its last row: its repeated groups and its
   * length.
   */
  private close({ id, steps, scans, expected, holds }: OpenTest): SuiteTest {
    const repeats = this.repeatsOf(steps);
    const test = {
      id: this.prefix + id,
      scans,
      ...(holds.some((hold) => hold > 1) && { holds }),
      ...(repeats.length > 0 && { repeats }),
      ...(this.columns.outputs.length > 0 && { expected }),
    };
    if (scanCount(test) > MAX_TEST_SCANS) {
      const cause = `test ${id} lasts longer than the limit of ${MAX_TEST_SCANS} scans`;
      throw rowError(this.sheet, steps[0], cause);
    }
    const rows = steps.map(({ line, index }) => ({ line, index }));
    setOrigin(test, { name: this.sheet.name, columns: this.columns, rows });
    return test;
  }

  private repeatsOf(steps: readonly Step[]): Repeat[] {
    const { sheet } = this;
    const cell = this.columns.repeat;
    if (cell === undefined) return [];
    const stated = steps.flatMap((step, first) => {
      if (/^[-–—]?$/.test(step.cells[cell])) return [];
      return inCell(sheet, step, cell, parseRepeats).map(({ times, rows }) => {
        if (rows !== undefined) return { first, last: first + rows - 1, times };
        const end = this.spans.get(step.index) ?? -1;
        let last = first;
        while ((steps.at(last + 1)?.index ?? Infinity) <= end) last++;
        if (end < 0 && times > 1 && steps[first + 1]?.cells[cell] === step.cells[cell]) {
          const cause = `${times} stands in two rows, which may be repeated together or one by one`;
          throw rowError(
            sheet,
            step,
            cause,
            `Write ${times} x 2 rows in the first, or ${times} x 1 row in each.`,
          );
        }
        return { first, last, times };
      });
    });
    const repeats = outerFirst(stated.filter(({ times }) => times > 1));
    const [group, reason] = misfit(repeats, steps.length) ?? [];
    if (group) throw rowError(sheet, steps[group.first], `the repeated rows ${reason}`);
    return repeats;
  }
}
