import type { Goal, Machine, Test } from '../../core/machine/machine.js';
import type { Random } from '../../core/support/random.js';
import { AssumedMachine, keptToAssumption } from '../assumptions/assumed-machine.js';
import type { Budget } from '../proof/outcome.js';
import { Parts } from '../proof/parts.js';
import { isProved, targetsOf } from '../proof/target.js';
import { settle } from '../schedule/schedule.js';
import { killedEarlier } from './sparing-goal.js';

/** What the engine has found out about some goals. */
export interface Attempt {
  /** The index of a goal that was proved unreachable, and the method of the proof. */
  readonly proof?: { readonly goal: number; readonly method: string };
  /** The indexes of the goals that are proved unreachable over reals only. */
  readonly overReals: readonly number[];
  readonly witnesses: readonly Test[];
}

/**
 * Runs the schedule up to `lastRound`, and stops after the first stage that settles a goal. Pass
 * the goals likeliest to be unreachable first.
 */
export async function firstProof(
  program: Machine,
  goals: readonly Goal[],
  options: { readonly budget: Budget; readonly random: Random; readonly lastRound: number },
): Promise<Attempt> {
  const assumed = AssumedMachine.of(program);
  if (assumed) {
    const corrected = goals.map((goal) => assumed.goal(goal));
    const { proof, overReals, witnesses } = await firstProof(assumed.machine, corrected, options);
    return {
      proof: proof && { ...proof, method: `${proof.method}, under the assumptions` },
      overReals,
      witnesses: keptToAssumption(program, [...witnesses]),
    };
  }
  const own = [...new Set(goals.map(({ registers }) => registers ?? []))];
  const registers = new Map([program.registers, ...own].flatMap((some) => [...some]));
  const machine = { ...program, registers };
  const targets = targetsOf(program.terms, goals);
  const witnesses: Test[] = [];
  const parts = new Parts(program, machine);
  const killed = killedEarlier(program.terms);
  await settle(machine, [...new Set(targets)], { ...options, witnesses, parts, killed });
  const goal = targets.findIndex(isProved);
  return {
    witnesses,
    overReals: [...targets.keys()].filter((i) => targets[i].overReals),
    ...(goal >= 0 && { proof: { goal, method: targets[goal].outcome!.method } }),
  };
}
