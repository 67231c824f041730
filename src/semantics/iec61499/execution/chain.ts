import type { Influences } from '../circuit/influences.js';
import type { Move } from '../circuit/moves.js';
import type { NetworkCell } from '../circuit/nodes.js';
import type { Condition, Conditions } from './conditions.js';
import { EventQueue, type QueuedMove } from './event-queue.js';
import { Repetitions } from './repetition.js';
import type { GuardedStore } from './store.js';

export interface ChainLimits {
  /** The limit on iterations of event loops whose end depends on the data. */
  readonly iterations: number;
  /** The limit on moves along any one path. */
  readonly moves: number;
  /** The limit on BDD operations in total, on top of `WORK_PER_MOVE` for each move. */
  readonly work: number;
}

/** These limits count the moves of all symbolic paths together. */
const MAX_QUEUE = 20_000;
const MAX_MOVES = 500_000;
const WORK_PER_MOVE = 20;

export type ScheduledMoves = readonly (readonly [Move, Condition])[];

/**
 * Symbolically executes everything that one input event causes, and finds the conditions under
 * which that never ends.
 */
export class Chain {
  readonly repetitions: Repetitions;
  /** The condition under which the chain of events is proved never to end. */
  endless: Condition;
  /** The condition under which the chain exceeded a limit, so that its result is unknown. */
  tooLong: Condition;
  /** Set if some path was cut off by the limit on iterations, so a higher limit might finish it. */
  hitIterationLimit = false;
  /** There were too many symbolic paths, so all unfinished ones count as `tooLong`. */
  gaveUp = false;
  /**
   * The conditions of output events still queued when a limit was exceeded. They would be emitted
   * if the chain ended.
   */
  readonly strandedOutputs: Condition[] = [];
  /** The moves at which a path was found endless or too long. */
  readonly stops = new Set<Move>();
  /** A lower bound on the number of moves in the longest path. */
  longest = 0;
  private readonly movesMade = new Map<Condition, number>();
  private readonly pending: EventQueue;
  private current!: QueuedMove;
  private time = 0;

  constructor(
    private readonly conditions: Conditions,
    store: GuardedStore,
    private readonly limits: ChainLimits,
    influences: Influences,
    isChartState: (cell: NetworkCell) => boolean,
  ) {
    this.pending = new EventQueue(conditions);
    this.repetitions = new Repetitions(conditions, store, this.pending, influences, isChartState);
    this.endless = this.tooLong = conditions.never;
  }

  get ends(): Condition {
    return this.conditions.not(this.conditions.or(this.endless, this.tooLong));
  }

  run(first: Move, make: (move: Move, when: Condition) => void): void {
    const { pending, conditions } = this;
    const when = conditions.always;
    pending.append([
      { move: first, when, depth: 0, iterations: 0, looped: false, lastIteration: when, since: -1 },
    ]);
    for (let task = pending.take(); task; task = pending.take()) {
      if (this.isOverwhelmed()) return this.giveUp(task);
      this.current = task;
      if (this.repetitions.repeats(task, ++this.time)) {
        this.endless = conditions.or(this.endless, task.when);
      } else if (this.isPastLimit(task)) {
        this.tooLong = conditions.or(this.tooLong, task.when);
        this.strand(task.when);
      } else {
        make(task.move, task.when);
        continue;
      }
      this.stops.add(task.move);
      pending.abandon(task.when);
    }
  }

  /** Puts the moves at the front of the queue, in this order. */
  next(due: ScheduledMoves): void {
    this.pending.prepend(due.map(([move, when]) => this.follower(move, when, this.time)));
  }

  /** Puts the moves at the back of the queue. */
  queue(due: ScheduledMoves): void {
    this.pending.append(due.map(([move, when]) => this.follower(move, when, -1)));
  }

  private follower(move: Move, when: Condition, since: number): QueuedMove {
    const { depth, iterations, lastIteration } = this.current;
    const looped = move.rank <= this.current.move.rank;
    return {
      move,
      when,
      since,
      looped,
      depth: depth + 1,
      iterations: looped && when !== lastIteration ? iterations + 1 : iterations,
      lastIteration: looped ? when : lastIteration,
    };
  }

  private isPastLimit({ iterations, depth, when }: QueuedMove): boolean {
    // Only moves on this symbolic path count towards the limit: those that caused this move, or
    // those with the same path condition.
    this.movesMade.set(when, (this.movesMade.get(when) ?? 0) + 1);
    const moves = Math.max(depth, this.movesMade.get(when)!);
    this.longest = Math.max(this.longest, moves);
    this.hitIterationLimit ||= iterations > this.limits.iterations;
    return iterations > this.limits.iterations || moves > this.limits.moves;
  }

  private strand(cut: Condition): void {
    for (const { move, when } of this.pending.tasks) {
      const isOutput = move.kind === 'pass' && move.passage.observed !== undefined;
      if (isOutput) this.strandedOutputs.push(this.conditions.and(when, cut));
    }
  }

  private isOverwhelmed(): boolean {
    const { time, pending, conditions, limits } = this;
    const mayWork = limits.work + WORK_PER_MOVE * time;
    return time > MAX_MOVES || pending.tasks.length > MAX_QUEUE || conditions.bdd.work > mayWork;
  }

  private giveUp(task: QueuedMove): void {
    const open = new Set([task, ...this.pending.tasks].map(({ when }) => when.term));
    const { conditions } = this;
    this.tooLong = conditions.or(this.tooLong, conditions.of(conditions.terms.any([...open]), 0));
    this.stops.add(task.move);
    this.gaveUp = true;
  }
}
