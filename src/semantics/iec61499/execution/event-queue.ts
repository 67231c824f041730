import type { Move } from '../circuit/moves.js';
import { FALSE, TRUE, negate } from './bdd.js';
import type { Condition, Conditions } from './conditions.js';

/** A move that is in the queue on the symbolic paths where its condition holds. */
export interface QueuedMove {
  readonly move: Move;
  readonly when: Condition;
  /** The length of the chain of moves that caused this one. */
  readonly depth: number;
  /** The number of iterations of data-dependent loops in the chain of moves that caused this one. */
  readonly iterations: number;
  /** Set if this move was reached by a loop's back edge. */
  readonly looped: boolean;
  /** The path condition at the start of the latest loop iteration. */
  readonly lastIteration: Condition;
  /**
   * The time, counted in moves, at which this entry was put at the front of the queue; -1 if it was
   * appended.
   */
  readonly since: number;
}

/** Only this many entries at the front of the queue are considered for merging and reordering. */
const WINDOW = 64;

/**
 * A symbolic event queue: for given data, the concrete queue consists of the entries whose
 * conditions hold. An entry is a head if its condition excludes those of all earlier entries. Heads
 * lie on disjoint paths, so they may run in any order. The most upstream head runs first, so that
 * branches arrive together at the block where they join, and that block is executed only once.
 */
export class EventQueue {
  private list: QueuedMove[] = [];

  constructor(private readonly conditions: Conditions) {}

  get tasks(): readonly QueuedMove[] {
    return this.list;
  }

  prepend(tasks: readonly QueuedMove[]): void {
    for (const task of tasks.toReversed()) this.list.unshift(task);
  }

  append(tasks: readonly QueuedMove[]): void {
    for (const task of tasks) this.list.push(task);
  }

  take(): QueuedMove | undefined {
    let first = 0;
    for (const index of this.mergeHeads()) {
      if (goesBefore(this.list[index].move, this.list[first].move)) first = index;
    }
    return first === 0 ? this.list.shift() : this.list.splice(first, 1)[0];
  }

  /** Removes from the queue the paths on which the condition holds. */
  abandon(when: Condition): void {
    const { conditions } = this;
    this.list = this.list
      .map((task) => ({ ...task, when: conditions.without(task.when, when) }))
      .filter((task) => task.when !== conditions.never);
  }

  /** Merges the heads that make the same move, and gives the indices of the heads. */
  private mergeHeads(): number[] {
    const { list, conditions } = this;
    const heads = new Map<Move, number>();
    let free = TRUE;
    for (let i = 0; i < Math.min(list.length, WINDOW) && free !== FALSE; i++) {
      const task = list[i];
      if (conditions.bdd.implies(task.when.formula, free)) {
        const twin = heads.get(task.move);
        if (twin === undefined) heads.set(task.move, i);
        else list[twin] = this.merge(list[twin], list.splice(i--, 1)[0]);
      }
      free = conditions.bdd.and(free, negate(task.when.formula)) ?? FALSE;
    }
    return [...heads.values()];
  }

  private merge(a: QueuedMove, b: QueuedMove): QueuedMove {
    return {
      move: a.move,
      when: this.conditions.or(a.when, b.when),
      depth: Math.max(a.depth, b.depth),
      iterations: Math.max(a.iterations, b.iterations),
      looped: a.looped || b.looped,
      lastIteration: a.lastIteration,
      since: Math.min(a.since, b.since),
    };
  }
}

/**
 * Orders two heads. A block's remaining actions come before event deliveries; otherwise the lower
 * rank comes first.
 */
function goesBefore(a: Move, b: Move): boolean {
  const [aArrives, bArrives] = [a, b].map(({ kind }) => kind === 'receive' || kind === 'pass');
  return aArrives === bArrives ? a.rank < b.rank : bArrives;
}
