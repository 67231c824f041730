import { readFileSync } from 'node:fs';
import test from 'ava';
import { AND_GATE, fbdmut, scratch } from '../helpers/cli.js';

const at = scratch({
  'gate.xml': AND_GATE,
  'suite.csv': 'test,cycle,a,b\none,0,TRUE,FALSE\ntwo,0,TRUE,TRUE\n',
  'wrong.csv': 'a,b,q\nTRUE,FALSE,TRUE\n',
  'mine.ts': 'const mine = 1;\n',
});
const [gate, suite] = [at('gate.xml'), at('suite.csv')];

test('--out replaces an earlier export, and no other file', async (t) => {
  const out = ['--out', at('trace.vcd')];
  t.is((await fbdmut('export', 'vcd', gate, suite, ...out)).code, 0);
  t.true(readFileSync(at('trace.vcd'), 'utf8').endsWith('#100\n'));
  t.is((await fbdmut('export', 'vcd', gate, suite, '--test', 'two', ...out)).code, 0);
  t.true(readFileSync(at('trace.vcd'), 'utf8').endsWith('#50\n'));
  const refused = await fbdmut('export', 'vcd', gate, suite, '--out', at('mine.ts'));
  t.is(refused.code, 2);
  t.regex(refused.stderr, /mine\.ts: exists, and is not known to be written by fbdmut/);
  t.is(readFileSync(at('mine.ts'), 'utf8'), 'const mine = 1;\n');
});

test('a mutant is chosen by its id', async (t) => {
  const { stdout } = await fbdmut('export', 'typescript', gate, '--mutant', 'and-or-3-or');
  t.regex(stdout, /^\/\/ Mutant AND-OR-3-OR, at AND 3: AND becomes OR$/m);
  t.regex(stdout, /const q: boolean = inputs\.[ab] \|\| inputs\.[ab];/);
});

test('a suite with a wrong expected output is exported, and fails the command', async (t) => {
  const { code, stdout, stderr } = await fbdmut('export', 'vcd', gate, at('wrong.csv'));
  t.is(code, 1);
  t.regex(stdout, /\$enddefinitions/);
  t.regex(stderr, /1 expected output does not match the program/);
});

for (const [args, message] of [
  [['ava', gate], 'export ava needs a suite after the program'],
  [['typescript', gate, suite], 'export typescript takes one file, the program'],
  [['smtlib', gate], 'export smtlib needs --mutant'],
  [['ava', gate, suite, '--mutant', 'x'], 'export ava does not take --mutant'],
  [['vcd', gate, suite, '--test', 'three'], 'suite.csv: has no test named three'],
  [['smtlib', gate, '--mutant', 'x'], 'x is neither the id of one of its mutants nor a file'],
]) {
  test(`bad usage is refused: ${message}`, async (t) => {
    const { code, stdout, stderr } = await fbdmut('export', ...args);
    t.deepEqual([code, stdout], [2, '']);
    t.true(stderr.includes(message), stderr);
  });
}
