import type { Term } from './term.js';
import type { Terms } from './terms.js';

let walks = 0;
let isWalking = false;

/**
 * The roots and their subterms, each after its arguments. The walk does not enter a term for which
 * `skip` is true. It is not recursive, since a long chain of blocks would overflow the call stack.
 */
export function postOrder(roots: Iterable<Term>, skip?: (term: Term) => boolean): Term[] {
  // Setting `visit` on terms is much faster than using a Set. A nested walk, started from `skip`,
  // uses a Set so as not to overwrite the outer walk's marks.
  if (isWalking) return walk(roots, skip, new Set());
  isWalking = true;
  try {
    return walk(roots, skip);
  } finally {
    isWalking = false;
  }
}

function walk(roots: Iterable<Term>, skip?: (term: Term) => boolean, seen?: Set<Term>): Term[] {
  const order: Term[] = [];
  const mark = ++walks;
  const stack: Term[] = [];
  const visited: number[] = [];
  const enter = (term: Term): void => {
    if ((seen ? seen.has(term) : term.visit === mark) || skip?.(term)) return;
    if (seen) seen.add(term);
    else term.visit = mark;
    stack.push(term);
    visited.push(0);
  };
  for (const root of roots) {
    enter(root);
    while (stack.length > 0) {
      const top = stack.length - 1;
      const term = stack[top];
      if (visited[top] < term.args.length) {
        enter(term.args[visited[top]++]);
      } else {
        order.push(term);
        stack.pop();
        visited.pop();
      }
    }
  }
  return order;
}

/** A function that rewrites terms with the replacements made, sharing work between its calls. */
export function substitution(
  terms: Terms,
  replacements: ReadonlyMap<Term, Term>,
): (term: Term) => Term {
  const done = new Map(replacements);
  return (root) => {
    for (const term of postOrder([root], (candidate) => done.has(candidate))) {
      const args = term.args.map((arg) => done.get(arg)!);
      done.set(term, terms.rebuild(term, args));
    }
    return done.get(root)!;
  };
}
