import { BOOL, type Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { periodOf, type Piece, type InputRow } from '../../../core/machine/test.js';
import { LoopAccelerator, advanced, type JumpConstraints } from './acceleration.js';
import {
  PassHistory,
  segmentOf,
  type RepeatedSuffix,
  type Loop,
  type RegisterValues,
  type Segment,
} from './pass-history.js';
import type { ScalarInterpreter, PlaceCone } from './scalar-interpreter.js';
import { MIN_PASSES } from './trend.js';

/** What a run tracks, and its callbacks. Goals and watched terms are given by their indices. */
export interface SkipOptions {
  readonly goals?: Iterable<number>;
  readonly watched?: readonly number[];
  /**
   * Registers to simulate even if no goal or watched term reads them, as indexes into the
   * interpreter's values.
   */
  readonly carried?: readonly number[];
  /** The initial state. By default, a cold start. */
  readonly start?: RegisterValues;
  /** If set, no scan in which a watched term changes is skipped. */
  readonly seesChanges?: boolean;
  /**
   * If set, the watched terms must be Boolean, and the first scan with each combination of their
   * values is never skipped.
   */
  readonly seesAllValues?: boolean;
  /** Called in the first scan that reaches the goal. */
  onHit?(goal: number): void;
  /**
   * Called in each scan that is not skipped. `endsRow` marks a row's last scan, in its group's last
   * repetition.
   */
  onScan?(endsRow: boolean): void;
  /** Called before scans are skipped, with whether each watched term keeps changing during them. */
  onJump?(varies: readonly boolean[]): void;
  /** Called after each scan that is not skipped. Returning false stops the run. */
  shouldContinue(): boolean;
}

/** The limit on register values (registers times entries) in the history of one hold. */
const HISTORY_VALUES = 4_000_000;
const MAX_ENTRIES = 100_000;

/** After this many repetitions without a successful skip, skips are attempted less and less often. */
const EAGER_PASSES = 32;
const KEPT_PASSES = 16_384;
const TRIES_PER_PASS = 3;

/**
 * After this many scans of work on one held row, the state is split into independent parts that are
 * skipped separately, since their combined period may be long.
 */
const WORK_BEFORE_SPLITTING = 400;
const WORK_PER_PART = 3000;
const SLOW_PASSES = 2000;

/** A symbolic scan in the LoopAccelerator takes about as long as this many ordinary scans. */
const SYMBOLIC_SCAN_COST = 3;

/**
 * Runs one test, and jumps over the passes (repetitions) of a held row or repeated group whose
 * effect can be computed by loop acceleration.
 */
export class Skipper {
  /** The index of the current scan or, between scans, of the next one. */
  cycle = 0;
  readonly open: Set<number>;
  private readonly values: Value[];
  private readonly spare: Value[] = [];
  private readonly accelerator: LoopAccelerator;
  private readonly watched: readonly number[];
  private cone: PlaceCone;
  private shown: JumpConstraints['shown'] = [];
  private scans = 0;
  private workAside = 0;
  private isOver = false;

  constructor(
    private readonly interpreter: ScalarInterpreter,
    private readonly options: SkipOptions,
  ) {
    this.values = [...interpreter.initial];
    options.start?.forEach((value, register) => (this.values[register] = value));
    this.accelerator = new LoopAccelerator(interpreter);
    this.open = new Set(options.goals);
    this.watched = (options.watched ?? []).map((index) => interpreter.watched[index]);
    this.cone = interpreter.coneOf([
      ...this.goalPlaces,
      ...this.watched,
      ...(options.carried ?? []),
    ]);
  }

  /** The effort so far, in scans. */
  get work(): number {
    return this.scans + this.workAside + SYMBOLIC_SCAN_COST * this.accelerator.scans;
  }

  /** The number of operators that a scan currently evaluates. It falls as goals are reached. */
  get operators(): number {
    return this.cone.operators.length;
  }

  /** The register or goal that limited the length of the last jump. */
  get obstacle(): Term {
    return this.interpreter.terms[this.accelerator.obstacle];
  }

  /** During a scan, the state before it. */
  private state(): RegisterValues {
    return this.values.slice(0, this.interpreter.nexts.length);
  }

  /** During a scan, the values of the watched terms. */
  read(): Value[] {
    return this.watched.map((place) => this.values[place]);
  }

  /** Runs the pieces. False if `shouldContinue` stopped the run while goals were open or terms were watched. */
  play(pieces: readonly Piece[]): boolean {
    for (const piece of pieces) if (!this.isOver) this.repeat(piece, true);
    return !this.isOver || this.hasNothingToTrack;
  }

  private get hasNothingToTrack(): boolean {
    return this.open.size === 0 && this.watched.length === 0 && !this.options.carried;
  }

  private get repeating(): readonly number[] {
    return this.options.seesAllValues ? this.watched : [];
  }

  private get goalPlaces(): number[] {
    return Array.from(this.open, (goal) => this.interpreter.goals[goal]);
  }

  /**
   * Runs all repetitions of a piece, skipping where possible. The last repetition is never skipped,
   * so that the row's outputs can be read.
   */
  private repeat(piece: Piece, isFinal: boolean): Segment | undefined {
    if (piece.times === 1) return this.pass(piece, isFinal);
    const history = new PassHistory(
      Math.min(MAX_ENTRIES, HISTORY_VALUES / this.interpreter.nexts.length),
    );
    let [begun, splitAfter] = [this.work, WORK_BEFORE_SPLITTING];
    for (let left = piece.times, idle = 0; left > 0 && !this.isOver;) {
      // Recording the history is most of the cost, so after a long time without a skip it is
      // recorded only one eighth of the time.
      const isKept = idle % (8 * KEPT_PASSES) < KEPT_PASSES;
      const before = isKept ? this.state() : [];
      const segment = this.pass(piece, --left === 0 && isFinal);
      history.add(isKept ? segment : undefined, 1, before);
      if (this.work - begun > splitAfter && isKept && segment && !this.isOver) {
        const skipped = this.skipInParts(piece, segment, before, left);
        [begun, splitAfter] = [this.work, skipped > 0 ? WORK_BEFORE_SPLITTING : 2 * splitAfter];
        if (skipped > 0) history.add(undefined, skipped, before);
        this.cycle += skipped * periodOf(piece);
        left -= skipped;
      }
      const interval = Math.min(
        KEPT_PASSES / 4,
        2 ** (31 - Math.clz32(1 + (2 * ++idle) / EAGER_PASSES)),
      );
      if (idle > EAGER_PASSES && idle % interval !== 0) continue;
      for (let skipped = 1; skipped > 0 && !this.isOver; left -= skipped) {
        skipped = this.skip(history, left, idle > EAGER_PASSES);
        this.cycle += skipped * periodOf(piece);
        if (skipped > 0) idle = 0;
      }
    }
    return history.whole;
  }

  private pass(piece: Piece, isFinal: boolean): Segment | undefined {
    if ('scan' in piece) return this.scan(piece.scan, isFinal);
    const parts = piece.body.map((part) => (this.isOver ? undefined : this.repeat(part, isFinal)));
    return parts.every((part) => part !== undefined) ? segmentOf(parts) : undefined;
  }

  private scan(scan: InputRow, endsRow: boolean): Segment {
    const { interpreter, values, spare, open, options } = this;
    const { registers } = this.cone;
    let hash = interpreter.compute(values, scan, this.cone);
    const before = open.size;
    for (const goal of open) {
      if (!values[interpreter.goals[goal]]) continue;
      open.delete(goal);
      options.onHit?.(goal);
    }
    options.onScan?.(endsRow);
    if (options.onJump || options.seesChanges)
      this.shown = this.watched.map((place) => [place, values[place]]);
    for (const register of registers) {
      const [now, next] = [values[register], values[interpreter.nexts[register]]];
      const isFlag = interpreter.terms[register].sort === BOOL;
      hash =
        (Math.imul(hash, 31) + (isFlag ? (next as number) : next > now ? 2 : next < now ? 1 : 0)) |
        0;
      spare[register] = next;
    }
    for (const register of registers) values[register] = spare[register];
    if (open.size < before) this.cone = interpreter.coneOf([...this.goalPlaces, ...this.watched]);

    this.scans++;
    this.cycle++;
    this.isOver = this.hasNothingToTrack || !options.shouldContinue();
    return { hash, scan };
  }

  /** Tries to skip passes, always fewer than `left`. Returns how many it skipped, or 0. */
  private skip(history: PassHistory, left: number, isStuck: boolean): number {
    let tried = 0;
    for (let tries = 0; tries < TRIES_PER_PASS; tries++) {
      const suffix = history.repeatedSuffix(tried);
      if (!suffix) break;
      const most = Math.ceil(left / suffix.passes);
      const { length } = suffix.body;
      // A body that is just several copies of the one that failed will probably fail too.
      const isMultiple =
        tried > 0 && suffix.body.every(({ hash }, i) => hash === suffix.body[i % tried].hash);
      if (most < MIN_PASSES || (isMultiple && !isStuck)) break;
      const skipped = this.jump(history, suffix, most);
      if (skipped > 0) return skipped;
      tried = length;
    }
    return 0;
  }

  /**
   * Skips repetitions when independent parts of the state have different periods, such as a blinker
   * beside a long timer. It sets the fast parts aside, jumps as far as the slow parts allow while
   * no goal depends on the fast ones, and then advances each fast part with its own Skipper.
   * Returns the number of repetitions skipped.
   */
  private skipInParts(piece: Piece, pass: Segment, before: RegisterValues, left: number): number {
    const { interpreter, accelerator, options, cone, shown } = this;
    if (options.carried || options.seesChanges) return 0;
    const parts = interpreter.partsOf(cone);
    const after = this.state();
    const aside: number[][] = [];
    let best: { loop: Loop; parts: number; steadyFor: number[] } | undefined;
    for (;;) {
      const unknown = new Set(aside.flat());
      const registers = cone.registers.filter((register) => !unknown.has(register));
      const constraints = {
        cone: { ...cone, registers },
        unknown: [...unknown],
        goals: this.goalPlaces,
        repeating: this.repeating,
        shown,
      };
      const loop = accelerator.loopOf([pass], before, after, left, constraints);
      if (loop) best = { loop, parts: aside.length, steadyFor: accelerator.steadyFor };
      const part = parts.get(accelerator.obstacle);
      // Stop setting parts aside once the jump is long. The limiting part then ends the jump, so
      // the scan in which it changes is run normally and recorded.
      if (!part || unknown.has(part[0]) || (loop?.times ?? 0) >= Math.min(left, SLOW_PASSES)) break;
      aside.push(part);
    }
    if (!best || best.parts === 0) return 0;
    const { steps } = best.loop;
    const times = this.shownFor(best.loop.times, best.steadyFor);
    if (times * periodOf(piece) < WORK_BEFORE_SPLITTING || times < MIN_PASSES) return 0;
    const state = before.map((value, register) => advanced(value, steps[register], times));
    for (const carried of aside.slice(0, best.parts)) {
      const part: Skipper = new Skipper(interpreter, {
        carried,
        start: after,
        shouldContinue: () => part.work < WORK_PER_PART,
      });
      const isDone = part.play([{ ...piece, times: times - 1 }]);
      this.workAside += part.work;
      if (!isDone) return 0;
      for (const register of carried) state[register] = part.values[register];
    }
    options.onJump?.(best.steadyFor.map((passes) => passes < times));
    for (const register of cone.registers) this.values[register] = state[register];
    return times - 1;
  }

  /**
   * Shortens a jump to end where a watched term first changes. A term that changes in every pass
   * does not shorten it, unless `seesChanges` is set.
   */
  private shownFor(times: number, steadyFor: readonly number[]): number {
    const { seesChanges } = this.options;
    return steadyFor.reduce(
      (least, passes) => (passes > 0 || seesChanges ? Math.min(least, passes) : least),
      times,
    );
  }

  private jump(history: PassHistory, suffix: RepeatedSuffix, most: number): number {
    const { accelerator, options, cone, shown } = this;
    const constraints: JumpConstraints = {
      cone,
      goals: this.goalPlaces,
      repeating: this.repeating,
      shown,
    };
    const found = accelerator.loopOf(suffix.body, suffix.before, this.state(), most, constraints);
    if (!found) return 0;
    const times = this.shownFor(found.times, accelerator.steadyFor);

    if (times < MIN_PASSES) return 0;
    options.onJump?.(accelerator.steadyFor.map((passes) => passes < times));
    for (const register of cone.registers) {
      this.values[register] = advanced(suffix.before[register], found.steps[register], times);
    }
    history.replace(suffix, { ...found, times });
    return (times - 1) * suffix.passes;
  }
}
