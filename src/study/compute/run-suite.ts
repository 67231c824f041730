import type { Suite, Test } from '../../core/machine/machine.js';
import {
  checkedAt,
  cutAfter,
  isPlain,
  scanCount,
  stepCount,
  expandedIfShort,
} from '../../core/machine/test.js';
import { InternalError } from '../../core/support/errors.js';
import { Random, deriveSeed } from '../../core/support/random.js';
import { randomTests } from '../../decide/generation/random-suite.js';
import { underOracle, type Oracle } from '../../decide/oracle.js';
import { forEachHit } from '../../decide/simulation/hits.js';
import { writeSuite } from '../../read/suite/read.js';
import type { PreparedSubject } from '../load/prepared-subject.js';
import type { SuiteSpec } from '../plan/suite-spec.js';
import { unlessRefused } from './decide-goals.js';
import { forEachKill, killMatrices, type KillMatrix } from './kill-matrix.js';
import { importedFor, makeSuite } from './make-suite.js';
import { hasChecks, killsOf, weakKillsOf } from './suite-kills.js';
import { unpack, type PackedOutcomes } from './workers/packed.js';

export interface SuiteRunInput {
  readonly spec: SuiteSpec;
  readonly repetition: number;
  readonly outcomes?: PackedOutcomes;
  readonly measures: readonly string[];
  /** For weak mutation, the mutants that some test is known to kill. */
  readonly killable?: readonly number[];
}

/** A suite's coverage under one criterion. `covered` has a 1 for each covered requirement. */
export interface Measurement {
  readonly covered: Uint8Array;
  readonly percent: number | null;
}

export interface SuitePrefix {
  readonly tests: number;
  readonly steps: number;
  readonly scans: number;
  readonly killed: number;
  readonly coverage: number | null;
}

export interface SuiteRunSummary {
  /** The number of scans in each test. */
  readonly lengths: readonly number[];
  /** The number of rows of each test. */
  readonly steps: readonly number[];
  /** A 1 for each mutant that the suite kills. */
  readonly killed: Uint8Array;
  /**
   * A 1 for each mutant that the baseline kills: a random suite with the same test lengths and the
   * same oracle.
   */
  readonly baseline: Uint8Array;
  readonly killRows: number;
  /** Whether the suite compares every output in every scan. Guarantees apply only to such suites. */
  readonly checksAll: boolean;
  /** For an imported suite, how many expected values were dropped or repaired. */
  readonly wrongExpected?: number;
  /** For the suite and for its baseline, a 1 for each faulty revision that it detects. */
  readonly faults: readonly Uint8Array[];
  /**
   * The suite's coverage by criterion: the one that it was made for, and each of the run's measures
   * that applies.
   */
  readonly measurements: ReadonlyMap<string, Measurement>;
  readonly growth: readonly SuitePrefix[];
}

/** The parts of a suite's result that are too large to keep in memory for every suite of a run. */
export interface SuiteRunBulk {
  readonly csv: string;
  readonly testIds: readonly string[];
  readonly kills: KillMatrix;
}

/** For each goal, how many tests of the shuffled suite it takes to reach it, or Infinity. */
type Needs = readonly number[];

/** Makes one suite, and runs it and its random baseline against every mutant. */
export function runSuite(
  prepared: PreparedSubject,
  input: SuiteRunInput,
): { summary: SuiteRunSummary; bulk: SuiteRunBulk } {
  const { spec, repetition } = input;
  const { subject } = prepared;
  const suites = suiteAndBaseline(prepared, input);
  const [made] = suites;
  const oracle = spec.oracle === 'weak' ? undefined : spec.oracle;
  const matrices = input.killable
    ? weakKillsOf(prepared, input.killable, suites)
    : killsOf(subject, prepared.differences(), suites, oracle);
  const suite = spec.kind === 'given' ? made : checkedAtKills(made, matrices[0]);

  const random = new Random(prepared.source.seed, 'growth', spec.name, repetition);
  const order = random.shuffled([...suite.keys()]);
  const places = Array.from(order);
  order.forEach((test, place) => (places[test] = place + 1));
  const [killNeeds, baselineNeeds] = matrices.map((matrix) => {
    const needs = prepared.mutants.map(() => Infinity);
    forEachKill(matrix, (mutant, test) => (needs[mutant] = Math.min(needs[mutant], places[test])));
    return needs;
  });

  const own = spec.kind === 'criterion' ? [spec.criterion] : [];
  const shuffled = order.map((test) => suite[test]);
  const curves = curvesFor(prepared, [...own, ...input.measures], shuffled);
  const summary = {
    lengths: suite.map(scanCount),
    steps: suite.map(stepCount),
    killed: reached(killNeeds),
    baseline: reached(baselineNeeds),
    faults: faultsFound(prepared, suites, oracle),
    checksAll: !spec.oracle && !hasChecks(made),
    wrongExpected: spec.kind === 'file' ? importedFor(prepared, spec, repetition).wrong : undefined,
    killRows: matrices[0].length / 3,
    measurements: new Map(
      Array.from(curves, ([criterion, { needs, percent }]) => [
        criterion,
        { covered: reached(needs), percent: percent(suite.length) },
      ]),
    ),
    growth: growthOf(shuffled, killNeeds, curves.get(own[0])),
  };
  // Build this lazily: a suite that was passed to `score` is never written out, and may be very
  // large.
  const written = (): Suite =>
    hasChecks(suite) ? suite : underOracle(subject.machine, oracle ?? {}, suite);
  const csv = spec.kind === 'given' ? '' : writeSuite(subject.machine, written());
  return { summary, bulk: { csv, testIds: suite.map(({ id }) => id), kills: matrices[0] } };
}

function faultsFound(
  prepared: PreparedSubject,
  suites: readonly [Suite, readonly Test[]],
  oracle?: Oracle,
): Uint8Array[] {
  if (prepared.faults.length === 0) return [];
  return killsOf(prepared.subject, prepared.faultDifferences(), suites, oracle).map((matrix) => {
    const found = new Uint8Array(prepared.faults.length);
    forEachKill(matrix, (fault) => (found[fault] = 1));
    return found;
  });
}

/**
 * Splits rows so that one ends in each cycle with a kill. Outputs are checked only at the end of a
 * row, so the written suite would otherwise miss those kills.
 */
function checkedAtKills(suite: Suite, kills: KillMatrix): Suite {
  if (hasChecks(suite) || suite.every(isPlain)) return suite;
  const cycles = suite.map(() => new Set<number>());
  forEachKill(kills, (_mutant, test, cycle) => cycles[test].add(cycle));
  return suite.map((test, i) => ({ id: test.id, ...checkedAt(test, cycles[i]) }));
}

/**
 * For each of these mutants, a test that kills it, from the suite or its random baseline. The test
 * is truncated after the killing scan.
 */
export function findKillers(
  prepared: PreparedSubject,
  { suiteRun, mutants }: { readonly suiteRun: SuiteRunInput; readonly mutants: readonly number[] },
): Test[] {
  const tests = suiteAndBaseline(prepared, suiteRun).flat();
  const goals = mutants.map((index) => prepared.difference(prepared.mutants[index]));
  const killers = new Map<number, Test>();
  forEachKill(killMatrices(prepared.subject.machine, goals, [tests])[0], (goal, test, cycle) => {
    if (!killers.has(goal)) killers.set(goal, expandedIfShort(cutAfter(tests[test], cycle)));
  });
  if (killers.size < goals.length) throw new InternalError('a kill could not be repeated');
  return [...killers.values()];
}

function suiteAndBaseline(
  prepared: PreparedSubject,
  input: SuiteRunInput,
): [Suite, readonly Test[]] {
  const { spec, repetition } = input;
  const outcomes = input.outcomes ? unpack(input.outcomes) : [];
  const suite = makeSuite(prepared, { spec, repetition, outcomes });
  const lengths = suite.map(scanCount);
  const seed = deriveSeed(prepared.source.seed, 'baseline', spec.name, repetition);
  return [suite, randomTests(prepared.subject.machine, lengths, seed)];
}

interface CoverageCurve {
  readonly needs: Needs;
  /** The coverage percentage of the first `tests` tests. */
  percent(tests: number): number | null;
}

function curvesFor(
  prepared: PreparedSubject,
  criteria: string[],
  tests: Suite,
): Map<string, CoverageCurve> {
  const curves = new Map<string, CoverageCurve>();
  for (const name of new Set(criteria)) {
    const requirements = unlessRefused(prepared, () => prepared.requirements(name));
    if ('refused' in requirements) continue;
    const needs = requirements.map(() => Infinity);
    forEachHit(prepared.subject.machine, requirements, tests, (goal, test) => {
      needs[goal] = Math.min(needs[goal], test + 1);
    });
    const covered = (count: number): boolean[] => needs.map((need) => need <= count);
    const percent = (count: number): number | null =>
      prepared.criterion(name).percent(requirements, covered(count));
    curves.set(name, { needs, percent });
  }
  return curves;
}

function reached(needs: Needs): Uint8Array {
  return Uint8Array.from(needs, (need) => Number(need < Infinity));
}

function growthOf(tests: Suite, killNeeds: Needs, curve: CoverageCurve | undefined): SuitePrefix[] {
  const sizes = new Set<number>();
  for (let size = 1; size < tests.length; size *= 2) sizes.add(size).add(Math.floor(size * 1.5));
  return [...[...sizes].filter((size) => size < tests.length), tests.length].map((size) => ({
    tests: size,
    steps: tests.slice(0, size).reduce((sum, test) => sum + stepCount(test), 0),
    scans: tests.slice(0, size).reduce((sum, test) => sum + scanCount(test), 0),
    killed: killNeeds.filter((need) => need <= size).length,
    coverage: curve?.percent(size) ?? null,
  }));
}
