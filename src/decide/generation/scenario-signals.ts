import type { Input } from '../../core/machine/machine.js';
import { ordinary } from '../../core/machine/ordinary.js';
import { BOOL, fit, type Value } from '../../core/machine/sort.js';
import { InputError } from '../../core/support/errors.js';
import type { Random } from '../../core/support/random.js';
import { formatValue, parseValue } from '../../read/values.js';
import type { SignalSpec, ScenarioRange } from './scenario-schema.js';

/**
 * Draws one input's value for each scan of a scenario. `rank` is the scenario's position among all
 * scenarios, scaled to between 0 and 1, so that a fixed share of them can be made to cross a set
 * point.
 */
export type ScenarioSignal = (random: Random, rank: number) => Value[];

type Literal = number | boolean | string;
type Of<Kind> = Extract<SignalSpec, { kind: Kind }>;

interface Range<T = Value> {
  readonly min: T;
  readonly max: T;
}

/**
 * The limit on random trends drawn for one scenario, while looking for one that reaches the set
 * point, or stays short of it, as the scenario requires.
 */
const MAX_TRIES = 1000;

export function signalOf(
  input: Input,
  spec: SignalSpec | 'random' | 'zero',
  scans: number,
): ScenarioSignal {
  if (spec === 'random') return randomSignal(input, { kind: 'random' }, scans);
  if (spec === 'zero') return () => Array<Value>(scans).fill(resting(input));
  switch (spec.kind) {
    case 'constant': {
      const range = valueRange(input, spec.value);
      return (random) => Array<Value>(scans).fill(uniform(input, range, random));
    }
    case 'random':
      return randomSignal(input, spec, scans);
    case 'trend':
      return trendSignal(input, spec, scans);
    case 'error':
      return errorSignal(input, spec, scans);
  }
}

function randomSignal(whole: Input, spec: Of<'random'>, scans: number): ScenarioSignal {
  const input = narrowed(whole, spec);
  const initial = spec.initial === undefined ? input : valueRange(whole, spec.initial);
  const hold = rangeOf(spec.hold ?? 1, Number);
  return (random) =>
    inRuns(scans, (scan) => ({
      value: uniform(input, scan === 0 ? initial : input, random),
      length: wholeNumber(hold, random),
    }));
}

function errorSignal(input: Input, spec: Of<'error'>, scans: number): ScenarioSignal {
  const normal = spec.normal === undefined ? resting(input) : valueOf(input, spec.normal);
  if (spec.value === undefined && input.type.sort !== BOOL) {
    throw new InputError({ cause: `an error signal of type ${input.type.name} needs a value` });
  }
  const value = valueOf(input, spec.value ?? !normal);
  const duration = rangeOf(spec.duration ?? 1, Number);
  return (random) =>
    inRuns(scans, () =>
      random.chance(spec.probability)
        ? { value, length: wholeNumber(duration, random) }
        : { value: normal, length: 1 },
    );
}

function trendSignal(whole: Input, spec: Of<'trend'>, scans: number): ScenarioSignal {
  if (whole.type.kind === 'enum' || whole.type.sort === BOOL) {
    throw new InputError({ cause: `a trend needs a number or a time, not ${whole.type.name}` });
  }
  const input = narrowed(whole, spec);
  const initial = valueRange(input, spec.initial);
  const rates = rangeOf(spec.rate, Number);
  const draw = (random: Random): Value[] => {
    const start = uniform(input, initial, random);
    const rate = rates.min + random.fraction() * (rates.max - rates.min);
    return walk(input, start, scans, () => rate + (spec.noise ?? 0) * (2 * random.fraction() - 1));
  };
  if (!spec.crossing) return draw;
  const { share } = spec.crossing;
  const setPoint = valueOf(input, spec.crossing.setPoint);
  return (random, rank) => {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const values = draw(random);
      if (reaches(values, setPoint) === rank < share) return values;
    }
    const side = rank < share ? 'reaches' : 'stays short of';
    throw new InputError({
      cause: `none of ${MAX_TRIES} trends ${side} the set point ${formatValue(input.type, setPoint)}`,
      remedy: 'Change the initial values, the rates or the number of scans',
    });
  };
}

/**
 * A random walk from `start`, within the input's range. The total change is kept unrounded, so that
 * a rate below 1 a scan still moves an integer.
 */
function walk(input: Input, start: Value, scans: number, change: () => number): Value[] {
  const room = { min: Number(input.min) - Number(start), max: Number(input.max) - Number(start) };
  const { sort } = input.type;
  const values = [start];
  for (let moved = 0; values.length < scans;) {
    moved = within(room, moved + change());
    const step = sort.kind === 'float' ? moved : Math.round(moved);
    const value = typeof start === 'bigint' ? start + BigInt(step) : start + step;
    values.push(fit(sort, within<Value>(input, value)));
  }
  return values;
}

function reaches(values: readonly Value[], setPoint: Value): boolean {
  return values.some((value) => (values[0] < setPoint ? value >= setPoint : value <= setPoint));
}

function inRuns(scans: number, next: (scan: number) => { value: Value; length: number }): Value[] {
  const values = Array<Value>(scans);
  for (let scan = 0; scan < scans;) {
    const { value, length } = next(scan);
    values.fill(value, scan, scan + length);
    scan += length;
  }
  return values;
}

function uniform({ type }: Input, { min, max }: Range, random: Random): Value {
  if (type.kind === 'enum') {
    return random.pick(type.members.filter(({ value }) => value >= min && value <= max)).value;
  }
  if (typeof min === 'bigint') {
    const word = (): bigint => BigInt(random.below(2 ** 32));
    const fraction = (word() << 64n) | (word() << 32n) | word();
    return min + ((fraction * (BigInt(max) - min + 1n)) >> 96n);
  }
  if (type.sort.kind !== 'float') return wholeNumber({ min, max: Number(max) }, random);
  const share = random.fraction();
  return fit(type.sort, within<Value>({ min, max }, min * (1 - share) + Number(max) * share));
}

function wholeNumber({ min, max }: Range<number>, random: Random): number {
  return min + random.below(max - min + 1);
}

function within<T extends Value>({ min, max }: Range<T>, value: T): T {
  if (value < min) return min;
  return value > max ? max : value;
}

/** An input's idle value: FALSE or 0, clamped to its range. For an enum, its lowest member. */
function resting(input: Input): Value {
  return input.type.kind === 'enum' ? input.min : within<Value>(input, fit(input.type.sort, 0));
}

function narrowed(input: Input, { min, max }: { min?: Literal; max?: Literal }): Input {
  const usual = ordinary(input);
  const low = min === undefined ? usual.min : valueOf(input, min);
  const high = max === undefined ? usual.max : valueOf(input, max);
  return { ...input, ...ordered(low, high) };
}

function valueRange(input: Input, span: ScenarioRange<Literal>): Range {
  return rangeOf(span, (literal) => valueOf(input, literal));
}

function rangeOf<V extends Value>(
  span: ScenarioRange<Literal>,
  read: (one: Literal) => V,
): Range<V> {
  const { min, max } = typeof span === 'object' ? span : { min: span, max: span };
  return ordered(read(min), read(max));
}

function ordered<V extends Value>(min: V, max: V): Range<V> {
  if (min > max) throw new InputError({ cause: `min ${min} is above max ${max}` });
  return { min, max };
}

function valueOf({ type, min, max }: Input, literal: Literal): Value {
  const value = parseValue(type, String(literal));
  if (value >= min && value <= max) return value;
  const range = `${formatValue(type, min)} to ${formatValue(type, max)}`;
  throw new InputError({ cause: `${literal} is outside the range ${range}` });
}
