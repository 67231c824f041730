import type { Suite } from '../../../core/machine/machine.js';
import { defaultOperatorsOf, BROAD_OPERATORS } from '../../../mutate/mutants.js';
import { omissionsOf } from '../../../read/suite/omissions.js';
import { amount, counted, someOf } from '../../../report/wording.js';
import type { Subject } from '../../../semantics/subject.js';
import type { MutantOptions } from '../../plan/experiment.js';
import type { Score } from './result.js';

/**
 * The mutation options for `--strict`. Operators that the user names are added to the broad set, so
 * that naming some cannot weaken the check.
 */
export function strictChoice(
  subject: Subject,
  { operators = [] }: MutantOptions,
): Pick<MutantOptions, 'operators' | 'mutateSt'> {
  const named = typeof operators === 'string' ? [operators] : operators;
  // Add the subject's default operators, since one of the defaults for IEC 61499 is not in
  // `BROAD_OPERATORS`.
  const own = defaultOperatorsOf(subject).filter((name) => name !== 'VARIABLE');
  return { operators: [...new Set([...BROAD_OPERATORS, ...own, ...named])], mutateSt: true };
}

type Findings = Pick<
  Score,
  'staleAccepted' | 'unboundAccepted' | 'testsWithoutExpectations' | 'drivenInGate' | 'survivors'
>;

/** Lists what the kill rate does not account for, each as a sentence with its remedy. */
export function unjudgedIn(
  subject: Subject,
  suite: Suite,
  score: Findings,
  { sample }: MutantOptions,
): string[] {
  const { sheets, inputs, ambiguousColumns } = omissionsOf(suite);
  const leftOut = sheets.filter(({ mayHoldTests }) => mayHoldTests).map(({ name }) => name);
  const undecided = score.survivors.filter(({ verdict }) => verdict === 'undecided');
  const { unboundAccepted: unbound, testsWithoutExpectations: open, drivenInGate } = score;
  const driven = subject.likelyDriven.map(({ name }) => name).join();
  const sentences = [
    ...score.staleAccepted.map(
      ({ id, cause }) =>
        `The accepted entry ${id} is stale: ${cause}. Delete it, or accept the fault anew.`,
    ),
    unbound.length > 0 && unboundWarning(unbound),
    leftOut.length > 0 &&
      `${counted(leftOut.length, 'sheet')} of the workbook ${leftOut.length === 1 ? 'is' : 'are'} left out: ${someOf(leftOut)}. Mend the headers, or name the test sheets with --sheet.`,
    inputs.length > 0 &&
      `The suite has no column for ${someOf(inputs)}. Add one, or fix the value under "constants" in the settings.`,
    ambiguousColumns.length > 0 &&
      `An X under ${someOf(ambiguousColumns)} checks nothing, but may be meant as TRUE. Say which with --x-means.`,
    open > 0 &&
      `${amount(open)} of ${counted(suite.length, 'test')} expect no output. Add columns for the expected values.`,
    needsProfile(subject) &&
      'The outputs depend on the runtime, and none is named. Name it with --profile.',
    drivenInGate > 0 &&
      `It is not said which variables something else writes. Give --driven ${driven}, or --driven none.`,
    undecided.length > 0 &&
      `No verdict was reached for ${someOf(undecided.map(({ id }) => id))}. Raise --budget, add a test that kills it, or accept it.`,
    sample !== undefined && 'Only a sample of the mutants is judged. Leave out --sample.',
  ];
  return sentences.filter((sentence) => sentence !== false);
}

/**
 * Whether the result may depend on the choice of runtime. This includes the file reader's warnings
 * about pin marks that some editors ignore, which are given even if no output is affected.
 */
function needsProfile({ runtimeWarnings, warnings, settings }: Subject): boolean {
  const asks = warnings.some((warning) => warning.includes('--profile'));
  return runtimeWarnings.length > 0 || (asks && !settings.profile);
}

export function unboundWarning(ids: readonly string[]): string {
  return (
    `${someOf(ids)} ${ids.length === 1 ? 'is' : 'are'} accepted by id alone, which after an edit may name a fault in other logic. ` +
    'Bind each entry to its logic with --accept ID --reason TEXT.'
  );
}
