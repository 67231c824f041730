// For each stage, a program with a goal that the stages before it leave open and that it settles.
import { subscribe } from 'node:diagnostics_channel';
import test from 'ava';
import { differenceGoal } from '#src/core/machine/difference.js';
import { BOOL, FLOAT32, INT32 } from '#src/core/machine/sort.js';
import { Random } from '#src/core/support/random.js';
import { firstProof } from '#src/decide/guarantee/first-proof.js';
import { killedEarlier } from '#src/decide/guarantee/sparing-goal.js';
import { DEFAULT_BUDGET } from '#src/decide/proof/outcome.js';
import { decide } from '#src/decide/proof/decide.js';
import { STAGES } from '#src/decide/schedule/stages.js';
import { mutantsOf } from '#src/mutate/mutants.js';
import { GuaranteeTasks } from '#src/study/compute/guarantees.js';
import { withTasks } from '#src/study/compute/subject-tasks.js';
import { loadSubject } from '#src/study/load/subject.js';
import { inRepository } from '../../helpers/cli.js';
import { requirementsOf } from '../../helpers/cross-check.js';
import { machineBuilder } from '../../helpers/machines.js';
import { shared, sharedTest } from '../../helpers/shared.js';

const bundled = (name) => inRepository(`experiments/subjects/${name}.xml`);

/** The mutants with these ids, or all of the default operators. */
async function mutants(file, ...ids) {
  const subject = await loadSubject(file);
  const { machine } = subject;
  const all = mutantsOf(subject, { seed: 1, ...(ids.length > 0 && { operators: 'all' }) });
  const goals = all
    .filter(({ id }) => ids.length === 0 || ids.includes(id))
    .map(({ id, patch }) => differenceGoal(machine, patch(), id));
  return [machine, goals];
}

async function requirements(file, criterion) {
  const subject = await loadSubject(file);
  return [subject.machine, requirementsOf(subject, criterion)];
}

/** A Machine whose one goal is the condition that `build` returns. */
function built(build) {
  const builder = machineBuilder();
  const { terms } = builder;
  const condition = build({
    ...builder,
    real: (value) => terms.constant(FLOAT32, value),
    op: (name, ...args) => terms.numeric(name, ...args),
  });
  return [builder.machine(condition), [{ conditions: [condition] }]];
}

/** A lock that takes twelve digits in a row. A goal is one of its steps, while some channel is on. */
function codeLock(channels) {
  const { terms, input, register, machine } = machineBuilder();
  const number = (value) => terms.constant(INT32, value);
  const digit = input('digit', INT32, 0, 9);
  const steps = [terms.true];
  for (const [i, wanted] of [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8].entries()) {
    const next = terms.and(steps[i], terms.eq(digit, number(wanted)));
    steps.push(register(`step${i}`, BOOL, 0, () => next));
  }
  const flags = Array.from({ length: channels }, (_, i) =>
    terms.lt(number(50), input(`level${i}`, INT32, 0, 100)),
  );
  const goals = steps.slice(1).map((step) => ({ conditions: [step, terms.any(flags)] }));
  return [machine(...steps.slice(1), ...flags), goals];
}

const OWN = [
  [
    'gas-burner',
    ['short random tests', 'long random tests', 'novelty search'],
    () => mutants(bundled('control/gas-burner')),
  ],
  [
    "gas-burner's VARIABLE-18-trial",
    ['circuit IC3, relations'],
    () => mutants(bundled('control/gas-burner'), 'VARIABLE-18-trial'),
  ],
  [
    "gas-burner's LEVEL-16-IN",
    ['circuit IC3, guided'],
    () => mutants(bundled('control/gas-burner'), 'LEVEL-16-IN'),
  ],
  [
    'burner-purge',
    ['circuit IC3'],
    () => mutants(bundled('plants/burner-purge'), 'VARIABLE-16-valve'),
  ],
  ['a code lock', ['varied tests'], () => codeLock(1)],
  ['a code lock among many channels', ['local tests'], () => codeLock(60)],
  ['lead-lag', ['circuit IC3, shared'], () => requirements(bundled('plants/lead-lag'), 'MCDC')],
  [
    'held-needle',
    ['circuit search'],
    () => mutants(inRepository('test/fixtures/traps/held-needle.a.xml')),
  ],
  [
    'long-count',
    ['exhaustive search'],
    () => mutants(inRepository('test/fixtures/traps/long-count.a.xml')),
  ],
  ['rate-limiter', ['Z3 induction'], () => mutants(bundled('plants/rate-limiter'))],
  [
    "vote-2oo3's COMPARE-8-GE",
    ['Z3 induction, rounded'],
    () => mutants(bundled('plants/vote-2oo3'), 'COMPARE-8-GE'),
  ],
  [
    "pi-antiwindup's SWITCH-24-MN-IN",
    ['Z3 search, rounded'],
    () => mutants(bundled('plants/pi-antiwindup'), 'SWITCH-24-MN-IN'),
  ],
  [
    'a position that is counted far below zero',
    ['circuit search, counting'],
    () =>
      built(({ terms, input, register, op }) => {
        const number = (value) => terms.constant(INT32, value);
        const isDown = terms.eq(op('mul', input('code', INT32), number(7)), number(864_199));
        const position = register('position', INT32, 0, (self) =>
          op('sub', self, terms.ite(isDown, number(1), number(0))),
        );
        return terms.eq(position, number(-70_000));
      }),
  ],
  [
    'a count that stays even',
    ['circuit IC3, bits'],
    () =>
      built(({ terms, input, register, op }) => {
        const step = input('step', INT32);
        const count = register('count', INT32, 0, (self) => op('add', self, op('add', step, step)));
        return terms.eq(count, terms.constant(INT32, 12_345));
      }),
  ],
  [
    'a quotient that lands on a limit',
    ['round numbers'],
    () =>
      built(({ terms, input, real, op }) => {
        const [a, b, c, d] = [...'abcd'].map((name) => input(name, FLOAT32, -1e6, 1e6));
        return terms.and(
          terms.eq(op('div', op('mul', a, b), c), real(0.125)),
          terms.eq(op('mul', d, op('mul', d, c)), real(0.125)),
        );
      }),
  ],
  [
    'two reals with a given sum and difference',
    ['Z3 search'],
    () =>
      built(({ terms, input, real, op }) => {
        const [x, y] = [...'xy'].map((name) => input(name, FLOAT32, -1e6, 1e6));
        return terms.and(
          terms.eq(op('add', x, y), real(70_001)),
          terms.eq(op('sub', x, y), real(1235)),
        );
      }),
  ],
  [
    'a total that grows faster than another',
    ['Z3 IC3'],
    () =>
      built(({ terms, input, register, op }) => {
        const [flow, extra] = ['flow', 'extra'].map((name) => input(name, FLOAT32, 0, 100));
        const net = register('net', FLOAT32, 0, (self) => op('add', self, flow));
        const gross = register('gross', FLOAT32, 0, () => op('add', op('add', net, flow), extra));
        return terms.lt(gross, net);
      }),
  ],
  [
    'a filter that comes to rest short of its input',
    ['rounding effects'],
    () =>
      built(({ terms, input, register, real, op }) => {
        const x = input('x', FLOAT32, 1, 100);
        const gap = (self) => op('mul', op('sub', x, self), real(0.001));
        const filtered = register('filtered', FLOAT32, 0, (self) => op('add', self, gap(self)));
        return terms.and(
          terms.eq(op('add', filtered, gap(filtered)), filtered),
          terms.lt(filtered, x),
        );
      }),
    { solverSteps: 20_000, states: 0 },
  ],
  [
    'a real that is negated twice',
    ['Z3 induction, exact'],
    () =>
      built(({ terms, input, real, op }) => {
        const x = input('x', FLOAT32, -100, 100);
        return terms.not(terms.eq(op('sub', real(0), op('sub', real(0), x)), x));
      }),
  ],
  [
    'a real that is doubled in two ways',
    ['Z3 induction over reals'],
    () =>
      built(({ terms, input, real, op }) => {
        const x = input('x', FLOAT32, -100, 100);
        return terms.not(terms.eq(op('add', x, x), op('mul', x, real(2))));
      }),
    { solverSteps: 50_000 },
  ],
  [
    'two totals of a real that is doubled in two ways',
    ['Z3 IC3 over reals'],
    () =>
      built(({ terms, input, register, real, op }) => {
        const x = input('x', FLOAT32, -100, 100);
        const total = (name, step) => register(name, FLOAT32, 0, (self) => op('add', self, step));
        return terms.lt(total('a', op('add', x, x)), total('b', op('mul', x, real(2))));
      }),
    { solverSteps: 50_000 },
  ],
  [
    "batch-conveyor's LEVEL-29-R",
    ['novelty search, triples'],
    () => mutants(bundled('control/batch-conveyor'), 'LEVEL-29-R'),
  ],
];

const PUBLIC = [
  [
    "the elevator's NOT-46-IN2",
    ['dense tests'],
    () => mutants(shared('subjects/field/jhunterh__KEVIN.xml'), 'NOT-46-IN2', 'NOT-46-IN1'),
  ],
  [
    "the elevator's AND-OR-79-OR",
    ['circuit IC3, guided'],
    () => mutants(shared('subjects/field/jhunterh__KEVIN.xml'), 'AND-OR-79-OR'),
  ],
];

const settles = (stages, problem, budget) => async (t) => {
  const outcomes = await decide(...(await problem()), { seed: 1, budget });
  const used = new Set(outcomes.map(({ stage }) => stage));
  t.deepEqual(
    stages.filter((stage) => !used.has(stage)),
    [],
    `settled by ${[...used].join('; ')}`,
  );
};

for (const [name, stages, ...rest] of OWN)
  test.serial(`${name} needs: ${stages.join('; ')}`, settles(stages, ...rest));
for (const [name, stages, ...rest] of PUBLIC)
  sharedTest.serial(`${name} needs: ${stages.join('; ')}`, settles(stages, ...rest));

test.serial('a guarantee about a threshold needs: rounding cases', async (t) => {
  const [machine, goals] = built(({ terms, input, real, op }) => {
    const x = input('x', FLOAT32, 2, 100);
    return terms.le(x, op('sub', x, real(1)));
  });
  // The goals of a guarantee always have this flag.
  machine.registers.set(killedEarlier(machine.terms), { initial: 0, next: machine.terms.false });
  const options = { budget: DEFAULT_BUDGET, random: new Random(1), lastRound: 1 };
  t.regex((await firstProof(machine, goals, options)).proof.method, /each case of rounding/);
});

test.serial("MCDC's guarantee for sliding-door's NOT-23-IN2 needs: Z3 IC3, flags", async (t) => {
  let last;
  subscribe('fbdmut:stage', ({ stage, proofs }) => proofs > 0 && (last = stage));
  const subject = await loadSubject(bundled('control/sliding-door'));
  const { guarantees } = await withTasks(subject, { jobs: 1 }, (tasks, { mutants: all }) =>
    new GuaranteeTasks(tasks, 'door').part('MCDC', [
      all.findIndex(({ id }) => id === 'NOT-23-IN2'),
    ]),
  );
  t.deepEqual([guarantees[0].verdict, last], ['guaranteed', 'Z3 IC3, flags']);
});

test.serial('a solver without an allowance needs: last random tests', async (t) => {
  const options = { seed: 1, directed: true, budget: { solverSteps: 1, states: 10_000 } };
  const outcomes = await decide(...(await mutants(bundled('plants/lead-lag'))), options);
  t.true(outcomes.some(({ stage }) => stage === 'last random tests'));
});

test('every stage has a program above', (t) => {
  const named = [...OWN, ...PUBLIC].flatMap(([, stages]) => stages);
  t.deepEqual(
    [...new Set(named), 'rounding cases', 'Z3 IC3, flags', 'last random tests'].sort(),
    STAGES.map(({ name }) => name).sort(),
  );
});
