import type { Goal, Test } from '../../core/machine/machine.js';
import { deriveSeed } from '../../core/support/random.js';
import { obligationsOf } from '../../decide/guarantee/obligations.js';
import {
  decideGuarantees,
  type Guarantee,
  type GuaranteeSearchOptions,
} from '../../decide/guarantee/guarantee.js';
import { weakSuite } from '../../decide/guarantee/weak-suite.js';
import type { Budget, Outcome } from '../../decide/proof/outcome.js';
import { simulateSuite } from '../../decide/simulation/expected.js';
import { writeSuite } from '../../read/suite/write.js';
import type { PreparedSubject } from '../load/prepared-subject.js';
import { forEachKill, killMatrices } from './kill-matrix.js';
import { numbered } from './make-suite.js';
import { unpack, type PackedOutcomes } from './workers/packed.js';

interface CriterionInput {
  readonly criterion: string;
  /** The outcomes of the criterion's requirements. */
  readonly outcomes: PackedOutcomes;
  /** The indexes of the mutants to work on. */
  readonly indexes: readonly number[];
  readonly budget: Budget;
}

/** A guarantee whose requirement is described with the diagram's names. */
export interface DescribedGuarantee extends Guarantee {
  readonly description?: string;
}

export interface FoundGuarantees {
  readonly guarantees: readonly DescribedGuarantee[];
  /** The tests, found by search, that meet a requirement without killing a mutant. */
  readonly tests: readonly Test[];
}

/**
 * The guarantees already found, on the same mutants, for a weaker criterion that the task's
 * criterion subsumes.
 */
export interface Subsumed extends FoundGuarantees {
  readonly criterion: string;
}

export interface WeakSuite {
  readonly tests: readonly Test[];
  readonly csv: string;
  /** For each mutant of the subject, the test and the cycle of one kill. */
  readonly kills: readonly (readonly [test: number, cycle: number] | undefined)[];
}

function optionsFor(
  { source }: PreparedSubject,
  { criterion, budget }: CriterionInput,
): GuaranteeSearchOptions {
  return { seed: deriveSeed(source.seed, 'guarantee', criterion), budget };
}

function differencesOf(prepared: PreparedSubject, indexes: readonly number[]): Goal[] {
  return indexes.map((index) => prepared.difference(prepared.mutants[index]));
}

export async function findGuarantees(
  prepared: PreparedSubject,
  input: CriterionInput & { readonly subsumed?: Subsumed; readonly known?: readonly Test[] },
): Promise<FoundGuarantees> {
  const { machine } = prepared.subject;
  const { criterion, indexes, subsumed } = input;
  const requirements = prepared.requirements(criterion);
  const outcomes = unpack(input.outcomes);
  const known = subsumed ? inherited(prepared, subsumed, requirements, outcomes) : [];
  const found = await decideGuarantees(
    machine,
    obligationsOf(machine, requirements, outcomes),
    differencesOf(
      prepared,
      indexes.filter((_, i) => !known[i]),
    ),
    input.known ?? subsumed?.tests ?? [],
    optionsFor(prepared, input),
  );
  let next = 0;
  const guarantees = indexes.map((_, i) => {
    const guarantee = known[i] ?? found.guarantees[next++];
    if (guarantee.requirement === undefined) return guarantee;
    const description = prepared.portable(requirements[guarantee.requirement].describe());
    return { ...guarantee, description };
  });
  return { guarantees, tests: found.tests };
}

/**
 * Carries guarantees over from a subsumed criterion. If one of its requirements forces a kill, so
 * does any feasible requirement that includes all the same conditions.
 */
function inherited(
  prepared: PreparedSubject,
  subsumed: Subsumed,
  requirements: readonly Goal[],
  outcomes: readonly Outcome[],
): (Guarantee | undefined)[] {
  return subsumed.guarantees.map(({ verdict, method, requirement: index }) => {
    if (verdict !== 'guaranteed') return undefined;
    const { conditions } = prepared.requirements(subsumed.criterion)[index!];
    const requirement = requirements.findIndex(
      (own, i) =>
        outcomes[i].status === 'reached' && conditions.every((one) => own.conditions.includes(one)),
    );
    return requirement < 0 ? undefined : { verdict, method, requirement };
  });
}

/**
 * Builds a suite that meets the criterion and kills as few of the given mutants as it can, then
 * runs it against every mutant.
 */
export function findWeakSuite(
  prepared: PreparedSubject,
  input: CriterionInput & { readonly known: readonly Test[] },
): WeakSuite {
  const { subject } = prepared;
  const { machine } = subject;
  const obligations = obligationsOf(
    machine,
    prepared.requirements(input.criterion),
    unpack(input.outcomes),
  );
  const differences = differencesOf(prepared, input.indexes);
  const tests = weakSuite(
    machine,
    obligations,
    differences,
    input.known,
    optionsFor(prepared, input),
  );
  const kills = prepared.mutants.map((): WeakSuite['kills'][number] => undefined);
  const [matrix] = killMatrices(machine, prepared.differences(), [tests]);
  forEachKill(matrix, (mutant, test, cycle) => (kills[mutant] ??= [test, cycle]));
  return { tests, kills, csv: writeSuite(machine, simulateSuite(subject, numbered(tests)).trace) };
}
