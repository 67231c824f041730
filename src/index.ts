/** The library. Each command of the command line is a thin layer over one of these functions. */

export { loadSubject } from './subject/load.js';
export type { Subject } from './subject/subject.js';
export { readSettings } from './formats/settings.js';
export type { Settings } from './diagram/settings.js';

export { readSuite, writeSuite } from './formats/suite.js';
export type { Suite, SuiteTest } from './machine/machine.js';
export type { Value } from './machine/sort.js';

export { inspectSubject, type Inspection } from './experiment/analyses/inspect.js';
export { simulateSuite, type Simulation } from './subject/expected.js';
export {
  generateScenarios,
  generateSuite,
  type GenerateOptions,
  type Generated,
} from './experiment/analyses/generate.js';
export {
  coverSuite,
  type CoverOptions,
  type CriterionCoverage,
} from './experiment/analyses/cover.js';
export { writeMutants, type MutantFile, type MutateOptions } from './experiment/analyses/mutate.js';
export {
  scoreSuite,
  type Score,
  type ScoreOptions,
  type Survivor,
} from './experiment/analyses/score.js';
export { compareSubjects, loadCounterpart, type Comparison } from './experiment/analyses/equiv.js';

export type {
  Experiment,
  ExperimentSubject,
  Progress,
  WorkOptions,
} from './experiment/experiment.js';
export { readExperiment, readScenarios } from './experiment/read-experiment.js';
export { runExperiment, type RunOptions } from './experiment/run.js';
export { runShard, type Shard } from './experiment/shards.js';
export { mergeShards, type MergeOptions } from './experiment/merge.js';
export { redrawReport, type RedrawOptions } from './experiment/redraw.js';

export { readResults } from './results/read.js';
export type { Results } from './results/results.js';
export type { Manifest } from './results/manifest.js';
export type * from './results/rows.js';
export { killRateTable } from './report/terminal.js';

export { exportAvaTest, exportModule, exportSmtLib, exportVcd } from './export/exports.js';
export { findMutant } from './export/find-mutant.js';
export type { Mutant } from './mutation/mutant.js';

export { CRITERIA } from './coverage/criteria.js';
export { OPERATORS } from './mutation/mutants.js';
export { GENERATORS, type Generator } from './generation/generate.js';
export type { ScenarioSpec } from './generation/scenario-schema.js';
export type { Budget, MutantVerdict, RequirementVerdict } from './proof/outcome.js';

export { InputError, InternalError } from './support/errors.js';
export { MismatchError, type Mismatch } from './subject/mismatch.js';
