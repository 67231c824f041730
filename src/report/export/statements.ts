import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import { Expressions, hasNegatedForm, type TargetCode } from './expressions.js';
import { typeOf, type Helper } from './runtime.js';
import type { Identifiers } from './text.js';

/** A longer expression gets a name of its own, which keeps lines short and nesting shallow. */
const INLINE_LENGTH = 60;
const LINE_LENGTH = 98;

/** Suffixes for the names of intermediate values, which are named after the variable that they feed. */
const ROLES: Partial<Record<Term['op'], string>> = {
  and: 'all',
  or: 'any',
  ite: 'choice',
  eq: 'equal',
  lt: 'below',
  le: 'atMost',
  add: 'sum',
  sub: 'difference',
  mul: 'product',
  div: 'quotient',
};

export interface Naming {
  readonly identifiers: Identifiers;
  /**
   * The names of the terms that correspond to something in the PLC program, such as a variable.
   * Every root has one.
   */
  readonly names: ReadonlyMap<Term, string>;
  leaf(term: Term): string;
}

export interface Statements {
  readonly lines: readonly string[];
  readonly helpers: readonly Helper[];
  /** The expression for a root's value. It may use the constants that `lines` declare. */
  valueOf(root: Term): string;
}

/** Straight-line code that computes the roots: a constant for each named, shared or long term. */
export function statementsFor(roots: readonly Term[], naming: Naming): Statements {
  const order = postOrder(roots);
  const { uses, owners } = usage(order, naming.names);
  const needsName = (term: Term): boolean => naming.names.has(term) || uses.get(term)! > 1;
  const merged = new Set(
    order
      .filter(({ op, args }) => op === 'not' && hasNegatedForm(args[0]) && !needsName(args[0]))
      .map(({ args }) => args[0]),
  );
  const expressions = new Expressions();
  const codes = new Map<Term, TargetCode>();
  const argumentsOf = (term: Term): TargetCode[] => term.args.map((arg) => codes.get(arg)!);
  const lines: string[] = [];
  for (const term of order.filter((candidate) => !merged.has(candidate))) {
    const [first] = term.args;
    if (!first) {
      codes.set(term, { text: naming.leaf(term) });
      continue;
    }
    const code = merged.has(first)
      ? expressions.negated(first, argumentsOf(first))
      : expressions.of(term, argumentsOf(term));
    const isNegatedName = term.op === 'not' && !merged.has(first) && !code.text.includes('(');
    const isInline = isNegatedName || (uses.get(term) === 1 && code.text.length <= INLINE_LENGTH);
    if (isInline && !naming.names.has(term)) {
      codes.set(term, code);
      continue;
    }
    const wish = naming.names.get(term) ?? `${owners.get(term)} ${ROLES[term.op] ?? term.op}`;
    const name = naming.identifiers.claim(wish);
    lines.push(declaration(name, term, code));
    codes.set(term, { text: name });
  }
  return {
    lines,
    helpers: [...expressions.helpers.values()],
    valueOf: (root) => codes.get(root)!.text,
  };
}

function declaration(name: string, { sort }: Term, { text }: TargetCode): string {
  const head = `const ${name}: ${typeOf(sort)} =`;
  return `${head}${head.length + text.length + 2 > LINE_LENGTH ? '\n  ' : ' '}${text};`;
}

/**
 * For each term, `uses` counts how often it is an argument, and `owners` gives the name of the
 * first named term that depends on it.
 */
function usage(
  order: readonly Term[],
  names: ReadonlyMap<Term, string>,
): { uses: Map<Term, number>; owners: Map<Term, string> } {
  const uses = new Map<Term, number>();
  const owners = new Map<Term, string>();
  for (const term of order.toReversed()) {
    for (const arg of term.args) {
      uses.set(arg, (uses.get(arg) ?? 0) + 1);
      owners.set(arg, names.get(term) ?? owners.get(term)!);
    }
  }
  return { uses, owners };
}
