import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import { appendTo } from '../../core/support/maps.js';
import { filesIn, filesUnder, headOf, isFolder } from '../files/folders.js';
import { readText } from '../files/text.js';
import { MAX_XML_MIB, readXml } from '../files/xml.js';
import { isSimaticMl } from './signature.js';
import type { DeclaredObject } from './objects.js';
import { readTextObject, textObjects } from './text-objects.js';
import { readXmlObject } from './xml-objects.js';

/** How many parent folders of a block's file are searched for the PLC's folder. */
export const MAX_LEVELS = 8;

/** What TIA Portal calls the folder of a PLC's blocks, in each language of its interface. */
const BLOCKS_FOLDER =
  /^(Program[ _]?blocks|Programmbausteine|Blocs de programme|Bloques de programa|Blocchi di programma|程序块|Программные блоки)$/i;

/** A block, data type or tag table of a project. Its file is parsed only if the program needs it. */
export interface CatalogEntry {
  readonly file: string;
  readonly name: string;
  readonly kind: 'code' | 'data' | 'type' | 'tags';
  read(): DeclaredObject;
}

function entriesIn(file: string): CatalogEntry[] {
  if (/\.(scl|db|udt)$/i.test(file)) {
    // Other software uses .db for binary files. A TIA Portal source has the keyword DATA_BLOCK.
    if (/\.db$/i.test(file) && !/DATA_BLOCK/i.test(headOf(file))) return [];
    const source = readText(file, MAX_XML_MIB);
    return textObjects(source).map((object) => ({
      file,
      name: object.name,
      kind: object.kind === 'DB' ? 'data' : object.kind === 'UDT' ? 'type' : 'code',
      read: () => readTextObject(source, object),
    }));
  }
  if (!isSimaticMl(headOf(file))) return [];
  const { text } = readText(file, MAX_XML_MIB);
  const kind = /<SW\.(?:Blocks\.(OB|FB|FC|\w+DB)|Types\.(PlcStruct)|Tags\.(PlcTagTable))[\s>]/.exec(
    text,
  );
  const read = (): DeclaredObject => readXmlObject(readXml(file));
  const name = /<Name(?:\s[^<>]*)?>([^<&]+)<\/Name>/.exec(text)?.[1].trim();
  if (!kind) return [];
  const entry = {
    file,
    read,
    kind: kind[3] ? 'tags' : kind[2] ? 'type' : kind[1].endsWith('DB') ? 'data' : 'code',
  } as const;
  if (name && !/<Name(\s[^<>]*)?>[^<]*&/.test(text)) return [{ ...entry, name }];
  const { block, globals, types } = read();
  return [{ ...entry, name: (block ?? types?.[0] ?? globals?.[0])?.name ?? '' }];
}

/**
 * The PLC's folder, which is the parent of "Program blocks". If an export nests two folders of the
 * PLC's name, the outer one is returned.
 */
function plcFolder(file: string): string | undefined {
  const nameOf = (path: string): string => basename(resolve(path));
  let folder = dirname(file);
  for (let level = 0; level < MAX_LEVELS; level++, folder = join(folder, '..')) {
    if (!BLOCKS_FOLDER.test(nameOf(folder))) continue;
    const [plc, outer] = [join(folder, '..'), join(folder, '..', '..')];
    return nameOf(plc) === nameOf(outer) ? outer : plc;
  }
  return undefined;
}

/**
 * The files to search for definitions: those of the PLC and of the project library. If `path` is
 * not in an exported PLC, the files in the same folder.
 */
function filesAround(path: string): string[] {
  const plc = isFolder(path) ? path : plcFolder(path);
  if (!plc) return filesIn(dirname(path));
  const library = join(plc, '..', 'Types');
  return [...filesUnder(plc), ...(isFolder(library) ? filesUnder(library) : [])];
}

function sharedFolders(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => resolve(path).split(sep));
  const index = first.findIndex((part, i) => part !== second[i]);
  return index < 0 ? first.length : index;
}

const nearestFirst = (entries: readonly CatalogEntry[], near: string): CatalogEntry[] =>
  entries.toSorted((a, b) => sharedFolders(b.file, near) - sharedFolders(a.file, near));

/** The objects of the project that a file or a folder belongs to, by name. */
export class Catalog {
  /** The objects defined in the file, or under the folder, that was passed to the constructor. */
  readonly own: readonly CatalogEntry[];
  private readonly tables: readonly CatalogEntry[];
  private readonly byName = new Map<string, CatalogEntry[]>();

  constructor(path: string, libraries: readonly string[]) {
    const within = (place: string): string[] => (isFolder(place) ? filesUnder(place) : [place]);
    const given = within(path);
    this.own = given.flatMap(entriesIn);
    if (!isFolder(path) && this.own.length === 0) {
      if (!/\.scl$/i.test(path)) readXmlObject(readXml(path));
      throw new InputError({
        file: path,
        cause: 'the file holds no block, data type or tag table',
      });
    }
    for (const library of libraries) if (!isFolder(library)) readText(library, MAX_XML_MIB);
    const others = [...filesAround(path), ...libraries.flatMap(within)];
    const seen = new Set(given.map((file) => resolve(file)));
    const fresh = others.filter((file) => !seen.has(resolve(file)) && seen.add(resolve(file)));
    const all = [...this.own, ...fresh.flatMap(entriesIn)];
    this.tables = all.filter(({ kind }) => kind === 'tags');
    for (const entry of all)
      if (entry.kind !== 'tags') appendTo(this.byName, entry.name.toUpperCase(), entry);
  }

  /** Every object with this name, sorted by how close its folder is to the file `near`. */
  named(name: string, near: string): CatalogEntry[] {
    return nearestFirst(this.byName.get(name.toUpperCase()) ?? [], near);
  }

  tagTables(near: string): CatalogEntry[] {
    return nearestFirst(this.tables, near);
  }
}
