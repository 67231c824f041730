import { definitionOf } from '../../core/machine/cone.js';
import type { Test } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { MAX_EXPANDED_SCANS } from '../../core/machine/test.js';
import { compile } from '../simulation/compile.js';
import { MAX_LANES } from '../simulation/kernels.js';
import { Lanes } from '../simulation/lanes.js';
import type { InputRow } from '../simulation/stimulus.js';
import type { ProblemCone } from '../proof/scope.js';

interface State {
  readonly values: readonly Value[];
  readonly depth: number;
  /**
   * The move by which the state was first reached. Its inputs are held for `depth -
   * move.from.depth` scans.
   */
  readonly move?: Move;
}

interface Move {
  readonly from: State;
  readonly scan: InputRow;
}

/** Which states a search expands, and with which inputs. */
export interface Policy {
  scansAfter(last: InputRow | undefined): readonly InputRow[];
  /**
   * An input row is held for at most `hold` scans, and only while `isMoving` is true for some move
   * in the simulated batch.
   */
  readonly hold: number;
  readonly isMoving: Term;
  /**
   * After each scan in which `isNotable` is true, `admits` gets the values of `features` and
   * decides whether the search keeps the new state.
   */
  readonly isNotable: Term;
  readonly features: readonly Term[];
  admits(features: readonly Value[]): boolean;
}

export interface Limits {
  readonly states: number;
  /** `work` limits the scans of the whole search, and `scans` those of one test. */
  readonly work: number;
  readonly scans: number;
}

export interface SearchResult {
  /** A test for each goal that was reached, by the goal's index. */
  readonly witnesses: ReadonlyMap<number, Test>;
  /** All admitted states, present only if the search expanded every one of them. */
  readonly states?: readonly (readonly Value[])[];
}

function testEndingIn(last: Omit<State, 'values'>): Test {
  const scans = new Array<InputRow>(last.depth);
  for (let state = last; state.move; state = state.move.from) {
    scans.fill(state.move.scan, state.move.from.depth, state.depth);
  }
  return { scans };
}

/** Breadth-first search of the states, which simulates 256 transitions at a time. */
export function searchStates(
  { machine, registers }: ProblemCone,
  goals: readonly Term[],
  policy: Policy,
  limits: Limits,
): SearchResult {
  const definitions = registers.map((term) => definitionOf(term, machine.registers));
  const nexts = definitions.map(({ next }) => next);
  const groups = [registers, nexts, policy.features, [policy.isMoving, policy.isNotable]];
  const compiled = compile({ ...machine, watched: groups.flat(), goals });
  const [stateSlots, nextSlots, featureSlots, [moving, notable]] = groups.map((group) =>
    group.map(compiled.slotOf),
  );
  const states: State[] = [{ values: definitions.map(({ initial }) => initial), depth: 0 }];
  const witnesses = new Map<number, Test>();
  const waiting: Move[] = [];
  let [expanded, work, isCutShort] = [0, 0, false];

  const nextMoves = (): Move[] => {
    while (waiting.length < MAX_LANES && expanded < states.length) {
      const from = states[expanded++];
      if (from.depth + policy.hold > Math.min(limits.scans, MAX_EXPANDED_SCANS)) isCutShort = true;
      else for (const scan of policy.scansAfter(from.move?.scan)) waiting.push({ from, scan });
    }
    return waiting.splice(0, MAX_LANES);
  };

  const play = (lanes: Lanes, moves: readonly Move[]): void => {
    let cycles = 1;
    const arrival = (lane: number): Omit<State, 'values'> => ({
      move: moves[lane],
      depth: moves[lane].from.depth + cycles,
    });
    lanes.narrow(moves.length);
    moves.forEach(({ from, scan }, lane) => {
      lanes.feed(lane, scan);
      stateSlots.forEach((slot, i) => lanes.write(slot, lane, from.values[i]));
    });
    lanes.onHit = (goal, lane) => {
      if (!witnesses.has(goal)) witnesses.set(goal, testEndingIn(arrival(lane)));
      lanes.retire(goal);
    };
    for (let isMoving = true; isMoving && cycles <= policy.hold; cycles++, work += moves.length) {
      lanes.compute();
      for (const lane of lanes.where(notable)) {
        if (!policy.admits(featureSlots.map((slot) => lanes.read(slot, lane)))) continue;
        states.push({ ...arrival(lane), values: nextSlots.map((slot) => lanes.read(slot, lane)) });
      }
      isMoving = lanes.where(moving).length > 0;
      lanes.commit();
    }
  };

  let finished = false as boolean;
  Lanes.open(compiled, (lanes) => {
    lanes.reset(MAX_LANES);
    while (
      !finished &&
      witnesses.size < goals.length &&
      states.length <= limits.states &&
      work <= limits.work
    ) {
      const moves = nextMoves();
      finished = moves.length === 0;
      if (!finished) play(lanes, moves);
    }
  });
  return { witnesses, ...(finished && !isCutShort && { states: states.map((s) => s.values) }) };
}
