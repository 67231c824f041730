import { doubledRanks, normalTail } from './rank-test.js';
import { sum } from './summary.js';

/** Up to this many differences other than zero, p is exact. */
const MAX_EXACT = 50;
/**
 * Differences are rounded to 1 / RESOLUTION, so that mathematically equal ones tie despite
 * floating-point error.
 */
const RESOLUTION = 1e7;

export interface SignedRankTest {
  /** The sum of the ranks of the positive differences, which R calls V. */
  readonly v: number;
  /** The two-sided p value. */
  readonly p: number;
  readonly method: 'exact' | 'normal';
  /** How many differences lie above and below zero. */
  readonly positive: number;
  readonly negative: number;
}

/**
 * The exact two-sided p: the share of all sign assignments whose positive rank sum is at least
 * `distance` from the mean.
 */
function exactP(ranks: readonly number[], distance: number): number {
  const total = sum(ranks);
  const ways = new Float64Array(total + 1);
  ways[0] = 1;
  for (const rank of ranks) for (let v = total; v >= rank; v--) ways[v] += ways[v - rank];
  return sum([...ways].filter((_, v) => Math.abs(v - total / 2) >= distance)) / 2 ** ranks.length;
}

/** The normal approximation, corrected for ties and for continuity. */
function normalP(ranks: readonly number[], distance: number): number {
  const deviation = Math.sqrt(sum(ranks.map((rank) => rank ** 2)) / 4);
  return Math.min(1, 2 * normalTail(Math.max(0, distance - 1) / deviation));
}

/** Wilcoxon's signed-rank test of paired differences. Zeros are dropped, and ties share their ranks. */
export function signedRank(differences: readonly number[]): SignedRankTest {
  const kept = differences.map((one) => Math.round(one * RESOLUTION)).filter((one) => one !== 0);
  const sizes = kept.map(Math.abs).sort((a, b) => a - b);
  // Work with doubled ranks, so that the mid-ranks of ties are integers.
  const rankOf = doubledRanks(sizes);
  const ranks = sizes.map((size) => rankOf.get(size)!);
  const positives = kept.filter((one) => one > 0);
  const doubled = sum(positives.map((one) => rankOf.get(one)!));
  const distance = Math.abs(doubled - sum(ranks) / 2);
  const isExact = kept.length <= MAX_EXACT;
  return {
    v: doubled / 2,
    p: (isExact ? exactP : normalP)(ranks, distance),
    method: isExact ? 'exact' : 'normal',
    positive: positives.length,
    negative: kept.length - positives.length,
  };
}
