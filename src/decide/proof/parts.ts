import { coneOf, definitionOf } from '../../core/machine/cone.js';
import type { Machine } from '../../core/machine/machine.js';
import { BOOL } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import { remember } from '../../core/support/maps.js';
import { Partition } from '../../core/support/partition.js';
import type { Target } from './target.js';

/**
 * The indexes of the independent parts of the program that a term depends on, ascending. Undefined
 * if there are more than `MAX_PARTS`.
 */
type PartList = readonly number[] | undefined;

const MAX_PARTS = 4;

interface Layout {
  /** The part of each register and numeric input. */
  readonly sources: ReadonlyMap<Term, number>;
  readonly terms: ReadonlySet<Term>;
}

const layouts = new WeakMap<Machine, Layout>();

const isSource = ({ op, sort }: Term): boolean =>
  op === 'register' || (op === 'input' && sort !== BOOL);

/**
 * Splits a program into numbered parts that are connected only by stateless Boolean logic, such as
 * redundant channels that feed a voter.
 */
function numberParts({ outputs, registers }: Machine): Layout {
  const cone = coneOf([...outputs.map(({ term }) => term), ...registers.keys()], registers);
  const dependent = new Set<Term>();
  for (const term of cone)
    if (isSource(term) || term.args.some((arg) => dependent.has(arg))) dependent.add(term);
  const anchors = cone.filter(
    (term) => term.op === 'register' || term.args.some(({ sort }) => sort !== BOOL),
  );
  const partition = new Partition<Term>();
  for (const term of coneOf(anchors, registers)) {
    const sources = term.op === 'register' ? [definitionOf(term, registers).next] : term.args;
    for (const source of sources) if (dependent.has(source)) partition.join(term, source);
  }
  const numbers = new Map<Term, number>();
  const numberOf = (term: Term): number =>
    remember(numbers, partition.find(term), () => numbers.size);
  const sources = new Map(cone.filter(isSource).map((term) => [term, numberOf(term)]));
  return { sources, terms: new Set(cone) };
}

function union(reaches: readonly PartList[]): PartList {
  if (reaches.includes(undefined)) return undefined;
  const filled = reaches.filter((reach) => reach!.length > 0);
  if (filled.every((reach) => reach === filled[0])) return filled[0] ?? [];
  const all = [...new Set(filled.flatMap((reach) => reach!))].sort((a, b) => a - b);
  return all.length > MAX_PARTS ? undefined : all;
}

/**
 * Finds the parts of the program that are relevant to a target. Signals from the other parts become
 * free inputs, so that one channel of a large program is as easy to solve as that channel alone.
 */
export class Parts {
  private readonly layout: Layout;
  private readonly reaches = new Map<Term, PartList>();

  /** `machine` is `program` with the goals' registers added. */
  constructor(
    program: Machine,
    private readonly machine: Machine,
  ) {
    this.layout = remember(layouts, program, () => numberParts(program));
  }

  /**
   * The parts relevant to a target: those on which its most local conditions depend (the ones that
   * span the fewest parts), and those with registers that the mutation affects.
   */
  partsOf({ conditions, copied }: Target): readonly number[] {
    const isOriginal = (term: Term): boolean => this.layout.terms.has(term);
    const pieces =
      conditions.length === 1 ? [...conditions, ...postOrder(conditions, isOriginal)] : conditions;
    const reaches = pieces
      .map((piece) => this.reachOf(piece) ?? [])
      .filter(({ length }) => length > 0);
    const narrowest = reaches.reduce((least, { length }) => Math.min(least, length), MAX_PARTS);
    const own = new Set(reaches.filter(({ length }) => length === narrowest).flat());
    for (const original of copied) this.reachOf(original)?.forEach((part) => own.add(part));
    return [...own].sort((a, b) => a - b);
  }

  /** The one part that a term reads, if there is just one. */
  partOf(term: Term): number | undefined {
    const reach = this.reachOf(term);
    return reach?.length === 1 ? reach[0] : undefined;
  }

  /**
   * A predicate for the cut points: Boolean terms that depend on exactly one part, which is not in
   * `own`.
   */
  cutsAround(own: readonly number[]): (term: Term) => boolean {
    return (term) => {
      const part = term.sort === BOOL && term.op !== 'not' ? this.partOf(term) : undefined;
      return part !== undefined && !own.includes(part);
    };
  }

  private reachOf(root: Term): PartList {
    if (this.reaches.has(root)) return this.reaches.get(root);
    for (const term of postOrder([root], (other) => this.reaches.has(other))) {
      const part = this.layout.sources.get(this.machine.registers.get(term)?.original ?? term);
      const reach =
        part === undefined ? union(term.args.map((arg) => this.reaches.get(arg))) : [part];
      this.reaches.set(term, reach);
    }
    return this.reaches.get(root);
  }
}
