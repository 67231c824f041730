import { closeSync, openSync, readSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/support/errors.js';

export const MAX_FOLDER_FILES = 50_000;

const HEAD_BYTES = 8192;

/**
 * All files at any depth, sorted the same way on every machine. Skips hidden folders, symlinked
 * folders and node_modules.
 */
export function filesUnder(folder: string, limit: number = MAX_FOLDER_FILES): string[] {
  const files: string[] = [];
  const visit = (parent: string): void => {
    for (const entry of entriesOf(parent)) {
      const path = join(parent, entry.name);
      if (entry.isDirectory()) {
        if (!entry.name.startsWith('.') && entry.name !== 'node_modules') visit(path);
      } else if (isFile(path) && files.push(path) > limit) {
        const cause = `the folder holds more files than the limit of ${limit}`;
        throw new InputError({ file: folder, cause, remedy: 'Name a folder inside it.' });
      }
    }
  };
  visit(folder);
  return files;
}

/** The files directly in the folder. */
export function filesIn(folder: string): string[] {
  return entriesOf(folder)
    .map(({ name }) => join(folder, name))
    .filter(isFile);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    const cause = `the folder cannot be read (${(error as NodeJS.ErrnoException).code})`;
    throw new InputError({ file: folder, cause });
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Ignore the error: the code that opens the path next will report it.
    return false;
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * The ASCII characters at the start of a file, for detecting its format. Works for UTF-16 too.
 * Empty for a file that cannot be opened, and for a pipe, which can be read only once.
 */
export function headOf(file: string): string {
  if (!isFile(file)) return '';
  let descriptor: number;
  try {
    descriptor = openSync(file, 'r');
  } catch {
    return '';
  }
  try {
    const bytes = Buffer.alloc(HEAD_BYTES);
    const length = readSync(descriptor, bytes);
    return bytes.toString('latin1', 0, length).replace(/[^\t\n\r -~]/g, '');
  } finally {
    closeSync(descriptor);
  }
}

/** The root element's name, without namespace prefix, given the start of an XML file. */
export function rootNameIn(head: string): string | undefined {
  const bare = head.replace(/<!--[^]*?-->/g, '');
  return bare.trimStart().startsWith('<') ? /<(?:[\w.-]+:)?([\w.-]+)/.exec(bare)?.[1] : undefined;
}
