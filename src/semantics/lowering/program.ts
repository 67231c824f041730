import type { Goal, Machine, MachinePatch } from '../../core/machine/machine.js';
import type { ScalarType } from '../../core/machine/scalar-type.js';
import type { Value } from '../../core/machine/sort.js';
import type { RuleName } from '../../core/profiles.js';
import type { Edit } from '../../read/diagram/diagram.js';
import type { Project, TextEdit } from '../../read/diagram/project.js';
import type { Code } from './context.js';
import type { Network } from './network.js';
import { Typing } from './text/typing.js';

/** A variable, or a member or element of one, with its value at a cold start. */
export interface NamedValue {
  readonly name: string;
  /** For a global whose name is qualified by its list, the unqualified name. */
  readonly bare?: string;
  readonly type: ScalarType;
  readonly value: Value;
}

/** A diagram that the program runs, with the variables that it can read. */
export interface RunDiagram {
  readonly pou: string;
  readonly action?: string;
  /** The instance paths at which it runs; the top POU's path is empty. */
  readonly instances: readonly string[];
  /**
   * The inputs, and the variables that the program writes. A mutant may read any of them without
   * adding an input.
   */
  readonly variables: readonly NamedValue[];
  readonly constants: readonly NamedValue[];
  /** Variables that are inputs only because they are read and never written. */
  readonly impliedInputs: readonly string[];
}

/** ST that the program runs: a body, or an EXECUTE box of a diagram. */
export interface RunText extends RunDiagram, Code {
  /** `Main`, `Main.Start` or `Main, EXECUTE 4`. */
  readonly name: string;

  /**
   * Whether the code may be mutated. False for a built-in library block, and for code that is
   * called only to compute initial values.
   */
  readonly isMutable: boolean;
}

export interface ProgramPatch extends MachinePatch {
  /** Set if a fault in ST puts an index outside its array. Real runtimes then differ from the model. */
  readonly leavesArray?: boolean;
}

/** A variable that something outside the program seems to write, and that the settings do not name. */
export interface LikelyDriven {
  /** Its name as the setting `driven` would list it. */
  readonly name: string;
  /** Such as `is read, but only ever reset`. */
  readonly reason: string;
}

/** One POU with all that it calls, lowered to a Machine. */
export interface Program {
  /** Type-checked, and cut down to the POUs that run. */
  readonly project: Project;
  readonly pou: string;
  readonly scanTimeMs: number;
  readonly machine: Machine;
  readonly network: Network;
  /** The diagrams that run, starting with the top POU's. */
  readonly diagrams: readonly RunDiagram[];
  readonly texts: readonly RunText[];
  readonly typing: Typing;
  /** Variables that carry a value from scan to scan. */
  readonly state: readonly NamedValue[];
  /** The assumptions made where the file leaves behaviour open, as sentences. */
  readonly assumptions: readonly string[];
  /**
   * The assumptions that are printed as warnings, such as a guessed scan time. The others are
   * listed only by `fbdmut inspect`.
   */
  readonly warnings: readonly string[];
  /** Parts that run but are not mutated, such as ST bodies. */
  readonly unmutated: readonly string[];
  readonly likelyDriven: readonly LikelyDriven[];
  /**
   * For each variable that both this program and other POUs or actions write, the names of those
   * other writers.
   */
  readonly sharedWrites: ReadonlyMap<string, readonly string[]>;
  /** For each runtime-dependent rule, the places in the program that depend on it. */
  readonly ruleUses: ReadonlyMap<RuleName, readonly string[]>;
  /** False if the edited program would be refused, as when a FOR loop loses its bound. */
  accepts(edit: Edit): boolean;
  /** Type-checks an edit, and throws an InputError if it is invalid. */
  check(edit: Edit): void;

  /**
   * Lowers the mutant, with the edit applied in every instance of the edited POU. May throw an
   * InputError for mutated ST.
   */
  patch(edit: Edit | TextEdit): ProgramPatch;
  /**
   * The names of the variables whose values the edit changes or, if there are none, of the instance
   * members that it changes. Empty if it changes only temporary values; undefined if it changes
   * nothing.
   */
  variablesChangedBy(edit: Edit | TextEdit): string[] | undefined;
  /**
   * The weak-mutation goal: the edit gives a wire or a variable another value. `tag` makes its
   * registers' names unique.
   */
  infection(edit: Edit | TextEdit, tag: string): Goal;
  /** Messages about coils that are overwritten before being read, and inputs that are never read. */
  readonly deadCode: readonly string[];
}
