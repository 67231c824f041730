import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import test from 'ava';
import { alignMachine, patched } from '#src/core/machine/difference.js';
import { InputError } from '#src/core/support/errors.js';
import { Random } from '#src/core/support/random.js';
import { Stimulus } from '#src/decide/simulation/stimulus.js';
import { simulate } from '#src/decide/simulation/simulate.js';
import { mutantsOf } from '#src/mutate/mutants.js';
import { loadProgram } from '#src/study/load/subject.js';

const scratch = mkdtempSync(join(tmpdir(), 'fbdmut-vendor-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Writes `[name, contents]` pairs into a new folder, and gives its path. */
export function folderOf(files) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  for (const [name, contents] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

export const fileOf = (name, contents) => join(folderOf([[name, contents]]), name);

export async function refusalOf(t, loading) {
  return (await t.throwsAsync(loading, { instanceOf: InputError })).message;
}

/**
 * Writes mutants of every operator or of a `selection`, at most `perOperator` of each, and reads them again. Gives the
 * ids of those whose file behaves otherwise than their patch, and why the others have no file.
 */
export async function readBack(subject, perOperator, selection) {
  const { machine, settings, document } = subject;
  const { layout } = document.writer;
  const all = mutantsOf(subject, { operators: 'all', mutateSt: true, seed: 1, ...selection });
  const written = all.filter(({ hasNoFile }) => !hasNoFile);
  const chosen = [...new Set(written.map(({ operator }) => operator))].flatMap((name) => {
    const own = written.filter(({ operator }) => operator === name);
    return own.filter((_, i) => i % Math.max(1, Math.ceil(own.length / perOperator)) === 0);
  });
  const random = new Random(1);
  const tests = Array.from({ length: 16 }, () => Stimulus.of(machine).test(16, random));
  const different = [];
  for (const mutant of chosen) {
    const file = layout.entry
      ? join(folderOf([...document.writer.companions(), ...mutant.files()]), layout.entry)
      : fileOf(`mutant.${layout.extension}`, mutant.file());
    const patches = [
      mutant.patch(),
      alignMachine(machine, (await loadProgram(file, settings)).machine, file),
    ];
    if (!isDeepStrictEqual(...patches.map((patch) => simulate(patched(machine, patch), tests))))
      different.push(mutant.id);
  }
  return {
    different,
    operators: new Set(chosen.map(({ operator }) => operator)),
    reasons: all.flatMap((mutant) => mutant.whyNoFile() ?? []),
    total: all.length,
  };
}

/** Mutants of each of `operators` read back, and less than `share` of all mutants have no file. */
export const readingBack = (share) =>
  test.macro(async (t, loading, perOperator, operators) => {
    const { different, reasons, total, ...found } = await readBack(await loading(), perOperator);
    t.deepEqual(different, []);
    t.deepEqual(
      operators.filter((name) => !found.operators.has(name)),
      [],
    );
    t.true(reasons.length < share * total, `${reasons.length} of ${total} have no file`);
  });

/** All mutants of the selection that have a file read back. The others' reasons match `refusal`. */
export const writesOrRefuses = test.macro(async (t, loading, selection, refusal) => {
  const { different, reasons, operators } = await readBack(await loading(), Infinity, selection);
  t.deepEqual(different, []);
  t.true(operators.size > 0, 'no file was read back');
  if (refusal) t.regex(reasons.join('\n'), refusal);
  else t.deepEqual(reasons, []);
});

/**
 * Damages a file's text in many seeded ways. Each result must be read and mutated, or refused with an
 * InputError; any other error is thrown. Gives the counts of both.
 */
export async function fuzz(name, text, words, rounds, seed = 1) {
  const random = new Random(seed);
  const pick = (items) => random.pick(items);
  const parts = text.split(/(<[^<>]*>)/);
  const tokens = text.split(/(\w+)/);
  const ways = [
    () => text.slice(0, random.below(text.length)),
    () => parts.toSpliced(random.below(parts.length), 1).join(''),
    () => tokens.with(2 * random.below(tokens.length >> 1) + 1, pick(words)).join(''),
    () => replaced(/(?<==")[^"]*(?=")/g, () => pick(words)),
    () => replaced(/(?<=>"?)[^<>"]+(?="?<)/g, () => pick(words)),
    () => replaced(/(?<=[(,])[\w.]+(?=[,)])|(?<=>")[\w.#]+(?="<)/g, () => pick(words)),
    () => replaced(/<(\w+)[^<>]*\/>|<(\w+)[^<>]*>[^<>]*<\/\2>/g, (old) => pick(['', old + old])),
  ];
  const replaced = (pattern, make) => {
    const found = pick([...text.matchAll(pattern)]);
    return text.slice(0, found.index) + make(found[0]) + text.slice(found.index + found[0].length);
  };
  const counts = { read: 0, refused: 0 };
  for (let round = 0; round < rounds; round++) {
    const damaged = pick(ways)();
    try {
      const mutants = mutantsOf(await loadProgram(fileOf(name, damaged)), { seed: 1 });
      for (const mutant of mutants) mutant.whyNoFile();
      counts.read++;
    } catch (error) {
      if (!(error instanceof InputError))
        throw new Error(`round ${round} of seed ${seed}: ${error.stack}`, { cause: error });
      counts.refused++;
    }
  }
  return counts;
}
