import { remember } from '../../core/support/maps.js';
import { isOutOfTime } from '../../core/support/supervision.js';
import type { Allowance } from '../proof/solver.js';
import { isProved, type Target } from '../proof/target.js';
import type { Subproblem } from './subproblem.js';

/** A way to settle targets. `effort` is the part of the budget that it may spend on each. */
export type Method = (problem: Subproblem, effort: number) => void | Promise<void>;

/** A solver that is kept from one target to the next, so that what it learns serves them all. */
export interface Session {
  attempt(target: Target): void;
  /** Settles the target if what has been learnt rules it out, without spending any allowance. */
  recall?(target: Target): void;
  /** A session without `close` is kept, and resumes in the next round where its allowance ran out. */
  close?(): void;
}

type Opener = (problem: Subproblem, allowance: Allowance) => Session | Promise<Session>;

interface Progress {
  readonly allowance: Allowance;
  /** The targets on which the method has finished without an answer. */
  readonly failed: Set<Target>;
  /** The number of attempts on each target so far. */
  readonly attempts: Map<Target, number>;
  session?: Session;
}

/** A stage ends when it has wasted this many allowances without a success. The targets that are left go first in the next round. */
const MAX_WASTE = 8;

/**
 * A method that attempts the targets one by one. A target is retried in a later round only if its
 * allowance ran out. Wasted work lowers the allowance of later targets, so n hopeless ones cost
 * only about the cube root of 3n allowances.
 */
export function oneByOne(open: Opener, wanted: (target: Target) => boolean = () => true): Method {
  const known = new WeakMap<Subproblem, Progress>();
  return async (problem, effort) => {
    const { budget, killed, onAttempt } = problem.context;
    const progress = remember(known, problem, (): Progress => ({
      allowance: { left: 0 },
      failed: new Set(),
      attempts: new Map(),
    }));
    const { allowance, failed, attempts } = progress;
    const isDue = (target: Target): boolean =>
      !target.outcome && !failed.has(target) && wanted(target);
    const steps = effort * budget.solverSteps;
    const attemptsOn = (target: Target): number => attempts.get(target) ?? 0;
    const due = problem.pending.open.filter(isDue).sort((a, b) => attemptsOn(a) - attemptsOn(b));
    let [wasted, wastedAtSuccess] = [0, 0];
    try {
      for (const target of due) {
        if (!isDue(target) || isOutOfTime()) continue;
        if (wasted - wastedAtSuccess > MAX_WASTE * steps) {
          progress.session?.recall?.(target);
          continue;
        }
        onAttempt?.();
        attempts.set(target, attemptsOn(target) + 1);
        const given = (allowance.left = steps / (1 + wasted / steps) ** 2);
        progress.session ??= await open(problem, allowance);
        progress.session.attempt(target);
        if (killed && isProved(target)) return;
        if (isDue(target)) wasted += given - allowance.left;
        else wastedAtSuccess = wasted;
        if (isDue(target) && allowance.left > 0) failed.add(target);
      }
    } finally {
      progress.session?.close?.();
      if (progress.session?.close || !problem.pending.open.some(isDue))
        progress.session = undefined;
    }
  };
}

/** The depths of a bounded search: they double from the first up to the budget's. */
export function depthsFor({ scope, context }: Subproblem, first: number): number[] {
  const last = scope.registers.length === 0 ? 1 : context.budget.depth;
  const depths: number[] = [];
  for (let depth = first; depth < last; depth *= 2) depths.push(depth);
  return [...depths, last];
}
