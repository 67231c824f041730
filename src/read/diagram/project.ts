import type { BlockDefinition } from '../../core/blocks/definition.js';
import type { RuleName, Rules } from '../../core/profiles.js';
import type { Problem } from '../../core/support/errors.js';
import type { Dialect } from '../st/dialect.js';
import type { Splice } from '../st/source.js';
import type { DataType, Field } from './data-type.js';
import type { Diagram, MaybeType } from './diagram.js';

export type Section = 'input' | 'output' | 'inOut' | 'local' | 'temp' | 'external' | 'global';

/** The name prefix of auxiliary variables that a mutant's file declares. Tests never observe them. */
export const ADDED_VARIABLE = 'fbdmut_';

export interface Variable extends Field {
  readonly section: Section;
  readonly constant?: boolean;
  /** A BOOL that the runtime keeps true in the first scan only. */
  readonly firstScan?: boolean;
  /** An input that a suite may leave out. It then keeps its initial value. */
  readonly optional?: boolean;
  /** An optional input that can have no other value, such as Siemens's AlwaysTRUE. */
  readonly isFixed?: boolean;
  /** The direct address, such as `%IX0.0`. */
  readonly address?: string;
  /** The global variable list that declares it. The variable can also be written as `list.name`. */
  readonly list?: string;
}

export interface TextBody {
  readonly kind: 'st';
  readonly code: string;
}

/** One fault in the ST of a body or of an EXECUTE box. */
export interface TextEdit {
  readonly pou: string;
  readonly action?: string;
  /** The id of the EXECUTE box, if the code is in one. */
  readonly box?: string;
  readonly splices: readonly Splice[];
  /** Set if the mutation also changes an instance's declared type, such as from TON to TOF. */
  readonly retyped?: { readonly instance: string; readonly type: string };
}

/** A POU body that fbdmut does not support. It is an error only for the programs that run it. */
export interface RefusedBody {
  readonly kind: 'refused';
  readonly problem: Problem;
}

export type Body<T extends MaybeType = DataType> = Diagram<T> | TextBody | RefusedBody;

export function isEmpty(body: Body<MaybeType>): boolean {
  if (body.kind === 'st') return body.code.trim() === '';
  return body.kind === 'diagram' && body.elements.length === 0;
}

export interface Pou<T extends MaybeType = DataType> {
  readonly name: string;
  readonly kind: 'program' | 'functionBlock' | 'function';
  /** The file that defines the POU: the program's own file or a library. */
  readonly file: string;
  /** FBD, LD, ST, IL, SFC or CFC. */
  readonly language: string;
  readonly returnType?: DataType;
  readonly variables: readonly Variable[];
  readonly body: Body<T>;
  readonly actions: readonly { readonly name: string; readonly body: Body<T> }[];
  /** What the reader assumed where the file is not explicit, as sentences for `inspect`. */
  readonly assumptions: readonly string[];
  /** The assumptions on which the program's own compiler may disagree with fbdmut. */
  readonly warnings?: readonly string[];
  /**
   * The rules that were assumed in reading this POU, and that no manual or recorded run has
   * confirmed.
   */
  readonly unchecked?: readonly string[];
  /** The POU's dialect of ST, if it overrides the project's. */
  readonly dialect?: Dialect;
  /**
   * Returns ST that models Logix's prescan for a body or some of its elements. The prescan runs
   * once before the first scan, and clears coils and timers.
   */
  prescan?(body: Body<MaybeType>, action?: string): string;
  /** The places in the POU whose meaning depends on a rule that differs between runtimes. */
  readonly ruleUses?: readonly RuleUse[];
}

export interface RuleUse {
  readonly rule: RuleName;
  readonly place: string;
}

export interface Task {
  readonly name: string;
  readonly periodMs?: number;
  /** The names of the POUs that it runs. */
  readonly pous: readonly string[];
  /** The instance name of each POU in `pous`. */
  readonly instances: readonly string[];
}

/** What a file defines, with its libraries. Names match in any letter case. */
export interface Project<T extends MaybeType = DataType> {
  readonly file: string;
  readonly pous: readonly Pou<T>[];
  readonly dataTypes: readonly DataType[];
  readonly globals: readonly Variable[];
  readonly tasks: readonly Task[];
  /**
   * Whether the project's compiler implicitly converts between signed and unsigned, and rounds to
   * REAL.
   */
  readonly convertsLossily?: boolean;
  /**
   * Whether the compiler implicitly converts between any two numeric types, and computes in at
   * least 32 bits.
   */
  readonly convertsFreely?: boolean;
  /** Whether the project's ST uses CODESYS's long pin names, such as SET1 for S1. */
  readonly hasLongPinNames?: boolean;
  /**
   * The POUs or routines that write the variable, among those left out of `pous` because the
   * analysed logic does not call them.
   */
  outsideWriters?(name: string): readonly string[];
  /** Whether a global's name always includes that of its list, as in `GVL.speed`. */
  readonly qualifiesGlobals?: boolean;
  /** The vendor's own blocks, and those that plug-ins define. */
  readonly blocks?: readonly BlockDefinition[];
  /** The dialect of all the project's ST: bodies, the expressions in boxes, and initial values. */
  readonly dialect?: Dialect;
  /** The runtime rules under which the project was read. */
  readonly rules: Rules;
}
