// The standard blocks once more, on plain values and with no code from src/, to check src/ against.
//
// `run(inputs, memory)` gives { out, memory } and, where the block branches, the `branch` taken.
// `carries(input, output, call)` is Jee's condition; `rows` and `row(call)` are Lee's conditions.
export const SCAN_MS = 50;

const int16 = (value) => (value << 16) >> 16;
const bits = (values) => values.map(Number).join('');
const passesValue = (input, output, call) => call.out[output] === call.in[input];
const binary = (compute) => ({
  inputs: ['IN1', 'IN2'],
  outputs: ['OUT'],
  run: (values) => ({ out: [compute(...values)] }),
  carries: () => true,
});

function gate(compute, neutral) {
  const row = (count, odd) =>
    bits(Array.from({ length: count }, (_, i) => (i === odd) !== neutral));
  return {
    ...binary((...values) => compute(values)),
    carries: passesValue,
    rows: (count) => Array.from({ length: count + 1 }, (_, odd) => row(count, odd)),
    row: (call) => bits(call.in),
  };
}

const comparison = (compute) => ({
  ...binary(compute),
  rows: () => ['0', '1'],
  row: (call) => bits(call.out),
});

const extreme = (secondWins) => ({
  ...binary(),
  branches: [0, 1],
  run: ([a, b]) => (secondWins(a, b) ? { out: [b], branch: 1 } : { out: [a], branch: 0 }),
  carries: (input, _, call) => call.branch === input,
});

function advance({ et }, preset) {
  const passed = et + SCAN_MS;
  return passed >= preset ? { phase: 'done', et: preset } : { phase: 'running', et: passed };
}

const IDLE = { phase: 'idle', et: 0 };
const STARTED = { phase: 'running', et: 0 };

/** `next` gives the state after the call, and `on` gives Q from it. */
function timer(next, on, branch, branches) {
  return {
    inputs: ['IN', 'PT'],
    outputs: ['Q', 'ET'],
    memory: { ...IDLE, last: false },
    branches,
    run([input, preset], before) {
      const after = next(input, preset, before);
      const starts = after.phase === 'running' && before.phase !== 'running';
      return {
        out: [on(input, after), after.et],
        memory: { phase: after.phase, et: after.et, last: input },
        branch: starts ? 'starts' : branch(input, after),
      };
    },
    carries: (input, output, call) =>
      output === 1 || (input === 0 ? passesValue(0, 0, call) : call.out[1] !== 0),
  };
}

const goOn = (state, preset) => (state.phase === 'running' ? advance(state, preset) : state);

const bistable = (inputs, rows, compute) => ({
  inputs,
  outputs: ['Q1'],
  memory: { q: false },
  run: ([set, reset], { q }) => ({
    out: [compute(set, reset, q)],
    memory: { q: compute(set, reset, q) },
  }),
  carries: passesValue,
  rows: () => rows.split(' '),
  row: (call) => bits([...call.in, call.before.q]),
});

const trigger = (level) => ({
  inputs: ['CLK'],
  outputs: ['Q'],
  memory: { was: false },
  run: ([clock], { was }) => ({ out: [clock === level && !was], memory: { was: clock === level } }),
  carries: passesValue,
});

/** They stop at PV and at 0. */
const counter = (inputs, next, on) => ({
  inputs,
  outputs: ['Q', 'CV'],
  memory: { count: 0, was: false },
  run([clock, restart, preset], before) {
    const count = next(before.count, clock && !before.was, restart, preset);
    return { out: [on(count, preset), count], memory: { count, was: clock } };
  },
  carries(input, output, call) {
    if (input < 2) return output === 1 || passesValue(input, 0, call);
    return output === 0 || call.in[1];
  },
});

export const BLOCKS = {
  AND: gate((values) => values.every(Boolean), true),
  OR: gate((values) => values.some(Boolean), false),
  XOR: gate((values) => values.filter(Boolean).length % 2 === 1, false),
  NOT: { ...gate(([value]) => !value, false), inputs: ['IN'], carries: () => true },
  GT: comparison((a, b) => a > b),
  GE: comparison((a, b) => a >= b),
  LT: comparison((a, b) => a < b),
  LE: comparison((a, b) => a <= b),
  EQ: comparison((a, b) => a === b),
  NE: comparison((a, b) => a !== b),
  ADD: binary((a, b) => int16(a + b)),
  SUB: binary((a, b) => int16(a - b)),
  MUL: binary((a, b) => int16(a * b)),
  DIV: binary((a, b) => (b === 0 ? 0 : int16(Math.trunc(a / b)))),
  MOD: binary((a, b) => (b === 0 ? 0 : int16(a % b))),
  MIN: extreme((a, b) => b < a),
  MAX: extreme((a, b) => b > a),
  SEL: {
    inputs: ['G', 'IN0', 'IN1'],
    outputs: ['OUT'],
    branches: [1, 2],
    run: (values) => ({ out: [values[values[0] ? 2 : 1]], branch: values[0] ? 2 : 1 }),
    carries: (input, _, call) => input === 0 || input === call.branch,
    rows: () => ['0', '1'],
    row: (call) => bits([call.in[0]]),
  },
  TON: timer(
    (input, preset, state) =>
      !input ? IDLE : state.phase === 'idle' ? STARTED : goOn(state, preset),
    (_, { phase }) => phase === 'done',
    (_, { phase }) => phase,
    ['idle', 'starts', 'running', 'done'],
  ),
  TOF: timer(
    (input, preset, state) => (input ? IDLE : state.last ? STARTED : goOn(state, preset)),
    (input, { phase }) => input || phase === 'running',
    (input, { phase }) => (input ? 'held' : phase === 'running' ? phase : 'off'),
    ['held', 'starts', 'running', 'off'],
  ),
  TP: timer(
    (input, preset, state) => {
      const after = state.phase === 'idle' && input && !state.last ? STARTED : goOn(state, preset);
      return after.phase === 'done' && !input ? IDLE : after;
    },
    (_, { phase }) => phase === 'running',
    (_, { phase }) => phase,
    ['idle', 'starts', 'running', 'done'],
  ),
  SR: bistable(['S1', 'R'], '000 001 010 011 100 110 111', (s, r, q) => s || (q && !r)),
  RS: bistable(['S', 'R1'], '000 001 011 100 101 110 111', (s, r, q) => (s || q) && !r),
  R_TRIG: trigger(true),
  F_TRIG: trigger(false),
  DELAY: {
    inputs: ['IN'],
    outputs: ['OUT'],
    memory: { was: false },
    run: ([input], { was }) => ({ out: [was], memory: { was: input } }),
  },
  CTU: counter(
    ['CU', 'R', 'PV'],
    (count, pulse, reset, preset) => (reset ? 0 : count + Number(pulse && count < preset)),
    (count, preset) => count >= preset,
  ),
  CTD: counter(
    ['CD', 'LD', 'PV'],
    (count, pulse, load, preset) => (load ? preset : count - Number(pulse && count > 0)),
    (count) => count <= 0,
  ),
};
