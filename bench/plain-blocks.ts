/** The blocks of the plain interpreter, on numbers. */

export type Behaviour = (call: {
  readonly args: readonly number[];
  readonly count: number;
  readonly results: number[];
  readonly memory: number[];
  readonly period: number;
}) => void;

const folded =
  (combine: (a: number, b: number) => number | boolean): Behaviour =>
  ({ args, count, results }) => {
    let value = args[0];
    for (let i = 1; i < count; i++) value = Number(combine(value, args[i]));
    results[0] = value;
  };

const [IDLE, RUNNING, DONE] = [0, 1, 2];

/** A timer's memory is its phase, its elapsed time and its last input. */
function advance(memory: number[], preset: number, period: number): void {
  memory[1] = Math.min(memory[1] + period, preset);
  if (memory[1] >= preset) memory[0] = DONE;
}

export const BLOCKS: Readonly<Record<string, Behaviour>> = {
  AND: folded((a, b) => a & b),
  OR: folded((a, b) => a | b),
  ADD: folded((a, b) => a + b),
  SUB: folded((a, b) => a - b),
  MUL: folded((a, b) => a * b),
  DIV: folded((a, b) => (b === 0 ? 0 : a / b)),
  GT: folded((a, b) => a > b),
  GE: folded((a, b) => a >= b),
  LT: folded((a, b) => a < b),
  LE: folded((a, b) => a <= b),
  EQ: folded((a, b) => a === b),
  MOVE: ({ args, results }) => (results[0] = args[0]),
  NOT: ({ args, results }) => (results[0] = 1 - args[0]),
  ABS: ({ args, results }) => (results[0] = Math.abs(args[0])),
  SEL: ({ args, results }) => (results[0] = args[0] ? args[2] : args[1]),
  SR: ({ args, results, memory }) => (results[0] = memory[0] = args[0] | (memory[0] & ~args[1])),
  RS: ({ args, results, memory }) => (results[0] = memory[0] = (args[0] | memory[0]) & ~args[1]),
  R_TRIG({ args, results, memory }) {
    results[0] = args[0] & ~memory[0];
    memory[0] = args[0];
  },
  CTU({ args: [up, reset, preset], results, memory }) {
    memory[1] = reset ? 0 : Math.min(32_767, memory[1] + (up & ~memory[0]));
    memory[0] = up;
    [results[0], results[1]] = [Number(memory[1] >= preset), memory[1]];
  },
  TON({ args, results, memory, period }) {
    if (!args[0]) memory.fill(0);
    else if (memory[0] === IDLE) memory[0] = RUNNING;
    else if (memory[0] === RUNNING) advance(memory, args[1], period);
    results[0] = Number(memory[0] === DONE);
    results[1] = memory[1];
  },
  TOF({ args, results, memory, period }) {
    if (args[0]) memory.fill(0);
    else if (memory[2]) memory[0] = RUNNING;
    else if (memory[0] === RUNNING) advance(memory, args[1], period);
    memory[2] = args[0];
    results[0] = args[0] | Number(memory[0] === RUNNING);
    results[1] = memory[1];
  },
  TP({ args, results, memory, period }) {
    if (memory[0] === IDLE && args[0] && !memory[2]) memory[0] = RUNNING;
    else if (memory[0] === RUNNING) advance(memory, args[1], period);
    if (memory[0] === DONE && !args[0]) memory.fill(0);
    memory[2] = args[0];
    results[0] = Number(memory[0] === RUNNING);
    results[1] = memory[1];
  },
};
