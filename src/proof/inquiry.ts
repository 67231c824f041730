import type { Test } from '../machine/machine.js';
import type { Term } from '../machine/term.js';
import { Stimulus } from '../simulation/stimulus.js';
import { nudged } from '../simulation/variation.js';
import { remember } from '../support/maps.js';
import type { Random } from '../support/random.js';
import { Agenda } from './agenda.js';
import { listedAlphabet, solvedAlphabet, type Alphabet } from './alphabet.js';
import { Backgrounds } from './backgrounds.js';
import { visitStates } from './exhaustive.js';
import { SIMULATION, exploreNear, variations } from './exploration.js';
import { Induction } from './induction.js';
import { findInvariants, type Strength } from './invariants.js';
import type { Budget } from './outcome.js';
import type { Parts } from './parts.js';
import type { Scope } from './scope.js';
import type { Arithmetic } from './smt/theory.js';
import { Solver, type SolverSource } from './solver.js';
import type { Target } from './target.js';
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
  private readonly found = new Map<string, Term[]>();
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

  induction(z3: Z3, arithmetic: Arithmetic, strength: Strength, maxK: number): Method {
    const solvers = this.solvers(z3);
    let induction: Induction | undefined;
    return {
      attempt: (target) => {
        // Once the logic is proved, only the finer models of rounding have more to say.
        if (target.overReals && (arithmetic === 'real' || arithmetic === 'monotonic')) return;
        if (arithmetic === 'real' && !this.scope.suitsReals) return;
        induction ??= new Induction(
          this.scope,
          arithmetic,
          this.invariants(z3, arithmetic, strength),
          solvers,
        );
        let proof = induction.recall(target);
        for (let k = 0; proof === undefined && k <= maxK; k++)
          if (induction.prove(target, k)) proof = k;
        if (proof === undefined) return;
        const method = proof > 1 ? `${proof}-induction` : 'induction';
        if (arithmetic === 'real') target.overReals = method;
        else target.outcome = { status: 'unreachable', method };
      },
      close: () => induction?.close(),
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
    const limits = { states, scans: this.setting.budget.scans };
    const { witnesses, finished } = visitStates(this.scope, this.roots, alphabet.scans, limits);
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

  /** What was proved under any sound arithmetic holds under every other, so it accumulates. */
  private invariants(z3: Z3, arithmetic: Arithmetic, strength: Strength): Term[] {
    const found = remember(this.found, `${arithmetic} ${strength}`, () =>
      findInvariants(this.scope, arithmetic, strength, this.solvers(z3)),
    );
    if (arithmetic !== 'real') for (const invariant of found) this.proved.add(invariant);
    return [...new Set([...this.proved, ...found])];
  }

  private solvers(z3: Z3): SolverSource {
    return (script) => new Solver(z3, script, this.setting.budget.solverSteps);
  }
}

/** One way to settle a target. It keeps a solver from one target to the next. */
export interface Method {
  attempt(target: Target): void;
  close(): void;
}
