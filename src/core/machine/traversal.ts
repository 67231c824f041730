import type { Term } from './term.js';
import type { Terms } from './terms.js';

let walks = 0;
let isWalking = false;

/**
 * The terms under the roots, each after its arguments. Terms that `skip` accepts are left out with
 * all that is below them. It keeps its own stack, since a long chain of blocks would overflow V8's.
 */
export function postOrder(roots: Iterable<Term>, skip?: (term: Term) => boolean): Term[] {
  // Marking terms is far quicker than a set, but a walk inside `skip` must not disturb the marks.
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
