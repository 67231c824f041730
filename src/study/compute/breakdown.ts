import type { Machine, Test } from '../../core/machine/machine.js';
import { byBlock, type BlockCoverage } from '../../cover/by-block.js';
import type { Criterion, Requirement } from '../../cover/criterion.js';
import { forEachHit } from '../../decide/simulation/hits.js';

export interface Coverage {
  readonly percent: number | null;
  /** The coverage of each block. Empty unless the criterion's percentage is a mean over blocks. */
  readonly blocks: readonly BlockCoverage[];
}

/** A suite's coverage in total, for each test and for each block, as in Lee's study. */
export interface Breakdown extends Coverage {
  /**
   * The coverage of each test on its own. `cumulative` is the percentage of that test together with
   * all earlier ones.
   */
  readonly tests: readonly (Coverage & { readonly cumulative: number | null })[];
}

export function breakdown(
  machine: Machine,
  criterion: Criterion,
  requirements: readonly Requirement[],
  tests: readonly Test[],
): Breakdown {
  const hits = tests.map((): number[] => []);
  forEachHit(machine, requirements, tests, (requirement, test) => hits[test].push(requirement));
  const measure = (covered: readonly boolean[]): Coverage => ({
    percent: criterion.percent(requirements, covered),
    blocks: byBlock(requirements, covered),
  });
  const soFar = requirements.map(() => false);
  const each = hits.map((reached) => {
    const alone = requirements.map(() => false);
    for (const requirement of reached) alone[requirement] = soFar[requirement] = true;
    return { ...measure(alone), cumulative: criterion.percent(requirements, soFar) };
  });
  return { ...measure(soFar), tests: each };
}

/** For each requirement and test, the first cycle in which the test covers it, or null. */
export function firstCycles(
  machine: Machine,
  requirements: readonly Requirement[],
  tests: readonly Test[],
): (number | null)[][] {
  const cycles = requirements.map(() => tests.map((): number | null => null));
  forEachHit(
    machine,
    requirements,
    tests,
    (requirement, test, cycle) => (cycles[requirement][test] = cycle),
  );
  return cycles;
}
