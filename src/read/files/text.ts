import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import iconv from 'iconv-lite';
import { InputError } from '../../core/support/errors.js';

export const MAX_TEXT_MIB = 256;

export interface TextFile {
  readonly file: string;
  /** The decoded text, without the byte order mark. Line endings are not normalised. */
  readonly text: string;
  /**
   * True if the file is in an undeclared legacy code page, so that non-ASCII characters may be
   * misread.
   */
  readonly guessedEncoding: boolean;
  /** Encodes new text with this file's encoding and byte order mark. */
  encode(text: string): Uint8Array;
}

/** UTF-32LE must be tested before UTF-16LE, since its mark begins with the same two bytes. */
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const BINARY_SIGNATURES = [
  ['504b0304', 'a ZIP archive, such as an .xlsx or .ods workbook'],
  ['d0cf11e0', 'a binary Office file, such as an .xls workbook'],
  ['1f8b', 'compressed with gzip'],
  ['25504446', 'a PDF document'],
] as const;

const SYSTEM_CAUSES = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission to read it is denied'],
]);

/** Reads a text file in whatever encoding it was saved. */
export function readText(file: string, maxMib = MAX_TEXT_MIB): TextFile {
  return decodeText(file, readBytes(file, maxMib));
}

export function decodeText(file: string, bytes: Buffer): TextFile {
  const head = bytes.toString('hex', 0, 4);
  const binary = BINARY_SIGNATURES.find(([signature]) => head.startsWith(signature));
  if (binary) throw notText(file, `this is ${binary[1]}`);

  const [mark, marked] = BYTE_ORDER_MARKS.find(([hex]) => head.startsWith(hex)) ?? [''];
  const body = bytes.subarray(mark.length / 2);
  const known = marked ?? unmarkedEncoding(body);
  const encoding = known ?? legacyEncoding(body);
  const text = iconv.decode(body, encoding);
  if (text.includes('\0')) throw notText(file, 'this is not a text file: it holds NUL bytes');
  return {
    file,
    text,
    guessedEncoding: known === undefined,
    encode: (other) => Buffer.concat([Buffer.from(mark, 'hex'), iconv.encode(other, encoding)]),
  };
}

function notText(file: string, cause: string): InputError {
  const remedy = 'Save it as plain text: CSV for a suite, PLCopen XML for a program.';
  return new InputError({ file, cause, remedy });
}

/** Reads in chunks, since a pipe or a device has no size to check beforehand. */
export function readBytes(file: string, maxMib: number): Buffer {
  const chunks: Buffer[] = [];
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const chunk = Buffer.allocUnsafe(2 ** 18);
    for (let total = 0; total <= maxMib * 2 ** 20;) {
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      total += count;
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError({ file, cause: SYSTEM_CAUSES.get(code) ?? `cannot be read (${message})` });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  throw new InputError({ file, cause: `the file is larger than the limit of ${maxMib} MiB` });
}

function unmarkedEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] > 0 && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0) return 'utf-16be';
  const declaration = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;
  const declared = declaration.exec(bytes.toString('latin1', 0, 200))?.[1];
  // Ignore a declared Unicode encoding: .NET writes files that claim UTF-16 although they have one
  // byte per character.
  if (declared && !/^(utf|ucs|unicode)/i.test(declared) && survives(bytes, declared)) {
    return declared;
  }
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/**
 * Guesses Windows-1252 if the bytes survive a round trip through it, or else Latin-1. Latin-1 maps
 * every byte, so a patched copy preserves even misread text.
 */
function legacyEncoding(bytes: Buffer): string {
  return survives(bytes, 'windows-1252') ? 'windows-1252' : 'latin1';
}

function survives(bytes: Buffer, encoding: string): boolean {
  if (!iconv.encodingExists(encoding)) return false;
  return iconv.encode(iconv.decode(bytes, encoding), encoding).equals(bytes);
}

/** The number of the line, from 1, that holds the character at `index`. */
export function lineAt(text: string, index: number): number {
  return (text.slice(0, index).match(/\r\n?|\n/g)?.length ?? 0) + 1;
}
