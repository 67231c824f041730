import test from 'ava';
import { coneOf, goalTerm, registersFor } from '#src/core/machine/cone.js';
import { BOOL } from '#src/core/machine/sort.js';
import { expanded } from '#src/core/machine/test.js';
import { Random } from '#src/core/support/random.js';
import { sharedConjuncts } from '#src/decide/simulation/conjuncts.js';
import { forEachHit } from '#src/decide/simulation/hits.js';
import { observe } from '#src/decide/simulation/simulate.js';
import { ConjunctRuns } from '#src/decide/simulation/skipping/conjunct-runs.js';
import { Stimulus } from '#src/decide/simulation/stimulus.js';
import { blinkingMachine, countingMachine, nestedTest } from '../../helpers/long-tests.js';

/** Conjunctions of three Booleans from anywhere in the Machine, and the cycle in which each first holds. */
function caseOf(machine, random, lengths) {
  const { terms, registers, outputs } = machine;
  const roots = [...outputs.map(({ term }) => term), ...registers.keys()];
  const booleans = coneOf(roots, registers).filter(({ sort }) => sort === BOOL);
  const some = random.shuffled(booleans).slice(0, 8);
  const literals = some.flatMap((term) => [term, terms.not(term)]);
  const picks = Array.from({ length: 200 }, () =>
    [0, 1, 2].map(() => random.below(literals.length)),
  );
  const goals = picks.map((three) => ({ conditions: three.map((i) => literals[i]) }));
  const long = nestedTest(() => Stimulus.of(machine).scan(random, 0.65), random, lengths);
  const [scans] = observe(machine, [expanded(long)], literals);
  const expected = picks.map((three) => scans.findIndex((scan) => three.every((i) => scan[i])));
  return { machine, goals, long, expected };
}

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const CASES = [
  ...seeds(30).map((seed) => caseOf(countingMachine(seed).machine, new Random(seed))),
  ...seeds(10).map((seed) =>
    caseOf(blinkingMachine(seed).machine, new Random(seed), [1, 3, 2400, 4000]),
  ),
];

test('the lanes find each first hit, though they evaluate conjunctions only after a change', (t) => {
  for (const { machine, goals, long, expected } of CASES) {
    const actual = goals.map(() => -1);
    forEachHit(machine, goals, [expanded(long)], (goal, _, cycle) => (actual[goal] = cycle));
    t.deepEqual(actual, expected);
  }
});

test('skipping waits on the conjuncts alone finds each first hit', (t) => {
  let skipped = 0;
  for (const { machine, goals, long, expected } of CASES) {
    const terms = goals.map((goal) => goalTerm(machine.terms, goal));
    const compilation = { ...machine, registers: registersFor(machine, goals), goals: terms };
    const hits = new Map();
    let last;
    const runs = new ConjunctRuns(compilation, sharedConjuncts(terms));
    t.true(runs.run(long, [...goals.keys()], hits, (skipper) => Boolean((last = skipper))));
    t.deepEqual(
      goals.map((_, goal) => hits.get(goal) ?? -1),
      expected,
    );
    if (last.work < last.cycle / 2) skipped++;
  }
  t.true(skipped > CASES.length / 4, `only ${skipped} were mostly skipped`);
});
