import type { Machine } from '../core/machine/machine.js';
import type { Problem } from '../core/support/errors.js';
import type { Settings } from '../read/diagram/settings.js';
import type { ProgramDocument } from '../read/format.js';
import type { EventProgram } from './iec61499/load.js';
import type { LikelyDriven, NamedValue, Program } from './lowering/program.js';

interface LoadedProgram {
  /** The program's name in results: the file's base name. */
  readonly name: string;
  readonly file: string;
  /** Every file that was read, the program's first. */
  readonly files: readonly string[];
  /**
   * The effective settings. Those given by the caller override those from the program's settings
   * file and its dialect's defaults.
   */
  readonly settings: Settings;
  readonly machine: Machine;
  readonly blocks: number;
  /** Variables that carry a value from scan to scan. */
  readonly state: readonly NamedValue[];
  /** The assumptions made where the file leaves behaviour open, as sentences. */
  readonly assumptions: readonly string[];
  /** The assumptions that are printed as warnings. The others are listed only by `fbdmut inspect`. */
  readonly warnings: readonly string[];
  /** Those of the warnings that say where another runtime would give other outputs. */
  readonly runtimeWarnings: readonly string[];
  /**
   * Variables that an HMI or another POU probably writes too. Empty if the setting `driven` is
   * given.
   */
  readonly likelyDriven: readonly LikelyDriven[];
  /**
   * Runtime behaviours that the program depends on, but that no manual or recorded run has
   * confirmed.
   */
  readonly unchecked: readonly string[];
  /** Parts that run but are not mutated. */
  readonly unmutated: readonly string[];
}

/** An IEC 61131-3 program, from a file of any format. */
export interface DiagramSubject extends LoadedProgram {
  readonly language: 'diagram';
  readonly program: Program;
  readonly document: ProgramDocument;
}

/** An IEC 61499 function block type from a `.fbt` file. */
export interface EventSubject extends LoadedProgram {
  readonly language: 'events';
  readonly program: EventProgram;
  /**
   * Set if some chain of events is not proved to end. Such a program can be simulated, but gets no
   * verdicts.
   */
  readonly unending?: Problem;
}

/**
 * A loaded program under test, as passed to the coverage criteria, the mutation operators and
 * `decide`.
 */
export type Subject = DiagramSubject | EventSubject;
