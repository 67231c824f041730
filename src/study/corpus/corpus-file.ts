import { dirname, posix, resolve } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import { readCsv } from '../../read/files/csv.js';

/** One row of a corpus list: a file to fetch from a git repository. */
export interface CorpusEntry {
  /** The URL of a git repository, or the absolute path of a local one. */
  readonly url: string;
  readonly commit: string;
  /** The file's path in the repository. */
  readonly path: string;
  readonly sha256: string;
  /** The path at which to save the file, relative to the corpus's folder. */
  readonly file: string;
}

const REMOTE = /^((https?|ssh|git|file):\/\/[^-]|\w[\w.-]*@\w[\w.-]*:)/;
const SPELLINGS: Readonly<Record<string, string>> = { checksum: 'sha256', repository: 'url' };
const REQUIRED = ['url', 'commit', 'path', 'sha256'];

function isInside(path: string): boolean {
  const parts = path.split('/');
  return !/[\\:\p{Cc}]/u.test(path) && parts.every((part) => !/^(\.{0,2}|\.git)$/i.test(part));
}

/** The folder name `OWNER__NAME` for a repository, from the last two parts of its URL. */
function folderOf(url: string): string {
  const parts = url.replace(/(\.git)?\/*$/, '').split(/[/:\\]/);
  return parts
    .filter((part) => !/^\.*$/.test(part))
    .slice(-2)
    .join('__');
}

/** Reads a CSV file with the columns url, commit, path, sha256 and, if wanted, file. */
export function readCorpus(corpus: string): CorpusEntry[] {
  const { columns, rows } = readCsv(corpus);
  const header = columns
    .map((title) => title.trim().toLowerCase())
    .map((title) => SPELLINGS[title] ?? title);
  const missing = REQUIRED.find((name) => !header.includes(name));
  if (missing) {
    const remedy = `A corpus file is a CSV file with the columns ${REQUIRED.join(', ')}.`;
    throw new InputError({ file: corpus, cause: `there is no column ${missing}`, remedy });
  }
  const taken = new Map<string, string>();
  const entries = rows.flatMap((row, index) => {
    if (row.every((text) => text.trim() === '')) return [];
    const cell = (name: string): string => row[header.indexOf(name)]?.trim() ?? '';
    const refuse = (name: string, cause: string): never => {
      throw new InputError({ file: corpus, place: `row ${index + 2}, column ${name}`, cause });
    };
    const [url, path] = [cell('url'), cell('path')];
    const [commit, sha256] = [cell('commit').toLowerCase(), cell('sha256').toLowerCase()];
    const file = cell('file') || posix.join(folderOf(url), path);
    if (!url || (!REMOTE.test(url) && /^-|^[^/\\]{2,}:/.test(url)))
      refuse('url', `"${url}" is neither a git URL nor a folder`);
    if (!/^([\da-f]{40}|[\da-f]{64})$/.test(commit))
      refuse('commit', `"${commit}" is not the whole hash of a commit`);
    if (!/^[\da-f]{64}$/.test(sha256)) refuse('sha256', `"${sha256}" is not 64 hexadecimal digits`);
    if (!isInside(path)) refuse('path', `"${path}" is not a path inside a repository`);
    if (!isInside(file)) refuse('file', `"${file}" is not a path inside the corpus's folder`);
    if ((taken.get(file.toUpperCase()) ?? sha256) !== sha256)
      refuse('file', `another row has a different file for ${file}; give each a "file" of its own`);
    taken.set(file.toUpperCase(), sha256);
    return [
      { url: REMOTE.test(url) ? url : resolve(dirname(corpus), url), commit, path, sha256, file },
    ];
  });
  if (entries.length === 0) throw new InputError({ file: corpus, cause: 'it lists no program' });
  return entries;
}
