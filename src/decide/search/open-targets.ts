import type { Machine, Test } from '../../core/machine/machine.js';
import { cutAfter, expandedIfShort } from '../../core/machine/test.js';
import { InternalError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import { GoalSimulator } from '../simulation/hits.js';
import type { Target } from '../proof/target.js';

export const ROUNDING_EFFECT = 'simulation (a rounding effect)';

type Settleable = Pick<Target, 'term' | 'outcome'>;

/**
 * The targets that are still undecided. `offer` marks a target as reached when a simulated test
 * reaches it.
 */
export class OpenTargets<T extends Settleable = Settleable> {
  private simulated: readonly T[];

  constructor(
    readonly machine: Machine,
    private targets: readonly T[],
    /**
     * Collects the tests that reach a target, each cut off after the last scan that reaches a new
     * one.
     */
    readonly witnesses: Test[],
    /** A simulator already compiled for all the targets in order, if the caller has one. */
    private simulator?: GoalSimulator,
  ) {
    this.simulated = targets;
  }

  get open(): readonly T[] {
    return (this.targets = this.targets.filter((target) => !target.outcome));
  }

  /** Replays the tests against every open target, and returns how many they reach. */
  offer(tests: readonly Test[], method: string): number {
    const { open } = this;
    if (open.length === 0 || tests.length === 0) return 0;
    if (!this.simulator || 2 * open.length < this.simulated.length) {
      this.simulated = open;
      this.simulator = GoalSimulator.forSearch(
        this.machine,
        open.map(({ term }) => term),
      );
    }
    const { simulated } = this;
    const prefixes = new Map<number, Map<number, Test>>();
    const longest = new Map<number, Test>();
    let reached = 0;
    this.simulator.forFirstHit(
      tests,
      (goal, test, cycle) => {
        const known = remember(prefixes, test, () => new Map());
        const witness = remember(known, cycle, () => expandedIfShort(cutAfter(tests[test], cycle)));
        longest.set(test, witness);
        simulated[goal].outcome = { status: 'reached', method, witness };
        reached++;
      },
      (goal) => simulated[goal].outcome !== undefined,
    );
    for (const witness of longest.values()) this.witnesses.push(witness);
    return reached;
  }
}

/**
 * Runs the tests against the targets proved unreachable. A hit overrides a proof over reals, and is
 * an internal error for any other proof.
 */
export function crossCheck(
  machine: Machine,
  targets: readonly Target[],
  tests: readonly Test[],
): void {
  const proved = targets.filter(({ outcome }) => outcome?.status.startsWith('unreachable'));
  if (proved.length === 0) return;
  const simulator = GoalSimulator.forSearch(
    machine,
    proved.map(({ term }) => term),
  );
  simulator.forFirstHit(tests, (goal, test, cycle) => {
    const target = proved[goal];
    if (target.outcome?.status === 'unreachable') {
      throw new InternalError(
        `a test reaches a goal that was proved unreachable by ${target.outcome.method}`,
      );
    }
    const witness = expandedIfShort(cutAfter(tests[test], cycle));
    target.outcome = { status: 'reached', method: ROUNDING_EFFECT, witness };
  });
}
