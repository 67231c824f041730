import { componentsOf, type Component } from '../../core/machine/components.js';
import { goalTerm } from '../../core/machine/cone.js';
import type { Goal, Machine, Test } from '../../core/machine/machine.js';
import { Random } from '../../core/support/random.js';
import { showLeft } from '../../core/support/supervision.js';
import { AssumedMachine } from '../assumptions/assumed-machine.js';
import { shrinkWitnesses } from '../search/shrink.js';
import { longestFirst, wholeMachineTests } from '../simulation/side-by-side.js';
import { alternativesOf } from '../schedule/alternatives.js';
import { exploreAtRandom } from '../search/exploration.js';
import { OpenTargets, crossCheck } from '../search/open-targets.js';
import { DEFAULT_BUDGET, type Budget, type Outcome } from './outcome.js';
import { settle } from '../schedule/schedule.js';
import { targetsOf, type Target } from './target.js';
import { Parts } from './parts.js';
import { ProblemCone } from './scope.js';

export interface DecideOptions {
  readonly seed: number;
  readonly budget?: Partial<Budget>;
  /** If set, witnesses come from the solvers' searches, and random simulation is only a last resort. */
  readonly directed?: boolean;
  /** Does not use Z3, which takes seconds to start. Goals that need it stay undecided. */
  readonly withoutZ3?: boolean;
  /**
   * Set if the caller needs only witnesses. A proof over the reals is then not strengthened to one
   * for floats.
   */
  readonly testsOnly?: boolean;
  /** Gives each goal that is proved unreachable its `proofs`. */
  readonly withProofs?: boolean;
  /** Called with the number of goals that are done. */
  readonly onProgress?: (settled: number) => void;
}

const OUT_OF_BUDGET: Outcome = {
  status: 'undecided',
  method: 'neither a test nor a proof within the budget',
};
const NOT_ALLOWED: Outcome = {
  status: 'undecided',
  method: 'no test of a size that can be written was found within the assumptions',
};
const IN_DOUBT: Outcome = {
  status: 'undecided',
  method: 'a loop or a chain of events may pass the limit on its length',
};

/** For each goal, whether a test from a cold start can reach it. */
export async function decide(
  machine: Machine,
  goals: readonly Goal[],
  options: DecideOptions,
): Promise<Outcome[]> {
  const { terms, overrun } = machine;
  if (overrun) {
    const bounded = goals.map((goal) => ({
      ...goal,
      conditions: [...goal.conditions, terms.not(overrun)],
      doubt: terms.or(goal.doubt ?? terms.false, overrun),
    }));
    return decide({ ...machine, overrun: undefined }, bounded, options);
  }
  const assumed = AssumedMachine.of(machine);
  if (assumed)
    return decideAssuming(assumed, { ...machine, assumption: undefined }, goals, options);
  const outcomes =
    goals.length === 1
      ? [await decideAlone(machine, goals[0], options)]
      : await decideAsModelled(machine, goals, options);
  const doubted = [...goals.keys()].filter(
    (i) => goals[i].doubt && outcomes[i].status.startsWith('unreachable'),
  );
  if (doubted.length === 0) return outcomes;
  const doubts = doubted.map((i) => ({
    conditions: [goals[i].doubt!],
    registers: goals[i].registers,
  }));
  const settled = await decideAsModelled(machine, doubts, { ...options, onProgress: undefined });
  settled.forEach((outcome, i) => {
    const both = [outcomes[doubted[i]], outcome];
    outcomes[doubted[i]] = outcome.status.startsWith('unreachable')
      ? withProofsOf(both, outcome.status === 'unreachable' ? both[0] : outcome)
      : IN_DOUBT;
  });
  return outcomes;
}

/**
 * Decides the goals under the user's assumption. Goals that are not reached are decided again
 * without it, to see whether their proofs depend on it.
 */
async function decideAssuming(
  assumed: AssumedMachine,
  free: Machine,
  goals: readonly Goal[],
  options: DecideOptions,
): Promise<Outcome[]> {
  const outcomes = await decide(
    assumed.machine,
    goals.map((goal) => assumed.goal(goal)),
    options,
  );
  const witnesses = [
    ...new Set(outcomes.flatMap((one) => (one.status === 'reached' ? one.witness : []))),
  ];
  const allowed = new Map(assumed.allowed(witnesses).map((one, i) => [witnesses[i], one]));
  const open = goals.filter((_, i) => outcomes[i].status !== 'reached');
  const freely = await decide(free, open, { ...options, onProgress: undefined });
  let next = 0;
  return outcomes.map((outcome): Outcome => {
    if (outcome.status === 'reached') {
      const { test, isWhole } = allowed.get(outcome.witness)!;
      return isWhole ? { ...outcome, witness: test } : NOT_ALLOWED;
    }
    const anyway = freely[next++];
    if (anyway.status === 'unreachable') return anyway;
    if (anyway.status === 'unreachable-over-reals' && outcome.status !== 'unreachable')
      return anyway;
    return outcome.status === 'undecided'
      ? outcome
      : { ...outcome, method: `${outcome.method}, under the assumptions`, assumed: true };
  });
}

/**
 * Decides one goal by splitting it into a disjunction, with one subgoal for each independent part
 * of the program. Otherwise comparing two whole programs would be one large problem.
 */
async function decideAlone(machine: Machine, goal: Goal, options: DecideOptions): Promise<Outcome> {
  const alternatives = alternativesOf(machine, goal);
  if (alternatives.length < 2) return (await decideAsModelled(machine, [goal], options))[0];
  const registers = new Map([...machine.registers, ...(goal.registers ?? [])]);
  const whole: Pick<Target, 'term' | 'outcome'> = { term: goalTerm(machine.terms, goal) };
  const pending = new OpenTargets({ ...machine, registers }, [whole], []);
  const { seed, budget, directed } = options;
  if (!directed)
    exploreAtRandom(pending, new Random(seed, 'whole'), budget?.scans ?? DEFAULT_BUDGET.scans);
  const outcomes: Outcome[] = [];
  for (const alternative of alternatives) {
    if (whole.outcome) break;
    const [outcome] = await decideAsModelled(machine, [alternative], options);
    // Replay the witness against the whole goal: another subgoal may hold earlier, and a witness
    // must end in the first scan that reaches the goal.
    if (outcome.status === 'reached') pending.offer([outcome.witness], outcome.method);
    outcomes.push(outcome);
  }
  const weakest = (['reached', 'undecided', 'unreachable-over-reals'] as const).map((wanted) =>
    outcomes.find(({ status }) => status === wanted),
  );
  const methods = [...new Set(outcomes.map(({ method }) => method))].join(', ');
  const outcome = weakest.find(Boolean) ?? { ...outcomes[0], method: methods };
  return whole.outcome ?? withProofsOf(outcomes, outcome);
}

/**
 * Attaches the proofs of all outcomes in `all` to `outcome`, which holds only if all their goals
 * are unreachable.
 */
function withProofsOf(all: readonly Outcome[], outcome: Outcome): Outcome {
  return outcome.proofs
    ? { ...outcome, proofs: all.flatMap(({ proofs }) => proofs ?? []) }
    : outcome;
}

async function decideAsModelled(
  machine: Machine,
  goals: readonly Goal[],
  options: DecideOptions,
): Promise<Outcome[]> {
  const { seed, onProgress, withProofs } = options;
  const budget = { ...DEFAULT_BUDGET, ...options.budget };
  const targets = targetsOf(machine.terms, goals);
  if (withProofs) targets.forEach((target, i) => addTrivialProof(machine, goals[i], target));
  const representatives = new Map<Target, Goal>();
  targets.forEach((target, i) => target.outcome ?? representatives.set(target, goals[i]));
  const open = [...representatives.keys()];

  const components = componentsOf(machine, [...representatives.values()]);
  let remaining = open.length;
  const onAttempt = countingOpen(targets);
  for (const [index, { machine: part, goals: members }] of components.entries()) {
    const own = members.map((member) => open[member]);
    const witnesses: Test[] = [];
    const random = new Random(seed, 'decide', index);
    const parts = new Parts(machine, part);
    await settle(part, own, { ...options, budget, random, witnesses, onAttempt, parts });
    crossCheck(part, own, witnesses);
    shrinkWitnesses(part, own);
    remaining -= own.length;
    onProgress?.(Math.round(goals.length * (1 - remaining / open.length)));
  }
  widenWitnesses(machine, components, open, new Random(seed, 'free inputs'));
  return targets.map(({ outcome }) => outcome ?? OUT_OF_BUDGET);
}

/** Attaches a proof with no invariants to a target whose conditions contradict each other. */
function addTrivialProof(program: Machine, { registers = new Map() }: Goal, target: Target): void {
  if (!target.outcome) return;
  const machine = { ...program, registers: new Map([...program.registers, ...registers]) };
  const [goal, scope] = [target.term, new ProblemCone(machine, [target.term])];
  const proof = { goal, machine, scope, invariants: [], arithmetic: 'circuit' } as const;
  target.outcome = { ...target.outcome, proofs: [proof] };
}

/**
 * Returns a callback that reports the number of undecided goals. It is throttled to four reports a
 * second, since each one counts over all targets.
 */
function countingOpen(targets: readonly Target[]): () => void {
  let due = 0;
  return () => {
    if (Date.now() < due) return;
    due = Date.now() + 250;
    const open = targets.reduce((count, { outcome }) => count + Number(!outcome), 0);
    showLeft(`${open} of ${targets.length} mutants or requirements undecided`);
  };
}

/** Turns the components' witnesses into tests of the whole Machine. */
function widenWitnesses(
  machine: Machine,
  components: readonly Component[],
  targets: readonly Target[],
  random: Random,
): void {
  const witnessOf = (goal: number): Test[] => {
    const { outcome } = targets[goal];
    return outcome?.status === 'reached' ? [outcome.witness] : [];
  };
  const tests = components.map(({ goals }) =>
    [...new Set(goals.flatMap(witnessOf))].sort(longestFirst),
  );
  const wide = wholeMachineTests(machine, components, tests, random);

  for (const target of targets) {
    const { outcome } = target;
    if (outcome?.status === 'reached')
      target.outcome = { ...outcome, witness: wide.get(outcome.witness)! };
  }
}
