import type { DataType, Field } from '../diagram/data-type.js';

/** A member's name, the indices of an element, or the number of a bit. */
export type Selector = string | readonly number[] | number;

/** A variable's name, and the members, indices and bit that select a part of it. */
export interface NamePath {
  readonly root: string;
  readonly selectors: readonly Selector[];
}

const INDICES = /^\[\s*-?\d+(\s*,\s*-?\d+)*\s*\]/;

/**
 * Splits a name such as `Line 1.Axis[2].Max. speed` into variable and selectors. Names may contain
 * spaces and dots, so it matches against the declared ones. Undefined if no variable matches.
 */
export function splitName(
  text: string,
  typeOf: (root: string) => DataType | undefined,
): NamePath | undefined {
  const ends = [...Array.from(text.matchAll(/[.[]/g), ({ index }) => index), text.length];
  for (const end of ends.reverse()) {
    const root = text.slice(0, end);
    const type = typeOf(root);
    const selectors = type && selectorsIn(text.slice(end), type);
    if (selectors) return { root, selectors };
  }
  return undefined;
}

/**
 * Parses the selectors after a variable's name. An instance's members are unknown here, so their
 * names are assumed to contain no dots.
 */
function selectorsIn(text: string, type: DataType): Selector[] | undefined {
  if (text === '') return [];
  const then = (first: Selector, length: number, next: DataType): Selector[] | undefined => {
    const rest = selectorsIn(text.slice(length), next);
    return rest && [first, ...rest];
  };
  const indices = INDICES.exec(text)?.[0];
  if (indices) {
    const element = type.kind === 'array' ? type.element : type;
    return then(indices.slice(1, -1).split(',').map(Number), indices.length, element);
  }
  if (/^\.%X\d+$/i.test(text)) return [Number(text.slice(3))];
  if (type.kind === 'instance') {
    const member = /^\.([^.[%"]+)/.exec(text);
    return member ? then(member[1], member[0].length, type) : undefined;
  }
  for (const { name, type: next } of type.kind === 'struct' ? type.fields : []) {
    const isNext = text.slice(0, name.length + 1).toUpperCase() === `.${name.toUpperCase()}`;
    const selectors = isNext && then(name, name.length + 1, next);
    if (selectors) return selectors;
  }
  return undefined;
}

/** Puts a name in double quotes unless it is a plain ST identifier. */
export const quotedIfNeeded = (name: string): string =>
  /^(?!(true|false)$)[\p{L}_][\p{L}\d_]*$/iu.test(name) ? name : `"${name}"`;

/** A column's name as Siemens's SCL spells it: `#"a b".c` for a local, `"a b".c` for a global. */
export function markedName(
  text: string,
  locals: readonly Field[],
  globals: readonly Field[],
): string {
  const among = (fields: readonly Field[], root: string): DataType | undefined =>
    fields.find(({ name }) => name === root)?.type;
  const path = splitName(text, (root) => among(locals, root) ?? among(globals, root));
  if (!path) return text;
  const steps = path.selectors.map((step) =>
    typeof step === 'string'
      ? `.${quotedIfNeeded(step)}`
      : typeof step === 'number'
        ? `.%X${step}`
        : `[${step.join()}]`,
  );
  return (
    (among(locals, path.root) ? `#${quotedIfNeeded(path.root)}` : `"${path.root}"`) + steps.join('')
  );
}
