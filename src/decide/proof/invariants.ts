import type { Term } from '../../core/machine/term.js';
import { Terms } from '../../core/machine/terms.js';
import type { Cube } from './samples.js';
import { Refutations, type Conjunction } from './target.js';

const MAX_LEVELS = 40;

/** A query's answer: a predecessor state, or else the literals of its unsatisfiable core. */
export type QueryResult<Literal> =
  | { readonly from: Cube; readonly needed?: undefined }
  | { readonly from?: undefined; readonly needed: readonly Literal[] };

/**
 * The queries that IC3 makes about one scan of a Machine. A level is an IC3 frame: level 0 is the
 * initial state, level `n` is the states outside all cubes blocked at `n` or above, and level
 * Infinity is the states that satisfy the proved invariants. A query returns undefined if the
 * budget has run out.
 */
export interface Transitions {
  /** The predicates on the state from which cubes are built. */
  readonly atoms: readonly Term[];
  /** Whether a state that is known to be reachable, such as the cold start, is in the cube. */
  hasReachableState(cube: Cube): boolean;
  /** Whether one scan from some state of the level can reach the target. */
  reaching(target: Conjunction, level: number): QueryResult<Term> | undefined;
  /** Whether one scan can lead into the cube from a state of the level that is outside the cube. */
  entering(cube: Cube, level: number): QueryResult<number> | undefined;
  /**
   * Like `entering`, but returns only the unsatisfiable core of the cube's literals, or else
   * undefined. That saves reading a predecessor state from the solver.
   */
  relativeInduction(cube: Cube, level: number): Cube | undefined;
  /** Whether a cube that is excluded at the level can also be excluded at the next. */
  propagates(cube: Cube, level: number): boolean;
  exclude(cube: Cube, level: number): void;
}

/**
 * Finds the invariants that exclude a target, by property-directed reachability (IC3). Level `n`
 * holds cubes that are unreachable within `n` scans. When a level becomes empty because all its
 * cubes were pushed up, the cubes above it are unreachable for good. The cubes are kept for later
 * targets.
 */
export class InvariantSearch {
  /** The invariants proved so far. */
  readonly invariants: Term[] = [];
  private lastPath: readonly Cube[] | undefined;
  private readonly levels: Cube[][] = [[], []];
  private readonly refuted = new Refutations();

  constructor(
    private readonly terms: Terms,
    private readonly transitions: Transitions,
  ) {}

  /**
   * After a failed proof, the abstract counterexample, if there is one: a sequence of state
   * predicates that may lead to the target.
   */
  get counterexample(): Term[] | undefined {
    return this.lastPath?.map((cube) => this.terms.all(this.factsOf(cube)));
  }

  /** Whether the invariants proved so far exclude the target. */
  private isExcluded(target: Conjunction): boolean {
    if (this.refuted.rulesOut(target)) return true;
    const needed = this.transitions.reaching(target, Infinity)?.needed;
    if (needed) this.refuted.add(needed);
    return needed !== undefined;
  }

  /** Searches for further invariants, and returns whether the target is then excluded. */
  prove(target: Conjunction): boolean {
    const { transitions } = this;
    this.lastPath = undefined;
    for (let level = 1; level < MAX_LEVELS; level++) {
      if (this.isExcluded(target)) return true;
      for (;;) {
        const finding = transitions.reaching(target, level);
        if (finding?.needed) break;
        if (!finding || !this.block(finding.from, level)) return false;
      }
      if (level + 1 === this.levels.length) this.levels.push([]);
      this.propagate(level);
    }
    return false;
  }

  private factsOf(cube: Cube): Term[] {
    const { atoms } = this.transitions;
    return cube.map((literal) =>
      literal & 1 ? this.terms.not(atoms[literal >> 1]) : atoms[literal >> 1],
    );
  }

  /**
   * Blocks a state at a level, after blocking its predecessors at lower levels. False if a run may
   * reach it, or the budget runs out.
   */
  private block(state: Cube, level: number): boolean {
    const path = [state];
    while (path.length > 0) {
      const [cube, at] = [path[path.length - 1], level + 1 - path.length];
      if (at === 0 || this.transitions.hasReachableState(cube)) {
        this.lastPath = path.toReversed();
        return false;
      }
      const entry = this.transitions.entering(cube, at - 1);
      if (!entry) return false;
      if (entry.from) {
        path.push(entry.from);
      } else {
        this.exclude(this.generalised(cube, entry.needed, at - 1), at);
        path.pop();
      }
    }
    return true;
  }

  /**
   * Inductive generalisation: drops literals from the cube as long as no scan enters it and it
   * contains no state known to be reachable.
   */
  private generalised(cube: Cube, needed: Cube, level: number): Cube {
    let general = this.excludingReachableStates(cube, needed);
    for (const literal of general.toReversed()) {
      const weaker = general.filter((other) => other !== literal);
      if (weaker.length === general.length || this.transitions.hasReachableState(weaker)) continue;
      const core = this.transitions.relativeInduction(weaker, level);
      if (core) general = this.excludingReachableStates(weaker, core);
    }
    return general;
  }

  /**
   * The literals in `needed`, plus as few of the cube's others as it takes to exclude all states
   * known to be reachable.
   */
  private excludingReachableStates(cube: Cube, needed: Cube): Cube {
    if (!this.transitions.hasReachableState(needed)) return needed;
    return cube.reduceRight((kept, literal) => {
      const fewer = kept.filter((other) => other !== literal);
      return needed.includes(literal) || this.transitions.hasReachableState(fewer) ? kept : fewer;
    }, cube);
  }

  private exclude(cube: Cube, level: number): void {
    const isCovered = (other: Cube): boolean => cube.every((literal) => other.includes(literal));
    for (let lower = 1; lower <= level; lower++)
      this.levels[lower] = this.levels[lower].filter((other) => !isCovered(other));
    this.levels[level].push(cube);
    this.transitions.exclude(cube, level);
  }

  /** Moves each cube up a level if no scan from its level enters it. */
  private propagate(top: number): void {
    for (let level = 1; level <= top; level++) {
      for (const cube of this.levels[level])
        if (this.transitions.propagates(cube, level)) this.exclude(cube, level + 1);
      if (this.levels[level].length > 0) continue;
      for (const cube of this.levels.slice(level).flatMap((cubes) => cubes.splice(0))) {
        this.invariants.push(
          this.terms.any(this.factsOf(cube).map((fact) => this.terms.not(fact))),
        );
        this.transitions.exclude(cube, Infinity);
      }
      return;
    }
  }
}
