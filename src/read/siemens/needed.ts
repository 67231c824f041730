import { InputError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import { Tokens } from '../st/tokens.js';
import type { Catalog, CatalogEntry } from './catalog.js';
import type { CodeBlock, DeclaredObject, Member } from './objects.js';
import { SCL, withIndices } from './operands.js';
import { namesIn } from './types.js';

/** The blocks under analysis, with all blocks, types and tags that they use directly or indirectly. */
export interface Needed {
  readonly objects: readonly DeclaredObject[];
  readonly files: readonly string[];
  /** The file that defines each object, keyed by the object's name in upper case. */
  readonly fileOf: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

/**
 * The words of SCL code that may name a global. Unquoted words count too, as quotes are optional in
 * a source file.
 */
function wordsIn(text: string): string[] {
  const words: string[] = [];
  try {
    for (const tokens = new Tokens({ text, dialect: SCL }); !tokens.done;) {
      const token = tokens.next();
      if (token.key === '.') tokens.next();
      else if (token.kind === 'word' && !token.key.startsWith('#')) words.push(token.text);
    }
  } catch (error) {
    // Syntax errors are ignored here. The parser reports them later if this code is needed.
    if (!(error instanceof InputError)) throw error;
  }
  return words;
}

export function namesUsedBy({ networks, source, body }: CodeBlock): string[] {
  const inNetworks = networks.flatMap(({ net, code }) => {
    if (!net) return wordsIn(code!);
    const parts = [...net.parts.values()];
    const operands = [
      ...Array.from(net.accesses.values(), ({ operand }) => operand),
      ...parts.flatMap(({ instance }) => instance ?? []),
    ];
    const globals = operands
      .flatMap(withIndices)
      .flatMap((one) => (one.kind === 'variable' && one.isGlobal ? one.path[0].name : []));
    return [...globals, ...parts.flatMap(({ name, parameters }) => (parameters ? name : []))];
  });
  return body ? wordsIn(source.text.slice(body.start, body.end)) : inNetworks;
}

function namesOf({ block, globals = [], types = [] }: DeclaredObject): string[] {
  const members: Member[] = [...globals, ...types, ...(block?.variables ?? [])];
  const result = block?.returnType ? namesIn(block.returnType) : [];
  return [
    ...members.flatMap(({ type }) => namesIn(type)),
    ...result,
    ...(block ? namesUsedBy(block) : []),
  ];
}

export function neededBy(roots: readonly CatalogEntry[], catalog: Catalog): Needed {
  const near = roots[0].file;
  const objects = new Map(roots.map((entry) => [entry, entry.read()]));
  const tags = new Map<
    string,
    { entry: CatalogEntry; tag: NonNullable<DeclaredObject['globals']>[number] }
  >();
  for (const entry of catalog.tagTables(near))
    for (const tag of entry.read().globals ?? [])
      remember(tags, tag.name.toUpperCase(), () => ({ entry, tag }));
  const usedTags = new Map<string, NonNullable<DeclaredObject['globals']>[number]>();
  const tables = new Set<string>();
  const warnings: string[] = [];
  const seen = new Set(roots.map(({ name }) => name.toUpperCase()));
  const queue = [...objects.values()].flatMap(namesOf);
  for (const name of queue) {
    const key = name.toUpperCase();
    const [entry, rival] = seen.has(key) ? [] : catalog.named(name, near);
    const found = seen.has(key) ? undefined : tags.get(key);
    seen.add(key);
    if (rival)
      warnings.push(
        `${name} is defined more than once. It is read from ${entry.file}, not from ${rival.file}.`,
      );
    if (entry) objects.set(entry, entry.read());
    if (found) usedTags.set(key, found.tag);
    if (found) tables.add(found.entry.file);
    for (const more of namesOf(entry ? objects.get(entry)! : { globals: found && [found.tag] }))
      queue.push(more);
  }
  const inOrder = [...tags].flatMap(([key]) => usedTags.get(key) ?? []);
  const files = [...new Set([...Array.from(objects.keys(), ({ file }) => file), ...tables])];
  const fileOf = new Map(
    Array.from(objects.keys(), ({ name, file }) => [name.toUpperCase(), file]),
  );
  return { fileOf, objects: [{ globals: inOrder }, ...objects.values()], files, warnings };
}
