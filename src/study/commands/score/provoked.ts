import type { Difference } from '../../../core/machine/difference.js';
import type { Suite } from '../../../core/machine/machine.js';
import type { Value } from '../../../core/machine/sort.js';
import { checkedAt, rowAt, rowCycles } from '../../../core/machine/test.js';
import { groupBy, remember } from '../../../core/support/maps.js';
import {
  atOutput,
  checkedKills,
  firstHits,
  visibleDifferences,
  type Hit,
  type KillProblem,
} from '../../../decide/checks.js';
import { simulate } from '../../../decide/simulation/simulate.js';
import { cellPlace, hasColumn, originOf } from '../../../read/suite/places.js';
import { formatValue } from '../../../read/values.js';
import type { Subject } from '../../../semantics/subject.js';

/** A place at which a suite could check one output, and the value that it should expect there. */
export interface SuiteCell {
  /** The test's id, and its index in the suite. */
  readonly test: string;
  readonly testIndex: number;
  /** An index into the test's rows. */
  readonly row: number;
  readonly cycle: number;
  readonly output: string;
  readonly outputIndex: number;
  /** The value that the original program gives, as text in a suite's notation. */
  readonly value: string;
  /** The cell's location in the file that the suite was read from. */
  readonly place?: string;
  /** Whether that file has no column for the output. */
  readonly needsColumn: boolean;
  /**
   * Set if the output is a driven variable. A column with its plain name writes it, so a check
   * needs the column `Expected NAME`.
   */
  readonly isDriven?: true;
}

/**
 * A point at which a suite's inputs make a mutant's output differ, but the suite does not check
 * that output.
 */
export interface UncheckedDifference {
  readonly hit: Hit;
  readonly cell: SuiteCell;
  /**
   * Whether filling in the cell would kill the mutant. If not, the difference ends before the row's
   * last scan, where it is checked.
   */
  readonly isBlank: boolean;
  /**
   * The number of scans after which the row would have to end to catch the difference. Absent if it
   * occurs before a repeated group's last iteration.
   */
  readonly splitAfter?: number;
}

interface OutputHit extends Hit {
  readonly output: number;
}

/**
 * For each surviving mutant, finds where the suite makes an output differ without checking it.
 * `trace` is the suite with every expected value filled in.
 */
export function uncheckedDifferences(
  subject: Subject,
  differences: readonly Difference[],
  suite: Suite,
  trace: Suite,
): (UncheckedDifference | undefined)[] {
  if (!suite.some(({ expected }) => expected)) return differences.map(() => undefined);
  const inBlanks = firstOutputHits(subject, suite, differences, (goals) =>
    checkedKills(subject, goals, blanksOf(suite, trace)),
  );
  const rest = differences.filter((_, i) => !inBlanks[i]);
  const between = firstOutputHits(subject, suite, rest, (goals) => ({
    machine: subject.machine,
    goals: visibleDifferences(subject, goals),
    tests: suite,
  }));
  const valueAt = outputsAt(
    subject,
    suite,
    between.flatMap((hit) => hit ?? []),
  );
  const cycles = new Map<number, number[]>();
  const cyclesOf = (test: number): number[] => remember(cycles, test, () => rowCycles(suite[test]));

  let next = 0;
  return inBlanks.map((blank) => {
    const hit = blank ?? between[next++];
    if (!hit) return undefined;
    const { cycle, output } = hit;
    const test = suite[hit.test];
    const row = blank ? cyclesOf(hit.test).indexOf(cycle) : rowAt(test, cycle);
    const value = blank ? trace[hit.test].expected![row][output]! : valueAt(hit);
    const { name, type } = subject.machine.outputs[output];
    const cell = {
      test: test.id,
      testIndex: hit.test,
      row,
      cycle,
      output: name,
      outputIndex: output,
      value: formatValue(type, value),
      place: cellPlace(test, row, blank && output),
      needsColumn: originOf(test) !== undefined && !hasColumn(test, output),
      ...(subject.machine.inputs.some((one) => one.drivenValue && one.name === name) && {
        isDriven: true as const,
      }),
    };
    const splitAfter = (test.holds?.[row] ?? 1) - (cyclesOf(hit.test)[row] - cycle);
    return { hit, cell, isBlank: !!blank, ...(!blank && splitAfter > 0 && { splitAfter }) };
  });
}

/**
 * The complement of `suite`: the same tests, with expected values from `trace` only in the cells
 * that `suite` leaves blank.
 */
function blanksOf(suite: Suite, trace: Suite): Suite {
  return trace.map((test, index) => ({
    ...test,
    expected: test.expected!.map((values, row) => {
      const given = suite[index].expected?.[row];
      return values.map((value, output) => (given?.[output] === undefined ? value : undefined));
    }),
  }));
}

/**
 * For each mutant, where an output first differs, preferring outputs that have a column. Taking the
 * earliest lets one cell kill several mutants.
 */
function firstOutputHits(
  { machine }: Subject,
  suite: Suite,
  differences: readonly Difference[],
  problemOf: (differences: readonly Difference[]) => KillProblem,
): (OutputHit | undefined)[] {
  const pairs = differences.flatMap((goal, mutant) =>
    Array.from(goal.outputs.keys(), (output) => ({
      mutant,
      output,
      goal: atOutput(machine, goal, output),
    })),
  );
  const best = differences.map((): OutputHit | undefined => undefined);
  if (pairs.length === 0) return best;
  const lacksColumn = ({ test, output }: OutputHit): number =>
    Number(!hasColumn(suite[test], output));
  const order = (a: OutputHit, b: OutputHit): number =>
    lacksColumn(a) - lacksColumn(b) || a.test - b.test || a.cycle - b.cycle;
  firstHits(problemOf(pairs.map(({ goal }) => goal))).forEach((first, i) => {
    const { mutant, output } = pairs[i];
    const [hit, known] = [first && { ...first, output }, best[mutant]];
    if (hit && (!known || order(hit, known) < 0)) best[mutant] = hit;
  });

  return best;
}

/**
 * Returns a function that gives the original program's output value at each hit. It simulates
 * again, since a hit may lie in the middle of a row, where the trace has no value.
 */
function outputsAt(
  { machine }: Subject,
  suite: Suite,
  hits: readonly OutputHit[],
): (hit: OutputHit) => Value {
  const groups = [...groupBy(hits, ({ test }) => test)];
  const tests = groups.map(([test, own]) =>
    checkedAt(
      suite[test],
      own.map(({ cycle }) => cycle),
    ),
  );
  const traces = tests.length > 0 ? simulate(machine, tests) : [];
  const runs = new Map(
    groups.map(([test], i) => [test, { cycles: rowCycles(tests[i]), rows: traces[i] }]),
  );
  return ({ test, cycle, output }) => {
    const { cycles, rows } = runs.get(test)!;
    return rows[cycles.indexOf(cycle)][output];
  };
}
