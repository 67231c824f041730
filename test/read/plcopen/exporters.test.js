import test from 'ava';
import { readdirSync } from 'node:fs';
import { writeMutants } from '#src/index.js';
import { mutantsOf } from '#src/mutate/mutants.js';
import { loadSubject } from '#src/study/load/subject.js';
import { scratch } from '../../helpers/cli.js';
import {
  block,
  coil,
  contact,
  dataType,
  element,
  pin,
  plcopen,
  pou,
  rail,
  saved,
  tag,
  variables,
  write,
} from '../../helpers/plcopen.js';
import { readsBack } from '../../helpers/read-back.js';
import { sharedTest } from '../../helpers/shared.js';
import {
  asCodesys,
  booleans,
  combinations,
  lowered,
  program,
  trace,
  vendorData,
} from '../helpers.js';
import { schemaErrors } from './schema.js';

async function allReadBack(t, xml, settings) {
  const subject = await loadSubject(saved(xml), settings);
  const mutants = await mutantsOf(subject, { operators: 'all', seed: 1 });
  for (const mutant of mutants) t.true(await readsBack(subject, mutant), mutant.id);
  return mutants;
}

test('a constant stays one in a global list that also has variables', (t) => {
  const [limit, level] = [variables({ Limit: 'INT := 80' }), variables({ Level: 'INT' })];
  const sections = [
    tag('globalVars', { name: 'GVL' }, level),
    tag('globalVars', { name: 'GVL', constant: true }, limit),
  ];
  const copy = vendorData('mixedattrsvarlist', tag('MixedAttrsVarList', {}, sections));
  const xml = plcopen(
    pou('Main', { output: booleans('high') }, [write('high', block('GT', ['Level', 'GVL.Limit']))]),
  ).replace(
    '<resource name="cpu"/>',
    tag('resource', { name: 'cpu' }, tag('globalVars', { name: 'GVL' }, level, limit, copy)),
  );
  t.is(lowered(xml).machine.inputs.length, 1);
  t.deepEqual(trace(xml, [[80], [81]]), [[0], [1]]);
});

/** `a` in series with `b` or with the block, marked as CODESYS marks such branches. */
function branches(mode, call) {
  const first = contact('a', rail(), { id: 20 });
  const content = [coil('q', [contact('b', first, { id: 21 }), call(first)])];
  const from = (refLocalId) => tag('connectionPointIn', {}, tag('connection', { refLocalId }));
  const mark = tag(
    'ParallelBranch',
    { mode },
    tag('BranchInput', {}, from(20)),
    tag('BranchTrees', {}, tag('Tree', {}, from(21)), tag('Tree', {}, from(22))),
  );
  const vendor = tag('vendorElement', { localId: 30 }, vendorData('ldparallelbranch', mark));
  return asCodesys(program('a b c', 'q', content)).replace('</LD>', `${vendor}</LD>`);
}

const comparison = (EN) => block('EQ', { EN, In2: 'c', In3: 'FALSE' }, { id: 22 });
const trigger = (CLK) => block('R_TRIG', { CLK }, { id: 22, instance: 'edge' });

test('parallel branches with a block are an OR, unless skipping the block would show', async (t) => {
  const rows = combinations(3);
  const expected = rows.map(([a, b, c]) => [a & (b | (1 - c))]);
  t.deepEqual(trace(branches('sce', comparison), rows), expected);
  const scans = [
    [1, 1, 0],
    [1, 0, 0],
  ];
  t.deepEqual(trace(branches('seq', trigger), scans), [[1], [0]]);
  t.throws(() => lowered(branches('sce', trigger)), {
    message: /R_TRIG 22 \(edge\), line \d+: a parallel branch that may skip it by short-circuit/,
  });
  await allReadBack(t, branches('sce', comparison));
});

function returning(value) {
  const content = [element('return', { order: 0 }, { from: 'a' }), write('q', 'b', { order: 1 })];
  const source = { name: 'www.bachmann.at/plc/plcopenxml', handleUnknown: 'implementation' };
  const flag = tag('addData', {}, tag('data', source, tag('negated', { value })));
  return program('a b', 'q', content).replace('</return>', `${flag}</return>`);
}

test('a return is negated by a flag in its vendor data', async (t) => {
  t.deepEqual(trace(returning(false), [[1, 1]]), [[0]]);
  t.deepEqual(trace(returning(true), [[1, 1]]), [[1]]);
  t.throws(() => lowered(returning('perhaps')), { message: /negated="perhaps" is none of/ });
  for (const value of [false, true]) await allReadBack(t, returning(value));
});

test("Beremiz's HMI types are aliases, unless the file defines them", (t) => {
  const sections = { input: { a: 'HMI_INT' }, output: { q: 'HMI_INT' } };
  const main = pou('Main', sections, [write('q', block('ADD', ['a', '1']))]);
  t.deepEqual(trace(plcopen(main), [[32767]]), [[-32768]]);
  const own = plcopen(main, { dataTypes: [dataType('HMI_INT', 'DINT')] });
  t.deepEqual(trace(own, [[32767]]), [[32768]]);
});

function undeclaredAlarm() {
  const power = contact('clear', contact('armed', rail()));
  return plcopen(pou('Main', {}, [coil('alarm', [power, contact('alarm', rail())])]));
}

test('a POU that declares nothing keeps a variable whose only box a fault changes', async (t) => {
  const xml = undeclaredAlarm();
  const mutants = await allReadBack(t, xml);
  t.true(mutants.some(({ change }) => change === 'contact clear reads armed'));
  await allReadBack(t, xml.replace('<interface/>', ''));
});

sharedTest('the declarations that such a mutant gains are valid', async (t) => {
  const mutants = await allReadBack(t, undeclaredAlarm());
  t.deepEqual(await schemaErrors(mutants.map((mutant) => mutant.file())), []);
});

test('a declared name means its variable even if ST cannot spell it', async (t) => {
  const timer = block('TON', { IN: '=1+1', PT: 'T#50ms' }, { instance: '@t' });
  const content = [write('a_b%', block('AND', ['<script>', timer]))];
  const xml = program('<script> =1+1', 'a_b%', content, { '@t': 'TON' });
  t.deepEqual(trace(xml, [[1], [1], [0]], { constants: { '=1+1': 'TRUE' } }), [[0], [1], [0]]);
  await allReadBack(t, xml);
});

test('a fault that no file can hold does not keep the others from being written', async (t) => {
  const timer = block('TON', { IN: 'a', PT: 'T#50ms' }, { id: 9, instance: 'timers[1]' });
  const xml = program('a', 'q', [write('q', timer)], { timers: 'ARRAY[1..2] OF TON' });
  const [out, warnings] = [scratch()('out'), []];
  const options = { out, jobs: 1, onWarning: (text) => warnings.push(text) };
  const rows = await writeMutants(await loadSubject(saved(xml)), options);
  t.deepEqual(
    rows.map(({ operator, file }) => [operator, readdirSync(out).includes(file)]),
    [
      ['NOT', true],
      ['NOT', true],
      ['TIME', false],
      ['TIME', false],
    ],
  );
  t.regex(warnings[0], /^TIME-9-\w+ has no file: its instance shares a declaration/);
});

test('a rung on which Beremiz would differ gets a warning', async (t) => {
  const rung = (reset) => {
    const x = contact('x', rail(), { id: 20 });
    const set = coil('x', contact('a', rail()), { storage: 'set' });
    return program('a', 'x y z', [set, coil(reset, x, { storage: 'reset' }), coil('y', x)]);
  };
  t.deepEqual(trace(rung('x'), [[1]]), [[0, 1, 0]]);
  const warnings = async (xml) => (await loadSubject(saved(xml))).runtimeWarnings;
  t.regex((await warnings(rung('x')))[0], /contact 20 \(x\).* is read anew for each under beremiz/);
  t.deepEqual(await warnings(rung('z')), []);
});

test('CODESYS changes signs and rounds to REAL unasked, with a warning; others refuse', async (t) => {
  const sections = { input: { n: 'INT', d: 'DINT', r: 'REAL' }, output: { w: 'WORD', q: 'REAL' } };
  const drawn = [write('w', 'n'), write('q', block('ADD', ['d', 'r']))];
  for (const content of [drawn, 'w := n; q := d + r;']) {
    const xml = plcopen(pou('Main', sections, content), { task: 'Main' });
    t.throws(() => lowered(xml), { message: /type clash.*Convert it with INT_TO_WORD/s });
    // 2^24 + 1 rounds to 2^24 as a REAL, and so does the sum. In LREAL it would be 2^24 + 2.
    t.deepEqual(trace(asCodesys(xml), [[-1, 2 ** 24 + 1, 1]]), [[65535, 2 ** 24]]);
    t.deepEqual(lowered(asCodesys(xml)).warnings.toSorted(), [
      'DINT is used as REAL, and converted as by DINT_TO_REAL.',
      'INT is used as WORD, and converted as by INT_TO_WORD.',
    ]);
  }
  await allReadBack(t, asCodesys(plcopen(pou('Main', sections, drawn))));
});

test('not even CODESYS narrows an integer, or makes one of a REAL or a BOOL', (t) => {
  for (const from of ['DINT', 'REAL', 'BOOL', 'TIME']) {
    const main = pou('Main', { input: { a: from }, output: { q: 'INT' } }, [write('q', 'a')]);
    t.throws(() => lowered(asCodesys(plcopen(main))), { message: /type clash/ });
  }
});

test('free blocks may share a handle or a string, as long as no logic uses it', async (t) => {
  const sections = {
    input: booleans('start guard'),
    output: { moving: 'BOOL', status: 'STRING' },
    local: { axis: 'AXIS_REF', power: 'Power', jog: 'Jog', copy: 'STRING' },
  };
  const power = block(
    'Power',
    { On: 'start' },
    { instance: 'power', inOuts: { Axis: 'axis' }, outputs: ['Text'] },
  );
  const jog = block(
    'Jog',
    { Go: 'start' },
    { instance: 'jog', inOuts: { Axis: pin(power, 'Axis') }, outputs: ['Busy'] },
  );
  const content = [
    write('status', pin(power, 'Text')),
    write('axis', pin(jog, 'Axis')),
    write('moving', block('AND', [pin(jog, 'Busy'), 'guard'])),
  ];
  const xml = (...more) => plcopen(pou('Main', sections, [...content, ...more]));
  const settings = { freeBlocks: ['Power', 'Jog'] };
  const { machine, warnings } = lowered(xml(), settings);
  t.deepEqual(
    [machine.inputs, machine.outputs].map((ports) => ports.map(({ name }) => name)),
    [['start', 'guard', 'jog.Busy'], ['moving']],
  );
  t.true(warnings.includes('status, of type STRING, is left to free blocks and is not observed.'));
  t.true(warnings.includes('axis, of type AXIS_REF, is left to free blocks and is not observed.'));
  await allReadBack(t, xml(), settings);
  t.throws(() => lowered(xml(write('copy', 'status')), settings), {
    message: /has the type STRING/,
  });
  t.throws(() => lowered(xml(write('moving', 'axis[1]')), settings), {
    message: /axis has an index, but AXIS_REF is no known data type/,
  });
});
