import type { Input } from '../../core/machine/machine.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import { fit } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import type { Terms } from '../../core/machine/terms.js';
import { postOrder } from '../../core/machine/traversal.js';
import { groupBy } from '../../core/support/maps.js';
import { Partition } from '../../core/support/partition.js';
import { Ranges, isFinite } from './ranges.js';

const MAX_BOXES = 3000;
const NO_REGISTERS = new Map();

/** A range for each variable. */
type Box = readonly Input[];

const isVariable = ({ op }: Term): boolean => op === 'input' || op === 'register';

/**
 * Looks for a contradiction among the float comparisons and their consequences, within the `known`
 * ranges, and returns the comparisons involved. It bisects the variables' ranges until interval
 * arithmetic, which rounds as the simulator does, refutes every part. With few variables this takes
 * milliseconds, on problems that Z3 cannot finish.
 */
export function clashAmong(
  terms: Terms,
  comparisons: readonly Term[],
  known: Ranges,
): Term[] | undefined {
  const all = [...comparisons, ...consequences(terms, comparisons, known)];
  const operands = new Set(
    postOrder(all).flatMap(({ sort, args }) => (sort.kind === 'bool' ? [] : args)),
  );
  const isSplit = (term: Term): boolean =>
    isVariable(term) && term.sort.kind === 'float' && operands.has(term);
  // Bisect independent groups of comparisons separately. Bisecting them together would multiply
  // their numbers of sub-ranges.
  const partition = new Partition<Term>();
  for (const comparison of all) {
    for (const variable of postOrder([comparison]).filter(isSplit))
      partition.join(comparison, variable);
  }
  for (const group of groupBy(all, (comparison) => partition.find(comparison)).values()) {
    const clash = bisect(group, known, isSplit);
    if (clash) return clash;
  }
  return undefined;
}

function bisect(
  all: readonly Term[],
  known: Ranges,
  isSplit: (variable: Term) => boolean,
): Term[] | undefined {
  const variables = postOrder(all).filter((term) => isVariable(term) && isFinite(known.of(term)));
  const start = variables.map((term): Input => {
    const { low: min, high: max } = known.of(term);
    return { name: term.name, type: TYPES.REAL, term, min, max };
  });

  const needed = new Set<Term>();
  const pending: [Box, number][] = [[start, 0]];
  for (let count = 0; pending.length > 0; count++) {
    const [box, depth] = pending.pop()!;
    const ranges = new Ranges([], box, NO_REGISTERS);
    const refuted = all.find((comparison) => isImpossible(comparison, ranges));
    if (refuted) {
      needed.add(refuted);
      continue;
    }
    const wide = box.filter(({ term, min, max }) => isSplit(term) && min < max);
    if (wide.length === 0 || count > MAX_BOXES) return undefined;
    const cut = wide[depth % wide.length];
    for (const half of halves(cut)) pending.push([box.with(box.indexOf(cut), half), depth + 1]);
  }
  return [...needed];
}

/**
 * The comparisons that follow by transitivity through a variable: a ≤ x and x < b give a < b. They
 * can be refuted without bisecting the range of x.
 */
function consequences(terms: Terms, comparisons: readonly Term[], known: Ranges): Term[] {
  const orders = comparisons.flatMap((literal) => {
    const isNegated = literal.op === 'not';
    const { op, args } = isNegated ? literal.args[0] : literal;
    if (op !== 'lt' && op !== 'le') return [];
    if (!isNegated) return { less: args[0], more: args[1], isStrict: op === 'lt' };
    if (args.some((arg) => known.of(arg).nan)) return [];
    return { less: args[1], more: args[0], isStrict: op === 'le' };
  });
  return orders.flatMap((first) =>
    orders
      .filter(({ less }) => less === first.more && isVariable(less))
      .map(({ more, isStrict }) =>
        terms[isStrict || first.isStrict ? 'lt' : 'le'](first.less, more),
      ),
  );
}

function isImpossible(literal: Term, ranges: Ranges): boolean {
  if (literal.op === 'constant') return !literal.value;
  const isNegated = literal.op === 'not';
  const { op, args } = isNegated ? literal.args[0] : literal;
  const [a, b] = args.map((arg) => ranges.of(arg));
  if (isNegated) {
    if (a.nan || b.nan) return false;
    if (op === 'lt') return a.high < b.low;
    return a.high <= b.low && (op === 'le' || b.high <= a.low);
  }
  if (op === 'lt') return a.low >= b.high;
  if (op === 'le') return a.low > b.high;
  return (a.low > b.high || b.low > a.high) && !(op === 'same' && a.nan && b.nan);
}

/**
 * Splits the input's range in two. A range that spans several powers of two is split at its
 * geometric mean.
 */
function halves(input: Input): Input[] {
  const [low, high] = [Number(input.min), Number(input.max)];
  const [least, most] = [low, high].map(Math.abs).sort((a, b) => a - b);
  const byExponent = Math.sign(low + high) * Math.sqrt(least || most * 2 ** -40) * Math.sqrt(most);
  const exact = low < 0 && high > 0 ? 0 : most > 4 * least ? byExponent : low / 2 + high / 2;
  const middle = [exact, low / 2 + high / 2]
    .map((value) => Number(fit(input.term.sort, value)))
    .find((value) => value > low && value < high);
  // If there is no middle, the range's ends are adjacent floats.
  return [
    { ...input, max: middle ?? low },
    { ...input, min: middle ?? high },
  ];
}
