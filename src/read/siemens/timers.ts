import type { BlockDefinition } from '../../core/blocks/definition.js';
import { fixedBlock } from '../../core/blocks/shapes.js';
import { TIMER_BLOCKS } from '../../core/blocks/timers.js';
import { TYPES } from '../../core/machine/scalar-type.js';

const { BOOL, TIME } = TYPES;

/** Wraps an IEC timer so that PT is latched when the timer starts. A negative PT counts as 0. */
function withFixedPreset(timer: BlockDefinition): BlockDefinition {
  return {
    ...timer,
    memory: { ...timer.memory, preset: TIME },
    step(call) {
      const { terms, inputs, state } = call;
      const zero = terms.constant(TIME.sort, 0);
      const given = terms.ite(terms.lt(inputs[1], zero), zero, inputs[1]);
      const preset = terms.ite(state.running, state.preset, given);
      const step = timer.step({ ...call, inputs: [inputs[0], preset] });
      return { ...step, state: { ...step.state, preset } };
    },
  };
}

const TONR: BlockDefinition = {
  ...fixedBlock('TONR', { IN: BOOL, R: BOOL, PT: TIME }, { Q: BOOL, ET: TIME }, (call) => {
    const { terms, state, period } = call;
    const [input, reset, given] = call.inputs;
    const zero = terms.constant(TIME.sort, 0);
    const hasBegun = terms.or(state.running, terms.lt(zero, state.ET));
    const preset = terms.ite(hasBegun, state.preset, terms.ite(terms.lt(given, zero), zero, given));
    const counts = terms.and(state.running, input);
    const expires = terms.and(counts, terms.le(terms.numeric('sub', preset, state.ET), period));
    const advanced = terms.ite(counts, terms.numeric('add', state.ET, period), state.ET);
    const ET = terms.ite(reset, zero, terms.ite(expires, preset, advanced));
    const done = terms.and(terms.not(reset), terms.or(state.done, expires));
    const waits = terms.and(terms.not(reset), terms.not(done));
    const running = terms.and(waits, input);
    const keeps = terms.or(running, terms.lt(zero, ET));
    return {
      outputs: [done, ET],
      state: { running, done, ET, preset: terms.ite(keeps, preset, zero) },
      flow(pin, output) {
        if (output === 1) return terms.true;
        return [terms.eq(done, input), terms.xor(done, reset), terms.lt(zero, ET)][pin];
      },
      branches: () => [
        { name: 'R true', condition: reset },
        { name: 'runs', condition: running },
        { name: 'pauses', condition: terms.and(waits, terms.not(input)) },
        { name: 'done', condition: done },
      ],
    };
  }),
  memory: { running: BOOL, done: BOOL, ET: TIME, preset: TIME },
  timed: true,
  unchecked: 'TONR does not count the scan in which IN falls.',
};

const CLEARED = { running: BOOL, done: BOOL, previous: BOOL, Q: BOOL, ET: TIME };

/** The reset-timer coil RT. It clears the state of the timer whose instance it names. */
export const RESET_TIMER: BlockDefinition = {
  ...fixedBlock(
    'RESET_TIMER',
    { CLEAR: BOOL },
    { Q: BOOL },
    ({ terms, inputs: [clear], state }) => {
      const cells = Object.entries(state).map(([name, cell]) => [
        name,
        terms.ite(clear, terms.constant(cell.sort, 0), cell),
      ]);
      const next = Object.fromEntries(cells);
      return { outputs: [next.Q], state: next, flow: () => clear };
    },
  ),
  memory: CLEARED,
  unchecked: 'After RT, a timer whose IN is still true starts again.',
};

/**
 * Siemens's timers. Reading an output updates the timer, except on an S7-300 or S7-400
 * (`isClassic`), where only a call does.
 */
export function timerBlocks(isClassic: boolean): BlockDefinition[] {
  const timers = [...TIMER_BLOCKS.map(withFixedPreset), TONR];
  const calledAs = [...timers, RESET_TIMER].map(({ name }) => name);
  return timers.map((timer) => ({ ...timer, calledAs, updatesOnRead: !isClassic }));
}
