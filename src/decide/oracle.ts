import type { Difference } from '../core/machine/difference.js';
import type { Machine, Suite, SuiteTest, Test } from '../core/machine/machine.js';
import { checkedAt, inputsOf, rowCycles, scanCount } from '../core/machine/test.js';
import { atOutputs } from './checks.js';
import { simulate } from './simulation/simulate.js';

/**
 * The outputs and scans at which a generated suite checks expected values. By default, every
 * observed output in every scan.
 */
export interface Oracle {
  readonly outputs?: readonly string[];
  readonly scans?: 'every' | 'last';
}

function oracleOutputs({ outputs }: Machine, oracle: Oracle): Set<number> {
  const wanted = oracle.outputs?.map((name) => name.toUpperCase());
  return new Set(
    [...outputs.keys()].filter((i) => wanted?.includes(outputs[i].name.toUpperCase()) ?? true),
  );
}

/** The mutants' difference goals, restricted to the outputs that the oracle checks. */
export function seenBy(
  machine: Machine,
  oracle: Oracle,
  differences: readonly Difference[],
): readonly Difference[] {
  if (!oracle.outputs) return differences;
  const outputs = oracleOutputs(machine, oracle);
  return differences.map((goal) => atOutputs(machine, goal, outputs));
}

/**
 * Fills in the tests' expected values from the program's own outputs, for the outputs and scans
 * that the oracle checks.
 */
export function underOracle(machine: Machine, oracle: Oracle, suite: Suite): Suite {
  const outputs = oracleOutputs(machine, oracle);
  return simulate(machine, suite).map((rows, test) => ({
    id: suite[test].id,
    ...inputsOf(suite[test]),
    expected: rows.map((values, row) => {
      const isSeen = oracle.scans !== 'last' || row === rows.length - 1;
      return values.map((value, output) => (isSeen && outputs.has(output) ? value : undefined));
    }),
  }));
}

/**
 * Adds expected values to `tests`, so that `tests[i]` checks the same outputs in the same scans as
 * `suite[i]`. A check beyond the end of a test moves to its last scan.
 */
export function checkedLike(machine: Machine, suite: Suite, tests: readonly Test[]): Suite {
  const checks = tests.map((test, index) => checksOf(suite[index], scanCount(test) - 1));
  const split = tests.map((test, index) => checkedAt(test, checks[index].keys()));
  return simulate(machine, split).map((rows, index) => {
    const { id, expected } = suite[index];
    if (!expected) return { id, ...split[index] };
    const cells = rowCycles(split[index]).map((cycle, row) =>
      rows[row].map((value, output) => (checks[index].get(cycle)?.has(output) ? value : undefined)),
    );
    return { id, ...split[index], expected: cells };
  });
}

/** The outputs that are checked, by cycle. */
function checksOf(test: SuiteTest, lastCycle: number): Map<number, Set<number>> {
  const checks = new Map<number, Set<number>>();
  rowCycles(test).forEach((own, row) => {
    const cycle = Math.min(own, lastCycle);
    test.expected?.[row].forEach((value, output) => {
      if (value !== undefined)
        checks.set(cycle, (checks.get(cycle) ?? new Set<number>()).add(output));
    });
  });
  return checks;
}
