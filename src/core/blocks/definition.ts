import type { ElementaryType, ScalarType } from '../machine/scalar-type.js';
import type { Term } from '../machine/term.js';
import type { Terms } from '../machine/terms.js';
import type { RuleReader } from '../profiles.js';

/** What a block sees in one scan. Pins are in the standard's order, without EN and ENO. */
export interface BlockCall {
  readonly terms: Terms;
  readonly inputs: readonly Term[];
  readonly inputTypes: readonly ScalarType[];
  readonly outputTypes: readonly ScalarType[];
  /** The block's memory before the call. It starts as 0 or FALSE. */
  readonly state: Readonly<Record<string, Term>>;
  /** The time since the last call. */
  readonly period: Term;
  /** Looks up the chosen runtime's behaviour on a point where runtimes differ. */
  readonly rule: RuleReader;
}

/**
 * A named condition on the block's pins and memory that a coverage criterion requires a test to
 * meet.
 */
export interface Case {
  readonly name: string;
  readonly condition: Term;
}

/** The result of one call of a block, and the conditions that the coverage criteria need. */
export interface BlockStep {
  readonly outputs: readonly Term[];
  /** The block's memory after the call. */
  readonly state?: Readonly<Record<string, Term>>;
  /** The condition that the call fails and clears ENO, as on a division by zero. */
  readonly failed?: Term;
  /**
   * The condition under which an input affects an output (Jee's data-flow criteria). Undefined if
   * it cannot within one scan.
   */
  flow(input: number, output: number): Term | undefined;
  /** The cases that MC/DC requires for this block, which Lee calls its important conditions. */
  importantCases?(): readonly Case[];
  /** The block's branches in Yoo's control flow graph. Exactly one of them holds in each call. */
  branches?(): readonly Case[];
}

/** A set of types. The pins of one block that have the same Generic have the same type. */
export interface Generic {
  readonly kind: 'generic';
  /** Whether the type may also be a struct or an array, which the block copies unchanged. */
  readonly takesWhole?: boolean;
  /** For messages: `a number`. */
  readonly name: string;
  accepts(type: ScalarType): boolean;
  /** The default type, used unless the wiring requires another. */
  readonly preferred?: ElementaryType;
}

export type PinType = ElementaryType | Generic;

/** A standard block's meaning, written once for the simulator, the solver and the criteria. */
export interface BlockDefinition {
  readonly name: string;
  /** The input pins of a block that is drawn with `count` of them. */
  inputs(count: number): readonly string[];
  readonly outputs: readonly string[];
  inputType(index: number): PinType;
  outputType(index: number): PinType;
  /**
   * The memory cells, which only a function block has. A cell that is named like an output stores
   * that output.
   */
  readonly memory?: Readonly<Record<string, PinType>>;
  /**
   * For mutation, a vendor's block may be replaced by any other of its family with the same pin
   * types in the same order. The family selects the mutation operator that does so.
   */
  readonly family?: 'timer' | 'counter' | 'bistable' | 'edge';
  /**
   * Maps each member of an instance to its pin or memory cell. Blocks with the same map may share
   * an instance, as Logix's TON and RES share a TIMER. ST passes the instance as an argument:
   * `TONR(timer)`.
   */
  readonly members?: Readonly<Record<string, string>>;
  /**
   * For a generic instance type such as Siemens's IEC_TIMER, the blocks that may call it. An
   * instance takes the type of its first call.
   */
  readonly calledAs?: readonly string[];
  /** Alternative names under which an instance's outputs can be read. */
  readonly memberAliases?: Readonly<Record<string, string>>;
  /** Whether this timer updates its elapsed time whenever one of its outputs is read. */
  readonly updatesOnRead?: boolean;
  /** For a vendor's edge detector: the edge of the first input at which the first output pulses. */
  readonly senses?: 'rising' | 'falling';
  /**
   * A sentence for the user, naming the behaviour of this block that no manual or recorded run has
   * confirmed.
   */
  readonly unchecked?: string;
  /** Whether the block measures time. If so, it reads `period` and has the memory cell `running`. */
  readonly timed?: boolean;
  /**
   * Set for MUL and DIV: if one input is a TIME, the output is a TIME too, and the other inputs may
   * have any numeric type.
   */
  readonly scalesTime?: boolean;
  step(call: BlockCall): BlockStep;
}
