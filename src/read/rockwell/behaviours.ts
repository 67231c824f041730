import { standardBlock } from '../../core/blocks/catalog.js';
import type { BlockCall, BlockStep, Case } from '../../core/blocks/definition.js';
import { MAX_PERIOD_MS } from '../../core/blocks/timers.js';
import { INT32 } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';

export type Cells = Readonly<Record<string, Term>>;

/**
 * The result of running an instruction once: its new memory cells, and the conditions that coverage
 * criteria need. Pins are identified by name.
 */
export interface Behaviour extends Pick<BlockStep, 'branches' | 'importantCases'> {
  readonly cells: Cells;
  flow(input: string, output: string): Term | undefined;
}

export type Behave = (call: BlockCall, inputs: Cells) => Behaviour;

/** Makes the cases mutually exclusive: each applies only if no earlier one holds. */
function inTurn({ terms }: BlockCall, cases: Cells): Case[] {
  let open = terms.true;
  return Object.entries(cases).map(([name, holds]) => {
    const condition = terms.and(open, holds);
    open = terms.and(open, terms.not(holds));
    return { name, condition };
  });
}

/**
 * A ladder timer. ACC does not advance in the scan that starts it, and may overshoot PRE in the
 * scan in which it expires.
 */
export function timer(kind: 'TON' | 'TOF' | 'RTO'): Behave {
  return (call, { IN, PRE }) => {
    const { terms, state, period } = call;
    const zero = terms.constant(INT32, 0);
    const isOff = kind === 'TOF';
    const times = isOff ? terms.and(terms.not(IN), state.DN) : terms.and(IN, terms.not(state.DN));
    let sum = terms.numeric('add', state.ACC, period);
    if (period.op !== 'period' || PRE.op !== 'constant' || PRE.value > MAX_PERIOD_MS)
      sum = terms.ite(terms.lt(sum, state.ACC), terms.constant(INT32, INT32.max), sum);
    const timed = terms.ite(terms.and(times, state.running), sum, state.ACC);
    const running = terms.and(times, terms.lt(timed, PRE));
    const ends = terms.and(times, terms.not(running));
    const idle = isOff ? IN : terms.not(IN);
    const done = isOff ? terms.or(IN, running) : terms.or(state.DN, ends);
    const cells: Cells = {
      DN: kind === 'TON' ? terms.and(IN, done) : done,
      ACC: kind === 'RTO' ? timed : terms.ite(idle, zero, timed),
      enabled: IN,
      running,
    };
    return {
      cells,
      flow(input, output) {
        if (output === 'enabled') return input === 'IN' ? terms.true : undefined;
        if (output === 'ACC') return terms.true;
        if (input === 'PRE') return terms.not(terms.eq(cells.ACC, zero));
        return terms.eq(cells[output], isOff && output === 'running' ? terms.not(IN) : IN);
      },
      branches: () =>
        inTurn(call, {
          [isOff ? 'IN true' : 'IN false']: idle,
          starts: terms.and(times, terms.not(state.running)),
          runs: running,
          [isOff ? 'off' : 'done']: terms.true,
        }),
    };
  };
}

/** Counts one step up or down. ACC wraps on overflow, and DN is frozen while OV or UN is set. */
function counted(call: BlockCall, state: Cells, pulse: Term, by: 1 | -1, PRE: Term): Cells {
  const { terms } = call;
  const [own, other] = by > 0 ? ['OV', 'UN'] : ['UN', 'OV'];
  const limit = terms.constant(INT32, by > 0 ? INT32.max : INT32.min);
  const wraps = terms.and(pulse, terms.eq(state.ACC, limit));
  const ACC = terms.ite(
    pulse,
    terms.numeric('add', state.ACC, terms.constant(INT32, by)),
    state.ACC,
  );
  const flags = {
    [own]: terms.ite(wraps, terms.not(state[other]), state[own]),
    [other]: terms.and(state[other], terms.not(wraps)),
  };
  return {
    ...flags,
    ACC,
    DN: terms.ite(terms.or(flags.OV, flags.UN), state.DN, terms.le(PRE, ACC)),
  };
}

function countFlow({ terms }: BlockCall, inputs: Cells, cells: Cells): Behaviour['flow'] {
  return (input, output) => {
    if (input === 'PRE') return output === 'DN' ? terms.true : undefined;
    if (output === 'DN') return terms.eq(cells.DN, inputs[input]);
    return output === 'OV' || output === 'UN' ? undefined : terms.true;
  };
}

export function counter(bit: 'CU' | 'CD'): Behave {
  return (call, inputs) => {
    const { terms, state } = call;
    const pulse = terms.and(inputs.IN, terms.not(state[bit]));
    const cells = {
      ...counted(call, state, pulse, bit === 'CU' ? 1 : -1, inputs.PRE),
      [bit]: inputs.IN,
    };
    return { cells, flow: countFlow(call, inputs, cells) };
  };
}

export function choose(
  { terms }: BlockCall,
  condition: Term,
  then: Cells,
  otherwise: Cells,
): Cells {
  const chosen = Object.keys(then).map((name) => [
    name,
    terms.ite(condition, then[name], otherwise[name]),
  ]);
  return { ...otherwise, ...Object.fromEntries(chosen) };
}

/**
 * The FBD timers TONR, TOFR and RTOR. Reset keeps the timer cleared. TONR and RTOR also restart
 * timing in the first scan after EnableIn rises.
 */
export function resettableTimer(kind: 'TON' | 'TOF' | 'RTO'): Behave {
  return (call, { TimerEnable: IN, PRE, Reset }) => {
    const { terms, state } = call;
    const cleared = { DN: terms.false, enabled: terms.false, running: terms.false };
    const rest = { ...cleared, ACC: kind === 'TOF' ? PRE : terms.constant(INT32, 0) };
    const restarts = kind === 'TOF' ? terms.false : state.wasDisabled;
    const before = choose(call, restarts, kind === 'RTO' ? cleared : rest, state);
    const inner = timer(kind)({ ...call, state: before }, { IN, PRE });
    const free = terms.not(Reset);
    const cells = choose(call, Reset, rest, inner.cells);
    return {
      cells,
      flow(input, output) {
        if (input === 'Reset')
          return output === 'ACC' ? terms.true : terms.xor(cells[output], Reset);
        const flow = inner.flow(input === 'PRE' ? input : 'IN', output);
        return flow && terms.and(free, flow);
      },
      branches: () => [
        { name: 'reset', condition: Reset },
        ...inner.branches!().map(({ name, condition }) => ({
          name,
          condition: terms.and(free, condition),
        })),
      ],
    };
  };
}

export const upDownCounter: Behave = (call, inputs) => {
  const { terms, state } = call;
  const { CUEnable, CDEnable, PRE, Reset } = inputs;
  const raised = counted(call, state, terms.and(CUEnable, state.upWasFalse), 1, PRE);
  const lowered = counted(call, raised, terms.and(CDEnable, state.downWasFalse), -1, PRE);
  const clocks = { CU: CUEnable, CD: CDEnable };
  const before = { upWasFalse: terms.not(CUEnable), downWasFalse: terms.not(CDEnable) };
  const rest = {
    ...Object.fromEntries(['CU', 'CD', 'DN', 'OV', 'UN'].map((bit) => [bit, terms.false])),
    ...{ ACC: terms.constant(INT32, 0), upWasFalse: terms.true, downWasFalse: terms.true },
  };
  const cells = choose(call, Reset, rest, { ...lowered, ...clocks, ...before });
  return { cells, flow: countFlow(call, inputs, cells) };
};

/** OSRI or OSFI. Neither gives a pulse in the first scan, since `armed` starts false. */
export function oneShot(isRising: boolean): Behave {
  return ({ terms, state }, { InputBit }) => {
    const level = isRising ? InputBit : terms.not(InputBit);
    const OutputBit = terms.and(level, state.armed);
    return {
      cells: { OutputBit, armed: terms.not(level) },
      flow: () => terms.eq(OutputBit, InputBit),
    };
  };
}

export function bistable(setWins: boolean): Behave {
  return (call, inputs) => {
    const { terms, state } = call;
    const { Set, Reset } = inputs;
    const Out = setWins
      ? terms.or(Set, terms.and(state.Out, terms.not(Reset)))
      : terms.and(terms.or(Set, state.Out), terms.not(Reset));
    // SETD and RESD borrow their important test cases from the IEC blocks SR and RS.
    const twin = standardBlock(setWins ? 'SR' : 'RS')!.step({
      ...call,
      inputs: [Set, Reset],
      state: { Q1: state.Out },
    });
    return {
      cells: { Out, OutNot: terms.not(Out) },
      flow: (input) => terms.eq(Out, inputs[input]),
      importantCases: twin.importantCases,
    };
  };
}
