import type { Machine, Test } from '../machine/machine.js';
import { forEachHit } from '../simulation/hits.js';
import { remember } from '../support/maps.js';
import type { Criterion } from './criterion.js';
import type { Requirement } from './requirement.js';

export interface BlockCoverage {
  readonly block: string;
  readonly total: number;
  readonly covered: number;
  readonly percent: number;
}

export interface Coverage {
  readonly percent: number | null;
  /** Empty unless the criterion's percentage is a mean over blocks. */
  readonly blocks: readonly BlockCoverage[];
}

/** A suite's coverage in total, and test by test: Lee's subscripts T, P and B. */
export interface Breakdown extends Coverage {
  /** Each test alone; `cumulative` is the percentage with all the tests before it. */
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

/** Lee's percentage, in which every block weighs the same however many requirements it has. */
export function meanOverBlocks(
  requirements: readonly Requirement[],
  covered: readonly boolean[],
): number | null {
  const blocks = byBlock(requirements, covered);
  if (blocks.length === 0) return null;
  return blocks.reduce((sum, { percent }) => sum + percent, 0) / blocks.length;
}

function byBlock(
  requirements: readonly Requirement[],
  covered: readonly boolean[],
): BlockCoverage[] {
  const counts = new Map<string, { total: number; covered: number }>();
  requirements.forEach(({ group }, i) => {
    if (group === undefined) return;
    const count = remember(counts, group, () => ({ total: 0, covered: 0 }));
    count.total++;
    if (covered[i]) count.covered++;
  });
  return [...counts].map(([block, count]) => ({
    block,
    ...count,
    percent: (100 * count.covered) / count.total,
  }));
}
