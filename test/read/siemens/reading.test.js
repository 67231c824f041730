import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { Random } from '#src/core/support/random.js';
import { simulateSuite } from '#src/decide/simulation/expected.js';
import { mutantsOf } from '#src/mutate/mutants.js';
import { readSuite } from '#src/read/suite/read.js';
import { loadProgram } from '#src/study/load/subject.js';
import { names, trace } from '../../helpers/lowering.js';
import { readsBack } from './read-back.js';
import { codeBlock, dataBlock, network, savedProject, scl, tagTable } from './simatic.js';

const example = (path) =>
  fileURLToPath(new URL(`../../../docs/examples/siemens/${path}`, import.meta.url));
const MIXER = ['Program blocks/Mixer.xml', 'Program blocks/Plant.xml', 'PLC tags/Tags.xml'];
const PINS = {
  Input: { a: 'Bool', b: 'Bool', n: 'Int' },
  Output: { p: 'Bool', q: 'Bool', y: 'Int' },
};
const IDLE = { a: '0 0 0 0 0 0', b: '0 0 0 0 0 0', n: '0 0 0 0 0 0' };

const blockOf = (networks, statics = {}) =>
  codeBlock('FB', 'Unit', { ...PINS, Static: statics }, networks);
const load = (networks, statics, files, settings) =>
  loadProgram(savedProject({ 'Unit.xml': blockOf(networks, statics), ...files }), {
    scanTimeMs: 100,
    ...settings,
  });
const ladder = (...parts) => network('LAD', parts);
const fbd = (...parts) => network('FBD', parts);
const copy = (from, to) =>
  ladder(['Contact', { in: 'rail', operand: from }], ['Coil', { in: [0, 'out'], operand: to }]);
const refusal = async (t, promise) =>
  (await t.throwsAsync(promise, { name: 'InputError' })).message;

test('the bundled mixer passes its sheet, from its block and from its folder', async (t) => {
  for (const path of ['Mixer/Program blocks/Mixer.xml', 'Mixer']) {
    const subject = await loadProgram(example(path), { scanTimeMs: 100 });
    t.deepEqual(names(subject.machine.outputs), ['Motor', 'Batch done', 'Plant.Batches']);
    t.is(subject.files.length, 3);
    const suite = readSuite(example('mixer-tests.csv'), subject.machine);
    t.deepEqual(simulateSuite(subject, suite).mismatches, []);
  }
});

test('in Sr the reset wins, in Rs the set, and the operand is the state', async (t) => {
  const subject = await load([
    fbd(['Sr', { s: '#a', r1: '#b', operand: '#p' }]),
    fbd(['Rs', { s1: '#a', r: '#b', operand: '#q' }]),
    fbd(['Gt', { in1: '#n', in2: '0' }], ['RCoil', { in: [0, 'out'], operand: '#p' }]),
  ]);
  const { p, q } = trace(subject, { a: '1 1 0 0 0 0', b: '1 0 0 0 0 1', n: '0 0 0 1 0 0' });
  t.deepEqual([p, q], ['0 1 1 0 0 0', '1 1 1 1 1 0']);
});

test('a branch is computed once, though its first coil changes the contact', async (t) => {
  const toggle = ladder(
    ['Contact', { in: 'rail', '!operand': '#p' }],
    ['Coil', { in: [0, 'out'], operand: '#p' }],
    ['Coil', { in: [0, 'out'], operand: '#q' }],
  );
  t.is(trace(await load([toggle]), IDLE).q, '1 0 1 0 1 0');
});

test('a timer keeps the PT with which it started, and catches up when it is read', async (t) => {
  const timer = fbd(['TON', { IN: '#a', PT: '#n', '>Q': '#q' }, { instance: '#t' }]);
  const inputs = { ...IDLE, a: '1 1 1 1 0 0', n: '200 900 900 900 0 0' };
  const run = async (type) => trace(await load([copy('#t.Q', '#p'), timer], { t: type }), inputs);
  t.like(await run('IEC_TIMER'), { p: '0 0 1 1 1 0', q: '0 0 1 1 0 0' });
  // The system function block of an S7-300 changes only when it is called.
  t.like(await run('TON'), { p: '0 0 0 1 1 0', q: '0 0 1 1 0 0' });
});

test('the elements of an array of timers each take the type of their call, and RT clears one', async (t) => {
  const subject = await load(
    [
      ladder(
        ['Contact', { in: 'rail', operand: '#a' }],
        ['CoilTOF', { in: [0, 'out'], value: 'T#1s', operand: '#t[1]' }],
        ['CoilTP', { in: [1, 'out'], value: 'T#200ms', operand: '#t[2]' }],
      ),
      ladder(
        ['Contact', { in: 'rail', operand: '#b' }],
        ['ResetIECTimerCoil', { in: [0, 'out'], operand: '#t[1]' }],
      ),
      copy('#t[1].Q', '#p'),
      copy('#t[2].Q', '#q'),
    ],
    { t: 'Array[1..2] of IEC_TIMER' },
  );
  t.like(trace(subject, { ...IDLE, a: '1 0 0 0 0 0', b: '0 0 0 0 1 0' }), {
    p: '1 1 1 1 0 0',
    q: '1 1 0 0 0 0',
  });
  t.true(subject.unchecked.some((sentence) => sentence.includes('RT')));
});

test('an overflow clears ENO unless that is disabled, and the result is written either way', async (t) => {
  const run = async (eno) => {
    const add = [
      'Add',
      { en: '#a', in1: '#n', in2: '1', '>out': '#y' },
      { eno, types: { SrcType: 'Int' } },
    ];
    return trace(await load([fbd(add, ['Coil', { in: [0, 'eno'], operand: '#p' }])]), {
      a: '1 1 0',
      b: '0 0 0',
      n: '1 32767 5',
    });
  };
  t.like(await run(true), { p: '1 0 0', y: '2 -32768 -32768' });
  t.like(await run(false), { p: '1 1 0', y: '2 -32768 -32768' });
});

test('system bits have their values, and an edge bit is not observed', async (t) => {
  const tags = tagTable({ FirstScan: 'Bool %M1.0', AlwaysTRUE: 'Bool %M1.2', Edge: 'Bool %M5.0' });
  const edge = ladder(
    ['Contact', { in: 'rail', operand: 'AlwaysTRUE' }],
    ['NContact', { pre: [0, 'out'], operand: '#a', bit: 'Edge' }],
    ['Coil', { in: [1, 'out'], operand: '#q' }],
  );
  const subject = await load([copy('FirstScan', '#p'), edge], {}, { 'Tags.xml': tags });
  t.like(subject.machine.inputs.at(-1), { name: 'AlwaysTRUE', min: 1, max: 1, optional: true });
  t.deepEqual(trace(subject, { a: '0 1 0', b: '0 0 0', n: '0 0 0', AlwaysTRUE: '1 1 1' }), {
    p: '1 0 0',
    q: '0 0 1',
    y: '0 0 0',
  });
});

const SOURCES = `TYPE "Limits"
VERSION : 0.1
  STRUCT "max. level" : Array[1..2] of Int := [5, 6]; END_STRUCT;
END_TYPE
FUNCTION_BLOCK "Delay 1"
TITLE = It's a FUNCTION of time
{ S7_Optimized_Access := 'TRUE' }
  VAR_INPUT "go on" : Bool; a : Bool; END_VAR
  VAR_OUTPUT late : Bool; sum : Int; END_VAR
  VAR t {InstructionName := 'TON_TIME'} : TON_TIME; u : IEC_TIMER; l : "Limits" := ("max. level" := [7]); END_VAR
BEGIN
  REGION waiting, then adding
  #t(IN := #"go on" OR #a, PT := T#100ms);
  #u.TP(IN := #a, PT := T#200ms);
  #late := #t.Q AND NOT #u.Q;
  #sum += #l."max. level"[1];
  END_REGION
END_FUNCTION_BLOCK`;
const CALL = fbd([
  'Delay 1',
  { 'go on': '#a', a: '#b', '>late': '#p', '>sum': '#y' },
  { instance: 'Delay DB', call: { 'go on': 'Input', a: 'Input', late: 'Output', sum: 'Output' } },
]);
const TEXTS = {
  'Delay.scl': SOURCES,
  'Delay.db': 'DATA_BLOCK "Delay DB"\nNON_RETAIN\n"Delay 1"\nBEGIN\nsum := 100;\nEND_DATA_BLOCK',
};

test('blocks, types and start values come from text files too', async (t) => {
  const subject = await load([CALL], {}, TEXTS);
  t.like(trace(subject, { a: '1 1 0', b: '0 0 0', n: '0 0 0' }), { p: '0 1 0', y: '107 114 121' });
});

test('a global is not hidden by a local of its name, and settings take names with spaces', async (t) => {
  const files = {
    'Tags.xml': tagTable({ a: 'Bool %I0.0' }),
    'Data.xml': dataBlock('Line 1', { 'is on': 'Bool' }),
  };
  const subject = await load([copy('a', 'Line 1.is on')], {}, files, { outputs: ['Line 1.is on'] });
  t.deepEqual(trace(subject, { a: '1 0', b: '0 0', n: '0 0', 'GLOBAL.a': '0 1' }), {
    'Line 1.is on': '0 1',
  });
});

test("a block's project is its own PLC, and what no file declares is typed by its use", async (t) => {
  const subject = await loadProgram(
    savedProject({
      'PLC_1/Program blocks/Group/Unit.xml': blockOf([copy('Near', '#p'), copy('Far', '#q')]),
      'PLC_1/PLC tags/Tags.xml': tagTable({ Near: 'Bool %I0.0' }),
      'PLC_2/PLC tags/Tags.xml': tagTable({ Far: 'Int %IW0' }),
    }),
  );
  t.is(subject.files.length, 2);
  t.regex(subject.warnings.join(), /No file declares Far\./);
});

test('ids stay when another network is added or edited', async (t) => {
  const ids = async (networks) => mutantsOf(await load(networks), { seed: 1 }).map(({ id }) => id);
  const before = await ids([copy('#a', '#p')]);
  const after = await ids([copy('#b', '#q'), copy('#a', '#p')]);
  t.true(before.length > 0 && before.every((id) => after.includes(id)));
});

test('an unknown instruction is refused with its place, or runs free', async (t) => {
  const networks = [
    copy('#a', '#q'),
    fbd(['MC_Power', { Enable: '#a', '>Status': '#p' }, { instance: 'Axis' }]),
  ];
  t.regex(
    await refusal(t, load(networks)),
    /MC_Power 21 \(Axis\) in network 2: unknown block MC_Power/,
  );
  const free = await load(networks, {}, {}, { freeBlocks: ['MC_Power'] });
  t.is(free.machine.inputs.at(-1).name, 'Axis.Status');
});

test('protected, truncated and STL blocks are refused by name', async (t) => {
  const whole = blockOf([copy('#a', '#p')]);
  const refused = (text, name = 'Unit.xml') =>
    refusal(t, loadProgram(savedProject({ [name]: text })));
  t.regex(
    await refused(whole.replace('<Name>', '<IsKnowHowProtected>true</IsKnowHowProtected><Name>')),
    /know-how protected/,
  );
  t.regex(await refused(whole.slice(0, whole.length / 2)), /truncated/);
  t.regex(await refused(SOURCES.slice(0, -30), 'Unit.scl'), /truncated/);
  t.regex(
    await refused(whole.replaceAll('FlgNet', 'StatementList')),
    /network 1: STL is not supported/,
  );
});

const MIXED = [
  ladder(
    ['Contact', { in: 'rail', operand: '#a' }],
    ['Gt', { pre: [0, 'out'], in1: '#n', in2: '3' }],
    ['Contact', { in: 'rail', '!operand': '#b' }],
    ['O', { in1: [1, 'out'], in2: [2, 'out'] }],
    ['PCoil', { in: [3, 'out'], operand: '#p', bit: '#m' }],
    ['SCoil', { in: [4, 'out'], operand: '#q' }],
  ),
  fbd(
    ['A', { in1: '#a', '!in2': '#q' }],
    ['CTU', { CU: [0, 'out'], R: '#b', PV: '2', '>CV': '#y' }, { instance: '#c' }],
    ['Rs', { s1: [1, 'Q'], r: '#p', operand: '#q' }],
  ),
  scl('IF #n > 7 AND #b THEN #y := #y + 1 ; END_IF ;'),
];

for (const [title, subject] of [
  ['the mixer', () => loadProgram(example('Mixer'), { scanTimeMs: 500 })],
  ['ladder, FBD and SCL networks', () => load(MIXED, { m: 'Bool', c: 'CTU_INT' })],
  ['SCL in a text file', () => load([CALL], {}, TEXTS)],
]) {
  test(`every mutant of ${title} reads back to the same behaviour`, async (t) => {
    const loaded = await subject();
    const mutants = mutantsOf(loaded, { operators: 'all', mutateSt: true, seed: 1 });
    const wrong = [];
    for (const mutant of mutants)
      if (mutant.hasNoFile || !(await readsBack(loaded, mutant).catch(() => false)))
        wrong.push(`${mutant.id}: ${mutant.change}`);
    t.true(mutants.length > 30);
    t.deepEqual(wrong, []);
  });
}

test('another kind of coil changes one part of the file, and nothing else', async (t) => {
  const subject = await load([copy('#a', '#p')]);
  const [mutant] = mutantsOf(subject, { operators: ['COIL'], seed: 1 }).filter(({ id }) =>
    id.endsWith('-set'),
  );
  t.is(`${mutant.file()}`, readFileSync(subject.file, 'utf8').replace('"Coil"', '"SCoil"'));
});

test('damaged files get nothing but clear refusals', async (t) => {
  const random = new Random(19);
  const projects = [
    Object.fromEntries(
      MIXER.map((name) => [name, readFileSync(join(example('Mixer'), name), 'utf8')]),
    ),
    { 'Unit.xml': blockOf([...MIXED, CALL], { m: 'Bool', c: 'CTU_INT' }), ...TEXTS },
  ];
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 200); round++) {
    const files = { ...projects[round % 2] };
    const name = random.pick([...Object.keys(files), Object.keys(files)[0]]);
    const pieces = files[name].split(random.pick([/(?<=\n)/, /(?<==)("[^"]*")/, /(\w+)/]));
    for (let count = 1 + random.below(2); count > 0; count--)
      pieces[random.below(pieces.length) | 1] = random.pick([
        '',
        '""',
        '"-1"',
        '"1e9"',
        random.pick(pieces),
        pieces[random.below(pieces.length) | 1],
      ]);
    files[name] = pieces.join('');
    const file = savedProject(files);
    try {
      for (const mutant of mutantsOf(await loadProgram(file), { seed: 1 })) mutant.whyNoFile();
      outcomes.read++;
    } catch (error) {
      t.is(error.name, 'InputError', `round ${round}: ${error.stack}`);
      t.true(error.message.startsWith(dirname(dirname(file))), error.message);
      outcomes.refused++;
    }
  }
  t.true(outcomes.read > 10 && outcomes.refused > 10, JSON.stringify(outcomes));
});
