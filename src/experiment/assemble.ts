import { z3Version } from '../proof/z3.js';
import { FORMAT_VERSION, type Manifest } from '../results/manifest.js';
import type { Results } from '../results/results.js';
import { storedFiles } from '../results/write.js';
import type { Contents } from '../support/files.js';
import { VERSION } from '../support/version.js';
import type { DescribedStudy } from './describe-study.js';
import type { Experiment } from './experiment.js';
import { KillRows } from './kill-rows.js';
import { killMatrixNotes, studyNotes } from './notes.js';
import { DEFAULT_SEED, budgetOf, measuresOf } from './plan.js';
import { DEFAULT_GENERATOR } from './recipe.js';
import { tabulate } from './tabulate.js';

export function suiteFile(subject: string, criterion: string, repetition: number): string {
  return `suites/${subject}/${criterion}-${repetition}.csv`;
}

/** The results of a run, and the files that store them. */
export function assemble(
  experiment: Omit<Experiment, 'subjects'>,
  studies: readonly DescribedStudy[],
): { results: Results; files: Map<string, Contents> } {
  const { repetitions = 1, killMatrix } = experiment;
  const kills = new KillRows(studies, killMatrix === 'first' ? 1 : repetitions);
  const tables = tabulate(studies);
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    toolVersion: VERSION,
    z3Version: z3Version(),
    title: experiment.title ?? 'Mutation analysis',
    seed: experiment.seed ?? DEFAULT_SEED,
    repetitions,
    criteria: [...new Set(studies.flatMap(({ plan }) => plan.recipes.map(({ name }) => name)))],
    measures: measuresOf(experiment.measures),
    operators: [...new Set(tables.mutants.map(({ operator }) => operator))],
    sample: experiment.sample ?? null,
    generator: experiment.generator ?? DEFAULT_GENERATOR,
    budget: budgetOf(experiment),
    formats: experiment.formats ?? ['svg'],
    subjects: studies.map(({ plan, survey }) => ({ name: plan.name, ...survey.summary })),
    kills: kills.summary,
    notes: [...studies.flatMap(studyNotes), ...killMatrixNotes(kills.summary, repetitions)],
  };
  const details = studies.map((study) => study.details);
  const results = { ...tables, kills: kills.loaded(), manifest, details };

  const files = storedFiles(results, () => kills.lines());
  for (const { plan, trials } of studies) {
    for (const { input, bulk } of trials) {
      files.set(suiteFile(plan.name, input.recipe.name, input.repetition), () => [bulk().csv]);
    }
  }
  return { results, files };
}
