import type { BlockDefinition } from '../core/blocks/definition.js';
import { InputError } from '../core/support/errors.js';
import type { Settings } from './diagram/settings.js';
import { filesUnder, headOf, isFolder } from './files/folders.js';
import type { Format, ProgramDocument } from './format.js';
import { plcopen } from './plcopen/format.js';
import { rockwell } from './rockwell/format.js';
import { siemens } from './siemens/format.js';
import { twincat } from './twincat/format.js';

export const FORMATS: readonly Format[] = [plcopen, siemens, rockwell, twincat];

/** Detects a file's format. Undefined if it is not a program in any known format. */
export function formatOf(file: string): Format | undefined {
  const head = headOf(file);
  return FORMATS.find((format) => format.claims(file, head));
}

/** Reads a program's file, or a project's folder. */
export async function readProgram(
  path: string,
  given: Settings = {},
  blocks: readonly BlockDefinition[] = [],
): Promise<ProgramDocument> {
  // Fall back on the PLCopen reader, which can read from a pipe and explains what is wrong with a
  // file in no known format.
  if (!isFolder(path)) return (formatOf(path) ?? plcopen).read(path, given, blocks);
  const claimed = filesUnder(path).flatMap((file) => {
    const format = formatOf(file);
    return format ? { file, format } : [];
  });
  const [first] = claimed;
  if (!first) {
    const names = FORMATS.map(({ name }) => name).join(', ');
    const remedy = `The formats are ${names}.`;
    throw new InputError({ file: path, cause: 'the folder holds no program', remedy });
  }
  if (first.format.spansFiles && claimed.every(({ format }) => format === first.format))
    return first.format.read(path, given, blocks);
  if (claimed.length === 1) return first.format.read(first.file, given, blocks);
  throw new InputError({
    file: path,
    cause: 'the folder holds several programs that are not one project',
    remedy: `Name one, such as ${first.file}. "fbdmut inspect" on the folder lists them.`,
  });
}
