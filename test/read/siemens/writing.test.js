import test from 'ava';
import { loadProgram } from '#src/study/load/subject.js';
import { names } from '../../helpers/lowering.js';
import { writesOrRefuses } from '../../helpers/vendor-programs.js';
import { codeBlock, network, savedProject } from './simatic.js';

const PINS = { Input: { a: 'Bool', b: 'Bool' }, Output: { p: 'Bool', q: 'Bool' } };
const load = (sections, networks, settings) =>
  loadProgram(savedProject({ 'Unit.xml': codeBlock('FB', 'Unit', sections, networks) }), {
    scanTimeMs: 100,
    ...settings,
  });
const rung = (from, ...parts) =>
  network('LAD', [['Contact', { in: 'rail', operand: from }], ...parts]);
const coil = (operand, from = [0, 'out']) => ['Coil', { in: from, operand }];

for (const type of ['TON_TIME', 'IEC_TIMER'])
  test(
    `another type for a ${type} also acts where an earlier network reads it`,
    writesOrRefuses,
    () =>
      load({ ...PINS, Static: { t: type } }, [
        rung('#t.Q', coil('#p')),
        rung('#a', ['TON', { IN: [0, 'out'], PT: 'T#300ms' }, { instance: '#t' }]),
      ]),
    { operators: ['TIME'] },
  );

const withFreeBlocks = () =>
  load(
    PINS,
    ['#p', '#q'].map((output) => rung('#a', ['Sd', { s: [0, 'out'] }], coil(output, [1, 'q']))),
    { freeBlocks: ['Sd'] },
  );

test('free blocks without an instance are numbered in the order of their calls', async (t) => {
  t.deepEqual(names((await withFreeBlocks()).machine.inputs), ['a', 'b', 'Sd_1.q', 'Sd_2.q']);
});

test("a free block keeps its columns in a mutant's file", writesOrRefuses, withFreeBlocks, {
  operators: ['NOT'],
});

test(
  "a mutant's added variables are not observed in a block without outputs",
  writesOrRefuses,
  () =>
    load({ Input: PINS.Input, Static: { m: 'Bool' } }, [
      rung('#a', ['Contact', { in: [0, 'out'], operand: '#b' }], coil('#m', [1, 'out'])),
    ]),
  { operators: ['LOGIC', 'AND-OR', 'LEVEL'] },
);
