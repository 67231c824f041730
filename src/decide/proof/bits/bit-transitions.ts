import { BOOL } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { postOrder } from '../../../core/machine/traversal.js';
import type { QueryResult, Transitions } from '../invariants.js';
import type { Cube } from '../samples.js';
import type { ProblemCone } from '../scope.js';
import type { Allowance } from '../solver.js';
import type { Conjunction } from '../target.js';
import { BitUnrolling } from './bit-unrolling.js';
import { FALSE, NONE, not, valueOfBit, type Bit } from './circuit.js';
import { Sat } from './sat.js';

/**
 * `causeOf` picks the cheapest set of state bits that explains a result. An atom costs 1 and a bit
 * of a numeric register costs this much, so Boolean state is preferred.
 */
const COST_PER_BIT = 4;

/**
 * IC3's transition relation (one scan) as a circuit for the SAT solver. Each predecessor state is
 * generalised by keeping only the atoms that determine the step to its successor.
 */
export class BitTransitions implements Transitions {
  private readonly unrolling: BitUnrolling;
  private readonly sat: Sat;
  /** Each literal's bit at a cold start, before the scan, and after it. */
  private readonly cold: readonly Bit[];
  private readonly before: readonly Bit[];
  private readonly after: readonly Bit[];
  /**
   * `atomAt` maps a circuit node to the index of the atom that it computes. `registerAt` maps a
   * node to the numeric register of which it is a bit.
   */
  private readonly atomAt = new Map<number, number>();
  private readonly registerAt = new Map<number, Term>();
  /** The atoms that read numeric registers, with those registers. */
  private readonly comparisons: readonly { atom: number; reads: readonly Term[] }[];

  /**
   * For each IC3 level, the activation variable of its blocked cubes. Each variable implies that of
   * the next level.
   */
  private readonly guards: Bit[];
  private readonly isCold: Bit;

  constructor(
    scope: ProblemCone,
    readonly atoms: readonly Term[],
    allowance: Allowance,
  ) {
    const unrolling = (this.unrolling = new BitUnrolling(scope, 'any'));
    const literals = (frames: BitUnrolling, frame: number): Bit[] =>
      atoms.map((atom) => frames.at(atom, frame)).flatMap((bit) => [bit, not(bit)]);
    this.cold = literals(new BitUnrolling(scope, 'cold'), 0);
    this.before = literals(unrolling, 0);
    this.after = literals(unrolling, 1);

    const isNumeric = ({ op, sort }: Term): boolean => op === 'register' && sort !== BOOL;
    this.comparisons = atoms
      .map((term, atom) => ({ atom, reads: postOrder([term]).filter(isNumeric) }))
      .filter(({ reads }) => reads.length > 0);
    for (const register of scope.registers.filter(isNumeric))
      for (const bit of unrolling.word(register, 0)) this.registerAt.set(bit >> 1, register);
    atoms.forEach((_, atom) => this.atomAt.set(this.before[2 * atom] >> 1, atom));
    for (const nodes of [this.atomAt, this.registerAt]) nodes.delete(FALSE);

    const { circuit } = unrolling;
    this.sat = new Sat(circuit, allowance, scope.clausesPerStep);
    this.guards = [circuit.variable()];
    this.isCold = circuit.all(scope.registers.map((register) => unrolling.isInitial(register)));
  }

  hasReachableState(cube: Cube): boolean {
    return cube.every((literal) => this.cold[literal] !== FALSE);
  }

  reaching({ literals }: Conjunction, level: number): QueryResult<Term> | undefined {
    const wanted = literals.map((literal) => this.unrolling.at(literal, 0));
    const answer = this.sat.check([...this.within(level), ...wanted]);
    if (answer === 'unsat')
      return { needed: literals.filter((_, i) => this.sat.isInCore(wanted[i])) };
    return answer === 'sat' && level < Infinity ? { from: this.causeOf(wanted) } : undefined;
  }

  entering(cube: Cube, level: number): QueryResult<number> | undefined {
    const wanted = cube.map((literal) => this.after[literal]);
    const answer = this.sat.check([...this.within(level), ...wanted], this.outside(cube));
    if (answer === 'unsat') return { needed: this.core(cube) };
    return answer === 'sat' ? { from: this.causeOf(wanted) } : undefined;
  }

  relativeInduction(cube: Cube, level: number): Cube | undefined {
    return this.isBlocked(cube, level, this.outside(cube)) ? this.core(cube) : undefined;
  }

  propagates(cube: Cube, level: number): boolean {
    return this.isBlocked(cube, level);
  }

  exclude(cube: Cube, level: number): void {
    const guard = level === Infinity ? [] : [not(this.guard(level))];
    this.sat.require([...guard, ...this.outside(cube)]);
  }

  private isBlocked(cube: Cube, level: number, anyOf?: readonly Bit[]): boolean {
    const wanted = cube.map((literal) => this.after[literal]);
    return this.sat.check([...this.within(level), ...wanted], anyOf) === 'unsat';
  }

  private core(cube: Cube): Cube {
    return cube.filter((literal) => this.sat.isInCore(this.after[literal]));
  }

  private outside(cube: Cube): Bit[] {
    return cube.map((literal) => not(this.before[literal]));
  }

  private guard(level: number): Bit {
    const { guards } = this;
    while (guards.length <= level) {
      guards.push(this.unrolling.circuit.variable());
      this.sat.require([not(guards.at(-2)!), guards.at(-1)!]);
    }
    return guards[level];
  }

  private within(level: number): Bit[] {
    if (level === 0) return [this.isCold];
    if (level === Infinity) return [not(this.guards.at(-1)!)];
    return [not(this.guard(level - 1)), this.guard(level)];
  }

  /**
   * Generalises the SAT model to a cube: the literals over state atoms that, with the model's
   * inputs, are enough to make `bits` true.
   */
  private causeOf(bits: readonly Bit[]): Cube {
    const { args, size } = this.unrolling.circuit;
    const model = this.sat.model();
    const holds = (bit: Bit): boolean => valueOfBit(model, bit) === 1;
    const costs = new Float64Array(size);
    for (const node of this.registerAt.keys()) costs[node] = COST_PER_BIT;
    for (const node of this.atomAt.keys()) costs[node] = 1;
    /**
     * For each gate, the one or two argument nodes that determine its value in the model. The
     * second may be NONE.
     */
    const reasons = new Int32Array(2 * size).fill(NONE);
    for (let node = 1; node < size; node++) {
      const [a, b, c] = [args[3 * node], args[3 * node + 1], args[3 * node + 2]];
      if (a === NONE || costs[node] > 0) continue;
      let [first, second] = [a, c === NONE || holds(a) ? b : c];
      if (c === NONE && !model[node]) {
        if (holds(a) || (!holds(b) && costs[b >> 1] < costs[a >> 1])) first = b;
        second = NONE;
      }
      reasons[2 * node] = first >> 1;
      reasons[2 * node + 1] = second >> 1;
      costs[node] = costs[first >> 1] + (second === NONE ? 0 : costs[second >> 1]);
    }
    const atoms = new Set<number>();
    const registers = new Set<Term | undefined>();
    const nodes = new Set(bits.map((bit) => bit >> 1));
    for (const node of nodes) {
      if (node === NONE || costs[node] === 0) continue;
      if (this.atomAt.has(node)) atoms.add(this.atomAt.get(node)!);
      registers.add(this.registerAt.get(node));
      nodes.add(reasons[2 * node]).add(reasons[2 * node + 1]);
    }
    // For each numeric register that the result depends on, keep all the atoms about it. That
    // includes comparisons with registers that the result does not depend on, since an invariant
    // may need to say which of two timers expires first.
    const matters = (register: Term): boolean => registers.has(register);
    for (const { atom, reads } of this.comparisons) {
      const isOrder =
        this.atoms[atom].op === 'lt' && this.atoms[atom].args.every((arg) => reads.includes(arg));
      if (isOrder ? reads.some(matters) : reads.every(matters)) atoms.add(atom);
    }
    return [...atoms]
      .sort((a, b) => a - b)
      .map((atom) => 2 * atom + (holds(this.before[2 * atom]) ? 0 : 1));
  }
}
