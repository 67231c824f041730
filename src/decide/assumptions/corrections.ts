import {
  previousOf,
  type Assumption,
  type Input,
  type Machine,
} from '../../core/machine/machine.js';
import { BOOL } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder, substitution } from '../../core/machine/traversal.js';
import { groupBy } from '../../core/support/maps.js';
import { Partition } from '../../core/support/partition.js';
import { conjunctsOf } from '../proof/target.js';

/** Maps each input's term to the term that replaces it. */
type Values = ReadonlyMap<Term, Term>;

/**
 * A group of the assumption's conjuncts that shares no input with any other group, and the
 * corrected values of its inputs.
 */
export interface Corrected {
  /** The text of the assumptions that the conjuncts come from. */
  readonly texts: readonly string[];
  readonly inputs: readonly Input[];
  /** The condition that the uncorrected inputs satisfy the whole group. */
  readonly holds: Term;
  /** The corrected inputs. They equal the given inputs whenever those are allowed. */
  readonly values: Values;
  /** The condition that the corrected inputs still break the assumption. */
  readonly fails: Term;
}

interface Condition {
  readonly text: string;
  readonly holds: Term;
  readonly cone: readonly Term[];
  readonly inputs: readonly Input[];
}

/**
 * The limit on input changes tried for one condition, since each copies its logic. If all fail, the
 * assumption's example inputs are used.
 */
const MAX_TRIES = 24;
const COMPARISONS = new Set<Term['op']>(['eq', 'lt', 'le']);

/**
 * Builds terms that map inputs which violate the assumption to nearby values that satisfy it. Valid
 * inputs are unchanged.
 */
export function correctionsOf(machine: Machine, assumption: Assumption): Corrected[] {
  const { terms } = machine;
  const byTerm = new Map(machine.inputs.map((input) => [input.term, input]));
  const conditions = assumption.clauses.flatMap(({ text, holds: whole }) =>
    conjunctsOf(terms, whole).map((holds): Condition => {
      const cone = postOrder([holds]);
      return { text, holds, cone, inputs: cone.flatMap((term) => byTerm.get(term) ?? []) };
    }),
  );
  const partition = new Partition<Term>();
  for (const { holds, inputs } of conditions)
    for (const { term } of inputs) partition.join(term, holds);
  const groups = groupBy(conditions, ({ holds }) => partition.find(holds));
  return Array.from(groups.values(), (group) => corrected(machine, assumption, group));
}

/**
 * Satisfies each condition in turn by changing one input. If that fails, it uses the previous
 * scan's inputs or one of the assumption's examples.
 */
function corrected(
  machine: Machine,
  { examples }: Assumption,
  group: readonly Condition[],
): Corrected {
  const { terms } = machine;
  const inputs = [...new Set(group.flatMap((condition) => condition.inputs))];
  const given: Values = new Map(inputs.map(({ term }) => [term, term]));
  let values = given;
  let holds = terms.true;
  for (const condition of group.toSorted((a, b) => a.inputs.length - b.inputs.length)) {
    holds = terms.and(holds, condition.holds);
    const [before, now] = [values, substitution(terms, values)];
    const tries = condition.inputs
      .flatMap((input) =>
        nearValues(machine, input, condition).map((value) => [input.term, now(value)] as const),
      )
      .slice(0, MAX_TRIES)
      .map((change) => new Map([...before, change]));
    values = firstAllowed(machine, inputs, holds, [before, ...tries]);
  }
  const remembers = group.some(({ cone }) => cone.some(({ op }) => op === 'register'));
  const held = remembers
    ? [new Map(inputs.map((input) => [input.term, previousOf(terms, input)]))]
    : [];
  const own = examples.filter((example) => inputs.some(({ term }) => example.has(term)));
  values = firstAllowed(machine, inputs, holds, [given, values, ...held, ...own]);
  const texts = [...new Set(group.map(({ text }) => text))];
  return { texts, inputs, holds, values, fails: terms.not(substitution(terms, values)(holds)) };
}

/** The first option that meets the condition within the inputs' ranges, or else the very first. */
function firstAllowed(
  { terms }: Machine,
  inputs: readonly Input[],
  holds: Term,
  options: readonly Values[],
): Values {
  const inRange = ({ term, min, max }: Input, value: Term): Term => {
    const [low, high] = [min, max].map((end) => terms.constant(term.sort, end));
    return terms.and(terms.le(low, value), terms.le(value, high));
  };
  const [first] = options;
  return options.reduceRight((otherwise, option) => {
    const changed = inputs.filter(({ term }) => option.get(term) !== first.get(term));
    const allowed = terms.and(
      substitution(terms, option)(holds),
      ...changed.map((input) => inRange(input, option.get(input.term)!)),
    );
    return new Map(
      inputs.map(({ term }) => [term, terms.ite(allowed, option.get(term)!, otherwise.get(term)!)]),
    );
  }, first);
}

/**
 * Candidate corrections of an input: each value that it is compared with, plus or minus 0 or 1, and
 * its previous value plus or minus a constant.
 */
function nearValues({ terms }: Machine, input: Input, { cone }: Condition): Term[] {
  const { term, type } = input;
  const { sort } = term;
  if (sort === BOOL) return [terms.not(term)];
  if (type.kind === 'enum') return type.members.map(({ value }) => terms.constant(sort, value));
  const one = terms.constant(sort, 1);
  const limits = cone
    .filter(({ op, args }) => COMPARISONS.has(op) && args.includes(term))
    .map(({ args }) => args[1 - args.indexOf(term)])
    .flatMap((other) => [
      other,
      terms.numeric('sub', other, one),
      terms.numeric('add', other, one),
    ]);
  const previous = previousOf(terms, input);
  if (!cone.includes(previous)) return limits;
  const smaller = (size: Term): Term =>
    sort.kind === 'int'
      ? terms.numeric('sub', size, one)
      : terms.numeric('div', size, terms.constant(sort, 2));
  const steps = cone
    .filter((size) => size.op === 'constant' && size.sort === sort && size.value > 0)
    .flatMap((size) => [size, smaller(size)])
    .map((size) =>
      terms.ite(
        terms.lt(previous, term),
        terms.numeric('add', previous, size),
        terms.numeric('sub', previous, size),
      ),
    );
  return [...limits, ...steps, previous];
}
