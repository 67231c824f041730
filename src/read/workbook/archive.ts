import { unzipSync, zipSync, type UnzipFileInfo, type Zippable } from 'fflate';
import { InputError } from '../../core/support/errors.js';
import { MarkupError, plainMarkup } from './markup.js';

/** The limit on the total unpacked size of a workbook's files. */
export const MAX_UNPACKED_MIB = 256;

/**
 * The ZIP comment that marks a workbook as written by fbdmut. Spreadsheet programs drop it on
 * saving, so an edited file counts as the user's.
 */
const SIGNATURE = 'Written by fbdmut';

export const isOurWorkbook = (text: string): boolean =>
  text.startsWith('PK') && text.endsWith(SIGNATURE);

/** The files in a workbook's ZIP archive. Their names match in any letter case. */
export class Archive {
  private readonly parts = new Map<string, { name: string; bytes: Uint8Array }>();

  /** Unpacks a ZIP file. Checks the total size first, and the CRCs afterwards. */
  static of(bytes: Buffer): Archive {
    const list: UnzipFileInfo[] = [];
    unzipped(bytes, (part) => list.push(part) < 0);
    if (list.reduce((sum, part) => sum + part.originalSize, 0) > MAX_UNPACKED_MIB * 2 ** 20) {
      throw new InputError({
        cause: `the workbook unpacks to more than the limit of ${MAX_UNPACKED_MIB} MiB`,
        remedy: 'Split it, or save its tests as CSV.',
      });
    }
    const [archive, parts] = [new Archive(), unzipped(bytes, () => true)];
    // fflate does not verify checksums, so read each from offset 16 of its file's entry in the ZIP
    // central directory.
    let entry = bytes.length;
    for (const { name } of list.toReversed()) {
      entry = bytes.lastIndexOf('PK\x01\x02', entry - 1, 'latin1');
      if (entry < 0 || crc32(parts[name]) !== bytes.readUInt32LE(entry + 16))
        throw new MarkupError(`the checksum of ${name} is wrong`);
    }
    for (const { name } of list) archive.set(name.replaceAll('\\', '/'), parts[name]);
    return archive;
  }

  names(): string[] {
    return Array.from(this.parts.values(), ({ name }) => name);
  }

  has(name: string): boolean {
    return this.parts.has(name.toLowerCase());
  }

  /** The text of a file in the archive. Empty if there is no such file. */
  text(name: string): string {
    const bytes = this.parts.get(name.toLowerCase())?.bytes ?? new Uint8Array();
    return plainMarkup(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
  }

  set(name: string, contents: string | Uint8Array): void {
    const bytes =
      typeof contents === 'string'
        ? Buffer.from(contents.replace(/^(<\?xml[^>]*)UTF-16/i, '$1UTF-8'))
        : contents;
    const key = name.toLowerCase();
    this.parts.set(key, { name: this.parts.get(key)?.name ?? name, bytes });
  }

  /**
   * Applies `change` to a file's text. Does nothing if the file is missing or the text stays the
   * same.
   */
  change(name: string, change: (xml: string) => string): void {
    if (!this.has(name)) return;
    const before = this.text(name);
    const after = change(before);
    if (after !== before) this.set(name, after);
  }

  delete(name: string): void {
    this.parts.delete(name.toLowerCase());
  }

  /**
   * Packs the archive with fbdmut's signature and a fixed date, so that the same contents give the
   * same bytes.
   */
  bytes(): Buffer {
    // OpenDocument wants its `mimetype` first, and not compressed.
    const type = this.parts.get('mimetype');
    const files: Zippable = type ? { mimetype: [type.bytes, { level: 0 }] } : {};
    for (const { name, bytes } of this.parts.values()) files[name] ??= bytes;
    const archive = zipSync(files, { mtime: new Date(2000, 0, 1) });
    const signed = Buffer.concat([archive, Buffer.from(SIGNATURE)]);
    signed.writeUInt16LE(SIGNATURE.length, archive.length - 2);
    return signed;
  }
}

function unzipped(
  bytes: Buffer,
  filter: (part: UnzipFileInfo) => boolean,
): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    throw new MarkupError((error as Error).message);
  }
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let sum = byte;
  for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? 0xedb88320 ^ (sum >>> 1) : sum >>> 1;
  return sum;
});

/** Computes CRC-32 here, since `zlib.crc32` is missing before Node 20.15. */
function crc32(bytes: Uint8Array): number {
  let sum = -1;
  for (let i = 0; i < bytes.length; i++) sum = CRC_TABLE[(sum ^ bytes[i]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
