import { componentsOf, type Component } from '../../core/machine/components.js';
import { goalTerm } from '../../core/machine/cone.js';
import type { Goal, Machine, Test } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { MAX_EXPANDED_SCANS, isPlain, scanCount, withRows } from '../../core/machine/test.js';
import { remember } from '../../core/support/maps.js';
import { Random, deriveSeed } from '../../core/support/random.js';
import { AssumedMachine, keptToAssumption } from '../assumptions/assumed-machine.js';
import { explore, exploreAtRandom } from '../search/exploration.js';
import { OpenTargets } from '../search/open-targets.js';
import { DEFAULT_BUDGET, type Outcome } from '../proof/outcome.js';
import { shrunk } from '../search/shrink.js';
import { GoalSimulator, forEachHit, reachedBy } from '../simulation/hits.js';
import { longestFirst, sideBySide } from '../simulation/side-by-side.js';
import type { InputRow } from '../simulation/stimulus.js';
import { withCheckpoints } from './checkpoints.js';
import { climb } from './hill-climber.js';
import { redrawWitnesses } from './redraw.js';
import { reduceScored, reduceTests, scoreTests, type Scored } from './reduce.js';

/**
 * The test generators. `solver` uses the witnesses that `decide` finds for the goals, `random` uses
 * seeded random simulation, `combined` uses random simulation and then witnesses for the remaining
 * goals, and `search` uses a hill climber.
 */
export const GENERATORS = ['combined', 'solver', 'random', 'search'] as const;

export type Generator = (typeof GENERATORS)[number];

export interface GenerationOptions {
  readonly seed: number;
  readonly generator?: Generator;
  /** Tests that the suite already has. No new tests are generated for the goals that they reach. */
  readonly existing?: readonly Test[];
}

/**
 * Tests that reach the goals, with no redundant test or trailing scan. `outcomes` are the results
 * of `decide` for these goals. The generators `random` and `search` may miss reachable goals.
 */
export function generateTests(
  machine: Machine,
  goals: readonly Goal[],
  outcomes: readonly Outcome[],
  { seed, generator = 'combined', existing = [] }: GenerationOptions,
): Test[] {
  const assumed = AssumedMachine.of(machine);
  if (assumed) {
    const within = goals.map((goal) => assumed.goal(goal));
    return keptToAssumption(
      machine,
      generateTests(assumed.machine, within, outcomes, { seed, generator, existing }),
    );
  }
  const done = existing.length > 0 ? reachedBy(machine, goals, existing) : [];
  const wanted = new Map<Term, { goal: Goal; witness?: Test }>();
  goals.forEach((goal, i) => {
    const outcome = outcomes[i];
    if (done[i] || outcome.status.startsWith('unreachable')) return;
    wanted.set(goalTerm(machine.terms, goal), {
      goal,
      witness: 'witness' in outcome ? outcome.witness : undefined,
    });
  });
  const open = [...wanted.values()];
  const openGoals = open.map(({ goal }) => goal);
  if (open.length === 0) return [];
  if (generator === 'search')
    return reduceTests(machine, openGoals, climb(machine, openGoals, deriveSeed(seed, 'search')));

  const terms = [...wanted.keys()];
  const components = componentsOf(machine, openGoals);
  const suites = components.map((component, index) => {
    const narrow = narrowing(component, machine);
    const targets = component.goals.map((i) => ({
      term: terms[i],
      witness: open[i].witness && narrow(open[i].witness),
    }));
    return cover(component.machine, targets, generator, new Random(seed, 'generate', index)).sort(
      longestFirst,
    );
  });
  const tests = sideBySide(machine, components, suites, new Random(seed, 'free inputs'));
  return checkable(
    machine,
    openGoals,
    components.length > 1
      ? reduceTests(machine, existing.length > 0 ? openGoals : goals, tests)
      : tests,
  );
}

/**
 * Splits held rows so that outputs are checked where they change, and in the scan that first kills
 * each mutant.
 */
function checkable(machine: Machine, goals: readonly Goal[], tests: Test[]): Test[] {
  if (tests.every(isPlain)) return tests;
  const kills = goals.filter((goal) => 'outputs' in goal);
  return scoreTests(tests, (all, visit) => forEachHit(machine, kills, all, visit)).map(
    ({ test, cycles }) => withCheckpoints(machine, test, cycles),
  );
}

/**
 * Projects tests of the whole Machine onto the component's inputs. Tests and scans that were the
 * same object stay so.
 */
function narrowing({ inputs }: Component, machine: Machine): (test: Test) => Test {
  if (inputs.length === machine.inputs.length) return (test) => test;
  const tests = new Map<Test, Test>();
  const scans = new Map<InputRow, InputRow>();
  const narrow = (scan: InputRow): InputRow =>
    remember(scans, scan, () => inputs.map((index) => scan[index]));
  return (test) => remember(tests, test, () => withRows(test, test.scans.map(narrow)));
}

interface Wanted {
  readonly term: Term;
  readonly witness?: Test;
}

function cover(
  machine: Machine,
  targets: readonly Wanted[],
  generator: Generator,
  random: Random,
): Test[] {
  const simulator = new GoalSimulator(
    machine,
    targets.map(({ term }) => term),
  );
  const reduce = (tests: readonly Test[]): Scored[] =>
    reduceScored(
      scoreTests(tests, (all, visit) => simulator.forEachHit(all, visit)),
      targets.length,
    );

  // Run a new random search, so that suites generated with different seeds differ. The witnesses
  // from `decide` are the same for all of them.
  const unsettled = targets.map((target) => ({ ...target }));
  const pending = new OpenTargets(machine, unsettled, [], simulator.searching());
  if (generator !== 'solver') {
    // Random tests need not be much longer than the longest witness that `decide` found.
    const longest = targets.reduce(
      (most, { witness }) => Math.max(most, witness ? scanCount(witness) : 0),
      0,
    );
    const maxScans = Math.min(DEFAULT_BUDGET.scans, Math.max(MAX_EXPANDED_SCANS, 6 * longest));
    (generator === 'random' ? exploreAtRandom : explore)(pending, random, maxScans);
  }
  const drawn = pending.witnesses;
  if (generator === 'random') return reduce(drawn).map(({ test }) => test);

  redrawWitnesses(pending, random);
  // The search drops tests whose waits are slow to simulate, so goals that are still open use their
  // original witnesses.
  drawn.push(...new Set(pending.open.flatMap(({ witness }) => witness ?? [])));
  const assigned = new Uint8Array(targets.length);
  const shortened = reduce(drawn).map(({ test, goals }) => {
    const duties = goals.filter((goal) => !assigned[goal]);
    for (const goal of duties) assigned[goal] = 1;
    const terms = duties.map((goal) => targets[goal].term);
    // Shrink the test, since needless scans would kill mutants for which the criterion deserves no
    // credit.
    return shrunk(test, GoalSimulator.forSearch(machine, terms));
  });
  return reduce(shortened).map(({ test }) => test);
}
