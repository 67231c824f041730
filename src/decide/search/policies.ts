import { definitionOf } from '../../core/machine/cone.js';
import { BOOL, type Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { substitution } from '../../core/machine/traversal.js';
import { remember } from '../../core/support/maps.js';
import type { Random } from '../../core/support/random.js';
import type { InputRow, Stimulus } from '../simulation/stimulus.js';
import type { ProblemCone } from '../proof/scope.js';
import type { Policy } from './state-search.js';

const MOVES_PER_STATE = 32;

const isNew = <T>(seen: Set<T>, item: T): boolean => seen.size < seen.add(item).size;

/** A search policy that visits every reachable state, and tries each input row of `scans` in each. */
export function exhaustive(
  { machine, registers }: ProblemCone,
  scans: readonly InputRow[],
): Policy {
  const seen = new Set<string>();
  return {
    scansAfter: () => scans,
    hold: 1,
    isMoving: machine.terms.false,
    isNotable: machine.terms.true,
    features: registers.map((term) => definitionOf(term, machine.registers).next),
    admits: (values) => isNew(seen, values.join()),
  };
}

/**
 * A novelty search policy. It holds each input row while timers run, and keeps a state only if some
 * `width` of its features have a combination of values not seen before. The features are Boolean
 * registers, counters, and comparisons such as a timer's expiry. This explores long sequences with
 * few states.
 */
export function novelty(
  scope: ProblemCone,
  width: 2 | 3,
  stimulus: Stimulus,
  known: readonly InputRow[],
  random: Random,
): Policy {
  const { machine, registers, quantities, wait } = scope;
  const { terms } = machine;
  const afterScan = substitution(
    terms,
    new Map(registers.map((term) => [term, definitionOf(term, machine.registers).next])),
  );
  const changes = (among: readonly Term[]): Term =>
    terms.any(among.map((term) => terms.not(terms.same(term, afterScan(term)))));
  const counts = registers.filter((term) => {
    const quantity = quantities.get(term);
    return (
      term.sort.kind === 'int' &&
      !quantity?.period &&
      (quantity?.counts || quantity?.inputs.length === 0)
    );
  });
  const features = [
    ...registers.filter(({ sort }) => sort === BOOL),
    ...scope.comparisonsOfState,
    ...counts,
  ];
  const clocks = registers.filter((term) => quantities.get(term)?.period);
  const combinations = new Combinations(width, wait);
  const draw = (last: InputRow | undefined): InputRow => {
    if (known.length > 0 && random.chance(last ? 0.1 : 0.5)) return random.pick(known);
    return last && random.chance(0.7)
      ? stimulus.changed(last, random.below(4), random)
      : stimulus.scan(random);
  };
  return {
    scansAfter: (last) =>
      Array.from({ length: last ? MOVES_PER_STATE : 8 * MOVES_PER_STATE }, () => draw(last)),
    hold: wait + 2,
    isMoving: changes([...clocks, ...features]),
    isNotable: changes(features),
    features: [...features.map(afterScan), ...scope.cuts],
    admits: (values) => combinations.add(values),
  };
}

/** The pairs or triples of feature values that have been seen. */
class Combinations {
  private readonly states = new Set<string>();
  private readonly numbers: Map<Value, number>[] = [];
  /**
   * For each feature value (width 2) or pair of them (width 3), a bit set of the feature values
   * seen together with it.
   */
  private readonly companions = new Map<number, bigint>();
  private count = 0;

  constructor(
    private readonly width: 2 | 3,
    /** Feature values of a greater magnitude than this are treated as equal. */
    private readonly limit: number,
  ) {}

  add(features: readonly Value[]): boolean {
    const values = features.map((value) =>
      value > this.limit ? Infinity : value < -this.limit ? -Infinity : value,
    );
    if (!isNew(this.states, values.join())) return false;
    const facts = values.map((value, i) =>
      remember((this.numbers[i] ??= new Map()), value, () => this.count++),
    );
    const all = facts.reduce((bits, fact) => bits | (1n << BigInt(fact)), 0n);
    const keys =
      this.width === 2
        ? facts
        : facts.flatMap((a, i) => facts.slice(0, i).map((b) => a * 2 ** 20 + b));
    let isNovel = false;
    for (const key of keys) {
      const before = this.companions.get(key) ?? 0n;
      const after = before | all;
      if (after === before) continue;
      this.companions.set(key, after);
      isNovel = true;
    }
    return isNovel;
  }
}
