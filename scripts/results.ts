import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, parse, relative } from 'node:path';
import { ExitCode } from '#src/cli/exit-code.js';
import { say } from '#src/cli/output.js';
import { writeMutants } from '#src/experiment/analyses/mutate.js';
import { loadSubject } from '#src/subject/load.js';
import { writeAtomically } from '#src/support/files.js';
import { writeFolder } from '#src/support/folder.js';
import { MUTATED, STUDIES, findStudy } from './catalog.js';
import { conduct, runScript, studyOptions, type StudyFlags } from './conduct.js';
import { pages, withIncludes } from './includes.js';
import type { Study } from './study.js';
import { summaryFiles, type Files } from './summary.js';

interface ResultsFlags extends StudyFlags {
  readonly quick?: boolean;
  readonly check?: boolean;
}

/** Without fbdmut's own hidden files. */
function filesIn(folder: string): Map<string, Buffer> {
  if (!existsSync(folder)) return new Map();
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .map((entry) => join(entry.parentPath, entry.name));
  const key = (path: string): string => relative(folder, path).replaceAll('\\', '/');
  return new Map(paths.map((path) => [key(path), readFileSync(path)]));
}

/** The stored files that are missing, left over or different. */
function differences(folder: string, fresh: Files): string[] {
  const stored = filesIn(folder);
  const isCurrent = (path: string): boolean =>
    fresh.has(path) && !!stored.get(path)?.equals(Buffer.from(fresh.get(path)!));
  const paths = new Set([...fresh.keys(), ...stored.keys()]);
  return [...paths].filter((path) => !isCurrent(path)).map((path) => `${folder}/${path}`);
}

function chosenStudies(names: readonly string[], flags: ResultsFlags): readonly Study[] {
  if (names.length > 0) return names.map(findStudy);
  if (flags.quick) return STUDIES.filter(({ kind }) => kind === 'quick');
  return STUDIES.filter(({ kind }) => kind !== 'data' || flags.data !== undefined);
}

async function* freshFolders(
  studies: readonly Study[],
  flags: ResultsFlags,
): AsyncGenerator<[string, Files]> {
  for (const study of studies) {
    say(`Running ${study.name}`);
    const { folder, results, compared } = await conduct(study, flags);
    yield [`results/${study.name}`, summaryFiles(study, results.manifest, compared, folder)];
  }
  for (const file of MUTATED) {
    const folder = `mutants/${parse(file).name}`;
    await writeMutants(await loadSubject(file), { out: `out/${folder}`, jobs: 1 });
    yield [folder, filesIn(`out/${folder}`)];
  }
}

async function refresh(names: readonly string[], flags: ResultsFlags): Promise<void> {
  const studies = chosenStudies(names, flags);
  const stale: string[] = [];
  for await (const [folder, files] of freshFolders(studies, flags)) {
    stale.push(...differences(folder, files));
    if (!flags.check) writeFolder(folder, files, { warn: say });
  }
  for (const page of pages()) {
    const text = await withIncludes(page);
    if (text === readFileSync(page, 'utf8')) continue;
    stale.push(page);
    if (!flags.check) writeAtomically(page, text);
  }
  const skipped = STUDIES.filter((study) => !studies.includes(study)).map(({ name }) => name);
  if (skipped.length > 0) say(`Not run, and left as stored: ${skipped.join(', ')}.`);
  if (flags.check) report(stale);
  else say(`Files that changed: ${stale.length}.`);
}

function report(stale: readonly string[]): void {
  if (stale.length === 0) return say('What was run again is current, and the docs agree with it.');
  say(`These files are stale:\n${stale.map((path) => `  ${path}\n`).join('')}`);
  say(
    'Refresh them with `npm run results -- --data DIR`, or at least `npm run results -- --quick`.',
  );
  process.exitCode = ExitCode.gateNotMet;
}

await runScript('results', (command) =>
  studyOptions(command)
    .description('Refresh results/, mutants/ and the tables that the docs include')
    .argument('[studies...]', 'by default all; without --data, all that need no data')
    .option('--quick', 'only the studies that take seconds')
    .option('--check', 'change nothing, and fail if anything is stale')
    .action(refresh),
);
