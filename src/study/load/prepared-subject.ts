import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { differenceGoal, type Difference } from '../../core/machine/difference.js';
import type { MachinePatch } from '../../core/machine/machine.js';
import { digest, digestOfFile } from '../../core/support/files.js';
import { remember } from '../../core/support/maps.js';
import { findCriterion } from '../../cover/criteria.js';
import type { Criterion, Requirement } from '../../cover/criterion.js';
import type { Mutant } from '../../mutate/mutant.js';
import { asMutated, mutantsOf } from '../../mutate/mutants.js';
import type { Settings } from '../../read/diagram/settings.js';
import type { FileDigest } from '../../report/results/manifest.js';
import type { Subject } from '../../semantics/subject.js';
import type { Experiment, MutantOptions } from '../plan/experiment.js';
import { loadPlugins } from '../plugins/load.js';
import { suppliedMutants } from './mutant-files.js';
import { subjectForStartStates } from './started-subject.js';

/** All that a worker needs to load a subject and its mutants. Plain data. */
export interface SubjectSource extends MutantOptions {
  readonly file: string;
  readonly settings: Settings;
  readonly seed: number;
  readonly mutantFiles: readonly string[];
  readonly faultFiles?: readonly string[];
  readonly suiteFiles: readonly string[];
  readonly wrongExpected?: Experiment['wrongExpected'];
  /**
   * If present, tests may set the initial values of these state variables, and of any others that
   * the imported suites set.
   */
  readonly startStates?: readonly string[];
}

/** A loaded subject that caches its mutants, requirements and goals for later tasks. */
export class PreparedSubject {
  readonly subject: Subject;
  /** Every file that bears on the results, by its base name. */
  readonly files: readonly FileDigest[];
  /** A digest of those files' contents. It does not depend on their folders. */
  readonly digest: string;
  readonly mutants: readonly Mutant[];
  private readonly paths: readonly string[];
  private readonly goals = new Map<Mutant, Difference>();
  private allGoals: readonly Difference[] | undefined;
  private faultGoals: readonly Difference[] | undefined;
  private readonly requirementsBy = new Map<string, readonly Requirement[]>();

  static async of(loaded: Subject, source: SubjectSource): Promise<PreparedSubject> {
    const { startStates, suiteFiles } = source;
    const subject = startStates
      ? await subjectForStartStates(loaded, startStates, suiteFiles)
      : loaded;
    const { operators, sample, secondOrder, mutateSt, seed, mutantFiles: files } = source;
    const plugins = await loadPlugins(source.settings.plugins);
    const options = { operators, sample, secondOrder, mutateSt, seed, added: plugins.operators };
    const generated = mutantsOf(subject, options);
    const supplied = await suppliedMutants(subject, files);
    return new PreparedSubject(
      asMutated(subject, options),
      source,
      [...generated, ...supplied],
      plugins.criteria,
      await suppliedMutants(subject, source.faultFiles ?? []),
      startStates && loaded,
    );
  }

  constructor(
    loaded: Subject,
    readonly source: SubjectSource,
    mutants: readonly Mutant[],
    /** The criteria that plug-ins add. */
    readonly addedCriteria: readonly Criterion[] = [],
    /**
     * The user's faulty revisions of the program, one per file. Suites are scored on them, but
     * never generated to detect them.
     */
    readonly faults: readonly Mutant[] = [],
    /** If tests set start states, the original subject, which always starts cold. */
    readonly cold?: Subject,
  ) {
    const paths = [
      ...loaded.files,
      ...(source.settings.plugins ?? []),
      ...source.mutantFiles,
      ...(source.faultFiles ?? []),
      ...source.suiteFiles,
    ];
    this.paths = paths.toSorted((a, b) => b.length - a.length);
    this.files = paths.map((path) => ({
      name: basename(path),
      // Only a regular file is read again for its digest, since a pipe can be read only once.
      sha256: statSync(path).isFile() ? digestOfFile(path) : '',
    }));
    const portable = (texts: readonly string[]): string[] => texts.map((t) => this.portable(t));
    const { settings } = loaded;
    this.subject = {
      ...loaded,
      assumptions: portable(loaded.assumptions),
      warnings: portable(loaded.warnings),
      unmutated: portable(loaded.unmutated),
    };
    this.mutants = mutants.map((mutant) => this.cached(mutant));
    const ids = mutants.map(({ id }) => id);
    this.digest = digest(
      JSON.stringify([
        this.files,
        portableSettings(settings),
        ids,
        ...(source.mutateSt ? ['ST'] : []),
        ...(source.wrongExpected ? [source.wrongExpected] : []),
      ]),
    );
  }

  /**
   * Replaces the paths in the text with base names, so that results do not depend on where the
   * files are.
   */
  portable(text: string): string {
    return this.paths.reduce((result, path) => result.split(path).join(basename(path)), text);
  }

  criterion(name: string): Criterion {
    return findCriterion(name, this.addedCriteria);
  }

  /** Throws NotApplicable where the criterion does not apply. */
  requirements(criterion: string): readonly Requirement[] {
    const list = (): Requirement[] => this.criterion(criterion).requirements(this.subject);
    return remember(this.requirementsBy, criterion, list);
  }

  /** The goal that the mutant's outputs differ from the original's. */
  difference(mutant: Mutant): Difference {
    const { machine } = this.subject;
    return remember(this.goals, mutant, () => differenceGoal(machine, mutant.patch(), mutant.id));
  }

  /**
   * The difference goals of all mutants. It always returns the same array, since the simulator
   * caches its compiled code by that array.
   */
  differences(): readonly Difference[] {
    return (this.allGoals ??= this.mutants.map((mutant) => this.difference(mutant)));
  }

  faultDifferences(): readonly Difference[] {
    const { machine } = this.subject;
    return (this.faultGoals ??= this.faults.map((fault, i) =>
      differenceGoal(machine, fault.patch(), `fault ${i}`),
    ));
  }

  private cached(mutant: Mutant): Mutant {
    let patch: MachinePatch | undefined;
    return {
      ...mutant,
      location: this.portable(mutant.location),
      change: this.portable(mutant.change),
      patch: () => (patch ??= mutant.patch()),
      file: () => mutant.file(),
    };
  }
}

/**
 * The settings with their keys in a fixed order and their paths reduced to base names, so that they
 * do not depend on where the files are.
 */
export function portableSettings(settings: Settings): Settings {
  const libraries = settings.libraries?.map((path) => basename(path));
  const plugins = settings.plugins?.map((path) => basename(path));
  const sideFile = settings.sideFile && basename(settings.sideFile);
  const entries = Object.entries({ ...settings, libraries, plugins, sideFile });
  return Object.fromEntries(
    entries.filter(([, value]) => value !== undefined).sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}
