import { InputError } from '../../support/errors.js';
import type { Cell } from '../circuit/nodes.js';
import { Agenda, type Task } from './agenda.js';
import type { Condition, Conditions } from './conditions.js';
import type { Move } from '../circuit/moves.js';
import { Repetitions } from './repetition.js';
import type { Store } from './store.js';

export interface ChainLimits {
  readonly file: string;
  /** Rounds of loops that the data could end. */
  readonly laps: number;
  /** Moves that follow from each other. */
  readonly depth: number;
}

/** Events that wait at one time. */
const MAX_QUEUE = 20_000;
/** Moves over all the data's cases. Past it the lowering gives up, whether or not a run is long. */
const MAX_MOVES = 1_000_000;

export type Due = readonly (readonly [Move, Condition])[];

/** Follows one input event to its end, and tells where it has none. */
export class Chain {
  readonly repetitions: Repetitions;
  /** Where the chain is proved never to end. */
  endless: Condition;
  /** Where it went past a limit. What it would have done is not known. */
  tooLong: Condition;
  /** A higher limit of laps would follow it further. */
  ranOutOfLaps = false;
  /** The moves at which it was given up. */
  readonly stops = new Set<Move>();
  /** The greatest depth that was reached. */
  depth = 0;
  private readonly agenda: Agenda;
  private current!: Task;
  private time = 0;

  constructor(
    private readonly conditions: Conditions,
    store: Store,
    private readonly limits: ChainLimits,
    isChartState: (cell: Cell) => boolean,
  ) {
    this.agenda = new Agenda(conditions);
    this.repetitions = new Repetitions(conditions, store, this.agenda, isChartState);
    this.endless = this.tooLong = conditions.never;
  }

  get ends(): Condition {
    return this.conditions.not(this.conditions.or(this.endless, this.tooLong));
  }

  run(first: Move, make: (move: Move, when: Condition) => void): void {
    const { agenda, conditions } = this;
    const when = conditions.always;
    agenda.append([
      { move: first, when, depth: 0, laps: 0, looped: false, lastLap: when, since: -1 },
    ]);
    for (let task = agenda.take(); task; task = agenda.take()) {
      this.current = task;
      this.depth = Math.max(this.depth, task.depth);
      if (this.repetitions.repeats(task, ++this.time)) {
        this.endless = conditions.or(this.endless, task.when);
      } else if (this.isPastLimit(task)) {
        this.tooLong = conditions.or(this.tooLong, task.when);
      } else {
        make(task.move, task.when);
        continue;
      }
      this.stops.add(task.move);
      agenda.abandon(task.when);
    }
  }

  /** These moves come next, in this order. */
  next(due: Due): void {
    this.agenda.prepend(due.map(([move, when]) => this.follower(move, when, this.time)));
  }

  /** These moves come after all that wait. */
  queue(due: Due): void {
    this.agenda.append(due.map(([move, when]) => this.follower(move, when, -1)));
  }

  private follower(move: Move, when: Condition, since: number): Task {
    const { depth, laps, lastLap } = this.current;
    const looped = move.rank <= this.current.move.rank;
    return {
      move,
      when,
      since,
      looped,
      depth: depth + 1,
      laps: looped && when !== lastLap ? laps + 1 : laps,
      lastLap: looped ? when : lastLap,
    };
  }

  private isPastLimit({ laps, depth, when }: Task): boolean {
    const { limits, agenda, conditions } = this;
    this.ranOutOfLaps ||= laps > limits.laps;
    if (laps > limits.laps || depth > limits.depth) return true;
    if (agenda.tasks.length <= MAX_QUEUE && this.time <= MAX_MOVES) return false;
    // The list holds the queues of all cases, so its length alone shows nothing about this one.
    const certain = agenda.tasks.filter((task) =>
      conditions.bdd.implies(when.formula, task.when.formula),
    );
    if (certain.length > MAX_QUEUE / 2) return true;
    throw new InputError({
      file: limits.file,
      cause: `one input event can set off too many others to follow (the limit is ${MAX_MOVES} moves, with ${MAX_QUEUE} events waiting)`,
      remedy: 'Look for an endless chain of events, or test the inner types one by one.',
    });
  }
}
