import { basename, dirname, extname, relative, resolve, sep } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import type { Settings } from '../../read/diagram/settings.js';
import { filesUnder, isFolder } from '../../read/files/folders.js';
import { FORMATS, formatOf, readProgram } from '../../read/formats.js';
import { findPrograms, type FoundProgram } from '../load/programs.js';
import type { Experiment, ExperimentSubject } from '../plan/experiment.js';
import { baseOf, isGlob, matchesOf } from '../plan/globs.js';
import { foundNames, subjectNames } from '../plan/names.js';

/**
 * A file with one of these extensions is presumably a program, so it is reported if no format can
 * read it.
 */
const PROGRAM_EXTENSIONS = ['.xml', '.l5x', '.tcpou'];

/** A program that the experiment lists, or that lies in one of its folders. */
export interface SubjectCandidate extends ExperimentSubject {
  readonly name: string;
  /**
   * Set if the program was found in a folder or by a glob. If such a program is refused, the run
   * goes on without it.
   */
  readonly isFound?: boolean;
  /** Why its file cannot be read. */
  readonly error?: InputError;
}

export interface Candidates {
  readonly candidates: readonly SubjectCandidate[];
  /**
   * `files` counts the files that were examined. `otherBodies` counts the bodies in them that are
   * not diagrams.
   */
  readonly files: number;
  readonly otherBodies: number;
  /** Whether any subject is a folder or a glob. */
  readonly hasSearched: boolean;
}

/** The files and programs found in a folder or by a glob. */
interface Search {
  readonly base: string;
  readonly files: readonly string[];
  readonly programs: readonly FoundProgram[];
}

/**
 * Lists the experiment's candidate subjects. A folder or a glob is expanded to one subject for each
 * diagram in it.
 */
export async function findSubjects({ subjects, groupBy }: Experiment): Promise<Candidates> {
  const listed: ExperimentSubject[] = [];
  const entries: { subject: ExperimentSubject; found?: { program: FoundProgram; base: string } }[] =
    [];
  const files = new Set<string>();
  const seen = new Set<string>();
  let otherBodies = 0;
  for (const subject of subjects) {
    if (!(await isSearched(subject))) {
      listed.push(subject);
      entries.push({ subject });
      files.add(resolve(subject.file));
      continue;
    }
    const { base, programs, files: own } = await search(subject);
    for (const file of own) files.add(resolve(file));
    for (const program of programs) {
      const key = JSON.stringify([resolve(program.file), program.pou, subject.settings]);
      if (seen.has(key)) continue;
      seen.add(key);
      // An IEC 61499 type and an unreadable file have no POU.
      if (program.isDiagram || !program.pou) entries.push({ subject, found: { program, base } });
      else otherBodies++;
    }
  }
  const hasSearched = listed.length < subjects.length;
  if (groupBy && !hasSearched) {
    const remedy = 'Put a glob in quotes, or give each subject a "group" in an experiment file.';
    throw new InputError({
      cause: 'only the programs in a folder or a glob are grouped by their paths',
      remedy,
    });
  }

  const given = subjectNames(listed);
  const places = entries.flatMap(({ subject, found }) =>
    found
      ? {
          prefix: subject.name,
          folder: basename(resolve(found.base)),
          path: relative(found.base, found.program.file).split(sep),
          pou: found.program.pou,
        }
      : [],
  );
  const names = foundNames(places, given);
  let [nextGiven, nextFound] = [0, 0];
  const candidates = entries.map(({ subject, found }): SubjectCandidate => {
    if (!found) return { ...subject, name: given[nextGiven++] };
    const { file, pou, error } = found.program;
    const { name, groups } = names[nextFound++];
    const group = subject.group ?? (groupBy && groups[groupBy]);
    const settings = { ...subject.settings, pou };
    return { ...subject, file, name, group, settings, isFound: true, error };
  });
  return { candidates, files: files.size, otherBodies, hasSearched };
}

/**
 * Whether the subject is a folder or a glob to search for programs. A folder is one project instead
 * if the subject names a task or a POU in it, or has its own mutants, faults or suites.
 */
async function isSearched(subject: ExperimentSubject): Promise<boolean> {
  const { file, settings = {}, mutants = [], faults = [], suites = {} } = subject;
  const isOfOne =
    !!settings.task || mutants.length + faults.length + Object.keys(suites).length > 0;
  if (isFolder(file)) return !isOfOne && !(settings.pou && (await isProject(file, settings)));
  if (isGlob(file) && isOfOne) {
    const cause = 'a task, mutants, faults and suites go with one program, not with a glob';
    throw new InputError({ file, cause, remedy: 'List that program as a subject of its own.' });
  }
  return isGlob(file);
}

async function isProject(folder: string, settings: Settings): Promise<boolean> {
  try {
    await readProgram(folder, settings);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

async function search({ file: path, settings = {} }: ExperimentSubject): Promise<Search> {
  const base = isFolder(path) ? path : baseOf(path);
  const matches = isFolder(path) ? [path] : await matchesOf(path);
  const files = matches.flatMap((match) => (isFolder(match) ? filesUnder(match) : match));
  const { pou, ...others } = settings;
  const all: FoundProgram[] = [];
  for (const match of matches) {
    if (isFolder(match) || isProgram(match)) all.push(...(await findPrograms(match, others)));
  }
  const programs = [...all, ...unreadable(files, all, base)].filter(
    (one) => !pou || one.error || one.pou?.toUpperCase() === pou.toUpperCase(),
  );
  if (programs.length > 0) return { base, files, programs };
  const cause =
    files.length > 0
      ? `there is no ${pou ? `POU ${pou}` : 'program'} in it`
      : 'there is no such file';
  throw new InputError({ file: path, cause });
}

function isProgram(file: string): boolean {
  return extname(file).toLowerCase() === '.fbt' || formatOf(file) !== undefined;
}

/**
 * The files that look like programs but are in no known format. Those beside a multi-file project
 * are skipped, as they are its tag tables or the like.
 */
function unreadable(
  files: readonly string[],
  found: readonly FoundProgram[],
  base: string,
): FoundProgram[] {
  const topOf = (file: string): string => relative(base, dirname(file)).split(sep)[0];
  const spanning = FORMATS.filter(({ spansFiles }) => spansFiles).map(({ name }) => name);
  const projects = new Set(
    found.filter(({ format }) => spanning.includes(format)).map(({ file }) => topOf(file)),
  );
  const cause = `it is in none of the formats ${FORMATS.map(({ name }) => name).join(', ')}`;
  return files
    .filter((file) => PROGRAM_EXTENSIONS.includes(extname(file).toLowerCase()))
    .filter((file) => !projects.has(topOf(file)) && !isProgram(file))
    .map((file) => ({
      file,
      format: 'unknown',
      isDiagram: false,
      error: new InputError({ file, cause }),
    }));
}
