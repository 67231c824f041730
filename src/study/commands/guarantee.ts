import type { Suite } from '../../core/machine/machine.js';
import { scanCount } from '../../core/machine/test.js';
import { InputError, InternalError } from '../../core/support/errors.js';
import { groupBy } from '../../core/support/maps.js';
import { suggestion } from '../../core/support/suggest.js';
import type { GuaranteeVerdict } from '../../decide/guarantee/verdict.js';
import { simulateSuite } from '../../decide/simulation/expected.js';
import { unmutatedStLines } from '../../mutate/mutants.js';
import { countKills, type WeakEquivalents } from '../../report/results/kill-rate.js';
import type { Subject } from '../../semantics/subject.js';
import type { WeakSuite } from '../compute/guarantee-tasks.js';
import {
  GuaranteeTasks,
  afterWeakSuite,
  countGuaranteeTasks,
  finalGuarantees,
  type CriterionGuarantees,
} from '../compute/guarantees.js';
import { withTasks, type SubjectTasks } from '../compute/subject-tasks.js';
import { outputsToAdd } from '../compute/verdicts.js';
import type { MutantLabel } from '../load/outline.js';
import type { PreparedSubject } from '../load/prepared-subject.js';
import type { EngineOptions, MutantChoice, WorkOptions } from '../plan/experiment.js';
import { requirementNotes } from '../tabulate/notes.js';
import { guaranteesForFaults, type FaultGuarantee } from './guarantee-faults.js';

export interface GuaranteeOptions extends EngineOptions, MutantChoice, WorkOptions {
  /**
   * A mutant's id, or one of `faults`. Asks for a suite that meets the criterion without killing
   * it.
   */
  readonly spare?: string;
  /** Files with faulty revisions of the program. They are judged apart from the mutants. */
  readonly faults?: readonly string[];
}

export interface MutantGuarantee extends MutantLabel {
  readonly verdict: GuaranteeVerdict;
  /**
   * The requirement that guarantees the kill, because every test that meets it kills the mutant. If
   * undecided, the requirement still in question.
   */
  readonly requirement: string | null;
  /** The method that decided the verdict, or for `undecided` the reason why none did. */
  readonly method: string;
}

/** The mutants that are not equivalent, by whether every suite that meets a criterion kills them. */
export interface Guarantees
  extends WeakEquivalents, Readonly<Record<GuaranteeVerdict, readonly string[]>> {
  readonly criterion: string;
  /** The number of mutants generated. `equivalent` counts those that are proved equivalent. */
  readonly mutants: number;
  readonly equivalent: number;
  /**
   * The guaranteed mutants, as a percentage of those that are not equivalent. Null if there are
   * none of those.
   */
  readonly guaranteedRate: number | null;
  readonly details: readonly MutantGuarantee[];
  readonly byOperator: readonly ({ readonly operator: string } & Record<
    GuaranteeVerdict,
    number
  >)[];
  /**
   * Of the suites found that meet the criterion, the one with the fewest kills. Absent for
   * MUTATION.
   */
  readonly worst?: {
    readonly suite: Suite;
    readonly scans: number;
    readonly killed: number;
    readonly killRate: number | null;
    readonly spared: readonly string[];
  };
  /** With `spare`, if that mutant is escapable: an adequate suite that does not kill it. */
  readonly witness?: Suite;
  /** The verdict for each file in the option `faults`. */
  readonly faults: readonly FaultGuarantee[];
  /**
   * The variables that would have to be observed to expose the mutants that affect no observed
   * output.
   */
  readonly outputsToAdd: readonly string[];
  readonly unmutatedStLines: number;
  /** Caveats on these results, as sentences. */
  readonly notes: readonly string[];
}

/**
 * Finds the mutants that are killed by every suite which covers all the criterion's feasible
 * requirements.
 */
export function guaranteeOf(
  subject: Subject,
  criterion: string,
  options: GuaranteeOptions = {},
): Promise<Guarantees> {
  refuseRandom(criterion);
  return withTasks(subject, options, async (tasks, prepared) => {
    const { mutants, chunks } = tasks.outline;
    const structural = structuralName(prepared, criterion);
    const [isMutation, name] = [structural === undefined, structural ?? 'MUTATION'];
    const files = options.faults ?? [];
    const spare =
      options.spare === undefined || files.includes(options.spare)
        ? -1
        : indexOf(subject, mutants, options.spare);
    const own = isMutation ? [] : [name];
    const count = chunks.length + own.length + countGuaranteeTasks(own, chunks.length);
    tasks.progress.expect(count + countFaultTasks(files), `deciding the requirements of ${name}`);

    const floors = new GuaranteeTasks(tasks, subject.name);
    const [decided, floor] = await Promise.all([
      tasks.decideMutants(),
      isMutation ? undefined : guaranteesOf(floors, name, subject),
    ]);
    const faults = await guaranteesForFaults(subject, tasks, structural, files);
    const claim = (mutant: number): string => `a test kills the mutant ${mutants[mutant].id}`;
    const { verdicts, corrections } = floor
      ? afterWeakSuite(decided, floor, claim)
      : { verdicts: decided, corrections: [] };
    const final = finalGuarantees(verdicts, floor);
    const details = final.flatMap((guarantee, index): MutantGuarantee[] => {
      if (!guarantee) return [];
      const { verdict, description = null, method } = guarantee;
      return [{ ...mutants[index], verdict, requirement: description, method }];
    });
    const rate = (part: number): number | null =>
      details.length > 0 ? (100 * part) / details.length : null;
    const lists = listsOf(details);
    const counts = countKills(verdicts.map((one) => ({ ...one, killed: false })));
    const spared = mutants.filter((_, m) => final[m] && !floor?.weak?.kills[m]).map(({ id }) => id);
    const killed = details.length - spared.length;
    const isEscapable = final[spare]?.verdict === 'escapable';
    return {
      criterion: name,
      mutants: counts.mutants,
      equivalent: counts.equivalent,
      equivalent_over_reals: counts.equivalent_over_reals,
      unobserved: counts.unobserved,
      under_assumptions: counts.under_assumptions,
      guaranteedRate: rate(lists.guaranteed.length),
      ...lists,
      details,
      byOperator: Array.from(
        groupBy(details, ({ operator }) => operator),
        ([operator, group]) => {
          const { guaranteed, escapable, undecided } = listsOf(group);
          return {
            operator,
            guaranteed: guaranteed.length,
            escapable: escapable.length,
            undecided: undecided.length,
          };
        },
      ),
      worst: floor?.weak && {
        suite: asSuite(subject, floor.weak),
        scans: floor.weak.tests.reduce((sum, test) => sum + scanCount(test), 0),
        killed,
        killRate: rate(killed),
        spared,
      },
      witness: isEscapable
        ? asSuite(subject, await sparingSuite(floors, name, spare))
        : faults.find(({ file }) => file === options.spare)?.witness,
      faults,
      outputsToAdd: outputsToAdd(verdicts),
      unmutatedStLines: unmutatedStLines(subject, options),
      notes: [...(await openRequirements(tasks, own)), ...corrections],
    };
  });
}

/**
 * Like `guaranteeOf`, but only for the faulty revisions in `faults`, which saves the work on each
 * mutant's guarantee.
 */
export function faultGuaranteesOf(
  subject: Subject,
  criterion: string,
  faults: readonly string[],
  options: EngineOptions & MutantChoice & WorkOptions = {},
): Promise<FaultGuarantee[]> {
  refuseRandom(criterion);
  return withTasks(subject, { ...options, faults }, (tasks, prepared) => {
    const structural = structuralName(prepared, criterion);
    const count = (structural ? 1 : tasks.outline.chunks.length) + countFaultTasks(faults);
    tasks.progress.expect(count, `deciding the requirements of ${structural ?? 'MUTATION'}`);
    return guaranteesForFaults(subject, tasks, structural, faults);
  });
}

const countFaultTasks = (files: readonly string[]): number =>
  files.length && 1 + new Set(files).size;

function refuseRandom(criterion: string): void {
  if (!/^\s*random\s*$/i.test(criterion)) return;
  const cause = 'RANDOM has no requirements, so it guarantees nothing';
  throw new InputError({ cause, remedy: '`fbdmut list` names the criteria.' });
}

/**
 * The structural criterion's canonical name, or undefined for MUTATION. Throws the criterion's own
 * error if it does not apply.
 */
function structuralName(prepared: PreparedSubject, criterion: string): string | undefined {
  if (/^\s*mutation\s*$/i.test(criterion)) return undefined;
  const { name } = prepared.criterion(criterion);
  prepared.requirements(name);
  return name;
}

function listsOf(details: readonly MutantGuarantee[]): Record<GuaranteeVerdict, string[]> {
  const ids = (wanted: GuaranteeVerdict): string[] =>
    details.filter(({ verdict }) => verdict === wanted).map(({ id }) => id);
  return {
    guaranteed: ids('guaranteed'),
    escapable: ids('escapable'),
    undecided: ids('undecided'),
  };
}

function indexOf({ file }: Subject, mutants: readonly MutantLabel[], id: string): number {
  const ids = mutants.map((mutant) => mutant.id);
  const index = ids.findIndex((known) => known.toLowerCase() === id.trim().toLowerCase());
  if (index >= 0) return index;
  const remedy = suggestion(id, ids) ?? 'A mutant of another operator needs --operators.';
  throw new InputError({
    file,
    cause: `${id} is not the id of a mutant of the chosen operators`,
    remedy,
  });
}

async function guaranteesOf(
  floors: GuaranteeTasks,
  criterion: string,
  { file }: Subject,
): Promise<CriterionGuarantees> {
  const floor = await floors.of(criterion);
  if ('refused' in floor) throw new InputError({ file, cause: floor.refused });
  return floor;
}

async function sparingSuite(
  floors: GuaranteeTasks,
  criterion: string,
  mutant: number,
): Promise<WeakSuite> {
  const suite = await floors.sparing(criterion, [mutant]);
  if (suite.kills[mutant]) throw new InternalError('the suite that was to spare a mutant kills it');
  return suite;
}

/**
 * Makes a suite with expected outputs. Its tests are named like witnesses, which marks its file as
 * one that fbdmut may overwrite.
 */
function asSuite(subject: Subject, { tests }: WeakSuite): Suite {
  return simulateSuite(
    subject,
    tests.map((test, i) => ({ id: `witness-${i + 1}`, ...test })),
  ).trace;
}

async function openRequirements(
  tasks: SubjectTasks,
  criteria: readonly string[],
): Promise<string[]> {
  const decided = await Promise.all(criteria.map((criterion) => tasks.decide({ criterion })));
  return decided.flatMap((own, i) => ('refused' in own ? [] : requirementNotes(criteria[i], own)));
}
