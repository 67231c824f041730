import { findCriterion } from '../../coverage/criteria.js';
import { writeSuite } from '../../formats/suite.js';
import { randomTests } from '../../generation/random-suite.js';
import type { Suite, Test } from '../../machine/machine.js';
import { forEachHit } from '../../simulation/hits.js';
import { simulateSuite } from '../../subject/expected.js';
import { InternalError } from '../../support/errors.js';
import { Random, deriveSeed } from '../../support/random.js';
import type { Recipe } from '../recipe.js';
import { unlessRefused } from './decide.js';
import { forEachKill, killMatrices, type KillMatrix } from './kill-matrix.js';
import { makeSuite } from './make-suite.js';
import { unpack, type PackedOutcomes } from './packed.js';
import type { Specimen } from './specimen.js';

export interface TrialInput {
  readonly recipe: Recipe;
  readonly repetition: number;
  readonly outcomes?: PackedOutcomes;
  readonly measures: readonly string[];
}

/** `covered` has a 1 for each requirement that is. */
export interface Measurement {
  readonly covered: Uint8Array;
  readonly percent: number | null;
}

export interface GrowthPoint {
  readonly tests: number;
  readonly scans: number;
  readonly killed: number;
  readonly coverage: number | null;
}

export interface TrialSummary {
  /** Of each test. */
  readonly lengths: readonly number[];
  /** A 1 for each mutant that the suite kills. */
  readonly killed: Uint8Array;
  /** The same for a random suite of the same lengths. */
  readonly baseline: Uint8Array;
  readonly killRows: number;
  /** Under the recipe's own criterion and under each measure that applies. */
  readonly measurements: ReadonlyMap<string, Measurement>;
  readonly growth: readonly GrowthPoint[];
}

/** What is too large to keep in memory for every suite of a run. */
export interface TrialBulk {
  readonly csv: string;
  readonly testIds: readonly string[];
  readonly kills: KillMatrix;
}

/** For each goal, how many tests of the shuffled suite it takes to reach it, or Infinity. */
type Needs = readonly number[];

/** Makes one suite, and runs it and its random baseline against every mutant. */
export function runTrial(
  specimen: Specimen,
  input: TrialInput,
): { summary: TrialSummary; bulk: TrialBulk } {
  const { recipe, repetition } = input;
  const { subject } = specimen;
  const [suite, baseline] = suiteAndBaseline(specimen, input);
  const matrices = killMatrices(subject.machine, specimen.differences(), [suite, baseline]);

  const random = new Random(specimen.source.seed, 'growth', recipe.name, repetition);
  const order = random.shuffled([...suite.keys()]);
  const places = Array.from(order);
  order.forEach((test, place) => (places[test] = place + 1));
  const [killNeeds, baselineNeeds] = matrices.map((matrix) => {
    const needs = specimen.mutants.map(() => Infinity);
    forEachKill(matrix, (mutant, test) => (needs[mutant] = Math.min(needs[mutant], places[test])));
    return needs;
  });

  const own = recipe.kind === 'criterion' ? [recipe.criterion] : [];
  const shuffled = order.map((test) => suite[test]);
  const gauges = gaugesFor(specimen, [...own, ...input.measures], shuffled);
  const summary = {
    lengths: suite.map(({ scans }) => scans.length),
    killed: reached(killNeeds),
    baseline: reached(baselineNeeds),
    killRows: matrices[0].length / 3,
    measurements: new Map(
      Array.from(gauges, ([criterion, { needs, percent }]) => [
        criterion,
        { covered: reached(needs), percent: percent(suite.length) },
      ]),
    ),
    growth: growthOf(shuffled, killNeeds, gauges.get(own[0])),
  };
  // A suite that `score` was given is not written again, and may be very large.
  const csv =
    recipe.kind === 'given' ? '' : writeSuite(subject.machine, simulateSuite(subject, suite).trace);
  return { summary, bulk: { csv, testIds: suite.map(({ id }) => id), kills: matrices[0] } };
}

/** For each of these mutants, a test of the trial that kills it, cut after the scan that does. */
export function findKillers(
  specimen: Specimen,
  { trial, mutants }: { readonly trial: TrialInput; readonly mutants: readonly number[] },
): Test[] {
  const tests = suiteAndBaseline(specimen, trial).flat();
  const goals = mutants.map((index) => specimen.difference(specimen.mutants[index]));
  const killers = new Map<number, Test>();
  forEachKill(killMatrices(specimen.subject.machine, goals, [tests])[0], (goal, test, cycle) => {
    if (!killers.has(goal)) killers.set(goal, { scans: tests[test].scans.slice(0, cycle + 1) });
  });
  if (killers.size < goals.length) throw new InternalError('a kill could not be repeated');
  return [...killers.values()];
}

function suiteAndBaseline(specimen: Specimen, input: TrialInput): [Suite, readonly Test[]] {
  const { recipe, repetition } = input;
  const outcomes = input.outcomes ? unpack(input.outcomes) : [];
  const suite = makeSuite(specimen, { recipe, repetition, outcomes });
  const lengths = suite.map(({ scans }) => scans.length);
  const seed = deriveSeed(specimen.source.seed, 'baseline', recipe.name, repetition);
  return [suite, randomTests(specimen.subject.machine, lengths, seed)];
}

interface Gauge {
  readonly needs: Needs;
  /** The coverage of the first so many tests. */
  percent(tests: number): number | null;
}

function gaugesFor(specimen: Specimen, criteria: string[], tests: Suite): Map<string, Gauge> {
  const gauges = new Map<string, Gauge>();
  for (const name of new Set(criteria)) {
    const requirements = unlessRefused(specimen, () => specimen.requirements(name));
    if ('refused' in requirements) continue;
    const needs = requirements.map(() => Infinity);
    forEachHit(specimen.subject.machine, requirements, tests, (goal, test) => {
      needs[goal] = Math.min(needs[goal], test + 1);
    });
    const covered = (count: number): boolean[] => needs.map((need) => need <= count);
    const percent = (count: number): number | null =>
      findCriterion(name).percent(requirements, covered(count));
    gauges.set(name, { needs, percent });
  }
  return gauges;
}

function reached(needs: Needs): Uint8Array {
  return Uint8Array.from(needs, (need) => Number(need < Infinity));
}

function growthOf(tests: Suite, killNeeds: Needs, gauge: Gauge | undefined): GrowthPoint[] {
  const sizes = new Set<number>();
  for (let size = 1; size < tests.length; size *= 2) sizes.add(size).add(Math.floor(size * 1.5));
  return [...[...sizes].filter((size) => size < tests.length), tests.length].map((size) => ({
    tests: size,
    scans: tests.slice(0, size).reduce((sum, { scans }) => sum + scans.length, 0),
    killed: killNeeds.filter((need) => need <= size).length,
    coverage: gauge?.percent(size) ?? null,
  }));
}
