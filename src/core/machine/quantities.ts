import { remember } from '../support/maps.js';
import { Partition } from '../support/partition.js';
import { coneOf, definitionOf, type RegisterLookup } from './cone.js';
import { BOOL } from './sort.js';
import type { Term } from './term.js';

/** Numeric terms that flow into or are compared with each other, such as a level and its limits. */
export interface Quantity {
  readonly inputs: Term[];
  readonly registers: Term[];
  /** The constants and initial values that are combined or compared with these terms, ascending. */
  landmarks: number[];
  /** The scan period, if the quantity is a timer's elapsed time. */
  period?: number;
  /** Whether a constant is added to it or taken from it, as in a counter. */
  counts?: boolean;
}

const isFixed = ({ op }: Term): boolean => op === 'constant' || op === 'period';

/** The quantity of each numeric input and register of a cone. */
export function quantitiesOf(
  cone: readonly Term[],
  registers: RegisterLookup,
): Map<Term, Quantity> {
  const partition = new Partition<Term>();
  const meetings: [Term, Term][] = [];
  const steps = cone.filter(({ op, args }) => (op === 'add' || op === 'sub') && args.some(isFixed));
  for (const term of cone) {
    const next = term.op === 'register' ? [definitionOf(term, registers).next] : [];
    const related = [term, ...term.args, ...next].filter(({ sort }) => sort !== BOOL);
    const anchor = related.find((other) => !isFixed(other));
    if (!anchor) continue;
    for (const other of related) {
      if (isFixed(other)) meetings.push([anchor, other]);
      else partition.join(other, anchor);
    }
  }

  const byRoot = new Map<Term, Quantity>();
  const quantityOf = (term: Term): Quantity =>
    remember(byRoot, partition.find(term), () => ({ inputs: [], registers: [], landmarks: [] }));
  for (const [term, fixed] of meetings) {
    if (fixed.op === 'period') quantityOf(term).period = Number(fixed.value);
    else quantityOf(term).landmarks.push(Number(fixed.value));
  }
  for (const step of steps) quantityOf(step).counts = true;
  const leaves = cone.filter(
    ({ op, sort }) => sort !== BOOL && (op === 'input' || op === 'register'),
  );
  for (const leaf of leaves) {
    const quantity = quantityOf(leaf);
    (leaf.op === 'input' ? quantity.inputs : quantity.registers).push(leaf);
    if (leaf.op === 'register')
      quantity.landmarks.push(Number(definitionOf(leaf, registers).initial));
  }
  for (const quantity of byRoot.values()) {
    quantity.landmarks = [...new Set(quantity.landmarks)]
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
  }
  return new Map(leaves.map((leaf) => [leaf, quantityOf(leaf)]));
}

/** Roughly how many scans the slowest timer or counter takes to reach a constant of the program. */
export function longestWait(quantities: Iterable<Quantity>): number {
  let scans = 1;
  for (const { registers, landmarks, period, counts } of new Set(quantities)) {
    const register = registers.find(({ sort }) => sort.kind === 'int');
    if (!register || !counts) continue;
    // Ignore constants near the type's maximum: they are overflow guards, not presets.
    const limit = landmarks.findLast((value) => value < 0.99 * Number(register.sort.max)) ?? 0;
    scans = Math.max(scans, period ? Math.ceil(limit / period) + 1 : 2 * limit);
  }
  return scans;
}

/** A program with a wait of more scans than this is tested with held and repeated rows. */
export const LONG_WAIT = 500;

/**
 * The cap on the estimated wait, in scans. At a scan time of a millisecond, it is thousands of
 * years.
 */
const LONGEST_CHAIN = 2 ** 48;

/** How long a test may have to wait for the program's timers and counters. */
export interface Waits {
  /**
   * For each constant that a timer is compared with, the scans that the timer takes to reach it,
   * ascending.
   */
  readonly timers: readonly number[];
  /** The constants that counters are compared with, ascending. */
  readonly counts: readonly number[];
  /**
   * An upper bound on any wait, in scans. It assumes a cascade: one counter counts the slowest
   * timer's expiries, and each further counter counts how often the previous one reaches its limit.
   */
  readonly longest: number;
}

export function waitsOf(quantities: Iterable<Quantity>): Waits {
  const [timers, counts] = [new Set<number>(), new Set<number>()];
  let factor = 1;
  for (const { registers, landmarks, period, counts: isCounting } of new Set(quantities)) {
    const register = registers.find(({ sort }) => sort.kind === 'int');
    if (!register || !isCounting) continue;
    const limits = landmarks
      .map(Math.abs)
      .filter((value) => value > 1 && value < Math.min(LONGEST_CHAIN, Number(register.sort.max)));
    for (const limit of limits) {
      if (period) timers.add(Math.ceil(limit / period) + 1);
      else counts.add(Math.ceil(limit));
    }
    if (!period) factor *= 1 + Math.max(0, ...limits);
  }
  const [timed, counted] = [timers, counts].map((set) => [...set].sort((a, b) => a - b));
  const longest = Math.min(LONGEST_CHAIN, Math.ceil(factor * Math.max(2, timed.at(-1) ?? 0)));
  return { timers: timed, counts: counted, longest };
}

/**
 * The longest wait of any counter, in scans. Each counter's wait is estimated from only the timers
 * and counters in its cone of influence.
 */
export function longestChain(
  quantities: ReadonlyMap<Term, Quantity>,
  registers: RegisterLookup,
): number {
  let longest = 1;
  for (const [term, { counts, period }] of quantities) {
    if (term.op !== 'register' || !counts || period || definitionOf(term, registers).original)
      continue;
    const feeding = coneOf([term], registers).flatMap((other) => quantities.get(other) ?? []);
    longest = Math.max(longest, waitsOf(feeding).longest);
  }
  return longest;
}
