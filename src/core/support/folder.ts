import * as fs from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { InputError, InternalError } from './errors.js';
import {
  digest,
  digestOfFile,
  discard,
  foreignFile,
  makeFolder,
  retrying,
  writeAtomically,
  writing,
  type Contents,
} from './files.js';
import { takeLock } from './lock.js';

/** The ledger: a file that lists the files fbdmut wrote in the folder, in the format of `sha256sum`. */
const LEDGER = '.fbdmut-files';
const LOCK = '.fbdmut-lock';
/**
 * The staging folder. New files are written here before any is moved into place, and the files they
 * replace are kept here until all moves have succeeded.
 */
const STAGE = '.fbdmut-stage';

/** File contents by path. Paths are relative to the output folder and use `/`. */
export type Files = ReadonlyMap<string, Contents>;

export interface ReplaceOptions {
  /** Selects the files of an earlier write that are kept. The others are deleted. */
  readonly keep?: (path: string) => boolean;
  /** A file whose presence marks the folder as complete, so it is removed first and written last. */
  readonly seal?: string;
  readonly warn?: (message: string) => void;
}

/** The renaming of one file. `path` is its path in the output folder, for error messages. */
interface Move {
  readonly path: string;
  readonly from: string;
  readonly to: string;
}

type Entry = readonly [path: string, hash: string];

/**
 * An output folder, locked so that one process writes to it at a time. Files that fbdmut did not
 * write are left alone.
 */
export class OutputFolder {
  readonly close: () => void;
  private readonly root: string;

  constructor(readonly path: string) {
    this.root = resolve(path);
    this.close = writing(path, () => {
      makeFolder(this.root);
      return takeLock(join(this.root, LOCK));
    });
  }

  /**
   * Throws if one of the paths holds a file that fbdmut did not write, so that a command can fail
   * before it does any work.
   */
  reserve(paths: Iterable<string>): void {
    const ours = new Set(this.ledger().map(([path]) => path));
    for (const path of paths) {
      if (!ours.has(path) && this.holds(path)) throw foreignFile(join(this.path, path));
    }
  }

  /**
   * Replaces the files that fbdmut wrote earlier with `files`. If any replacement fails, all are
   * undone.
   */
  replace(files: Files, options: ReplaceOptions = {}): void {
    writing(this.path, () => {
      try {
        const staged = [...files].map(([path, contents]): Entry => {
          if (!this.isInside(path)) throw new InternalError(`${path} is outside the folder`);
          return [path, writeAtomically(this.staging(path), contents)];
        });
        this.commit(staged, options);
      } finally {
        discard(join(this.root, STAGE));
      }
    });
  }

  private commit(staged: readonly Entry[], { keep, seal, warn }: ReplaceOptions): void {
    const fresh = new Set(staged.map(([path]) => path));
    const before = this.ledger();
    const kept = before.filter(([path]) => keep?.(path) && !fresh.has(path));
    const outgoing = new Set(before.map(([path]) => path));
    for (const [path] of kept) outgoing.delete(path);
    const known = new Set([...before, ...staged].map(line));
    const isIntact = (path: string): boolean =>
      this.step(
        path,
        (file) => fs.lstatSync(file).isFile() && known.has(line([path, digestOfFile(file)])),
      );
    // A user's file that already has the right contents is accepted, but is not recorded in the
    // ledger as ours.
    const theirs = new Set([...fresh].filter((path) => !outgoing.has(path) && this.holds(path)));
    this.reserve([...theirs].filter((path) => !isIntact(path)));
    const incoming = staged.filter(([path]) => !theirs.has(path));

    const leaving = [...outgoing]
      .filter((path) => this.holds(path))
      .sort((a, b) => Number(b === seal) - Number(a === seal));
    const edited = new Map(
      leaving.filter((path) => !isIntact(path)).map((path) => [path, this.nameForEdited(path)]),
    );
    const arriving = incoming
      .map(([path]) => path)
      .sort((a, b) => Number(a === seal) - Number(b === seal));
    const moves = [
      ...leaving.map((path) => ({
        path,
        from: this.at(path),
        to: edited.has(path) ? this.at(edited.get(path)!) : `${this.staging(path)}.old`,
      })),
      ...arriving.map((path) => ({ path, from: this.staging(path), to: this.at(path) })),
    ];

    // While files move, the ledger lists both the old and the new ones, so that an interrupted
    // write can be repeated.
    this.writeLedger([...before, ...incoming]);
    const done: Move[] = [];
    try {
      for (const move of moves) {
        this.move(move);
        done.push(move);
      }
      this.writeLedger([...kept, ...incoming]);
    } catch (error) {
      this.undo(done, before, error);
      throw error;
    } finally {
      this.removeEmptyFolders([...leaving, ...arriving]);
    }
    for (const [path, name] of edited)
      warn?.(`${join(this.path, path)} was changed after fbdmut wrote it, and is kept as ${name}`);
  }

  private move({ path, from, to }: Move): void {
    writing(join(this.path, path), () => {
      makeFolder(dirname(to));
      retrying(() => fs.renameSync(from, to));
    });
  }

  /**
   * Undoes the moves in reverse order. It stops at the first failure, so that the seal file never
   * marks a mix of old and new files as complete.
   */
  private undo(moves: readonly Move[], ledger: readonly Entry[], reason: unknown): void {
    try {
      for (const { path, from, to } of moves.toReversed()) this.move({ path, from: to, to: from });
    } catch (error) {
      if (!(error instanceof InputError && reason instanceof InputError)) throw error;
      const cause = `${reason.problem.cause}. The earlier files could not all be put back, so ${this.path} is incomplete`;
      throw new InputError({ ...reason.problem, cause });
    }
    try {
      if (ledger.length > 0) this.writeLedger(ledger);
      else discard(this.at(LEDGER));
    } catch {
      // The ledger still lists both the old and the new files, which is harmless.
    }
  }

  /** Does something to one file, with retries, and names that file if it fails. */
  private step<T>(path: string, action: (file: string) => T): T {
    return writing(join(this.path, path), () => retrying(() => action(this.at(path))));
  }

  private staging(path: string): string {
    return join(this.root, STAGE, digest(path));
  }

  private removeEmptyFolders(paths: readonly string[]): void {
    for (const start of new Set(paths.map((path) => dirname(this.at(path))))) {
      try {
        for (let folder = start; folder !== this.root; folder = dirname(folder))
          fs.rmdirSync(folder);
      } catch {
        // The folder is not empty, or is in use, so it stays.
      }
    }
  }

  private nameForEdited(path: string): string {
    let name = `${path}.edited`;
    for (let n = 2; this.holds(name); n++) name = `${path}.edited${n}`;
    return name;
  }

  private ledger(): Entry[] {
    if (!this.holds(LEDGER)) return [];
    const lines = this.step(LEDGER, (file) => fs.readFileSync(file, 'utf8')).matchAll(
      /^([\da-f]{64}) {2}(.+)$/gm,
    );
    return Array.from(lines, ([, hash, path]): Entry => [path, hash]).filter(([path]) =>
      this.isInside(path),
    );
  }

  private writeLedger(entries: readonly Entry[]): void {
    const sorted = entries.toSorted(([a], [b]) => (a < b ? -1 : Number(a > b)));
    const text = [...new Set(sorted.map(line))].join('');
    writing(join(this.path, LEDGER), () => writeAtomically(this.at(LEDGER), text));
  }

  private at(path: string): string {
    return resolve(this.root, path);
  }

  private holds(path: string): boolean {
    return this.step(path, (file) => !!fs.lstatSync(file, { throwIfNoEntry: false }));
  }

  private isInside(path: string): boolean {
    return this.at(path).startsWith(join(this.root, sep));
  }
}

function line([path, hash]: Entry): string {
  return `${hash}  ${path}\n`;
}

/** Writes `files` to the folder, and removes the other files that fbdmut wrote there before. */
export function writeFolder(path: string, files: Files, options?: ReplaceOptions): void {
  const folder = new OutputFolder(path);
  try {
    folder.replace(files, options);
  } finally {
    folder.close();
  }
}
