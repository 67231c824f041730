import { TYPES } from '../machine/scalar-type.js';
import { INT32, UINT32 } from '../machine/sort.js';
import type { Term } from '../machine/term.js';
import type { BlockCall, BlockDefinition } from './definition.js';
import { fixedBlock } from './shapes.js';

const { BOOL, TIME } = TYPES;

/**
 * The limit on the scan time. If a timer's preset is also at most this, adding one scan time to the
 * elapsed time cannot overflow.
 */
export const MAX_PERIOD_MS = 2 ** 30 - 1;

interface Advance {
  /** The timer was running, and this call takes it to PT. */
  readonly expires: Term;
  /** The timer was running, and has not reached PT. */
  readonly continues: Term;
  /**
   * The new ET before any reset: advanced by one period if the timer was running, otherwise
   * unchanged.
   */
  readonly elapsed: Term;
}

interface TimerStep {
  readonly q: Term;
  readonly reset: Term;
  readonly flags: Readonly<Record<string, Term>>;
  /**
   * The timer's branches for coverage, each as a name and a condition. The first whose condition
   * holds is taken.
   */
  readonly cases: readonly (readonly [string, Term])[];
}

function advance({ terms, inputs: [, preset], state, period, rule }: BlockCall): Advance {
  const sum = terms.numeric('add', state.ET, period);
  const isFixed = preset.op === 'constant' && preset.value >= 0;
  const isSafe = period.op === 'period' && isFixed && preset.value <= MAX_PERIOD_MS;
  let reached: Term;
  if (isFixed || rule('timeSign', preset.op !== 'input') === 'signed') {
    const overflows = isSafe ? terms.false : terms.lt(sum, terms.constant(INT32, 0));
    reached = terms.or(terms.le(preset, sum), overflows);
  } else {
    const [limit, before, after] = [preset, state.ET, sum].map((time) =>
      terms.convert(time, UINT32),
    );
    reached = terms.or(terms.le(limit, after), terms.lt(after, before));
  }
  return {
    expires: terms.and(state.running, reached),
    continues: terms.and(state.running, terms.not(reached)),
    elapsed: terms.ite(state.running, terms.ite(reached, preset, sum), state.ET),
  };
}

function timer(
  name: string,
  flag: string,
  behave: (call: BlockCall, advanced: Advance) => TimerStep,
): BlockDefinition {
  const block = fixedBlock(name, { IN: BOOL, PT: TIME }, { Q: BOOL, ET: TIME }, (call) => {
    const { terms } = call;
    const advanced = advance(call);
    const { q, reset, flags, cases } = behave(call, advanced);
    const zero = terms.constant(INT32, 0);
    const ET = terms.ite(reset, zero, advanced.elapsed);
    return {
      outputs: [q, ET],
      state: { ...flags, ET },
      flow(input, output) {
        if (output === 1) return terms.true;
        return input === 0 ? terms.eq(q, call.inputs[0]) : terms.not(terms.eq(ET, zero));
      },
      branches() {
        let open = terms.true;
        return cases.map(([name, holds]) => {
          const condition = terms.and(open, holds);
          open = terms.and(open, terms.not(holds));
          return { name, condition };
        });
      },
    };
  });
  return { ...block, memory: { running: BOOL, [flag]: BOOL, ET: TIME }, timed: true };
}

const TON = timer('TON', 'done', ({ terms, inputs: [input], state }, { expires, continues }) => {
  const idle = terms.not(terms.or(state.running, state.done));
  const done = terms.and(input, terms.or(state.done, expires));
  return {
    q: done,
    reset: terms.not(input),
    flags: { running: terms.and(input, terms.or(idle, continues)), done },
    cases: [
      ['IN false', terms.not(input)],
      ['starts', idle],
      ['runs', continues],
      ['done', terms.true],
    ],
  };
});

// An expired TOF behaves like one that never started, so it needs no `done` flag. Its second flag
// stores the previous IN.
const TOF = timer('TOF', 'previous', ({ terms, inputs: [input], state }, { continues }) => {
  const running = terms.and(terms.not(input), terms.or(state.previous, continues));
  return {
    q: terms.or(input, running),
    reset: input,
    flags: { running, previous: input },
    cases: [
      ['IN true', input],
      ['starts', state.previous],
      ['runs', continues],
      ['off', terms.true],
    ],
  };
});

// TP only becomes idle while IN is false, so IN being true when it is idle is a rising edge.
const TP = timer('TP', 'done', ({ terms, inputs: [input], state }, { expires, continues }) => {
  const starts = terms.and(input, terms.not(terms.or(state.running, state.done)));
  const running = terms.or(starts, continues);
  const over = terms.or(state.done, expires);
  const done = terms.and(over, input);
  return {
    q: running,
    reset: terms.and(over, terms.not(input)),
    flags: { running, done },
    cases: [
      ['starts', starts],
      ['runs', continues],
      ['done', done],
      ['idle', terms.true],
    ],
  };
});

export const TIMER_BLOCKS: readonly BlockDefinition[] = [TON, TOF, TP];
