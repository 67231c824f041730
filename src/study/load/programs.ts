import { extname, resolve, sep } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import type { MaybeType } from '../../read/diagram/diagram.js';
import { isEmpty, type Body, type Pou } from '../../read/diagram/project.js';
import type { Settings } from '../../read/diagram/settings.js';
import { filesUnder, isFolder } from '../../read/files/folders.js';
import { formatOf, readProgram } from '../../read/formats.js';

/**
 * A POU or action that was found in a file, and can be passed to `loadSubject(file, { pou })`. An
 * unreadable file gets an entry too.
 */
export interface FoundProgram {
  readonly file: string;
  readonly format: string;
  /** A POU or an action, as `--pou` takes it. An IEC 61499 type and an unreadable file have none. */
  readonly pou?: string;
  /** FBD, LD, ST and so on. */
  readonly language?: string;
  /** Whether the body is in FBD or ladder, even if fbdmut cannot analyse it. */
  readonly isDiagram: boolean;
  /** Why its file cannot be read. A body may still be refused when it is loaded. */
  readonly error?: InputError;
}

/**
 * Lists the POUs and actions with a non-empty body in a file, or in all files of a known format
 * under a folder.
 */
export async function findPrograms(path: string, settings: Settings = {}): Promise<FoundProgram[]> {
  const isWhole = isFolder(path);
  const isInside = (file: string): boolean =>
    resolve(file) === resolve(path) || resolve(file).startsWith(resolve(path) + sep);
  const listed = new Set<string>();
  const found: FoundProgram[] = [];
  for (const file of isWhole ? filesUnder(path) : [path]) {
    if (listed.has(resolve(file))) continue;
    if (extname(file).toLowerCase() === '.fbt') {
      found.push({ file, format: 'IEC 61499', isDiagram: false });
      continue;
    }
    const format = formatOf(file);
    if (!format && isWhole) continue;
    const { name = 'unknown', spansFiles } = format ?? {};
    try {
      const { project, choices } = await readProgram(file, settings);
      for (const choice of choices ?? [])
        found.push({
          file,
          format: name,
          ...choice,
          isDiagram: /^(FBD|LD)$/.test(choice.language),
        });
      const own = (choices ? [] : project.pous).filter((pou) =>
        spansFiles ? isInside(pou.file) && !listed.has(resolve(pou.file)) : pou.file === file,
      );
      for (const pou of own) found.push(...bodiesOf(pou, name));
      for (const pou of own) listed.add(resolve(pou.file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      found.push({ file, format: name, isDiagram: false, error });
    }
  }
  return found;
}

function bodiesOf(pou: Pou<MaybeType>, format: string): FoundProgram[] {
  const bodies = [
    { name: pou.name, body: pou.body, language: pou.language },
    ...pou.actions.map(({ name, body }) => ({
      name: `${pou.name}.${name}`,
      body,
      language: languageOf(body),
    })),
  ];
  return bodies
    .filter(({ body }) => !isEmpty(body))
    .map(({ name, body, language }) => ({
      file: pou.file,
      format,
      pou: name,
      language,
      isDiagram: body.kind === 'diagram' || /^(FBD|LD)$/.test(language ?? ''),
    }));
}

function languageOf(body: Body<MaybeType>): string | undefined {
  if (body.kind === 'diagram')
    return body.networks?.some(({ language }) => language === 'LD') ? 'LD' : 'FBD';
  return body.kind === 'st' ? 'ST' : undefined;
}
