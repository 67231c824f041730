import type { Test } from '../../core/machine/machine.js';
import { operate } from '../../core/machine/operations.js';
import {
  BOOL,
  FLOAT32,
  FLOAT64,
  INT64,
  UINT32,
  UINT64,
  type Value,
} from '../../core/machine/sort.js';
import {
  MAX_EXPANDED_SCANS,
  piecesOf,
  type Piece,
  type InputRow,
  isPlain,
  scanCount,
  stepCount,
} from '../../core/machine/test.js';
import type { Compiled } from './compile.js';
import type { LaneSlot } from './instructions.js';
import { ACTIVE_SLOT, BIT_SLOT_BYTES, HIT_SLOT, MAX_LANES } from './kernels.js';
import { Processor, type Host } from './processor.js';
import { reportSlowHold } from './skipping/slow-holds.js';

const SLOT_WORDS = BIT_SLOT_BYTES / 4;
const SCANS_PER_REPORT = 1_000_000;
/**
 * A test with held rows and more scans than this is always run by skipping repetitions, even if
 * many such tests could share a batch of lanes.
 */
export const MAX_SHARED_SCANS = 16_000;

interface Cells {
  [lane: number]: Value;
  fill(value: Value, start: number, end: number): unknown;
}

/** Up to 256 instances (lanes) of a compiled program that run in lockstep, each with its own inputs. */
export class Lanes implements Host {
  /** Called for each lane that reaches a goal for the first time. */
  onHit: ((goal: number, lane: number) => void) | undefined;
  private started = 0;
  private count = 0;

  private constructor(
    private readonly processor: Processor,
    private readonly compiled: Compiled,
    private readonly base: number,
  ) {
    processor.views.int32.set(compiled.code, (base + compiled.dataBytes) / 4);
  }

  /** Allocates lanes for the compiled program. They are valid only until `use` returns. */
  static open(compiled: Compiled, use: (lanes: Lanes) => void): void {
    const processor = Processor.shared();
    const bytes = compiled.dataBytes + compiled.code.byteLength;
    processor.lend(bytes, (base) => new Lanes(processor, compiled, base), use);
  }

  /** Resets the first `count` lanes to the initial state, and deactivates the others. */
  reset(count: number): void {
    const { int32 } = this.processor.views;
    this.started = count;
    this.narrow(count);
    for (const slot of this.compiled.presets) {
      const start = this.indexOf(slot);
      if (slot.sort === BOOL) int32.fill(slot.value ? -1 : 0, start, start + SLOT_WORDS);
      else this.cellsOf(slot).fill(slot.value, start, start + count);
    }
    const seen = (this.base + this.compiled.seenAt) / 4;
    int32.fill(0, seen, seen + this.compiled.goalCount * SLOT_WORDS);
  }

  /** Deactivates all but the first `count` lanes. */
  narrow(count: number): void {
    this.count = count;
    for (let word = 0; word < SLOT_WORDS; word++) {
      const lanes = Math.max(0, count - 32 * word);
      const mask = lanes >= 32 ? -1 : 2 ** lanes - 1;
      this.processor.views.int32[(this.base + ACTIVE_SLOT) / 4 + word] = mask;
    }
  }

  /** Stops evaluating a goal until the next reset. */
  retire(goal: number): void {
    const seen = (this.base + this.compiled.seenAt) / 4 + goal * SLOT_WORDS;
    const { int32 } = this.processor.views;
    for (let word = 0; word < SLOT_WORDS; word++) int32[seen + word] = -1;
  }

  /** The lanes that have reached every goal since the last reset. */
  reachedAll(): number[] {
    const { int32 } = this.processor.views;
    const seen = (this.base + this.compiled.seenAt) / 4;
    const all = new Int32Array(SLOT_WORDS).fill(-1);
    for (let i = 0; i < this.compiled.goalCount * SLOT_WORDS; i++)
      all[i % SLOT_WORDS] &= int32[seen + i];
    const lanes: number[] = [];
    for (let lane = 0; lane < this.started; lane++)
      if ((all[lane >> 5] >> lane) & 1) lanes.push(lane);
    return lanes;
  }

  /** The active lanes in which a Boolean holds. */
  where({ offset }: Pick<LaneSlot, 'offset'>): number[] {
    const lanes: number[] = [];
    for (let word = 0; 32 * word < this.count; word++) {
      const { int32 } = this.processor.views;
      const at = this.base / 4 + word;
      for (
        let bits = int32[at + offset / 4] & int32[at + ACTIVE_SLOT / 4];
        bits !== 0;
        bits &= bits - 1
      ) {
        lanes.push(32 * word + 31 - Math.clz32(bits & -bits));
      }
    }
    return lanes;
  }

  read(slot: LaneSlot, lane: number): Value {
    const start = this.indexOf(slot);
    if (slot.sort !== BOOL) return this.cellsOf(slot)[start + lane];
    return (this.processor.views.int32[start + (lane >> 5)] >> lane) & 1;
  }

  write(slot: LaneSlot, lane: number, value: Value): void {
    const start = this.indexOf(slot);
    if (slot.sort !== BOOL) this.cellsOf(slot)[start + lane] = value;
    else if (value) this.processor.views.int32[start + (lane >> 5)] |= 1 << lane;
    else this.processor.views.int32[start + (lane >> 5)] &= ~(1 << lane);
  }

  /**
   * Sets a lane's inputs. This is the simulator's hottest JavaScript code, so the common sorts
   * bypass `write`.
   */
  feed(lane: number, scan: readonly Value[]): void {
    const { int32, float32 } = this.processor.views;
    const { bits, floats, integers, wide } = this.compiled.inputs;
    const values = scan as readonly number[];
    const base = this.base >> 2;
    for (let i = 0; i < bits.length; i += 2) {
      const word = base + bits[i] + (lane >> 5);
      int32[word] = (int32[word] & ~(1 << lane)) | (values[bits[i + 1]] << lane);
    }
    for (let i = 0; i < floats.length; i += 2)
      float32[base + floats[i] + lane] = values[floats[i + 1]];
    for (let i = 0; i < integers.length; i += 2)
      int32[base + integers[i] + lane] = values[integers[i + 1]];
    for (const { slot, index } of wide) this.write(slot, lane, scan[index]);
  }

  /**
   * Computes one scan and reports newly reached goals. The registers that several goals share are
   * not updated until `commit`.
   */
  compute(): void {
    this.execute(0, this.compiled.commitAt);
  }

  commit(): void {
    this.execute(this.compiled.commitAt, this.compiled.code.byteLength);
  }

  hit(goal: number): void {
    if (this.onHit) for (const lane of this.where({ offset: HIT_SLOT })) this.onHit(goal, lane);
  }

  fallback(index: number): void {
    const { op, target, args } = this.compiled.fallbacks[index];
    const [first, second, third] = args;
    for (let lane = 0; lane < this.count; lane++) {
      const a = this.read(first, lane);
      const b = second && this.read(second, lane);
      const c = third && this.read(third, lane);
      this.write(target, lane, operate(op, target.sort, a, b, c));
    }
  }

  private execute(from: number, to: number): void {
    const code = this.base + this.compiled.dataBytes;
    this.processor.run(code + from, code + to, this.base, (this.count + 7) >> 3);
  }

  private indexOf({ sort, offset }: LaneSlot): number {
    return (this.base + offset) >> (sort.bits === 64 ? 3 : 2);
  }

  private cellsOf({ sort }: LaneSlot): Cells {
    const { views } = this.processor;
    if (sort === FLOAT32) return views.float32;
    if (sort === FLOAT64) return views.float64;
    if (sort === UINT32) return views.uint32;
    if (sort === INT64) return views.int64;
    return sort === UINT64 ? views.uint64 : views.int32;
  }
}

/** Callbacks for the run of a batch. `tests[lane]` is the index of the test in that lane. */
export interface BatchObserver {
  start?(lanes: Lanes, tests: readonly number[]): void;
  /** Called after each scan, with the number of lanes whose tests are still running. */
  scanned?(lanes: Lanes, tests: readonly number[], cycle: number, active: number): void;
  finish?(lanes: Lanes, tests: readonly number[]): void;
}

/**
 * Whether it is faster to run every scan of the test than to skip its repetitions, which has a
 * fixed cost for each row.
 */
export function suitsLanes(test: Test): boolean {
  return (
    isPlain(test) || scanCount(test) <= Math.min(MAX_EXPANDED_SCANS, 1000 + 50 * stepCount(test))
  );
}

/**
 * For each test, whether to run it scan by scan in a lane rather than skip its repetitions. A batch
 * of lanes costs as much as its longest test, while skipping has a cost for each test. So the more
 * tests there are, the higher the length limit for lanes.
 */
export function chosenForLanes(tests: readonly Test[]): boolean[] {
  const alone = tests.map(suitsLanes);
  const candidates = tests.filter((test, i) => !alone[i] && scanCount(test) <= MAX_SHARED_SCANS);
  let [steps, longest] = [0, 0];
  for (const test of candidates.sort((a, b) => scanCount(a) - scanCount(b))) {
    steps += stepCount(test);
    if (scanCount(test) <= 1000 + 100 * steps) longest = scanCount(test);
  }
  return tests.map((test, i) => alone[i] || scanCount(test) <= longest);
}

/** The rows in the order in which they run, those of a repeated group once for each pass. */
function* rowsRun(pieces: readonly Piece[]): Generator<{ scan: InputRow; times: number }> {
  for (const piece of pieces) {
    if ('scan' in piece) yield piece;
    else for (let pass = 0; pass < piece.times; pass++) yield* rowsRun(piece.body);
  }
}

/**
 * Writes each lane's inputs only when a new row of its test begins, so that holding a row costs
 * nothing.
 */
class Feeder {
  /** For each lane, its next row and the cycle in which that begins. */
  private readonly rows: Int32Array;
  private readonly due: Float64Array;
  /** Takes the place of `rows` for a test that repeats groups. */
  private readonly repeating: (ReturnType<typeof rowsRun> | undefined)[];
  private soonest = 0;

  constructor(private readonly tests: readonly Test[]) {
    this.rows = new Int32Array(tests.length);
    this.due = new Float64Array(tests.length);
    this.repeating = tests.map((test) =>
      test.repeats?.length ? rowsRun(piecesOf(test)) : undefined,
    );
  }

  feed(lanes: Lanes, cycle: number, active: number): void {
    if (cycle < this.soonest) return;
    const { tests, rows, due, repeating } = this;
    this.soonest = Infinity;
    for (let lane = 0; lane < active; lane++) {
      while (due[lane] <= cycle) {
        const repeated = repeating[lane]?.next().value;
        if (repeated) {
          lanes.feed(lane, repeated.scan);
          due[lane] += repeated.times;
          continue;
        }
        const { scans, holds } = tests[lane];
        const row = rows[lane]++;
        if (row === 0 || scans[row] !== scans[row - 1]) lanes.feed(lane, scans[row]);
        due[lane] += holds?.[row] ?? 1;
      }
      this.soonest = Math.min(this.soonest, due[lane]);
    }
  }
}

/**
 * Runs every scan of the tests, in batches. Tests are sorted longest first, so the lanes still
 * running are always the first ones.
 */
export function runTests(
  compiled: Compiled,
  tests: readonly Test[],
  observer: BatchObserver,
  chosen: readonly number[] = [...tests.keys()],
): void {
  const lengths = tests.map(scanCount);
  const order = chosen.toSorted((a, b) => lengths[b] - lengths[a]);

  Lanes.open(compiled, (lanes) => {
    for (let first = 0; first < order.length; first += MAX_LANES) {
      const batch = order.slice(first, first + MAX_LANES);
      const feeder = new Feeder(batch.map((test) => tests[test]));
      let active = batch.length;
      lanes.reset(active);
      observer.start?.(lanes, batch);
      for (let cycle = 0; cycle < lengths[batch[0]]; cycle++) {
        while (lengths[batch[active - 1]] <= cycle) lanes.narrow(--active);
        feeder.feed(lanes, cycle, active);
        lanes.compute();
        observer.scanned?.(lanes, batch, cycle, active);
        lanes.commit();
        if (cycle % SCANS_PER_REPORT === SCANS_PER_REPORT - 1)
          reportSlowHold(tests[batch[0]], cycle + 1);
      }
      observer.finish?.(lanes, batch);
    }
  });
}
