import type { Goal, MachinePatch } from '../core/machine/machine.js';
import { hashText } from '../core/support/hash.js';
import type { Edit, Site } from '../read/diagram/diagram.js';
import type { NamedFiles } from '../read/format.js';

const MAX_ID_LENGTH = 120;

/** Gives out ids that are safe as file names, and distinct even where letter case is ignored. */
export class MutantIds {
  private readonly taken = new Set<string>();

  claim(...parts: string[]): string {
    const text = parts.join('-');
    const safe = text.replace(/[^\w.-]+/g, '_').slice(0, MAX_ID_LENGTH);
    // Different texts may be sanitised to the same id. A hash of the text separates them, whatever
    // their order.
    const stem = safe === text ? safe : `${safe}-${(hashText(text) >>> 0).toString(36)}`;
    let id = stem;
    for (let count = 2; this.taken.has(id.toLowerCase()); count++) id = `${stem}-${count}`;
    this.taken.add(id.toLowerCase());
    return id;
  }
}

/**
 * The start of a mutant's location, such as `Channel (chanA, chanB) / `. It lists the type's
 * instances, since the fault affects them all.
 */
export function hierarchy(owner: string, instances: readonly string[]): string {
  const paths = instances.filter(Boolean);
  const shown = paths.length > 4 ? [...paths.slice(0, 3), `${paths.length - 3} more`] : paths;
  return shown.length > 0 ? `${owner} (${shown.join(', ')}) / ` : `${owner} / `;
}

/**
 * The ST that a fault changes, in the original and in the mutant. `lead` and `rest` are the
 * unchanged text before and after it on the same lines.
 */
export interface Excerpt {
  readonly lead: string;
  readonly original: string;
  readonly mutant: string;
  readonly rest: string;
}

/** A program with one fault. */
export interface Mutant {
  /** Stable across runs and choices of operators, and safe as a file name. */
  readonly id: string;
  readonly operator: string;
  readonly location: string;
  readonly change: string;
  /** Where the report marks the fault in a drawing. Absent if no drawing shows it. */
  readonly site?: Site;
  /** The changed elements, if the fault is in a diagram. */
  readonly edit?: Edit;
  excerpt?(): Excerpt;
  /**
   * A description of the fault that stays the same when other logic is edited, so that the mutant
   * can be recognised in a later revision.
   */
  identity?(): string;
  patch(): MachinePatch;
  /**
   * The variables whose values the fault can change within one scan, including those that no test
   * observes.
   */
  changedVariables?(): string[] | undefined;
  /**
   * For weak mutation, the goal that a wire or a variable differs from the original's. `tag` makes
   * the names of the goal's registers unique.
   */
  infection?(tag: string): Goal;
  /** The source file with this fault and no other change. */
  file(): Uint8Array;
  /** For a project of several files, all the files that the fault changes. `file` returns the first. */
  files?(): NamedFiles;
  /**
   * True if the fault cannot be written in the program's file format. `file` then throws an
   * InputError that says why.
   */
  readonly hasNoFile?: boolean;
  /** Why the fault cannot be written in the program's file format, or undefined if it can. */
  whyNoFile?(): string | undefined;
}

/** A mutant that is not yet checked, and is dropped if `check` throws. */
export interface Candidate extends Mutant {
  /** Throws an InputError if the faulty program is ill-typed or cannot be analysed. */
  check?(): void;
}
