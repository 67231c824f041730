import { coneOf } from '../../core/machine/cone.js';
import type { Machine } from '../../core/machine/machine.js';
import { longestWait, quantitiesOf, type Quantity } from '../../core/machine/quantities.js';
import { OPAQUE_OPERATORS, type Term } from '../../core/machine/term.js';
import { Ranges } from './ranges.js';

const FEW_FLAGS = 24;
const EXACT_OPERATORS = new Set<Term['op']>(['ite', 'abs']);
const NAN_SOURCES = new Set<Term['op']>(['sqrt', ...OPAQUE_OPERATORS]);
/** With more rounded operations than this in a scan, Z3 does not finish on bit-exact floats. */
const MAX_EXACT_ROUNDINGS = 6;

/**
 * The cone of influence of some goals, with the results of static analyses such as interval
 * analysis.
 */
export class ProblemCone {
  readonly cone: readonly Term[];
  readonly registers: readonly Term[];
  /** The inputs that the cone reads, as indexes into `machine.inputs`. */
  readonly inputs: readonly number[];
  /**
   * Cut points: the Boolean terms of the cone that are treated as free inputs, which is a sound
   * over-approximation.
   */
  readonly cuts: ReadonlySet<Term>;
  readonly ranges: Ranges;
  readonly quantities: ReadonlyMap<Term, Quantity>;
  readonly wait: number;
  /** The float operators whose results are rounded. */
  readonly roundings: readonly Term[];

  constructor(
    readonly machine: Machine,
    roots: Iterable<Term>,
    isCutPoint?: (term: Term) => boolean,
  ) {
    const cuts = new Set<Term>();
    this.cone = coneOf(roots, machine.registers, (term) =>
      Boolean(isCutPoint?.(term) && cuts.add(term)),
    );
    this.cuts = cuts;
    this.registers = this.cone.filter(({ op }) => op === 'register');
    const read = new Set(this.cone.filter(({ op }) => op === 'input'));
    this.inputs = [...machine.inputs.keys()].filter((index) =>
      read.has(machine.inputs[index].term),
    );
    this.ranges = new Ranges(this.cone, machine.inputs, machine.registers);
    this.quantities = quantitiesOf(this.cone, machine.registers);
    this.wait = longestWait(this.quantities.values());
    this.roundings = this.cone.filter(
      ({ op, sort, args }) => sort.kind === 'float' && args.length > 0 && !EXACT_OPERATORS.has(op),
    );
  }

  get hasFloats(): boolean {
    return this.cone.some(({ sort }) => sort.kind === 'float');
  }

  /** The program's own comparisons that read no input, such as that a timer is about to expire. */
  get comparisonsOfState(): Term[] {
    const readsInput = new Set(this.cuts);
    for (const term of this.cone) {
      if (term.op === 'input' || term.args.some((arg) => readsInput.has(arg))) readsInput.add(term);
    }
    return this.cone.filter(
      (term) =>
        term.sort.kind === 'bool' &&
        term.args.some(({ sort }) => sort.kind !== 'bool') &&
        !readsInput.has(term),
    );
  }

  /** The number of clause visits in the SAT solver that count as one of Z3's steps. */
  get clausesPerStep(): number {
    // A SAT check costs more the more registers there are, so scale this up to give a large cone as
    // many checks as a small one.
    return 20 * Math.min(4, Math.max(1, this.registers.length / 48));
  }

  /**
   * Whether the cone has so many Boolean registers that Z3 would be slow to find invariants over
   * them.
   */
  get isMostlyLogic(): boolean {
    const flags = this.registers.filter(({ sort }) => sort.kind === 'bool').length;
    return flags > FEW_FLAGS + 8 * this.roundings.length;
  }

  get suitsExactFloats(): boolean {
    return this.hasFloats && this.roundings.length <= MAX_EXACT_ROUNDINGS;
  }

  /**
   * Whether the floats can be modelled as reals. Reals have no NaN, so they cannot if SQRT, LN or
   * the like may produce one.
   */
  get suitsReals(): boolean {
    const mayBeNan = (term: Term): boolean => NAN_SOURCES.has(term.op) && this.ranges.of(term).nan;
    return this.hasFloats && !this.roundings.some(mayBeNan);
  }
}
