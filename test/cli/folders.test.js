import { readFileSync } from 'node:fs';
import test from 'ava';
import { fbdmut, inRepository, scratch, snapshot } from '../helpers/cli.js';

const PROGRAM = inRepository('experiments/subjects/examples/jee2009-fig5.xml');
const run = (out, ...flags) =>
  fbdmut('run', PROGRAM, '--criteria', 'BC', '--jobs', '1', '--out', out, ...flags);
const home = scratch({});

test.before(async (t) => {
  t.is((await run(home('results'), '--budget', `solverSteps=${2 ** 32 + 1}`)).code, 0);
  t.is((await fbdmut('mutate', PROGRAM, '--out', home('mutants'))).code, 0);
});

test.serial('neither a run nor a report replaces a folder of mutants', async (t) => {
  const before = snapshot(home('mutants'));
  const attempts = [
    await run(home('mutants')),
    await fbdmut('report', home('results'), '--out', home('mutants')),
  ];
  for (const { code, stderr } of attempts) {
    t.is(code, 2);
    t.regex(stderr, /this folder holds mutant files, which the results would replace/);
  }
  t.deepEqual(snapshot(home('mutants')), before);
});

test.serial('mutants do not replace the results of a run', async (t) => {
  const { code, stderr } = await fbdmut('mutate', PROGRAM, '--out', home('results'));
  t.is(code, 2);
  t.regex(stderr, /this folder holds the results of a run/);
});

test.serial('a solver budget beyond 32 bits is the greatest that Z3 can hold', (t) => {
  const manifest = JSON.parse(readFileSync(home('results/manifest.json'), 'utf8'));
  t.is(manifest.budget.solverSteps, 2 ** 32 - 1);
});
