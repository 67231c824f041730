import { readFileSync } from 'node:fs';
import test from 'ava';
import { simulate } from '#src/decide/simulation/simulate.js';
import { mutantsOf } from '#src/mutate/mutants.js';
import { loadProgram } from '#src/study/load/subject.js';
import { bundled } from '../../helpers/bundled.js';
import { readBack, readingBack, writesOrRefuses } from '../../helpers/vendor-programs.js';
import { load } from './exports.js';

const readsBack = readingBack(0.05);

test(
  'mutants of the bundled program read back',
  readsBack,
  () => loadProgram(bundled('rockwell/tank.L5X')),
  4,
  ['NOT', 'TIME', 'CONSTANT', 'MISSING'],
);

test(
  'mutants of rungs read back, with what prescan does to them',
  readsBack,
  () =>
    load(
      'A B C=1 D=1 E F S1 S2 X:DINT Y:DINT=1 T:TIMER=200 N:COUNTER=2',
      [
        'XIC(C)XIO(D)OTE(F)',
        '[XIC(A) XIO(C) OTE(C) ,XIC(B) ]XIO(D)[OTL(D) ,ONS(S1) ADD(Y,2,Y) ]',
        'CMP(X - Y > 2 * Y)OSR(S2,E)OTU(D)',
        'XIC(A)[TON(T,?,?) ,XIC(T.DN) CTU(N,?,?) ]LES(X,N.ACC)RES(N)',
      ],
      {
        settings: {
          outputs: ['C', 'D', 'E', 'F', 'Y', 'T.ACC', 'N.ACC'],
          ranges: { X: { min: '-9', max: '9' } },
        },
      },
    ),
  8,
  ['AND-OR', 'LOGIC', 'COIL', 'LEVEL', 'EDGE', 'COUNTER', 'SWITCH', 'EXTRA'],
);

test(
  'mutants of a sheet read back',
  readsBack,
  () =>
    load('A B C X:REAL G:FBD_BOOLEAN_AND M:FBD_COMPARE T:FBD_TIMER=200 L:DOMINANT_SET P Q', {
      sheet: [
        'M = GRT(SourceA: X, SourceB: 2.5)',
        'G = BAND(In1: A, In3: M.Dest, In4: ~L.OutNot)',
        'T = TONR(TimerEnable: G.Out, Reset: C)',
        'L = SETD(Set: T.DN, Reset: B)',
        'P := L.Out',
        'Q := G.Out',
      ],
    }),
  6,
  ['NOT', 'AND-OR', 'LOGIC', 'FF', 'TIME', 'COMPARE', 'CONSTANT', 'LEVEL'],
);

test('a fault in one contact changes only that contact in the file', async (t) => {
  const file = bundled('rockwell/tank.L5X');
  const mutants = mutantsOf(await loadProgram(file), { operators: ['NOT'], seed: 1 });
  const wanted = readFileSync(file, 'utf8').replace('XIO(Stop)', 'XIC(Stop)');
  t.is(mutants.filter((mutant) => Buffer.from(mutant.file()).toString() === wanted).length, 1);
});

test('a timer in ST becomes each other timer that works on its tag', async (t) => {
  const subject = await load('A Q T:FBD_TIMER=200', 'T.TimerEnable := A;\nTONR(T);\nQ := T.DN;');
  const mutants = mutantsOf(subject, { operators: ['TIME'], mutateSt: true, seed: 1 });
  t.deepEqual(
    mutants.map((mutant) => /\w+\(T\)/.exec(Buffer.from(mutant.file()))[0]),
    ['TOFR(T)', 'RTOR(T)'],
  );
  t.deepEqual((await readBack(subject, 2, { operators: ['TIME'] })).different, []);
});

for (const [language, body] of Object.entries({
  ladder: ['XIC(A)OTE(W.0)', 'XIC(B)OTE(W.1)', 'XIC(W.0)OTE(Q)', 'EQU(W,X)OTE(P)'],
  ST: 'W.0 := A;\nW.1 := B;\nQ := W.0;\nP := W = X;',
  'a sheet': {
    sheet: ['M = EQU(SourceA: W, SourceB: X)', 'W.0 := A', 'W.1 := B', 'Q := W.0', 'P := M.Dest'],
  },
}))
  test(
    `in ${language}, a fault that drops the only read of a whole word gets no file`,
    writesOrRefuses,
    () =>
      load('A B P Q W:DINT X:DINT M:FBD_COMPARE', body, {
        settings: { ranges: { X: { min: '0', max: '3' } } },
      }),
    { operators: ['VARIABLE', 'COMPARE'] },
    /whether W is one column or several/,
  );

test(
  'a fault that drops the only read of any bit of a word gets no file',
  writesOrRefuses,
  () => load('A B Q W:DINT', ['XIC(A)OTE(W.0)', 'XIC(B)OTE(W.1)', 'XIC(W.0)OTE(Q)']),
  { operators: ['VARIABLE', 'MISSING'] },
  /whether W is one column or several/,
);

test(
  'a free test is not parted from its power',
  writesOrRefuses,
  () => load('A Q', ['XIC(A)PPD()OTE(Q)'], { settings: { freeBlocks: ['PPD'] } }),
  { operators: ['NOT', 'AND-OR'] },
  /free block PPD/,
);

test(
  'a RET with results stays alone on its rung',
  writesOrRefuses,
  () =>
    load('A X:DINT Y:DINT I:DINT', ['XIC(A)JSR(Step,1,X,Y)'], {
      others: { Step: ['SBR(I)ADD(I,1,I)', 'RET(I)'] },
    }),
  { operators: ['NOT'] },
  /RET with results/,
);

test(
  "a mutant's added tags are not observed where only a timer is",
  writesOrRefuses,
  () => load('A T:FBD_TIMER=200', { sheet: ['T = TONR(TimerEnable: A)'] }),
  { operators: ['LEVEL'] },
);

test('a literal sets the length and the characters of a string, and is left out by one mutant', async (t) => {
  const subject = await load('A S:STRING', "IF A THEN\nS := 'O$4B';\nEND_IF;");
  const { machine } = subject;
  t.deepEqual(
    machine.outputs.map(({ name }) => name),
    ['S.LEN', 'S.DATA[0]', 'S.DATA[1]'],
  );
  t.deepEqual(simulate(machine, [{ scans: [[0], [1]] }]), [
    [
      [0, 0, 0],
      [2, 79, 75],
    ],
  ]);
  const files = mutantsOf(subject, { operators: 'all', mutateSt: true, seed: 1 }).map((mutant) =>
    Buffer.from(mutant.file()).toString(),
  );
  t.is(new Set(files).size, files.length);
  t.deepEqual((await readBack(subject, Infinity)).different, []);
});
