import type { BlockDefinition } from '../core/blocks/definition.js';
import type { Profile, RuleName, Rules } from '../core/profiles.js';
import type { Edit, MaybeType, Site } from './diagram/diagram.js';
import type { Project, TextEdit } from './diagram/project.js';
import type { Settings } from './diagram/settings.js';
import type { TextFile } from './files/text.js';

/** A file format of IEC 61131-3 programs. Each has one folder, which only `formats.ts` imports. */
export interface Format {
  /** As users know it: `PLCopen XML`. */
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

/** A program's files as they were read. */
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
  /** The other runtimes that such a file may be meant for. Empty if the format settles it. */
  readonly candidates: readonly Profile[];
  /** A runtime rule whose value was inferred from another file of the project. */
  readonly shownRule?: { readonly rule: RuleName; readonly value: string; readonly file: string };
  /** Its inputs, outputs and constants are stated in a side file, if it has one. */
  readonly takesSideFile?: boolean;
  /** What `--pou` can name, where `project` holds only the chosen one with all that it calls. */
  readonly choices?: readonly { readonly pou: string; readonly language: string }[];
  /** Every file that was read, the program's first. */
  readonly files: readonly string[];
  /** The same files, read with some rules of the profile changed. */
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

/** Contents by name, relative to the project's folder and with forward slashes. */
export type NamedFiles = ReadonlyMap<string, Uint8Array>;

export interface MutantWriter {
  /**
   * A mutant is either one file with that extension, with the companions beside it, or a folder
   * that holds the companions and the changed files, in which `entry` is the program.
   */
  readonly layout: { readonly extension: string } | { readonly entry: string };
  /** Why the fault cannot be written, as a clause for the user. Undefined if it can. */
  whyUnwritable(edit: Edit | TextEdit): string | undefined;
  /** The files that the fault changes, with no other change. The first holds the fault's site. */
  write(edit: Edit | TextEdit): NamedFiles;
  /**
   * The original files that a mutant needs, to be read as the program was. If a mutant is a folder,
   * they include each file that `write` may change.
   */
  companions(): NamedFiles;
}
