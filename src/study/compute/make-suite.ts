import type { Goal, Machine, Suite, Test } from '../../core/machine/machine.js';
import { inputsOf } from '../../core/machine/test.js';
import { remember } from '../../core/support/maps.js';
import { Random, deriveSeed } from '../../core/support/random.js';
import { keptToAssumption } from '../../decide/assumptions/assumed-machine.js';
import { generateTests, type Generator } from '../../decide/generation/generate.js';
import { randomTests } from '../../decide/generation/random-suite.js';
import { scenarioTests } from '../../decide/generation/scenarios.js';
import { bestTests, partOfSuite, shaped } from '../../decide/generation/sizing.js';
import type { Outcome } from '../../decide/proof/outcome.js';
import { reachedBy } from '../../decide/simulation/hits.js';
import { importedSuite } from '../load/imported-suite.js';
import { withinBound } from '../../decide/simulation/overruns.js';
import type { PreparedSubject } from '../load/prepared-subject.js';
import {
  DEFAULT_GENERATOR,
  UNMATCHED_SIZE,
  evenLengths,
  type SuiteSpec,
} from '../plan/suite-spec.js';

export interface SuiteOrder {
  readonly spec: SuiteSpec;
  readonly repetition: number;
  /**
   * The outcomes of the spec's own goals only, so that no suite but MUTATION's can use a mutant's
   * witness.
   */
  readonly outcomes: readonly Outcome[];
  /** Existing tests to extend. Only the additional tests are generated. */
  readonly existing?: Suite;
}

/**
 * The goals that the spec's suites must reach: a criterion's requirements, or for MUTATION the kill
 * of each mutant.
 */
export function targetsOf(prepared: PreparedSubject, spec: SuiteSpec): readonly Goal[] {
  if (spec.kind === 'criterion') return prepared.requirements(spec.criterion);
  return spec.kind === 'mutation' ? prepared.differences() : [];
}

/**
 * Makes one suite. Its random seed depends neither on the subject's name nor on the run's other
 * suites.
 */
export function makeSuite(prepared: PreparedSubject, order: SuiteOrder): Suite {
  const { machine } = prepared.subject;
  const suite = unboundedSuite(prepared, order);
  const isUsers = order.spec.kind === 'given' || order.spec.kind === 'file';
  return isUsers || !machine.overrun
    ? suite
    : numbered(withinBound(machine, suite), order.existing);
}

function unboundedSuite(prepared: PreparedSubject, order: SuiteOrder): Suite {
  const { spec, repetition, existing } = order;
  const { machine } = prepared.subject;
  const seedFor = (purpose: string): number =>
    deriveSeed(prepared.source.seed, 'suite', purpose, repetition);
  switch (spec.kind) {
    case 'given':
      return spec.suite;
    case 'file':
      return importedFor(prepared, spec, repetition).suite;
    case 'random':
      return numbered(randomSuite(machine, spec, seedFor('RANDOM')), existing);
    case 'scenarios': {
      const seed = seedFor(JSON.stringify(spec.scenarios));
      return numbered(
        keptToAssumption(machine, scenarioTests(machine, spec.scenarios, seed)),
        existing,
      );
    }
    default: {
      const aim = spec.kind === 'criterion' ? spec.criterion : 'MUTATION';
      // Give each generator its own seed. They start with the same draws, so with one seed their
      // suites would not be independent samples.
      const seed = seedFor(spec.generator === DEFAULT_GENERATOR ? aim : `${aim} ${spec.generator}`);
      return numbered(
        guidedSuite(machine, targetsOf(prepared, spec), order, spec.generator, seed),
        existing,
      );
    }
  }
}

export function importedFor(
  prepared: PreparedSubject,
  { indexes }: SuiteSpec & { kind: 'file' },
  repetition: number,
): ReturnType<typeof importedSuite> {
  return importedSuite(
    prepared,
    prepared.source.suiteFiles[indexes.at(repetition - 1) ?? indexes[0]],
  );
}

/**
 * Makes a random suite. A requested test length includes the scans at the end in which the outputs
 * settle.
 */
function randomSuite(machine: Machine, spec: SuiteSpec & { kind: 'random' }, seed: number): Test[] {
  const { tests = UNMATCHED_SIZE.tests, scans = UNMATCHED_SIZE.scans, settle } = spec;
  const lengths = spec.lengths ?? evenLengths(tests, scans);
  if (settle === undefined) return randomTests(machine, lengths, seed);
  const isFixed = (spec.lengths ?? spec.scans) !== undefined;
  const random = new Random(seed, 'shape');
  return randomTests(machine, isFixed ? lengths.map(() => 1) : lengths, seed).flatMap((test, i) =>
    shaped(machine, test, { settle, scans: isFixed ? lengths[i] : undefined }, random),
  );
}

/**
 * Generates a suite for the goals. If it has fewer tests than requested, more are taken from
 * further suites for the same goals.
 */
function guidedSuite(
  machine: Machine,
  goals: readonly Goal[],
  { spec, outcomes, existing = [] }: SuiteOrder,
  generator: Generator,
  seed: number,
): Test[] {
  const draw = (seed: number, existing: Suite): Test[] => {
    const random = new Random(seed, 'shape');
    const generate = (): Test[] =>
      generateTests(machine, goals, outcomes, { seed, generator, existing });
    const isShared = spec.kind === 'criterion' && existing.length === 0;
    let tests = isShared ? sharedDraw(goals, `${generator} ${seed}`, generate) : generate();
    if (spec.coverage !== undefined && spec.coverage < 100) {
      const [done, reached] = [existing, tests].map((own) => reachedBy(machine, goals, own));
      const feasible = outcomes.filter(
        ({ status }, i) => status === 'reached' || done[i] || reached[i],
      );
      const open = goals.filter((_, i) => !done[i]);
      const wanted =
        Math.ceil((spec.coverage * feasible.length) / 100) - (goals.length - open.length);
      tests = partOfSuite(machine, open, tests, wanted, random);
    }
    return tests.flatMap((test) => shaped(machine, test, spec, random));
  };
  if (spec.tests === undefined) return draw(seed, existing);
  const tests = bestTests(machine, goals, draw(seed, existing), spec.tests);
  for (let round = 1; tests.length < spec.tests; round++) {
    const [own, lacking] = [deriveSeed(seed, 'round', round), spec.tests - tests.length];
    const more = draw(own, []);
    // With nothing to cover, any test is as good as another.
    if (more.length === 0)
      return tests.concat(randomSuite(machine, { ...spec, kind: 'random', tests: lacking }, own));
    tests.push(...bestTests(machine, goals, more, lacking));
  }
  return tests;
}

/**
 * Gives the tests numeric ids. The numbers continue after the `existing` tests, and skip any id
 * that is in use.
 */
export function numbered(tests: readonly Test[], existing: Suite = []): Suite {
  const taken = new Set(existing.map(({ id }) => id));
  let number = existing.length;
  return tests.map((test) => {
    do number++;
    while (taken.has(String(number)));
    return { id: String(number), ...inputsOf(test) };
  });
}

const MAX_KEPT_DRAWS = 200;
const draws = new WeakMap<readonly Goal[], Map<string, Test[]>>();

/**
 * Caches generated tests by `key`. Variants of one criterion, such as different sizes, start from
 * the same tests, and generating those takes most of their time.
 */
function sharedDraw(goals: readonly Goal[], key: string, generate: () => Test[]): Test[] {
  const kept = remember(draws, goals, () => new Map<string, Test[]>());
  return kept.get(key) ?? (kept.size < MAX_KEPT_DRAWS ? remember(kept, key, generate) : generate());
}
