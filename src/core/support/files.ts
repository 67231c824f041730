import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from './errors.js';

/**
 * A file's contents. The function form yields them in chunks, for files too large to hold in
 * memory.
 */
export type Contents = string | Uint8Array | (() => Iterable<string | Uint8Array>);

const REASONS = new Map([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file is larger than this system allows'],
  ['EACCES', 'permission is denied'],
  ['EBUSY', 'another program has it open'],
  ['EPERM', 'another program has it open, or permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of its path is a file, not a folder'],
  ['EEXIST', 'a file stands where a folder is needed'],
  ['ENOENT', 'its folder cannot be made'],
  ['ENAMETOOLONG', 'its name is too long'],
]);

/** The delays between retries. Virus scanners and indexers usually close a file within a second. */
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800];

/** Whether the error is one that Windows gives when another program has the file open. */
export function isBusy(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return (
    code === 'EBUSY' || code === 'EPERM' || (code === 'EACCES' && process.platform === 'win32')
  );
}

/** Retries a file operation for a short while if it fails because another program has the file open. */
export function retrying<T>(action: () => T): T {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return action();
    } catch (error) {
      if (!isBusy(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  return action();
}

/**
 * Removes a file or folder that fbdmut made and no longer needs. Failure is ignored, since it
 * affects no result.
 */
export function discard(path: string): void {
  try {
    retrying(() => fs.rmSync(path, { recursive: true, force: true }));
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
  }
}

/** On Windows, `mkdir` fails for the root of a drive although it exists. */
export function makeFolder(path: string): void {
  retrying(() => {
    if (!fs.statSync(path, { throwIfNoEntry: false })?.isDirectory())
      fs.mkdirSync(path, { recursive: true });
  });
}

/** Runs an action on the file system, and reports its failure in the user's terms. */
export function writing<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!code || !syscall) throw error;
    throw new InputError({
      file,
      cause: `cannot be written, since ${REASONS.get(code) ?? message}`,
      remedy: `${isBusy(error) ? 'Close it there' : 'Mend that'} and run the same command again, or write elsewhere.`,
    });
  }
}

export function digest(contents: string | Uint8Array): string {
  return createHash('sha256').update(contents).digest('hex');
}

/** A file's bytes in pieces of a megabyte. */
export function* piecesOf(file: string): Generator<Buffer> {
  const descriptor = fs.openSync(file, 'r');
  try {
    const size = Math.min(2 ** 20, fs.fstatSync(descriptor).size + 1);
    for (;;) {
      const piece = Buffer.allocUnsafe(size);
      const length = fs.readSync(descriptor, piece);
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

export function digestOfFile(file: string): string {
  const hash = createHash('sha256');
  for (const piece of piecesOf(file)) hash.update(piece);
  return hash.digest('hex');
}

/**
 * Replaces a file atomically, without checking that fbdmut wrote the old one, and returns the new
 * digest. The package write-file-atomic is not used, since it treats a partial write on a full disk
 * as a success.
 */
export function writeAtomically(file: string, contents: Contents): string {
  const temporary = join(dirname(file), `.${digest(basename(file)).slice(0, 8)}.${process.pid}`);
  const hash = createHash('sha256');
  makeFolder(dirname(file));
  const descriptor = retrying(() => fs.openSync(temporary, 'w'));
  try {
    try {
      for (const piece of typeof contents === 'function' ? contents() : [contents]) {
        const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
        fs.writeFileSync(descriptor, bytes);
        hash.update(bytes);
      }
    } finally {
      fs.closeSync(descriptor);
    }
    retrying(() => fs.renameSync(temporary, file));
  } catch (error) {
    discard(temporary);
    throw error;
  }
  return hash.digest('hex');
}

export function foreignFile(file: string): InputError {
  return new InputError({
    file,
    cause: 'exists, and is not known to be written by fbdmut',
    remedy: 'Move or delete it, or write elsewhere.',
  });
}

/**
 * Writes one file that the user named. An existing file is replaced only if it is empty, has the
 * same contents, or `isOurs` recognises it as written by fbdmut.
 */
export function writeFile(
  file: string,
  contents: string | Uint8Array,
  isOurs: (text: string) => boolean = () => false,
): void {
  writing(file, () => {
    const found = fs.statSync(file, { throwIfNoEntry: false });
    if (!found) return writeAtomically(file, contents);
    // Write straight to a pipe or a device such as /dev/stdout: it has no contents to protect, and
    // must not be replaced by a file.
    if (!found.isFile()) return fs.writeFileSync(file, contents);
    const old = retrying(() => fs.readFileSync(file));
    const expendable = old.length === 0 || old.equals(Buffer.from(contents));
    if (!expendable && !isOurs(old.toString())) throw foreignFile(file);
    return writeAtomically(fs.realpathSync(file), contents);
  });
}
