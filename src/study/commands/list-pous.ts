import { resolve } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import type { Settings } from '../../read/diagram/settings.js';
import type { Subject } from '../../semantics/subject.js';
import { findPrograms, type FoundProgram } from '../load/programs.js';
import { loadProgram } from '../load/subject.js';

/** A POU or an action, and whether fbdmut can analyse it. */
export interface ListedPou {
  readonly file: string;
  /** The name to pass to `--pou`. Empty for an IEC 61499 type, and for a file that cannot be read. */
  readonly name: string;
  readonly language: string;
  readonly reads: boolean;
  /** The number of blocks, including those in the POUs that it calls. */
  readonly blocks?: number;
  /** The number of non-empty lines of Structured Text. */
  readonly lines?: number;
  readonly inputs?: number;
  readonly outputs?: number;
  /** Why fbdmut cannot analyse it, with the location of the problem and the remedy. */
  readonly reason?: string;
}

/**
 * Lists the POUs and actions with a non-empty body in a file or under a folder, and tries to load
 * each. `loaded` is one of them that has been loaded with these settings already.
 */
export async function listPous(
  path: string,
  settings: Settings = {},
  loaded?: Subject,
): Promise<ListedPou[]> {
  const listed: ListedPou[] = [];
  for (const found of await findPrograms(path, settings))
    listed.push(await tried(found, settings, loaded));
  return listed;
}

function isSubjectOf({ file, pou }: FoundProgram, subject: Subject): boolean {
  if (subject.language !== 'diagram') return resolve(subject.file) === resolve(file);
  const { project, pou: top } = subject.program;
  return (
    top === pou &&
    project.pous.some((one) => one.name === pou && resolve(one.file) === resolve(file))
  );
}

async function tried(
  found: FoundProgram,
  settings: Settings,
  loaded?: Subject,
): Promise<ListedPou> {
  const { file, pou, format, language = pou ? '' : format } = found;
  const heading = { file, name: pou ?? '', language };
  try {
    if (found.error) throw found.error;
    const subject =
      loaded && isSubjectOf(found, loaded) ? loaded : await loadProgram(file, { ...settings, pou });
    const { blocks, machine } = subject;
    const texts = subject.language === 'diagram' ? subject.program.texts : [];
    const lines = texts.flatMap(({ source }) => source.text.match(/\S.*/g) ?? []).length;
    const [inputs, outputs] = [machine.inputs.length, machine.outputs.length];
    return { ...heading, reads: true, blocks, lines, inputs, outputs };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...heading, reads: false, reason: reasonOf(error, file) };
  }
}

/** The error's message. The file name is left out if it is `file`, the POU's own file. */
export function reasonOf({ problem }: InputError, file: string): string {
  return new InputError(problem.file === file ? { ...problem, file: undefined } : problem).message;
}
