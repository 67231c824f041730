import { InputError } from '../../core/support/errors.js';
import type { Span } from '../st/span.js';

const MAX_BRANCH_NESTING = 100;

export interface Instruction extends Span {
  readonly name: string;
  readonly operands: readonly string[];
}

/**
 * Instructions and branches in series. `end` is the offset in the rung's text just after the last
 * of them.
 */
export interface Leg {
  readonly items: readonly (Instruction | Branch)[];
  readonly end: number;
}

export interface Branch {
  readonly legs: readonly Leg[];
}

/** Reads a rung's text, such as `[XIC(a) ,XIC(b) ]XIO(c)OTE(d);`. */
export function parseRung(text: string): Leg {
  let at = 0;
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const unexpected = (wanted: string): InputError => {
    const rest = text.slice(at).trim();
    const found = rest ? `"${rest.slice(0, 30)}"` : 'the end of the rung';
    return new InputError({ cause: `expected ${wanted} but found ${found}` });
  };

  const operands = (): string[] => {
    const list: string[] = [];
    for (let depth = 0, start = at; ;) {
      const mark = match(/(?:'(?:\$.|[^'$])*'|[^'()[\],;])*([()[\],])/y)?.[1];
      if (!mark || (mark === ']' && depth === 0)) throw unexpected('operands and ")"');
      if (depth === 0 && ',)'.includes(mark)) {
        list.push(text.slice(start, at - 1).trim());
        if (mark === ')') return list.join() === '' ? [] : list;
        start = at;
      } else if (mark !== ',') depth += '(['.includes(mark) ? 1 : -1;
    }
  };

  const leg = (depth: number): Leg => {
    if (depth > MAX_BRANCH_NESTING)
      throw new InputError({ cause: `branches are nested more than ${MAX_BRANCH_NESTING} deep` });
    const items: (Instruction | Branch)[] = [];
    for (let head; (head = match(/\s*(?:\[|(\w+)\s*\()/y));) {
      if (head[1]) {
        const start = at - head[0].trimStart().length;
        items.push({ name: head[1], start, operands: operands(), end: at });
        continue;
      }
      const legs = [leg(depth + 1)];
      while (match(/\s*,/y)) legs.push(leg(depth + 1));
      if (!match(/\s*\]/y)) throw unexpected('an instruction, "," or "]"');
      items.push({ legs });
    }
    return { items, end: at };
  };

  const rung = leg(0);
  if (!match(/\s*;\s*$|\s*$/y)) throw unexpected('an instruction');
  return rung;
}

export function instructionsOf({ items }: Leg): Instruction[] {
  return items.flatMap((item) => ('legs' in item ? item.legs.flatMap(instructionsOf) : item));
}
