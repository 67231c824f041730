import { outputColumn, type SheetTest } from '../html/data.js';
import { spokenWait, withShortTimes } from '../html/durations.js';
import { part } from './parts.js';

type Column = SheetTest['columns'][number];

/**
 * A test that kills a mutant. `row` is the row in which it kills, and `free` names the inputs whose
 * values do not affect the kill.
 */
export interface MutantTest {
  readonly test: SheetTest;
  readonly row: number;
  readonly free: readonly string[];
}

/**
 * The killing test that a run stored, as a sheet: its inputs, and in its last row the expected
 * values of the outputs that differ.
 */
function storedTest(subject: number, index: number): SheetTest {
  const { mutants, testRows, signals } = part('panels', subject);
  const { test, timing } = mutants[index];
  const name = `kills-${part('list', subject).mutants[index].id}`;
  const stored = test!.rows.map((row) => testRows!.rows[row].split('\t'));
  const outputs = timing!.outputs.map(([original]) => signals[original]);
  const [hold, repeat, ...inputs] = testRows!.columns;
  const columns: Column[] = [
    { header: 'test', role: 'other' },
    { header: hold, role: 'hold' },
    { header: repeat, role: 'repeat' },
    ...inputs.map((header): Column => ({ header, variable: header, role: 'input' })),
    ...outputs.map(({ name: variable }) => outputColumn(variable, inputs)),
  ];
  const rows = stored.map(([, wait, ...cells], row) => [
    name,
    spokenWait(wait),
    ...[
      ...cells,
      ...outputs.map(({ values }) => (row === stored.length - 1 ? values.at(-1)! : '')),
    ].map(withShortTimes),
  ]);
  const isUsed = (_: unknown, cell: number): boolean => {
    const { role } = columns[cell];
    return role === 'hold'
      ? rows.some((row) => row[cell] !== '1')
      : role !== 'repeat' || rows.some((row) => row[cell]);
  };
  const used = columns.map(isUsed);
  return {
    name,
    columns: columns.filter((_, cell) => used[cell]),
    rows: rows.map((row) => row.filter((_, cell) => used[cell])),
    scans: stored.map(([scans]) => Number(scans)),
    delimiter: ',',
  };
}

/**
 * A test that kills the mutant. Undefined if none is known, or if the results come from a release
 * that did not store whole tests.
 */
export function testOf(subject: number, index: number): MutantTest | undefined {
  const { mutants, sheetTests, testRows } = part('panels', subject);
  const { killer, test: stored } = mutants[index];
  if (!killer && !stored) return undefined;
  const test = killer ? sheetTests![killer.test] : storedTest(subject, index);
  const bound = new Set(stored?.inputs);
  const free = stored ? testRows!.columns.slice(2).filter((_, input) => !bound.has(input)) : [];
  return { test, row: killer?.row ?? test.rows.length - 1, free };
}
