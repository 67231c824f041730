import { coneOf } from '../../core/machine/cone.js';
import type { Assumption, Goal, Machine, Registers, Test } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { substitution } from '../../core/machine/traversal.js';
import { remember } from '../../core/support/maps.js';
import { allowedTests, type AllowedTest } from './allowed-tests.js';
import { correctionsOf, type Corrected } from './corrections.js';

const known = new WeakMap<Machine, AssumedMachine>();

/**
 * Wraps a Machine so that inputs which violate the user's assumption are corrected before the
 * program reads them. Valid inputs pass unchanged, so a proof about the wrapped Machine covers
 * every valid test, and searches can ignore the assumption. `allowed` converts the tests that a
 * search finds into valid ones.
 */
export class AssumedMachine {
  readonly machine: Machine;
  readonly groups: readonly Corrected[];
  private readonly correct: (term: Term) => Term;
  private readonly registerMaps = new WeakMap<Registers, Registers>();
  private readonly goals = new WeakMap<Goal, Goal>();

  /** Undefined if the Machine has no assumption. */
  static of(free: Machine): AssumedMachine | undefined {
    const { assumption } = free;
    return assumption && remember(known, free, () => new AssumedMachine(free, assumption));
  }

  private constructor(free: Machine, assumption: Assumption) {
    this.groups = correctionsOf(free, assumption);
    this.correct = substitution(
      free.terms,
      new Map(this.groups.flatMap(({ values }) => [...values])),
    );
    const all = new Map([...free.registers, ...assumption.registers]);
    const read = new Set(
      coneOf(
        this.groups.flatMap(({ fails, values }) => [fails, ...values.values()]),
        all,
      ),
    );
    const used = [...all].filter(([term]) => free.registers.has(term) || read.has(term));
    this.machine = {
      ...free,
      assumption: undefined,
      registers: this.registers(new Map(used)),
      outputs: free.outputs.map((port) => ({ ...port, term: this.correct(port.term) })),
      overrun: free.overrun && this.correct(free.overrun),
      unknown: free.unknown && this.correct(free.unknown),
    };
  }

  goal(goal: Goal): Goal {
    return remember(this.goals, goal, () => ({
      conditions: goal.conditions.map(this.correct),
      registers: goal.registers && this.registers(goal.registers),
      doubt: goal.doubt && this.correct(goal.doubt),
    }));
  }

  /** The tests with their inputs corrected, so that they run the same way on the original Machine. */
  allowed(tests: readonly Test[]): AllowedTest[] {
    const { machine, groups } = this;
    const corrected = machine.inputs.map(({ term }) => this.correct(term));
    const fails = machine.terms.any(groups.map((group) => group.fails));
    return allowedTests({ machine, corrected, fails }, tests);
  }

  private registers(registers: Registers): Registers {
    return remember(
      this.registerMaps,
      registers,
      () =>
        new Map(
          Array.from(registers, ([term, own]) => [term, { ...own, next: this.correct(own.next) }]),
        ),
    );
  }
}

/**
 * Corrects random tests to satisfy the Machine's assumption. A test is cut off at the first scan
 * that cannot be corrected.
 */
export function keptToAssumption(machine: Machine, tests: Test[]): Test[] {
  const allowed = AssumedMachine.of(machine)?.allowed(tests);
  return allowed?.flatMap(({ test }) => (test.scans.length > 0 ? [test] : [])) ?? tests;
}
