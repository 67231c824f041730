import type { Machine, Test } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { inputsOf } from '../../core/machine/test.js';
import type { Random } from '../../core/support/random.js';
import type { Budget } from '../proof/outcome.js';
import type { Proof } from '../proof/proof.js';
import { ProblemCone } from '../proof/scope.js';
import type { Target } from '../proof/target.js';
import type { CandidateTest } from '../search/candidate.js';
import { SIMULATION, batchOf, variations } from '../search/exploration.js';
import { OpenTargets } from '../search/open-targets.js';
import { TestCompletion } from '../search/test-completion.js';
import { Stimulus } from '../simulation/stimulus.js';
import { nudged } from '../simulation/variation.js';
import type { Parts } from '../proof/parts.js';

/** What all subproblems of one component have in common. */
export interface SearchContext {
  readonly budget: Budget;
  readonly random: Random;
  readonly parts: Parts;
  /** Collects every test that reached something. */
  readonly witnesses: Test[];
  /** Whether witnesses must come from a solver or a search of the states, and not from chance. */
  readonly directed?: boolean;
  readonly withoutZ3?: boolean;
  readonly testsOnly?: boolean;
  readonly withProofs?: boolean;
  /**
   * Set only for the goals of a guarantee: the register that says the mutant has been killed. The
   * search then stops after the first stage that settles a goal.
   */
  readonly killed?: Term;
  /** By default the schedule runs to its end. */
  readonly lastRound?: number;
  readonly onAttempt?: () => void;
}

const VARIATIONS_PER_CANDIDATE = 32;
const BOUNDED = 'bounded search';

/** Some targets that are worked on together, and the part of the Machine that they depend on. */
export class Subproblem {
  readonly pending: OpenTargets<Target>;
  private ownScope: ProblemCone | undefined;
  private completion: TestCompletion | undefined;

  /** If `parts` is given, the logic of all other parts of the program is replaced by free inputs. */
  constructor(
    readonly machine: Machine,
    targets: readonly Target[],
    readonly context: SearchContext,
    readonly parts?: readonly number[],
  ) {
    this.pending = new OpenTargets(machine, targets, context.witnesses);
  }

  /** The terms of the open targets. */
  get goals(): Term[] {
    return this.pending.open.map(({ term }) => term);
  }

  get scope(): ProblemCone {
    const { machine, parts, context } = this;
    return (this.ownScope ??= new ProblemCone(
      machine,
      this.goals,
      parts && context.parts.cutsAround(parts),
    ));
  }

  /** Whether some logic is left free, which a simulator cannot do. */
  get isAbstract(): boolean {
    return this.scope.cuts.size > 0;
  }

  /** Draws only the inputs that the scope reads. */
  get stimulus(): Stimulus {
    return Stimulus.of(this.machine).varying(this.scope.inputs);
  }

  /** Records a proof. One over reals stands only if no later stage settles the target for floats. */
  proved(target: Target, method: string, proof: Omit<Proof, 'goal' | 'machine'>): void {
    const { machine, context } = this;
    const proofs = context.withProofs && { proofs: [{ ...proof, goal: target.term, machine }] };
    if (proof.arithmetic === 'real')
      target.overReals = { status: 'unreachable-over-reals', method, ...proofs };
    else target.outcome = { status: 'unreachable', method, ...proofs };
  }

  /** Simulates the test that a solver proposes for a target, and variations of that test. */
  replay(candidate: CandidateTest, target: Target): void {
    const { scope, pending, machine } = this;
    const { directed, random, budget, parts } = this.context;
    if (this.isAbstract) this.completion ??= new TestCompletion(scope, parts, random);
    const tests = this.completion?.complete(candidate) ?? [inputsOf(candidate)];
    pending.offer(tests, BOUNDED);
    if (!target.outcome && scope.hasFloats) {
      const neighbours = batchOf(() => nudged(tests[0], machine.inputs, random));
      pending.offer(neighbours, BOUNDED);
    }
    if (directed || pending.open.length === 0) return;
    const near = variations(tests, VARIATIONS_PER_CANDIDATE, this.stimulus, random, budget.scans);
    pending.offer(near, SIMULATION);
  }
}
