import test from 'ava';
import { mutantsOf, operatorNames } from '#src/mutate/mutants.js';
import { loadSubject } from '#src/study/load/subject.js';
import { PreparedSubject } from '#src/study/load/prepared-subject.js';
import { sourceOf } from '#src/study/plan/plan.js';
import { block, coil, contact, pin, plcopen, pou, rail, saved, write } from '../helpers/plcopen.js';
import { readsBack } from '../helpers/read-back.js';

const bools = (names) => Object.fromEntries(names.split(' ').map((name) => [name, 'BOOL']));
const load = (sections, content, settings) =>
  loadSubject(saved(plcopen(pou('Main', sections, content), { task: 'Main' })), settings);
const mutants = (subject, ...operators) =>
  mutantsOf(subject, { operators, mutateSt: true, seed: 1 });
const described = (...args) =>
  mutants(...args).map(({ location, change }) => `${location}: ${change}`);
const changes = (...args) => mutants(...args).map(({ change }) => change);
const textOf = (mutant) => Buffer.from(mutant.file()).toString();

function starter() {
  const left = rail();
  const held = [contact('Start', left), contact('Motor', left)];
  const timer = block('TON', { IN: contact('Motor', left), PT: 'T#3s' }, { instance: 't' });
  return [
    coil('Motor', contact('Stop', held, { negated: true })),
    coil('Lamp', contact('Test', pin(timer, 'Q')), { storage: 'set' }),
  ];
}
const DECLARED = {
  input: bools('Start Stop Test'),
  output: bools('Motor Lamp'),
  local: { t: 'TON' },
};
const ladder = await load(DECLARED, starter());

test("a ladder's mutants are described in its own words", (t) => {
  t.deepEqual(described(ladder, 'NOT', 'AND-OR').slice(0, 5), [
    'rung 1: contact Start is normally closed',
    'rung 1: contact Motor is normally closed',
    'rung 1: the power into contact Stop is inverted',
    'rung 1: contact Stop is normally open',
    'rung 1: coil Motor is negated',
  ]);
  for (const text of described(ladder, 'all')) t.notRegex(text, /\b(IN\d|OUT)\b|\bAND \d|\.read/);
});

test('MISSING leaves out each contact, branch and coil, and a rung that holds more', (t) => {
  t.deepEqual(changes(ladder, 'MISSING').sort(), [
    'coil Motor is left out',
    'contact Motor is left out',
    'contact Motor is left out',
    'contact Start is left out',
    'contact Stop is left out',
    'contact Test is left out',
    'set coil Lamp is left out',
    'the branch through contact Motor is left out',
    'the branch through contact Start is left out',
    'the power does not pass through TON 8 (t)',
    'the whole rung is left out',
  ]);
});

test('a contact is deleted from the file, unless it alone makes a variable an input', async (t) => {
  const implied = await load(
    { output: DECLARED.output, local: { ...DECLARED.input, t: 'TON' } },
    starter(),
  );
  const [gone, bridged] = [ladder, implied].map((subject) =>
    mutants(subject, 'MISSING').find(({ change }) => change === 'contact Stop is left out'),
  );
  t.false(textOf(gone).includes('<variable>Stop<'));
  const { machine } = await loadSubject(saved(bridged.file()));
  t.deepEqual(
    machine.inputs.map(({ name }) => name),
    ['Start', 'Stop', 'Test'],
  );
  for (const subject of [ladder, implied])
    for (const mutant of mutants(subject, 'broad'))
      t.true(await readsBack(subject, mutant), mutant.id);
});

test('a latch loses its reset, and a block its EN', async (t) => {
  const latch = block('RS', { S: 'a', R1: 'b' }, { instance: 'l' });
  const subject = await load(
    { input: bools('a b'), output: { q: 'BOOL', n: 'INT' }, local: { l: 'RS' } },
    [write('q', latch), write('n', block('MOVE', { EN: 'a', IN: '7' }))],
  );
  t.deepEqual(
    mutants(subject, 'MISSING').map(({ id }) => id.split('-')[2]),
    ['S', 'R1', 'end', 'network', 'EN', 'end'],
  );
  for (const mutant of mutants(subject, 'MISSING'))
    t.true(await readsBack(subject, mutant), mutant.id);
});

test('SCALE moves a digit, and gives a time another unit', async (t) => {
  t.deepEqual(
    changes(ladder, 'SCALE').map((change) => change.split(' ').at(-1)),
    ['T#30000ms', 'T#300ms', 'T#180000ms', 'T#50ms', 'T#3000000ms', 'T#3ms'],
  );
  const text = await load({ input: { n: 'SINT' }, output: bools('q') }, 'q := n > 20 OR n = 7;');
  t.deepEqual(changes(text, 'SCALE').slice(-1), ['7 becomes 70']);
  t.true(changes(text, 'SCALE').includes('20 becomes 2'));
});

test('in ST, MISSING leaves out statements, conditions, CASE branches and operands', async (t) => {
  const code = `IF a THEN q := b AND NOT c AND g; END_IF;
CASE n OF 1: q := FALSE; p := TRUE; END_CASE;`;
  const subject = await load(
    { input: { ...bools('a b c'), n: 'INT' }, output: bools('p q'), local: bools('g') },
    code,
  );
  t.deepEqual(changes(subject, 'MISSING').sort(), [
    'CASE n OF 1: q := FALSE; p := TRUE; END_CASE is left out',
    'p := TRUE is left out',
    'q := FALSE is left out',
    'q := b AND NOT c AND g is left out',
    'the branch 1 of the CASE is left out',
    'the condition a is left out',
    'the operand NOT c of AND is left out',
    'the operand b of AND is left out',
    'the operand g of AND is left out',
  ]);
  for (const mutant of mutants(subject, 'MISSING')) {
    t.true(await readsBack(subject, mutant), mutant.id);
    t.is((await loadSubject(saved(mutant.file()))).machine.inputs.length, 5, mutant.id);
  }
});

test('the broad operators grow linearly with the program', async (t) => {
  const count = async (size) => {
    const numbers = [...Array(size).keys()];
    const left = rail();
    const rungs = numbers.map((i) => coil(`q${i}`, contact(`b${i}`, contact(`a${i}`, left))));
    const names = (prefix) => bools(numbers.map((i) => prefix + i).join(' '));
    const subject = await load(
      { input: { ...names('a'), ...names('b') }, output: names('q') },
      rungs,
    );
    return mutants(subject, 'broad').length;
  };
  const [small, middle, large] = await Promise.all([10, 20, 30].map(count));
  t.is(large - middle, middle - small);
  t.deepEqual(
    operatorNames('all').filter((name) => !operatorNames('broad').includes(name)),
    ['VARIABLE', 'TARGET'],
  );
});

test('a plug-in keeps a name that a newer operator has, and a warning says so', async (t) => {
  const plugin = saved(
    `export default { operators: [{ name: 'MISSING', summary: 'its own', *mutate(element) {
      if (element.kind === 'write')
        yield { key: 'own', change: 'own', elements: [{ ...element, inputs: [{ ...element.inputs[0], negated: true }] }] };
    } }] };`,
    'plugin.js',
  );
  const subject = await load(
    { input: bools('a b'), output: bools('q') },
    [write('q', block('AND', ['a', 'b']))],
    { plugins: [plugin] },
  );
  t.regex(
    subject.warnings.join(),
    /operator named MISSING, which is used in place of fbdmut's own/,
  );
  for (const operators of [['MISSING'], 'broad', 'all']) {
    const prepared = await PreparedSubject.of(subject, sourceOf(subject, { operators }));
    const own = prepared.mutants.filter(({ operator }) => operator === 'MISSING');
    t.deepEqual(
      own.map(({ id }) => id),
      ['MISSING-4-own'],
    );
  }
});

test('a pair of faults with an omission gets no file, and the other pairs read back', async (t) => {
  const subject = await load({ input: bools('a b'), output: bools('q') }, [
    coil('q', contact('b', contact('a', rail()))),
  ]);
  const pairs = mutantsOf(subject, {
    operators: ['MISSING', 'NOT'],
    secondOrder: 12,
    seed: 1,
  }).filter(({ operator }) => operator === 'SECOND-ORDER');
  t.true(pairs.some((pair) => /can only be written alone/.test(pair.whyNoFile())));
  for (const pair of pairs.filter(({ hasNoFile }) => !hasNoFile))
    t.true(await readsBack(subject, pair), pair.id);
});

test('MISSING and EXTRA seed faults in each program of a task, and their files read back', async (t) => {
  const rungs = (from, to) => [
    coil(to, contact('b', contact(from, rail()))),
    coil(`${to}2`, contact('c', rail())),
  ];
  const globals = bools('a b c p p2 q q2');
  const programs = [
    pou('First', { external: globals }, rungs('a', 'p')),
    pou('Second', { external: globals }, rungs('p', 'q')),
  ];
  const text = plcopen(programs, { task: 'First', globals }).replace(
    '</task>',
    '<pouInstance name="next" typeName="Second"/></task>',
  );
  const subject = await loadSubject(saved(text), { task: 'scan' });
  const all = mutants(subject, 'MISSING', 'EXTRA');
  t.deepEqual(
    [...new Set(all.map(({ operator, site }) => `${operator} ${site.pou}`))],
    ['MISSING First', 'MISSING Second', 'EXTRA First', 'EXTRA Second'],
  );
  // The second program takes p in the same scan, so a fault before p reaches q too.
  const changedBy = (change) =>
    [
      ...all
        .find((mutant) => mutant.change === change)
        .patch()
        .outputs.keys(),
    ].map((index) => subject.machine.outputs[index].name);
  t.deepEqual(changedBy('contact a is left out').sort(), ['p', 'q']);
  t.deepEqual(changedBy('contact p is left out'), ['q']);
  for (const mutant of all) t.true(await readsBack(subject, mutant), mutant.id);
});
