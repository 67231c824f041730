import { coneOf } from '../../core/machine/cone.js';
import { clamped, type Input, type Machine, type Test } from '../../core/machine/machine.js';
import { ordinary } from '../../core/machine/ordinary.js';
import {
  LONG_WAIT,
  longestChain,
  longestWait,
  quantitiesOf,
  waitsOf,
  type Quantity,
  type Waits,
} from '../../core/machine/quantities.js';
import { BOOL, fit, isWide, type Value } from '../../core/machine/sort.js';
import { MAX_EXPANDED_SCANS, SHORT_TEST_SCANS, type InputRow } from '../../core/machine/test.js';
import { remember } from '../../core/support/maps.js';
import type { Random } from '../../core/support/random.js';
import { longTest } from './long-stimulus.js';

export type { InputRow };

/**
 * If cascaded short waits, such as a counter that counts a timer's pulses, take more scans than
 * this in total, tests use held and repeated rows.
 */
const LONG_CHAIN = 20_000;

const OFFSETS = [0, 0, 0, 1, -1, 1, -1, 2, -2];

/** How likely a Boolean input is to be TRUE; each test draws one of these. */
const BIASES = [0.5, 0.5, 0.5, 0.1, 0.25, 0.75, 0.9];

/** Information from a Machine's constants and wiring that guides the choice of random inputs. */
interface Hints {
  readonly wait: number;
  readonly waits: Waits;
  readonly enums: readonly number[];
  /** The inputs, with the ranges in which values are drawn. */
  readonly drawn: readonly Input[];
  readonly quantities: readonly (Quantity | undefined)[];
  /** For each input, the inputs that it is compared or combined with, itself included. */
  readonly peers: readonly (readonly number[])[];
}

function hintsOf({ inputs, outputs, registers }: Machine): Hints {
  const cone = coneOf([...outputs.map(({ term }) => term), ...registers.keys()], registers);
  const byTerm = quantitiesOf(cone, registers);
  const indices = new Map(inputs.map(({ term }, index) => [term, index]));
  const quantities = inputs.map(({ term }) => byTerm.get(term));
  const lists = new Map<Quantity, number[]>();
  const peers = quantities.map((quantity) =>
    quantity ? remember(lists, quantity, () => quantity.inputs.map((t) => indices.get(t)!)) : [],
  );
  const wait = longestWait(byTerm.values());
  const enums = [...inputs.keys()].filter((index) => inputs[index].type.kind === 'enum');
  return {
    enums,
    drawn: inputs.map(ordinary),
    wait,
    waits: {
      ...waitsOf(byTerm.values()),
      longest: Math.max(wait, longestChain(byTerm, registers)),
    },
    quantities,
    peers,
  };
}

const stimuli = new WeakMap<Machine, Stimulus>();

/**
 * Generates random test inputs. Values are held for runs of scans, and are often drawn near the
 * program's own constants.
 */
export class Stimulus {
  private readonly inputs: readonly Input[];

  constructor(
    private readonly machine: Machine,
    /** The inputs that may change from one scan to the next. */
    readonly variable: readonly number[] = [...machine.inputs.keys()],
    private readonly hints: Hints = hintsOf(machine),
  ) {
    this.inputs = machine.inputs;
  }

  static of(machine: Machine): Stimulus {
    return remember(stimuli, machine, () => new Stimulus(machine));
  }

  /** Scans until the slowest timer or counter has reached its preset. */
  get wait(): number {
    return this.hints.wait;
  }

  get waits(): Waits {
    return this.hints.waits;
  }

  /**
   * Whether the program's waits are so long that long tests are generated with held and repeated
   * rows.
   */
  get isLong(): boolean {
    return this.wait > LONG_WAIT || this.waits.longest > LONG_CHAIN;
  }

  /** A stimulus that changes only these inputs. */
  varying(inputs: readonly number[]): Stimulus {
    return new Stimulus(this.machine, inputs, this.hints);
  }

  /**
   * Draws a value for one input. If `scan` is given, the value may be drawn close to that of a
   * related input in `scan`.
   */
  value(index: number, random: Random, scan?: InputRow): Value {
    const input = this.inputs[index];
    const { type, min, max } = input;
    if (type.kind === 'enum') {
      return random.pick(type.members.filter(({ value }) => value >= min && value <= max)).value;
    }
    if (type.sort === BOOL) return random.chance(0.5) ? max : min;
    const notable = this.notable(index, random, scan);
    if (notable === undefined || !(notable >= min && notable <= max))
      return uniform(this.hints.drawn[index], random);
    return clamped(input, fit(type.sort, type.sort.kind === 'int' ? Math.trunc(notable) : notable));
  }

  scan(random: Random, bias = 0.5): Value[] {
    const scan: Value[] = [];

    this.inputs.forEach(({ type, min, max }, index) => {
      if (type.sort === BOOL) scan.push(random.chance(bias) ? max : min);
      else scan.push(this.value(index, random, scan));
    });
    return scan;
  }

  /** A copy of the input row with `count` randomly chosen inputs changed. */
  changed(scan: InputRow, count: number, random: Random): Value[] {
    const next = [...scan];
    for (let i = 0; i < count && this.variable.length > 0; i++) {
      const index = random.pick(this.variable);
      const { type, min, max } = this.inputs[index];
      const flipped = next[index] === min ? max : min;
      next[index] = type.sort === BOOL ? flipped : this.value(index, random, next);
    }
    return next;
  }

  test(length: number, random: Random): Test {
    const first = this.scan(random, random.pick(BIASES));
    if (length <= (this.isLong ? SHORT_TEST_SCANS : MAX_EXPANDED_SCANS))
      return this.continued([first], length, random);
    return longTest(this, first, length, random);
  }

  /**
   * Extends the rows in `start` with random ones, up to `length` scans. Consecutive equal rows
   * share one array, so holding inputs costs almost nothing.
   */
  continued(start: readonly InputRow[], length: number, random: Random): Test {
    const scans = [...start];
    // The mean hold is at least 1/128 of the test, which bounds the number of distinct rows. Above
    // that, it varies from test to test.
    const meanHold = Math.max(
      length / 128,
      (length - scans.length + 1) ** (random.fraction() ** 2),
    );
    const share = random.fraction() ** 2;
    // In half of the tests, redraw enum inputs in every scan. An enum may select an IEC 61499 input
    // event, and holding it would only repeat one event.
    const enums = this.hints.enums.filter((index) => this.variable.includes(index));
    const restless = enums.length > 0 && random.chance(0.5) ? enums : [];
    while (scans.length < length) {
      const redrawn = (scan: InputRow, index: number): InputRow =>
        scan.with(index, this.value(index, random));
      const last = restless.reduce(redrawn, scans[scans.length - 1]);
      const changes = 1 + random.below(1 + share * this.variable.length);
      scans.push(random.chance(1 / meanHold) ? this.changed(last, changes, random) : last);
    }
    return { scans };
  }

  /**
   * A value likely to be a boundary for the program, such as one next to a constant that the input
   * is compared with. Undefined if a uniform value should be drawn.
   */
  private notable(index: number, random: Random, scan?: InputRow): number | undefined {
    const { type, min, max } = this.hints.drawn[index];
    const quantity = this.hints.quantities[index];
    const offset = random.pick(OFFSETS);
    const kind = random.fraction();
    if (kind < 0.25 && quantity?.landmarks.length) {
      const fine = type.sort.kind === 'float' && random.chance(0.15) ? random.fraction() : 1;
      return random.pick(quantity.landmarks) + offset * fine;
    }
    if (kind < 0.45 && scan && quantity) {
      const peer = scan[random.pick(this.hints.peers[index])];
      if (peer !== undefined) return Number(peer) + offset;
    }
    if (kind < 0.65) return (random.below(13) - 3) * (quantity?.period ?? 1);
    if (kind < 0.8) {
      const size = Math.max(2, Math.abs(Number(min)), Math.abs(Number(max)));
      return Math.round(size ** random.fraction()) * (min < 0 && random.chance(0.3) ? -1 : 1);
    }
    return kind < 0.84 ? Number(random.chance(0.5) ? min : max) : undefined;
  }
}

function uniform({ type: { sort }, min, max }: Input, random: Random): Value {
  if (isWide(sort)) {
    const bits = (BigInt(random.below(2 ** 32)) << 32n) | BigInt(random.below(2 ** 32));
    return BigInt(min) + ((bits * (BigInt(max) - BigInt(min) + 1n)) >> 64n);
  }
  const [low, high] = [Number(min), Number(max)];
  if (sort.kind === 'int') return low + random.below(high - low + 1);
  const share = random.fraction();
  return Math.min(high, Math.max(low, Number(fit(sort, low * (1 - share) + high * share))));
}
