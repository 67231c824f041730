import type { Test } from '../machine/machine.js';
import type { Term } from '../machine/term.js';
import { Stimulus } from '../simulation/stimulus.js';
import { nudged } from '../simulation/variation.js';
import { remember } from '../support/maps.js';
import type { Random } from '../support/random.js';
import { Agenda } from './agenda.js';
import { listedAlphabet, solvedAlphabet, type Alphabet } from './alphabet.js';
import { stateAtoms, type Detail } from './atoms.js';
import { Backgrounds } from './backgrounds.js';

import { SIMULATION, exploreNear, variations } from './exploration.js';
import { Induction } from './induction.js';
import { InvariantSearch } from './invariants.js';
import type { Budget } from './outcome.js';
import type { Parts } from './parts.js';
import { exhaustive, novelty } from './policies.js';
import type { Scope } from './scope.js';
import type { Arithmetic } from './smt/theory.js';
import { Solver, type SolverSource } from './solver.js';
import { searchStates } from './state-search.js';
import type { Target } from './target.js';
import { lastingEqualities } from './twins.js';
import { WitnessSearch } from './witness-search.js';
import type { Z3 } from './z3.js';

/** What all inquiries into one component have in common. */
export interface Setting {
  readonly budget: Budget;
  readonly random: Random;
  readonly parts: Parts;
  /** Whether witnesses must come from the solver, not from varying them. */
  readonly directed: boolean;
  /** Collects every test that reached something. */
  readonly witnesses: Test[];
}

const VARIATIONS_A_WITNESS = 32;
/** A search gives up after this many targets for which no candidate replayed. */
const MAX_FALSE_LEADS = 24;

const NUDGES = 256;
const BOUNDED = 'bounded search';
const EXHAUSTIVE = 'exhaustive search';

/** The methods that can settle some targets within one scope. `strategy.ts` says in which order. */
export class Inquiry {
  readonly agenda: Agenda;
  private readonly stimulus: Stimulus;
  private readonly equalities = new Map<Arithmetic, Term[]>();
  private readonly proved = new Set<Term>();
  private backgrounds: Backgrounds | undefined;

  constructor(
    readonly scope: Scope,
    targets: readonly Target[],
    private readonly setting: Setting,
  ) {
    this.agenda = new Agenda(scope.machine, targets, setting.witnesses);
    this.stimulus = Stimulus.of(scope.machine).varying(scope.inputs);
  }

  /** Tries each method on each open target in turn, so that one's result can spare the next target. */
  apply(...methods: readonly Method[]): void {
    try {
      for (const target of this.agenda.open) {
        for (const method of methods) if (!target.outcome) method.attempt(target);
      }
    } finally {
      for (const method of methods) method.close();
    }
  }

  /** k-induction under the invariants proved so far, and equal state in original and mutant. */
  induction(z3: Z3, arithmetic: Arithmetic, maxK: number): Method {
    const solvers = this.solvers(z3);
    let induction: Induction | undefined;
    return {
      attempt: (target) => {
        if (!this.mayProve(target, arithmetic)) return;
        induction ??= new Induction(this.scope, arithmetic, this.premises(z3, arithmetic), solvers);
        let proof = induction.recall(target);
        for (let k = 0; proof === undefined && k <= maxK; k++)
          if (induction.prove(target, k)) proof = k;
        if (proof !== undefined)
          conclude(target, arithmetic, proof > 1 ? `${proof}-induction` : 'induction');
      },
      close: () => induction?.close(),
    };
  }

  /** Looks for invariants that rule a target out. Later methods may rely on those it proves. */
  invariants(z3: Z3, arithmetic: Arithmetic, detail: Detail): Method {
    let search: InvariantSearch | undefined;
    return {
      attempt: (target) => {
        if (!this.mayProve(target, arithmetic) || this.scope.registers.length === 0) return;
        search ??= new InvariantSearch(
          this.scope,
          arithmetic,
          {
            atoms: stateAtoms(this.scope, detail),
            proved: this.premises(z3, arithmetic),
            known: this.setting.witnesses,
          },
          this.solvers(z3),
        );
        const c0 = process.cpuUsage();
        const ok = search.prove(target);
        if (process.env.TRACE && process.cpuUsage(c0).user > 20000)
          console.error(
            '   pdr',
            ok,
            (search as never)['checksLeft'],
            (search as never)['levels']['length'],
            search.invariants.length,
            (search as never)['atoms']['length'],
            process.cpuUsage(c0).user >> 10,
          );
        if (ok) conclude(target, arithmetic, 'induction with invariants');
      },
      close: () => {
        if (arithmetic !== 'real')
          search?.invariants.forEach((invariant) => this.proved.add(invariant));
        search?.close();
      },
    };
  }

  search(z3: Z3, arithmetic: Arithmetic, depth: number): Method {
    const { budget, random } = this.setting;
    const steps = this.scope.registers.length === 0 ? 1 : Math.min(depth, budget.depth);
    let search: WitnessSearch | undefined;
    let falseLeads = 0;
    return {
      attempt: (target) => {
        if (falseLeads >= MAX_FALSE_LEADS || (arithmetic === 'real' && target.overReals)) return;
        search ??= new WitnessSearch(this.scope, arithmetic, steps, budget.scans, this.solvers(z3));
        let misled = false;
        for (const candidate of search.candidates(target, random)) {
          if (this.scope.cuts.size > 0)
            this.backgrounds ??= new Backgrounds(this.scope, this.setting.parts, random);
          this.offer(this.backgrounds?.complete(candidate) ?? [{ scans: candidate.scans }], target);
          misled = !target.outcome;
          if (!misled) break;
        }
        if (misled) falseLeads++;
      },
      close: () => search?.close(),
    };
  }

  /** Simulates the scope's own inputs against the backgrounds of earlier witnesses. */
  explore(): void {
    exploreNear(this.agenda, this.stimulus, this.setting.random, this.setting.budget.scans);
  }

  /** Walks from event to event, which finds tests that are too deep for the solver. True if it did. */
  walk(width: 2 | 3): boolean {
    const { scope, setting } = this;
    const { states, scans } = setting.budget;
    if (states === 0 || scope.registers.length === 0 || this.agenda.open.length === 0) return false;
    const known = setting.witnesses.map((test) => test.scans[test.scans.length - 1]);
    const policy = novelty(scope, width, this.stimulus, known, setting.random);
    const { witnesses } = searchStates(scope, this.roots, policy, {
      states: states / 10,
      work: 100 * states,
      scans,
    });
    return witnesses.size > 0 && this.agenda.offer([...witnesses.values()], 'state search') > 0;
  }

  /** Visits every state, if the inputs have at most `scans` combinations. */
  listStates(scans: number, states: number): boolean {
    const alphabet = listedAlphabet(this.scope, this.roots, scans, this.setting.random);
    if (alphabet) this.visit(alphabet, states);
    return alphabet !== undefined;
  }

  /** Visits states under inputs that stand for the rest. */
  sampleStates(z3: Z3, states: number): void {
    const alphabet = solvedAlphabet(this.scope, this.roots, this.setting.random, this.solvers(z3));
    this.visit(alphabet, alphabet.complete ? states : states / 10);
  }

  private get roots(): Term[] {
    return this.agenda.open.map(({ term }) => term);
  }

  private visit(alphabet: Alphabet, states: number): void {
    const { open } = this.agenda;
    const limits = { states, work: 8 * states, scans: this.setting.budget.scans };
    const { witnesses, finished } = searchStates(
      this.scope,
      this.roots,
      exhaustive(this.scope, alphabet.scans),
      limits,
    );
    if (finished && alphabet.complete) {
      const unreached = open.filter((_, goal) => !witnesses.has(goal));
      for (const target of unreached)
        target.outcome = { status: 'unreachable', method: EXHAUSTIVE };
    }
    if (witnesses.size > 0) this.agenda.offer([...witnesses.values()], EXHAUSTIVE);
  }

  private offer(tests: readonly Test[], target: Target): void {
    const { directed, random, budget } = this.setting;
    this.agenda.offer(tests, BOUNDED);
    if (!target.outcome && this.scope.hasFloats) {
      this.agenda.offer(
        Array.from({ length: NUDGES }, () => nudged(tests[0], this.scope.machine.inputs, random)),
        BOUNDED,
      );
    }
    if (directed || this.agenda.open.length === 0) return;

    this.agenda.offer(
      variations(tests, VARIATIONS_A_WITNESS, this.stimulus, random, budget.scans),
      SIMULATION,
    );
  }

  /** Once the logic is proved over reals, only the finer models of rounding have more to say. */
  private mayProve({ overReals }: Target, arithmetic: Arithmetic): boolean {
    if (arithmetic === 'real') return !overReals && this.scope.suitsReals;
    return !overReals || arithmetic !== 'monotonic';
  }

  /** What was proved under any sound arithmetic holds under every other, so it accumulates. */
  private premises(z3: Z3, arithmetic: Arithmetic): Term[] {
    const equalities = remember(this.equalities, arithmetic, () =>
      lastingEqualities(this.scope, arithmetic, this.solvers(z3)),
    );
    if (arithmetic !== 'real') for (const equality of equalities) this.proved.add(equality);
    return [...new Set([...this.proved, ...equalities])];
  }

  private solvers(z3: Z3): SolverSource {
    return (script) => new Solver(z3, script, this.setting.budget.solverSteps);
  }
}

function conclude(target: Target, arithmetic: Arithmetic, method: string): void {
  if (arithmetic === 'real') target.overReals = method;
  else target.outcome = { status: 'unreachable', method };
}

/** One way to settle a target. It keeps a solver from one target to the next. */
export interface Method {
  attempt(target: Target): void;
  close(): void;
}
