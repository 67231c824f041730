import type { Test } from '../../core/machine/machine.js';
import { SHORT_TEST_SCANS, scanCount } from '../../core/machine/test.js';
import { ProblemCone } from '../proof/scope.js';
import { batchOf, exploreAtRandom, fuzz, varyWitnesses } from '../search/exploration.js';
import { heldFractionTest, roundNumberTest } from '../search/float-tests.js';
import { inputClasses } from '../search/input-classes.js';
import { ROUNDING_EFFECT } from '../search/open-targets.js';
import { exhaustive, novelty } from '../search/policies.js';
import { searchStates } from '../search/state-search.js';
import { Stimulus } from '../simulation/stimulus.js';
import { varied } from '../simulation/variation.js';
import type { Method } from './method.js';

export const shortTests: Method = ({ pending, context: { random, budget } }) =>
  exploreAtRandom(pending, random, Math.min(budget.scans, SHORT_TEST_SCANS));

export const longTests: Method = ({ pending, context: { random, budget } }) =>
  exploreAtRandom(pending, random, budget.scans, SHORT_TEST_SCANS + 1);

export const variedTests: Method = ({ machine, pending, context: { random, budget } }) =>
  varyWitnesses(pending, Stimulus.of(machine), random, budget.scans);

/**
 * A last chance for goals that no solver has settled: tests of all lengths again, and variation that
 * is more patient the larger the budget is. A small budget leaves it out.
 */
export const lastTests: Method = ({ machine, pending, context: { random, budget } }) => {
  const patience = Math.floor(budget.states / 10_000);
  if (patience === 0) return;
  exploreAtRandom(pending, random, budget.scans);
  varyWitnesses(pending, Stimulus.of(machine), random, budget.scans, patience);
};

/** Varies only the inputs that the targets read, and leaves the others as in earlier witnesses. */
export const localTests: Method = ({ pending, stimulus, context: { random, budget } }) =>
  varyWitnesses(pending, stimulus, random, budget.scans);

/** Full batches of long tests, new and varied, which cost little where the targets are few. */
export const denseTests: Method = ({ pending, stimulus, context }, effort) => {
  const { random, budget, witnesses } = context;
  const length = Math.min(budget.scans, 3 * stimulus.wait);
  const known = witnesses.filter((test) => scanCount(test) > stimulus.wait);
  const draw = (): Test =>
    known.length > 0 && random.chance(0.5)
      ? varied(random.pick(known), stimulus, random, length)
      : stimulus.test(length, random);
  fuzz(pending, () => batchOf(draw), 16 * effort);
};

/**
 * Tests with round numbers. Z3 is slow on products of variables, and with random floats a product
 * never equals a limit exactly.
 */
export const roundNumbers: Method = ({ machine, scope, pending, context }, effort) => {
  const constants = scope.cone
    .filter(({ op, sort }) => op === 'constant' && sort.kind === 'float')
    .map(({ value }) => Number(value));
  const length = Math.min(6, context.budget.scans);
  const draw = (): Test => roundNumberTest(machine, constants, length, context.random);
  fuzz(pending, () => batchOf(draw), (effort * context.budget.states) / 1000);
};

/**
 * Long tests that let rounding errors show. A first-order filter with a gain of 1/1000 needs about
 * 17,000 scans to settle in REAL.
 */
export const roundingEffects: Method = ({ machine, pending, context: { random, budget } }) => {
  for (const [count, scans] of [
    [256, 64],
    [64, 2048],
    [8, 32_768],
  ]) {
    const draw = (): Test => heldFractionTest(machine, Math.min(scans, budget.scans), random);
    const length = machine.registers.size > 0 ? count : 512;
    fuzz(pending, () => Array.from({ length }, draw), 1, ROUNDING_EFFECT);
  }
};

/**
 * Searches the states, holding inputs until something changes and keeping only novel states. It
 * finds tests that are too deep for a solver.
 */
export function noveltySearch(width: 2 | 3): Method {
  return (problem, effort) => {
    const { machine, scope, pending, stimulus } = problem;
    const { budget, random, witnesses } = problem.context;
    const states = effort * budget.states;
    const limits = { states, work: 1000 * states, scans: budget.scans };
    const walk = (): Test[] => {
      const scans = witnesses.map((test) => test.scans[test.scans.length - 1]);
      const policy = novelty(scope, width, stimulus, scans, random);
      // A simulator cannot leave a cut point free, so the scope must include the registers that the
      // cut points depend on.
      const whole = new ProblemCone(machine, [...problem.goals, ...scope.registers, ...scope.cuts]);
      return [...searchStates(whole, problem.goals, policy, limits).witnesses.values()];
    };
    if (states > 0) fuzz(pending, walk, 1, 'state search');
  };
}

/** Tries every input in every reachable state. The states that it visits are the invariant. */
export const exhaustiveSearch: Method = (problem, effort) => {
  const { machine, scope, pending, goals } = problem;
  const { budget, random, withProofs } = problem.context;
  const { terms } = machine;
  const limit = effort * budget.states;
  const scans = limit > 0 && inputClasses(scope, goals, limit / 3, random);
  if (!scans) return;
  const limits = { states: limit, work: 8 * limit, scans: budget.scans };
  const { witnesses, states } = searchStates(scope, goals, exhaustive(scope, scans), limits);
  const method = 'exhaustive search';
  if (states) {
    const cubes = (withProofs ? states : []).map((values) =>
      terms.all(
        scope.registers.map((term, i) => terms.same(term, terms.constant(term.sort, values[i]))),
      ),
    );
    const arithmetic = scope.roundings.length > 0 ? 'exact' : 'circuit';
    for (const target of pending.open.filter((_, goal) => !witnesses.has(goal)))
      problem.proved(target, method, { scope, invariants: [terms.any(cubes)], arithmetic });
  }
  pending.offer([...witnesses.values()], method);
};
