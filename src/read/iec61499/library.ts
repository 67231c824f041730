import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import { appendTo, remember } from '../../core/support/maps.js';
import { hasChart, type ChartType, type FbType, type FbInstance } from './fb-type.js';
import { link } from './link.js';
import { readType } from './read-type.js';
import { refusal } from './source.js';

const MAX_NESTING = 50;
const MAX_FOLDER_DEPTH = 8;

/** Finds and reads the types that a program uses. */
export class Library {
  /** The loaded types by name in capitals. Each comes after the types that it uses. */
  private readonly types = new Map<string, FbType>();
  private readonly listings = new Map<string, Map<string, string[]>>();
  private readonly given = new Map<string, string>();
  private readonly folders: string[] = [];
  private readonly open: string[] = [];

  /**
   * `libraries` are folders and `.fbt` files. A file given directly is found by the type name that
   * it declares, not by its file name.
   */
  constructor(
    libraries: readonly string[],
    private readonly prepare: (type: ChartType) => ChartType,
  ) {
    for (const path of libraries) {
      const found = statSync(path, { throwIfNoEntry: false });
      if (!found) throw new InputError({ file: path, cause: 'there is no such library' });
      if (found.isDirectory()) this.folders.push(path);
      else if (isTypeFile(path)) this.given.set(readType(path).name.toUpperCase(), path);
    }
  }

  /** The file's type, then every type that it uses. */
  load(file: string): FbType[] {
    const top = this.linked(readType(file));
    return [top, ...[...this.types.values()].reverse()];
  }

  private linked(type: FbType): FbType {
    if (type.kind !== 'composite') return hasChart(type) ? this.prepare(type) : type;
    this.open.push(type.name.toUpperCase());
    const linked = link(type, (instance) => this.typeOf(instance, type));
    this.open.pop();
    return linked;
  }

  private typeOf(instance: FbInstance, user: FbType): FbType {
    const name = instance.type.split('::').at(-1)!;
    const key = name.toUpperCase();
    const refuse = (cause: string, remedy?: string): InputError =>
      refusal(user.document, instance.element, cause, remedy);
    if (this.open.includes(key)) throw refuse(`${name} contains itself, through ${instance.name}`);
    if (this.open.length > MAX_NESTING) {
      throw refuse(`composites are nested deeper than the limit of ${MAX_NESTING}`);
    }
    return remember(this.types, key, () => {
      const [file, other] = this.find(key, dirname(user.document.file));
      if (other !== undefined) {
        const remedy = 'Name the right file with --library.';
        throw refuse(`the type ${name} is in both ${file} and ${other}`, remedy);
      }
      if (file !== undefined) return this.linked(readType(file, name));
      const cause = `the type ${name} of ${instance.name} is not found`;
      throw refuse(cause, `Put ${name}.fbt beside this file, or name its folder with --library.`);
    });
  }

  private find(key: string, beside: string): string[] {
    const given = this.given.get(key);
    if (given) return [given];
    const places = [
      [beside, 0] as const,
      ...this.folders.map((f) => [f, MAX_FOLDER_DEPTH] as const),
    ];
    for (const [folder, depth] of places) {
      const listing = remember(this.listings, `${depth} ${folder}`, () => listTypes(folder, depth));
      const files = listing.get(key);
      if (files) return files;
    }
    return [];
  }
}

function isTypeFile(path: string): boolean {
  return extname(path).toLowerCase() === '.fbt';
}

/** The `.fbt` files in a folder and `depth` levels below it, by base name in capitals. */
function listTypes(
  folder: string,
  depth: number,
  found = new Map<string, string[]>(),
): typeof found {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    const cause = `the folder cannot be read (${(error as NodeJS.ErrnoException).code})`;
    throw new InputError({ file: folder, cause });
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (depth > 0 && !entry.name.startsWith('.')) listTypes(path, depth - 1, found);
    } else if (isTypeFile(path)) {
      appendTo(found, basename(path, extname(path)).toUpperCase(), path);
    }
  }
  return found;
}
