import { clamped } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import type { Random } from '../../core/support/random.js';
import { Stimulus } from '../simulation/stimulus.js';
import type { ProblemCone } from '../proof/scope.js';
import type { Target } from '../proof/target.js';
import { TRUE, not, valueOfBit, type Bit } from '../proof/bits/circuit.js';
import { HeldFrames } from './held-frames.js';
import { valueOf } from '../proof/bits/numbering.js';
import { Sat } from '../proof/bits/sat.js';
import type { Word } from '../proof/bits/words.js';
import type { Allowance } from '../proof/solver.js';
import { candidateOf, type CandidateTest } from './candidate.js';

/**
 * When following an abstract counterexample, a test may take at most `DETOUR` steps from one of its
 * states to the next, and may skip at most `MAX_MISSED` states in a row.
 */
const DETOUR = 3;
const MAX_MISSED = 2;
/**
 * The fraction of the remaining budget for one attempt to reach the counterexample's next state. It
 * is small, since proving that state unreachable is costly and of no use.
 */
const SHARE_PER_STEP = 0.03;

/**
 * Bounded model checking with the built-in SAT solver, to find tests. On mostly Boolean logic it is
 * much faster than Z3.
 */
export class BitSearch {
  private readonly frames: HeldFrames;
  private readonly sat: Sat;
  /**
   * For each frame, the condition that all earlier frames are valid, as `HeldFrames.isValid`
   * defines.
   */
  private readonly entries: Bit[] = [TRUE];

  constructor(
    private readonly scope: ProblemCone,
    private readonly maxScans: number,
    allowance: Allowance,
    counters: readonly Term[] = [],
  ) {
    this.frames = new HeldFrames(scope, maxScans, counters);
    this.sat = new Sat(this.frames.circuit, allowance, scope.clausesPerStep);
  }

  /**
   * Searches for a test of at most `steps` frames that reaches the target, with the bits of
   * `course` assumed true.
   */
  candidate(
    target: Target,
    steps: number,
    random: Random,
    course: readonly Bit[] = [],
  ): CandidateTest | 'unsat' | 'unknown' {
    const { frames } = this;
    const { circuit } = frames;
    const ends = Array.from({ length: steps }, (_, frame) =>
      circuit.all([this.entry(frame), not(frames.isHeld(frame)), frames.at(target.term, frame)]),
    );
    const answer = this.sat.check([...course, circuit.any(ends)]);
    return answer === 'sat' ? this.testIn(ends, random) : answer;
  }

  /**
   * Searches for a test that passes through as many of `states` as possible, in order, and then
   * reaches the target. The states are the abstract counterexample of a failed proof, which gives
   * the order of events but not the waits between them.
   */
  along(
    states: readonly Term[],
    target: Target,
    random: Random,
  ): CandidateTest | 'unsat' | 'unknown' {
    const course: Bit[] = [];
    let [frame, fixed, missed] = [0, 0, 0];
    for (const state of states) {
      const isAt = (later: number): Bit =>
        this.frames.circuit.and(this.entry(later), this.frames.at(state, later));
      const window = Array.from({ length: DETOUR * (missed + 1) + 1 }, (_, i) => frame + i);
      const found = window.find(
        (later) => this.sat.check([...course, isAt(later)], undefined, SHARE_PER_STEP) === 'sat',
      );
      missed = found === undefined ? missed + 1 : 0;
      if (missed > MAX_MISSED) break;
      if (found === undefined) continue;
      // Fix the inputs of the earlier frames to the model's values, so that the SAT problem does
      // not get harder with each state.
      const model = this.sat.model();
      for (; fixed < frame; fixed++)
        course.push(...this.frames.choices(fixed).map((bit) => bit ^ 1 ^ valueOfBit(model, bit)));
      course.push(isAt((frame = found)));
    }
    return this.candidate(target, frame + DETOUR * (missed + 1), random, course);
  }

  private entry(frame: number): Bit {
    const { frames, entries } = this;
    while (entries.length <= frame)
      entries.push(frames.circuit.and(entries.at(-1)!, frames.isValid(entries.length - 1)));
    return entries[frame];
  }

  /** The test in the solver's model, up to the first frame whose bit in `ends` is true. */
  private testIn(ends: readonly Bit[], random: Random): CandidateTest {
    const { frames } = this;

    const model = this.sat.model();
    const numberIn = (word: Word): bigint =>
      word.reduceRight((high, bit) => 2n * high + BigInt(valueOfBit(model, bit)), 0n);
    const valueIn = (term: Term, frame: number): Value | undefined => {
      const word = frames.built(term, frame);
      return word && valueOf(term.sort, numberIn(word));
    };

    const { machine, cuts } = this.scope;
    const last = ends.findIndex((end) => numberIn([end]) === 1n);
    const free = Stimulus.of(machine).scan(random);
    const rows = Array.from({ length: last + 1 }, (_, frame) => ({
      scan: machine.inputs.map((input, i) => clamped(input, valueIn(input.term, frame) ?? free[i])),
      times: 1 + Number(numberIn(frames.extra(frame))),
    }));
    const values = new Map([...cuts].map((cut) => [cut, valueIn(cut, last) ?? 0]));
    return candidateOf(this.scope, rows, values, this.maxScans);
  }
}
