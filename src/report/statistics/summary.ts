import jStat from 'jstat';

/** Descriptive statistics of a sample. */
export interface Summary {
  readonly n: number;
  readonly mean: number;
  readonly min: number;
  readonly lowerQuartile: number;
  readonly median: number;
  readonly upperQuartile: number;
  readonly max: number;
  /** The sample standard deviation. Null for a single value. */
  readonly deviation: number | null;
  /**
   * Half the width of the mean's 95 % confidence interval, by Student's t widened for skew. Null where the values
   * do not vary: a width of 0 would claim a certainty that no sample gives.
   */
  readonly margin: number | null;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * The mean, rounded so that mathematically equal means compare equal whatever the order of
 * addition.
 */
export function mean(values: readonly number[]): number {
  return Math.round((sum(values) / values.length) * 1e9) / 1e9;
}

/** Interpolates between order statistics, as R and NumPy do by default. */
function quantile(sorted: readonly number[], fraction: number): number {
  const rank = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(rank)];
  return below + (sorted[Math.ceil(rank)] - below) * (rank % 1);
}

const criticalValues = new Map<number, number>();

/** Student's t for a two-sided 95 % interval. */
export function criticalValue(degreesOfFreedom: number): number {
  const value = criticalValues.get(degreesOfFreedom) ?? jStat.studentt.inv(0.975, degreesOfFreedom);
  criticalValues.set(degreesOfFreedom, value);
  return value;
}

/**
 * The half-width of the confidence interval. Kill rates are skewed, since a few suites kill far
 * fewer than the rest, and Student's interval is then too narrow. So the skewness term of t's
 * Cornish-Fisher expansion is added on both sides.
 */
function marginOf(values: readonly number[], centre: number, deviation: number): number {
  const n = values.length;
  const t = criticalValue(n - 1);
  const cubes = sum(values.map((value) => ((value - centre) / deviation) ** 3));
  const skew = n > 2 ? (n * cubes) / ((n - 1) * (n - 2)) : 0;
  const widening = (Math.abs(skew) * (2 * t ** 2 + 1)) / (6 * Math.sqrt(n));
  return ((t + widening) * deviation) / Math.sqrt(n);
}

/** Computes a sample's descriptive statistics. Null if the sample is empty. */
export function summarize(values: readonly number[]): Summary | null {
  const n = values.length;
  if (n === 0) return null;
  const sorted = values.toSorted((a, b) => a - b);
  const [min, max] = [sorted[0], sorted[n - 1]];
  const centre = mean(sorted);
  const deviation =
    min === max ? 0 : Math.sqrt(sum(sorted.map((value) => (value - centre) ** 2)) / (n - 1));
  return {
    n,
    mean: centre,
    min,
    lowerQuartile: quantile(sorted, 0.25),
    median: quantile(sorted, 0.5),
    upperQuartile: quantile(sorted, 0.75),
    max,
    deviation: n > 1 ? deviation : null,
    margin: min === max ? null : marginOf(sorted, centre, deviation),
  };
}

/** The confidence interval of a percentage, which cannot leave 0 to 100. */
export function percentInterval(summary: Summary | null): {
  low: number | null;
  high: number | null;
} {
  if (!summary?.margin) return { low: null, high: null };
  return {
    low: Math.max(0, summary.mean - summary.margin),
    high: Math.min(100, summary.mean + summary.margin),
  };
}
