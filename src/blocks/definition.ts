import type { ScalarType } from '../machine/scalar-type.js';
import type { Term } from '../machine/term.js';
import type { Terms } from '../machine/terms.js';

/** What a block sees in one scan. Pins are in the standard's order, without EN and ENO. */
export interface BlockCall {
  readonly terms: Terms;
  readonly inputs: readonly Term[];
  readonly inputTypes: readonly ScalarType[];
  readonly outputTypes: readonly ScalarType[];
  /** The block's memory before the call. It starts as 0 or FALSE. */
  readonly state: Readonly<Record<string, Term>>;
  readonly period: Term;
  readonly counterLimit: 'type' | 'preset';
}

/** A situation that a criterion asks for, named in the block's own terms. */
export interface Case {
  readonly name: string;
  readonly condition: Term;
}

/** What a block does in one scan, with the conditions that the criteria need beside it. */
export interface BlockStep {
  readonly outputs: readonly Term[];
  /** The block's memory after the call. */
  readonly state?: Readonly<Record<string, Term>>;
  /** Jee's condition for an input to reach an output, or undefined if no same-scan path exists. */
  flow(input: number, output: number): Term | undefined;
  /** Lee's important conditions, for MCDC. */
  importantCases?(): readonly Case[];
  /** Yoo's branches: exactly one holds in each call. */
  branches?(): readonly Case[];
}

/** A standard block's meaning, written once for the simulator, the solver and the criteria. */
export interface BlockDefinition {
  readonly name: string;
  /** The input pins of a block that is drawn with `count` of them. */
  inputs(count: number): readonly string[];
  readonly outputs: readonly string[];
  step(call: BlockCall): BlockStep;
}
