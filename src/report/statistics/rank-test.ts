import jStat from 'jstat';
import { sum } from './summary.js';

/**
 * The p value is exact for up to this many values in both samples together. Two samples of 30 take
 * a few ms.
 */
const EXACT_LIMIT = 60;

export interface RankTest {
  /** The pairs in which the first sample's value is the greater; a tie counts half. */
  readonly u: number;
  /** The two-sided p value. */
  readonly p: number;
  readonly method: 'exact' | 'normal';
  /** Vargha and Delaney's effect size: `u` as a share of all pairs. */
  readonly a12: number;
}

/** Twice each value's mid-rank, which is a whole number. */
export function doubledRanks(sorted: readonly number[]): Map<number, number> {
  const ranks = new Map<number, number>();
  let first = 0;
  sorted.forEach((value, last) => {
    if (value !== sorted[first]) first = last;
    ranks.set(value, first + last + 2);
  });
  return ranks;
}

/**
 * The exact two-sided p: the share of all choices of `size` ranks whose sum is at least `distance`
 * from the mean. The ranks must ascend.
 */
function exactP(ranks: readonly number[], size: number, distance: number): number {
  const below = [0];
  ranks.forEach((rank, i) => below.push(below[i] + rank));
  const greatest = (count: number, among: number): number => below[among] - below[among - count];
  const ways = Array.from(
    { length: size + 1 },
    (_, count) => new Float64Array(greatest(count, ranks.length) + 1),
  );
  ways[0][0] = 1;
  ranks.forEach((rank, seen) => {
    const fewest = Math.max(0, size - (ranks.length - seen));
    for (let count = Math.min(seen, size - 1); count >= fewest; count--) {
      const [from, to, last] = [ways[count], ways[count + 1], greatest(count, seen)];
      for (let total = below[count]; total <= last; total++) to[total + rank] += from[total];
    }
  });
  const centre = size * (ranks.length + 1);
  const all = [...ways[size]];
  return sum(all.filter((_, total) => Math.abs(total - centre) >= distance)) / sum(all);
}

/** The chance that a standard normal value exceeds `z`, which is not negative. */
export function normalTail(z: number): number {
  if (z < 5) return jStat.normal.cdf(-z, 0, 1);
  // jStat subtracts from 1 and so loses small tails. Laplace's continued fraction keeps them.
  let denominator = z;
  for (let k = 40; k > 0; k--) denominator = z + k / denominator;
  return Math.exp(-(z ** 2) / 2) / Math.sqrt(2 * Math.PI) / denominator;
}

/** The normal approximation, corrected for ties and for continuity. */
function normalP(ranks: readonly number[], size: number, distance: number): number {
  const n = ranks.length;
  const spread = sum(ranks.map((rank) => (rank - (n + 1)) ** 2));
  if (spread === 0) return 1;
  const deviation = Math.sqrt(((size * (n - size)) / (n * (n - 1))) * spread);
  return Math.min(1, 2 * normalTail(Math.max(0, distance - 1) / deviation));
}

/** The Mann-Whitney U test of two samples, neither of them empty. */
export function mannWhitney(a: readonly number[], b: readonly number[]): RankTest {
  const sorted = [...a, ...b].sort((x, y) => x - y);
  const rankOf = doubledRanks(sorted);
  const u = (sum(a.map((value) => rankOf.get(value)!)) - a.length * (a.length + 1)) / 2;
  const pairs = a.length * b.length;
  const exact = sorted.length <= EXACT_LIMIT;
  const ranks = sorted.map((value) => rankOf.get(value)!);
  const distance = Math.abs(2 * u - pairs);
  const size = Math.min(a.length, b.length);
  const p = distance === 0 ? 1 : (exact ? exactP : normalP)(ranks, size, distance);
  return { u, p, method: exact ? 'exact' : 'normal', a12: u / pairs };
}

/** Holm's adjusted p values for one family of tests, in the order given. */
export function holm(ps: readonly number[]): number[] {
  const ascending = [...ps.keys()].sort((i, j) => ps[i] - ps[j]);
  const adjusted = new Array<number>(ps.length);
  let floor = 0;
  ascending.forEach((index, rank) => {
    floor = Math.max(floor, Math.min(1, (ps.length - rank) * ps[index]));
    adjusted[index] = floor;
  });
  return adjusted;
}

export type Magnitude = 'negligible' | 'small' | 'medium' | 'large';

/** The size of an A12 effect, by the customary thresholds of 0.56, 0.64 and 0.71. */
export function magnitude(a12: number): Magnitude {
  const size = Math.round(Math.max(a12, 1 - a12) * 1e9) / 1e9;
  if (size >= 0.71) return 'large';
  if (size >= 0.64) return 'medium';
  return size >= 0.56 ? 'small' : 'negligible';
}
