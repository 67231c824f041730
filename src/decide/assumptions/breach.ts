import type { Machine, Suite } from '../../core/machine/machine.js';
import { rowAt } from '../../core/machine/test.js';
import { InputError } from '../../core/support/errors.js';
import { cellPlace } from '../../read/suite/places.js';
import { forEachHit } from '../simulation/hits.js';
import { requireWithinBound } from '../simulation/overruns.js';

/**
 * Throws at the first row of a suite that violates an assumption or exceeds a loop bound, since the
 * verdicts do not apply to such a test.
 */
export function requireAssumed(machine: Machine, suite: Suite, file?: string): void {
  requireWithinBound(machine, suite, file);
  const { terms, assumption } = machine;
  if (!assumption) return;
  const { clauses, registers } = assumption;
  const goals = clauses.map(({ holds }) => ({ conditions: [terms.not(holds)], registers }));
  const breaches: { clause: number; test: number; cycle: number }[] = [];
  forEachHit(machine, goals, suite, (clause, test, cycle) =>
    breaches.push({ clause, test, cycle }),
  );
  const [first] = breaches.sort((a, b) => a.test - b.test || a.cycle - b.cycle);
  if (!first) return;
  const test = suite[first.test];
  const others = new Set(breaches.map((breach) => suite[breach.test].id));
  others.delete(test.id);
  const also =
    others.size > 0 ? ` Other tests that break one: ${[...others].slice(0, 10).join(', ')}.` : '';
  throw new InputError({
    file,
    place: cellPlace(test, rowAt(test, first.cycle)),
    cause: `test ${test.id} breaks the assumption "${clauses[first.clause].text}" in cycle ${first.cycle}`,
    remedy: `Change that row or, if the plant can do this, the assumption.${also}`,
  });
}
