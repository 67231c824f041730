import { inputColumns } from '../../core/machine/driven.js';
import type { Machine, Port, Suite, SuiteTest } from '../../core/machine/machine.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import { groupBy, remember } from '../../core/support/maps.js';
import { formatValue, valueOfCell } from '../values.js';
import {
  mergesOver,
  type CellEdit,
  type SheetEdits,
  type WrittenValue,
} from '../workbook/edits.js';
import { countOf, isUnchecked } from './cells.js';
import { MARK_HEADER } from './headers.js';
import { NumberStyle } from './number-style.js';
import { originOf } from './places.js';
import { asWritten } from './printable.js';
import type { SheetTests } from './read.js';
import { durationOf, isScans } from './units.js';
import { waitIn } from './waits.js';
import { stepTexts, waitColumns, type StepText } from './write.js';

/** An expected output value to write into a row of an existing test. */
export interface AddedCheck {
  readonly test: Suite[number];
  readonly row: number;
  readonly output: number;
  /** The expected value, as text in a suite's notation. */
  readonly value: string;
  /** The wrong value that it replaces, if any. */
  readonly was?: string;
}

export interface AddedTest extends SuiteTest {
  /** Why the test was added, such as `for RS 6: RS becomes SR` for a test that kills that mutant. */
  readonly purpose?: string;
}

/**
 * Computes the edits that add expected values and tests to a user's sheet, using the sheet's own
 * columns and spellings. New rows go below the last step and above any footer. New columns go at
 * the right.
 */
export class Additions {
  private readonly cells: CellEdit[] = [];
  /** New rows are inserted before the row with this index. `count` is how many. */
  private readonly at: number;
  private count = 0;
  private readonly numbers: NumberStyle;
  private readonly added = new Map<string, number>();
  private readonly words = new Map<number, string[]>();
  /** New cells copy their formatting from these two rows: the header, and the first step. */
  private readonly headerRow: number;
  private readonly sampleRow: number;
  private width: number;
  private readonly ownWidth: number;

  constructor(
    private readonly table: SheetTests,
    private readonly machine: Machine,
  ) {
    const { sheet, columns, tests } = table;
    this.numbers = new NumberStyle(sheet, columns);
    this.headerRow = sheet.headerIndex!;
    this.sampleRow = (tests[0] && originOf(tests[0])!.rows[0].index) ?? this.headerRow + 1;
    const widest = sheet.rows.reduce(
      (most, { cells }) => Math.max(most, cells.length),
      sheet.header.length,
    );
    this.width = this.ownWidth = widest;
    // A sheet without steps has at most a row of units under its header.
    const lastStep = tests.reduce(
      (most, test) => Math.max(most, originOf(test)!.rows.at(-1)!.index!),
      this.headerRow + (sheet.units?.some(Boolean) ? 1 : 0),
    );
    const merges = (sheet.merges ?? []).toSorted((a, b) => a.startRow - b.startRow);
    this.at =
      1 +
      merges.reduce(
        (last, { startRow, endRow }) => (startRow <= last ? Math.max(last, endRow) : last),
        lastStep,
      );
  }

  get edits(): SheetEdits {
    const { at, count, cells } = this;
    return { at, count, cells, lastColumn: [this.ownWidth - 1, this.width - 1] };
  }

  add(checks: readonly AddedCheck[], tests: readonly AddedTest[]): void {
    const marks = new Map<number, string>();
    for (const [row, here] of groupBy(
      checks,
      ({ test, row }) => originOf(test)!.rows[row].index!,
    )) {
      for (const { output, value } of here)
        this.putValue(row, this.outputCell(output), this.machine.outputs[output], value);
      marks.set(row, this.markOf(here));
    }
    this.spreadMergedValues();
    if (tests.length > 0) for (const [row, mark] of this.addTests(tests)) marks.set(row, mark);
    if (marks.size === 0) return;
    const own = this.table.sheet.header.indexOf(MARK_HEADER);
    const column = own >= 0 ? own : this.newColumn(MARK_HEADER);
    for (const [row, mark] of marks) this.put(row, column, mark);
  }

  private markOf(checks: readonly AddedCheck[]): string {
    const kinds = groupBy(checks, ({ was }) => (was === undefined ? 'filled in' : 'refreshed'));
    const text = ({ output, was }: AddedCheck): string =>
      this.machine.outputs[output].name + (was === undefined ? '' : ` (was ${was})`);
    return Array.from(kinds, ([kind, own]) => `${kind}: ${own.map(text).join(', ')}`).join('; ');
  }

  /**
   * A merged cell is split when an expected value is written into it. This copies its old value to
   * the other cells that it covered.
   */
  private spreadMergedValues(): void {
    const { sheet } = this.table;
    const edited = new Set(this.cells.map(({ row, column }) => `${row},${column}`));
    for (const merge of sheet.merges?.filter(mergesOver(this.edits)) ?? []) {
      const text = sheet.rows.find(({ index }) => index === merge.startRow)?.cells[merge.startCol];
      if (!text || isUnchecked(text) || waitIn(text) !== undefined) continue;
      for (let row = merge.startRow; row <= merge.endRow; row++) {
        for (
          let column = merge.startCol;
          column <= Math.min(merge.endCol, this.ownWidth - 1);
          column++
        )
          if (!edited.has(`${row},${column}`)) this.put(row, column, asWritten(text));
      }
    }
  }

  /** Appends the tests. Returns each new row's index and its note for the `fbdmut` column. */
  private addTests(tests: readonly AddedTest[]): [number, string][] {
    const { sheet, columns } = this.table;
    const test = columns.test ?? this.addTestColumn();
    const needed = waitColumns(tests);
    const hold = columns.hold ?? (needed.includes('hold') ? this.newColumn('Hold for') : undefined);
    const repeat =
      columns.repeat ?? (needed.includes('repeat') ? this.newColumn('Repeat rows') : undefined);
    const ports = inputColumns(this.machine);
    const inputs = ports.map((port) => this.inputCell(this.machine.inputs.indexOf(port), tests));
    const sample = sheet.rows.find(({ index }) => index === this.sampleRow)?.cells ?? [];
    const firstCycle = countOf(sample[columns.cycle ?? -1] ?? '') ?? 0;
    const names = new Set(sheet.rows.map(({ cells }) => cells[test]));
    const filled = new Set([
      test,
      columns.cycle,
      columns.step,
      hold,
      repeat,
      ...inputs,
      ...columns.outputs.map(({ cell }) => cell),
    ]);
    let number = 0;
    return tests.flatMap((added) => {
      while (names.has(`added-${++number}`));
      return stepTexts(this.machine, added).map((step, index): [number, string] => {
        const row = this.at + this.count++;
        // Write the unused cells too, so that the whole row gets the same formatting.
        for (let cell = 0; cell < sheet.header.length; cell++)
          if (!filled.has(cell)) this.put(row, cell, '');
        this.put(row, test, `added-${number}`);
        this.put(row, columns.cycle, firstCycle + index);
        this.put(row, columns.step, index + 1);
        this.put(row, hold, this.holdOf(step, added.holds?.[index] ?? 1, hold));
        this.put(row, repeat, step.repeat);
        step.inputs.forEach((text, i) => this.putValue(row, inputs[i], ports[i], text));
        step.outputs.forEach((text, i) =>
          this.putValue(row, this.outputCell(i), this.machine.outputs[i], text),
        );
        return [row, index === 0 && added.purpose ? `added ${added.purpose}` : 'added'];
      });
    });
  }

  /**
   * Adds a column of test numbers. The existing tests get the numbers that they already had
   * implicitly.
   */
  private addTestColumn(): number {
    const column = this.newColumn('Test No.');
    this.table.tests.forEach((test, index) =>
      this.put(originOf(test)!.rows[0].index!, column, index + 1),
    );
    return column;
  }

  /**
   * The column index for an input. One that the sheet lacks gets a new column only if it is a
   * driven variable or a new test changes its value.
   */
  private inputCell(index: number, tests: Suite): number | undefined {
    const own = this.table.columns.inputs.find((column) => column.index === index);
    if (own) return own.cell;
    const port = this.machine.inputs[index];
    if (port.drivenValue) return this.newColumn(port.name);
    const resting = this.table.tests[0]?.scans[0][index];
    if (tests.every(({ scans }) => scans.every((scan) => scan[index] === resting)))
      return undefined;
    const column = this.newColumn(port.name);
    for (const test of this.table.tests) {
      this.putValue(originOf(test)!.rows[0].index!, column, port, formatValue(port.type, resting));
    }
    return column;
  }

  private outputCell(index: number): number {
    const own = this.table.columns.outputs.find((column) => column.index === index);
    return own?.cell ?? this.newColumn(`Expected ${this.machine.outputs[index].name}`);
  }

  private newColumn(header: string): number {
    return remember(this.added, header, () => {
      this.put(this.headerRow, this.width, header);
      return this.width++;
    });
  }

  private holdOf({ hold }: StepText, scans: number, cell = -1): WrittenValue {
    const unit = this.table.columns.units[cell] ?? '';
    if (isScans(unit)) return asWritten(hold);
    if (scans === 1) return '';
    const { scanTime } = this.machine;
    const unitMs = durationOf('1', String, unit);
    // Count in hundredths of the column's unit, since a number with three decimals could be misread
    // as having a thousands separator.
    const count =
      scanTime && !scanTime.assumed && unitMs ? (100 * scans * scanTime.ms) / unitMs : NaN;
    if (!Number.isSafeInteger(count)) return hold.startsWith('T#') ? hold : `${hold} scans`;
    const isText = this.table.sheet.name === undefined;
    return isText ? this.numbers.written(String(count / 100)) : count / 100;
  }

  private putValue(row: number, cell: number | undefined, { type }: Port, text: string): void {
    if (cell === undefined) return;
    if (text === '') return this.put(row, cell, '');
    if (type === TYPES.BOOL)
      return this.put(row, cell, asWritten(this.wordsIn(cell)[Number(text === 'TRUE')]));
    const value = type.kind === 'enum' ? text : asWritten(text);
    const isText = this.table.sheet.name === undefined || typeof value === 'string';
    this.put(row, cell, isText && type.kind !== 'enum' ? this.numbers.written(text) : value);
  }

  /**
   * The words that this column uses for FALSE and TRUE, or else those that the rest of the sheet
   * uses.
   */
  private wordsIn(cell: number): string[] {
    const { sheet, columns } = this.table;
    const flags = [...columns.inputs, ...columns.outputs].filter(
      ({ port }) => port.type === TYPES.BOOL,
    );
    return remember(this.words, cell, () => {
      const texts = [cell, ...flags.map((column) => column.cell)].flatMap((at) =>
        sheet.rows.slice(0, 200).map(({ cells }) => cells[at] ?? ''),
      );
      const word = (value: number): string | undefined =>
        texts.find((text) => valueOfCell(TYPES.BOOL, text) === value);
      const words = [word(0), word(1)];
      return words.every((one) => one !== undefined) ? words : ['FALSE', 'TRUE'];
    });
  }

  private put(row: number, column: number | undefined, value: WrittenValue): void {
    if (column === undefined) return;
    const isNew = column >= this.ownWidth;
    const like = [
      row >= this.at ? this.sampleRow : row,
      isNew ? this.table.columns.last : column,
    ] as const;
    this.cells.push({ row, column, value, like });
  }
}
