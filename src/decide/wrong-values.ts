import type { Suite } from '../core/machine/machine.js';
import { passes } from '../core/machine/tolerance.js';
import type { Mismatch } from '../core/support/mismatch.js';
import { tolerancesOf } from '../read/tolerance.js';
import type { Subject } from '../semantics/subject.js';
import { simulateSuite } from './simulation/expected.js';

/**
 * An expected value in a suite that differs from the program's output, with its position in the
 * suite.
 */
export interface WrongValue {
  readonly test: number;
  readonly row: number;
  readonly output: number;
  readonly mismatch: Mismatch;
}

/**
 * Corrects a suite so that the program passes it: each wrong expected value is dropped, or replaced
 * by the program's output.
 */
export function correctedSuite(
  subject: Subject,
  suite: Suite,
  remedy: 'drop' | 'repair',
): { suite: Suite; wrong: WrongValue[] } {
  const { trace, mismatches } = simulateSuite(subject, suite);
  const tolerances = tolerancesOf(subject);
  const wrong: WrongValue[] = [];
  const corrected = suite.map((own, test) => {
    const expected = own.expected?.map((values, row) =>
      values.map((value, output) => {
        const actual = trace[test].expected![row][output]!;
        const { sort } = subject.machine.outputs[output].type;
        if (value === undefined || passes(sort, value, actual, tolerances[output])) return value;
        wrong.push({ test, row, output, mismatch: mismatches[wrong.length] });
        return remedy === 'repair' ? actual : undefined;
      }),
    );
    return expected ? { ...own, expected } : own;
  });
  return { suite: corrected, wrong };
}
