import type { BlockDefinition } from '../core/blocks/definition.js';
import type { Profile, RuleName, Rules } from '../core/profiles.js';
import type { Edit, MaybeType, Site } from './diagram/diagram.js';
import type { Project, TextEdit } from './diagram/project.js';
import type { Settings } from './diagram/settings.js';
import type { TextFile } from './files/text.js';

/**
 * A file format for IEC 61131-3 programs. Each format's code is in its own folder, which only
 * `formats.ts` imports.
 */
export interface Format {
  /** The name shown to users, such as `PLCopen XML`. */
  readonly name: string;
  /**
   * Whether a project consists of many files. If so, `read` accepts its folder or any one of the
   * files.
   */
  readonly spansFiles?: boolean;
  /** Whether the file holds POUs in this format. `head` is its first few thousand characters. */
  claims(file: string, head: string): boolean;
  /**
   * Reads a program. An unsupported POU gets a `refused` body, which is an error only for programs
   * that run it. `blocks` are those that plug-ins define.
   */
  read(path: string, given: Settings, blocks: readonly BlockDefinition[]): Promise<ProgramDocument>;
}

/** The result of reading a program's files. */
export interface ProgramDocument {
  /** The parsed project. An element's id does not change when another network is edited. */
  readonly project: Project<MaybeType>;
  /**
   * The effective settings. The user's override those in the files, which override the format's
   * defaults.
   */
  readonly settings: Settings;
  /** The runtime profile: the one in the settings, or else the format's default. */
  readonly profile: Profile;
  /**
   * Other runtime profiles that the file may be meant for. Empty if the format determines the
   * runtime.
   */
  readonly candidates: readonly Profile[];
  /** A runtime rule whose value was inferred from another file of the project. */
  readonly shownRule?: { readonly rule: RuleName; readonly value: string; readonly file: string };
  /**
   * Whether the program can have a side file (FBDTester's `NAME_test_doc.txt`) that lists its
   * inputs, outputs and constants.
   */
  readonly takesSideFile?: boolean;
  /**
   * The POUs that `--pou` can select. Set by formats whose `project` holds only the selected POU
   * and what it calls.
   */
  readonly choices?: readonly { readonly pou: string; readonly language: string }[];
  /** Every file that was read, the program's first. */
  readonly files: readonly string[];
  /** The project as it would be read with some runtime rules changed. */
  under(changed: Partial<Rules>): Project<MaybeType>;
  /** Where an element of a diagram stands in its file. */
  locate(site: Site): FileSpan | undefined;
  /** Writes mutants as files. If the format has no writer, mutants get verdicts but no files. */
  readonly writer?: MutantWriter;
}

/** Offsets in the file's text. The end is not included. */
export interface FileSpan {
  readonly source: TextFile;
  readonly start: number;
  readonly end: number;
}

/** File contents by path. Paths are relative to the project's folder and use forward slashes. */
export type NamedFiles = ReadonlyMap<string, Uint8Array>;

export interface MutantWriter {
  /**
   * How a mutant is stored. With `extension`, it is one file, with the `companions` beside it. With
   * `entry`, it is a folder of the companions and the changed files, and `entry` is the path to
   * open in it.
   */
  readonly layout: { readonly extension: string } | { readonly entry: string };
  /** Why the fault cannot be written, as a clause for the user. Undefined if it can. */
  whyUnwritable(edit: Edit | TextEdit): string | undefined;
  /**
   * The contents of the files that the mutation changes. The first is the file with the mutated
   * logic.
   */
  write(edit: Edit | TextEdit): NamedFiles;
  /**
   * The unchanged files that must accompany a mutant for it to be read like the original. For a
   * folder layout, they include every file that `write` may change.
   */
  companions(): NamedFiles;
}
