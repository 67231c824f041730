import { channel } from 'node:diagnostics_channel';
import { coneOf } from '../../core/machine/cone.js';
import type { Machine, Test } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { groupBy, remember } from '../../core/support/maps.js';
import { isOutOfTime } from '../../core/support/supervision.js';
import type { Outcome } from '../proof/outcome.js';
import type { Target } from '../proof/target.js';
import { SIMULATION } from '../search/exploration.js';
import { LAST_ROUND, STAGES, type Stage } from './stages.js';
import { Subproblem, type SearchContext } from './subproblem.js';

/** What one stage did in one round. It is published on the diagnostics channel `fbdmut:stage`. */
export interface StageReport {
  readonly stage: string;
  readonly round: number;
  readonly tests: number;
  readonly proofs: number;
  /** The processor time that the stage used. */
  readonly seconds: number;
}

/**
 * From this round on, each group of targets is also tried without cut points, and is split by the
 * registers that its targets depend on.
 */
const REFINEMENT_ROUND = 2;
const MAX_REFINED_GROUPS = 32;
const MAX_SHARED_TESTS = 64;

const OUT_OF_TIME: Outcome = { status: 'undecided', method: 'the time limit was reached' };

const reports = channel('fbdmut:stage');

const isOpen = ({ pending }: Subproblem): boolean => pending.open.length > 0;

const isProvedOverReals = ({ pending }: Subproblem): boolean =>
  pending.open.every(({ overReals }) => overReals);

/** Runs the stages on the targets of one component, round after round, until none is open. */
export async function settle(
  machine: Machine,
  targets: readonly Target[],
  context: SearchContext,
  stages = STAGES,
): Promise<void> {
  const all = new Subproblem(machine, targets, context);
  const share = testSharing();
  const isDone = (): boolean =>
    context.killed ? all.pending.open.length < targets.length : !isOpen(all);
  let groups = context.killed && [all];
  // A guarantee skips round 0, since its own simulation has found the tests that are easy.
  for (let round = context.killed ? 1 : 0; round <= (context.lastRound ?? LAST_ROUND); round++) {
    if (round === REFINEMENT_ROUND && !context.killed) groups = groups?.flatMap(refined);
    for (const stage of stages.filter(({ rounds: [from, to] }) => from <= round && round <= to)) {
      if (isDone()) return;
      const problems =
        stage.on === 'all' ? [all] : (groups = groups?.filter(isOpen) ?? byParts(all));
      await recorded(stage, round, all, async () => {
        for (const problem of problems) {
          if (!isOpen(problem) || !stage.when.every((holds) => holds(problem, round))) continue;
          if (context.testsOnly && stage.on === 'group' && isProvedOverReals(problem)) continue;
          const effort = stage.share * 2 ** (round - LAST_ROUND);
          await share(problem, () => stage.method(problem, effort));
        }
      });
      if (isOpen(all) && isOutOfTime()) {
        for (const target of targets) target.outcome ??= OUT_OF_TIME;
      }
    }
  }
  if (!context.killed) for (const target of targets) target.outcome ??= target.overReals;
}

/** Writes the stage's name into the outcomes that it has given, and reports on it. */
async function recorded(
  { name: stage }: Stage,
  round: number,
  { pending: { open } }: Subproblem,
  run: () => Promise<void>,
): Promise<void> {
  const start = process.cpuUsage();
  await run();
  let [tests, proofs] = [0, 0];
  for (const target of open) {
    const key = target.outcome ? 'outcome' : 'overReals';
    const outcome = target[key];
    if (!outcome || outcome.stage) continue;
    target[key] = { ...outcome, stage };
    if (outcome.status === 'reached') tests++;
    else proofs++;
  }
  const seconds = process.cpuUsage(start).user / 1e6;
  reports.publish({ stage, round, tests, proofs, seconds } satisfies StageReport);
}

/**
 * A test for one mutant often kills similar ones, so each group first replays the tests found by
 * other groups for the same parts.
 */
function testSharing(): (problem: Subproblem, work: () => void | Promise<void>) => Promise<void> {
  const byParts = new Map<string, Test[]>();
  const offered = new WeakMap<Subproblem, number>();
  return async (problem, work) => {
    const { parts, pending, context } = problem;
    if (!parts || context.directed) return work();
    const shared = remember(byParts, parts.join(), () => []);
    const fresh = shared.slice(offered.get(problem)).slice(-MAX_SHARED_TESTS);
    if (fresh.length > 0) pending.offer(fresh, SIMULATION);
    const known = context.witnesses.length;
    if (isOpen(problem)) await work();
    shared.push(...context.witnesses.slice(known).slice(-MAX_SHARED_TESTS));
    offered.set(problem, shared.length);
  };
}

/** Targets about the same parts share a solver. A mutant with state of its own has one to itself. */
function byParts({ machine, pending, context }: Subproblem): Subproblem[] {
  const parts = new Map(pending.open.map((target) => [target, context.parts.partsOf(target)]));
  const groups = groupBy(pending.open, (target) =>
    target.copied.length > 0 ? target : parts.get(target)!.join(),
  );
  return [...groups.values()].map(
    (group) => new Subproblem(machine, group, context, parts.get(group[0])),
  );
}

/** Groups the open targets by the registers that they depend on, to keep each solver problem small. */
function refined(problem: Subproblem): Subproblem[] {
  if (!isOpen(problem)) return [];
  const { machine, context, pending, isAbstract } = problem;
  const states = new Map<Term, string[]>();
  const stateOf = (literal: Term): string[] =>
    remember(states, literal, () =>
      coneOf([literal], machine.registers).flatMap(({ op, name }) =>
        op === 'register' ? name : [],
      ),
    );
  const byState = groupBy(pending.open, ({ literals }) =>
    [...new Set(literals.flatMap(stateOf))].sort().join(),
  );
  const groups = byState.size > MAX_REFINED_GROUPS ? [pending.open] : [...byState.values()];
  if (!isAbstract && groups.length === 1) return [problem];
  const whole = groups.map((group) => new Subproblem(machine, group, context));
  return isAbstract ? [problem, ...whole] : whole;
}
