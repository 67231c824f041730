import { readFileSync } from 'node:fs';
import test from 'ava';
import { mutantsOf } from '#src/mutate/mutants.js';
import { loadProgram } from '#src/study/load/subject.js';
import { bundled } from '../../helpers/bundled.js';
import { readingBack, writesOrRefuses } from '../../helpers/vendor-programs.js';
import { RAIL, and, assign, box, fanOut, load, move, or, parallel, timer } from './projects.js';

const readsBack = readingBack(0.1);

const SECTIONS = `VAR_INPUT a, b, c : BOOL; x : INT; END_VAR VAR_OUTPUT p, q, r, s : BOOL; n : INT; END_VAR
VAR other, wait : TON; latch : SR; rise : R_TRIG; END_VAR`;
const NETWORKS = [
  assign(and(or('a', '!p'), '^b', 'c'), 'p', 'S q'),
  [
    fanOut(1, timer('wait', 'a', 'T#200MS')),
    assign(and(fanOut(1), 'b'), 'R q'),
    move(fanOut(1), 'x:INT', 'n:INT'),
  ],
  assign(
    box(
      'SR',
      {
        SET1: box('GT', ['c', 'x:INT', '2:INT'], { en: true }),
        RESET: box('R_TRIG', { CLK: 'b' }, { instance: 'rise', targets: { Q: null } }),
      },
      { instance: 'latch', targets: { Q1: null } },
    ),
    'r',
  ),
  assign(
    parallel('BoxShortCircuit', 'a', box('LT', [RAIL, 'n:INT', 'x:INT'], { en: true }), '!c'),
    's',
  ),
];
const settings = { ranges: { x: { min: '-4', max: '4' } } };
const PER_OPERATOR = Number(process.env.PER_OPERATOR ?? 6);

test(
  'mutants of the bundled project read back',
  readsBack,
  () => loadProgram(bundled('twincat')),
  3,
  ['NOT', 'TIME', 'MISSING'],
);
test(
  'mutants of rungs read back',
  readsBack,
  () => load(SECTIONS, NETWORKS, { settings }),
  PER_OPERATOR,
  ['AND-OR', 'FF', 'TIME', 'COIL', 'LEVEL', 'EDGE', 'SWITCH', 'EXTRA'],
);
test(
  'mutants of the same networks as FBD read back',
  readsBack,
  () => load(SECTIONS, NETWORKS, { settings, view: 'Fbd' }),
  PER_OPERATOR,
  ['NOT', 'INVERTER', 'COMPARE', 'MISSING'],
);

test('a fault in one contact changes only its flags', async (t) => {
  const file = bundled('twincat/POUs/FB_Gate.TcPOU');
  const mutants = mutantsOf(await loadProgram(file), { operators: ['NOT'], seed: 1 });
  const wanted = readFileSync(file, 'utf8').replace(/("stop"<[^]*?<v n="Flags">)1/, '$10');
  t.is(
    mutants.filter(
      (mutant) => !mutant.hasNoFile && Buffer.from(mutant.file()).toString() === wanted,
    ).length,
    1,
  );
});

for (const view of ['Ld', 'Fbd'])
  test(
    `a fault acts after the negation that a box holds for its input (${view})`,
    writesOrRefuses,
    () =>
      load(
        SECTIONS,
        [assign(box('OR', ['a', 'b', box('XOR', ['a', 'c'])], { inputFlags: [0, 1, 1] }), 'p')],
        { view },
      ),
    { operators: ['MISSING'] },
  );

test(
  'inputs do not change places if one reads what the other computes',
  writesOrRefuses,
  () => {
    const latch = (set, reset) =>
      box('SR', { SET1: set, RESET: reset }, { instance: 'latch', targets: { Q1: null } });
    const networks = [
      assign(latch(timer('wait', 'a', 'T#100MS'), and('wait.Q', 'b')), 'p'),
      assign(box('GT', [box('ADD', ['x:INT', '1:INT']), box('MUL', ['x:INT', '2:INT'])]), 'q'),
    ];
    return load(SECTIONS, networks, { settings, view: 'Fbd' });
  },
  { operators: ['SWITCH'] },
  /inputs run in their order/,
);
