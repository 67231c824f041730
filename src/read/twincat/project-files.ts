import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import { filesUnder } from '../files/folders.js';
import { descendants, readXml } from '../files/xml.js';

/** How many parent folders of a POU's file are searched for a .plcproj. */
export const MAX_PROJECT_LEVELS = 8;

const OBJECT = /\.Tc(POU|GVL|DUT|TTO)$/i;
const PROJECT = /\.plcproj$/i;

export interface ProjectFiles {
  readonly folder: string;
  /** The path of the .plcproj file, if there is one. */
  readonly list?: string;
  /** The POUs, global lists, types and tasks. */
  readonly files: readonly string[];
}

function filesIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(
      (one) => !one.isDirectory(),
    );
    return entries.map(({ name }) => join(folder, name)).sort();
  } catch {
    // Treat an unreadable folder as empty.
    return [];
  }
}

/**
 * The existing files that a .plcproj lists. Paths match in any letter case, as on Windows, and
 * escapes such as `%28` are decoded.
 */
function listedIn(list: string): ProjectFiles {
  const folder = dirname(list);
  const present = new Map(filesUnder(folder).map((file) => [resolve(file).toLowerCase(), file]));
  const files = descendants(readXml(list).root, 'Compile').flatMap(({ attributes, children }) => {
    const isExcluded = children.some(
      ({ name, content }) => name === 'ExcludeFromBuild' && /true/i.test(content.join('')),
    );
    const path = (attributes.get('Include') ?? '')
      .replaceAll('\\', '/')
      .replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    return (
      (!isExcluded && OBJECT.test(path) && present.get(resolve(folder, path).toLowerCase())) || []
    );
  });
  return { folder, list, files: [...new Set(files)] };
}

/**
 * The project that `path` names or belongs to. If there is no .plcproj, the files in the same
 * folder are used.
 */
export function projectAround(path: string): ProjectFiles {
  if (PROJECT.test(path)) return listedIn(path);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const all = filesUnder(path);
    const lists = all.filter((file) => PROJECT.test(file));
    if (lists.length === 1) return listedIn(lists[0]);
    if (lists.length === 0) return { folder: path, files: all.filter((file) => OBJECT.test(file)) };
    const remedy = `Name one, such as ${relative(path, lists[0])}.`;
    throw new InputError({
      file: path,
      cause: `the folder holds ${lists.length} PLC projects`,
      remedy,
    });
  }
  const isIt = (file: string): boolean => resolve(file) === resolve(path);
  for (
    let level = 0, folder = dirname(path);
    level < MAX_PROJECT_LEVELS;
    level++, folder = join(folder, '..')
  ) {
    const found = filesIn(folder)
      .filter((file) => PROJECT.test(file))
      .map(listedIn)
      .find(({ files }) => files.some(isIt));
    if (found) return { ...found, files: found.files.map((file) => (isIt(file) ? path : file)) };
  }
  const beside = filesIn(dirname(path)).filter((file) => OBJECT.test(file) && !isIt(file));
  return { folder: dirname(path), files: [path, ...beside] };
}
