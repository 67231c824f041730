import { InputError } from '../../core/support/errors.js';
import { appendTo } from '../../core/support/maps.js';
import type { MaybeType } from './diagram.js';
import type { Body, Variable } from './project.js';
import type { Dialect } from '../st/dialect.js';
import { Tokens } from '../st/tokens.js';

/** A variable's dotted name split into upper-case parts, without array indices. */
type Path = readonly string[];

function pathOf(text: string): Path {
  return text
    .replace(/\[[^\]]*\]|["#]/g, '')
    .toUpperCase()
    .split('.')
    .map((name) => name.trim());
}

/** The targets of assignments and of `=>` in ST code. Empty if the code cannot be tokenised. */
function targetsIn(text: string, dialect?: Dialect): string[] {
  let bare: string;
  try {
    const tokens = new Tokens({ text, dialect });
    const texts: string[] = [];
    while (!tokens.done) texts.push(tokens.next().text);
    bare = texts
      .join(' ')
      .replace(/ ?\. ?/g, '.')
      .replace(/ ?\[[^\]]*\]/g, '');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [];
  }
  // After a bracket or a comma, the name before := is a parameter of a call.
  const assigned = bare.matchAll(/(?<![(,] )(?<!\S)(\S+) (?::=|[SR] ?= )|=> (\S+)/g);
  return Array.from(assigned, (match) => match[1] ?? match[2]);
}

function writtenBy(body: Body<MaybeType>, dialect?: Dialect): string[] {
  if (body.kind !== 'diagram') return body.kind === 'st' ? targetsIn(body.code, dialect) : [];
  return body.elements.flatMap((element) => {
    if (element.kind === 'code') return targetsIn(element.code, dialect);
    return element.kind === 'write' || element.kind === 'update' ? [element.expression] : [];
  });
}

/**
 * An index of the bodies that write each non-local variable. It scans their text, since they may
 * use unsupported features, and so it misses writes through in-out parameters.
 */
export class OutsideWrites {
  private readonly byRoot = new Map<string, { path: Path; writer: string }[]>();

  constructor(private readonly dialect?: Dialect) {}

  add(
    pou: { readonly variables: readonly Pick<Variable, 'name' | 'section'>[] },
    name: string,
    body: Body<MaybeType>,
    sharesLocals: boolean,
  ): void {
    const own = sharesLocals ? [] : pou.variables.filter(({ section }) => section !== 'external');
    const locals = new Set(own.map((variable) => variable.name.toUpperCase()));
    for (const path of writtenBy(body, this.dialect).map(pathOf)) {
      if (locals.has(path[0])) continue;
      appendTo(this.byRoot, path[0], { path, writer: name });
    }
  }

  /** The bodies that write the variable, a part of it, or something that it is part of. */
  writersOf(name: string): string[] {
    const path = pathOf(name);
    const writes = (this.byRoot.get(path[0]) ?? []).filter((write) =>
      write.path.every((part, i) => i >= path.length || part === path[i]),
    );
    return [...new Set(writes.map(({ writer }) => writer))];
  }
}
