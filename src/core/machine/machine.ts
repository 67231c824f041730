import type { ScalarType } from './scalar-type.js';
import type { Value } from './sort.js';
import type { Term } from './term.js';
import type { Terms } from './terms.js';

/** An input or output of the program, which is a column in a test suite. */
export interface Port {
  readonly name: string;
  readonly type: ScalarType;
  readonly term: Term;
  /** Where the variable is located, such as `%IX0.1`. */
  readonly address?: string;
}

/**
 * An input, whose values range from `min` to `max` inclusive. An enum input takes only the members
 * in that range.
 */
export interface Input extends Port {
  readonly min: Value;
  readonly max: Value;
  /**
   * Set for a local variable that the program never writes. A suite may omit its column, and it
   * then stays at 0.
   */
  readonly optional?: boolean;
  /** The value of an optional input that a suite leaves out, if not 0: Logix's EnableIn stays TRUE. */
  readonly usual?: Value;
  /**
   * Only for a driven variable, which both the program and a test may write: its value at the start
   * of a scan.
   */
  readonly drivenValue?: Term;
}

export interface Register {
  readonly initial: Value;
  readonly next: Term;
  /** If this register is a mutant's copy, the register of the original program that it copies. */
  readonly original?: Term;
}

/** Keyed by the `register` term that reads each one. */
export type Registers = ReadonlyMap<Term, Register>;

/**
 * The user's assumptions about the plant. A test is allowed only if every clause holds in each of
 * its steps.
 */
export interface Assumption {
  readonly clauses: readonly { readonly text: string; readonly holds: Term }[];
  /** Registers that hold the previous step's inputs and outputs, for the clauses to read. */
  readonly registers: Registers;
  /**
   * Partial assignments of inputs, each satisfying the clauses in some state. They are fallbacks
   * for test generation.
   */
  readonly examples: readonly ReadonlyMap<Term, Term>[];
}

/** A transition system. One step is one scan, or one input event. */
export interface Machine {
  readonly terms: Terms;
  readonly inputs: readonly Input[];
  readonly registers: Registers;
  /** The observed outputs, with their values at the end of the step. */
  readonly outputs: readonly Port[];
  /**
   * The scan time; absent if a step is an event. `assumed` marks a default, taken when no scan time
   * is given and no timer needs one.
   */
  readonly scanTime?: { readonly ms: number; readonly assumed: boolean };
  /** Restricts the inputs in every search and proof. The simulator does not check it. */
  readonly assumption?: Assumption;
  /**
   * True from the first step that exceeds a limit of the model, such as the length of an event
   * chain. From then on, the outputs are meaningless.
   */
  readonly unknown?: Term;
  /**
   * True from the first scan in which a loop exceeds its iteration bound. A test must end before
   * that scan.
   */
  readonly overrun?: Term;
}

/** Where a mutant's Machine differs from the original's. It reads the same inputs. */
export interface MachinePatch {
  /** Registers that are new, or whose initial value or next-state term differs. */
  readonly registers: Registers;
  /** Outputs that are computed differently, by their index in `Machine.outputs`. */
  readonly outputs: ReadonlyMap<number, Term>;
  /** The mutant's `Machine.unknown`. */
  readonly unknown?: Term;
}

/**
 * A reachability goal: it is reached in a step in which all its conditions hold. Covering a
 * requirement and killing a mutant are both goals.
 */
export interface Goal {
  readonly conditions: readonly Term[];
  /** State that the conditions need beyond the Machine's. Goals may share one map. */
  readonly registers?: Registers;
  /**
   * True when the Machine no longer models the program exactly. The goal counts as unreachable only
   * if this is unreachable too.
   */
  readonly doubt?: Term;
}

/** The rows from `first` to `last`, both included, run `times` times. */
export interface Repeat {
  readonly first: number;
  readonly last: number;
  readonly times: number;
}

/**
 * Inputs from a cold start: `scans[row][i]` is the value of `Machine.inputs[i]`. A row is one scan
 * unless it is held or repeated; `test.ts` measures, cuts and copies tests.
 */
export interface Test {
  readonly scans: readonly (readonly Value[])[];
  /** The scans for which each row lasts; 1 if absent. */
  readonly holds?: readonly number[];
  /** Groups of repeated rows. Any two are disjoint or nested. */
  readonly repeats?: readonly Repeat[];
}

/** A test of a suite file, with its id and expected outputs. */
export interface SuiteTest extends Test {
  readonly id: string;
  /**
   * `expected[row][i]` is the expected value of `Machine.outputs[i]` in the row's last scan, or
   * undefined if the suite gives none.
   */
  readonly expected?: readonly (readonly (Value | undefined)[])[];
}

export type Suite = readonly SuiteTest[];

/**
 * The patch that turns the original into the mutant. Both must share one `Terms` and have the same
 * inputs and outputs, in order.
 */
export function patchBetween(original: Machine, changed: Machine): MachinePatch {
  const registers = [...changed.registers].filter(([term, { initial, next }]) => {
    const before = original.registers.get(term);
    return before?.next !== next || !Object.is(before.initial, initial);
  });
  const outputs = changed.outputs
    .map(({ term }, index) => [index, term] as const)
    .filter(([index, term]) => term !== original.outputs[index].term);
  const { unknown } = changed;
  return { registers: new Map(registers), outputs: new Map(outputs), ...(unknown && { unknown }) };
}

/** Clamps the value to the input's range. */
export function clamped({ min, max }: Input, value: Value): Value {
  return value > min ? (value < max ? value : max) : min;
}

/** The register of an `Assumption` that holds a port's value from the previous step. */
export function previousOf(terms: Terms, { name, term }: Port): Term {
  return terms.register(`PREV(${name})`, term.sort);
}
