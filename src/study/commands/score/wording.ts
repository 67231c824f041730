import type { Suite } from '../../../core/machine/machine.js';
import { omissionsOf } from '../../../read/suite/omissions.js';
import { formatDuration } from '../../../read/suite/units.js';
import { tolerancesOf } from '../../../read/tolerance.js';
import { unobservedCaveat, weakEquivalents } from '../../../report/caveats.js';
import { NONE, amount, counted, percent } from '../../../report/wording.js';
import type { Subject } from '../../../semantics/subject.js';
import { startStateNotes } from '../start-states.js';
import { countedAsSurviving } from './gate.js';
import type { SuiteCell } from './provoked.js';
import type { Advice, Gate, Score, Survivor } from './result.js';

/**
 * The fields of a score from which this file words its sentences. The terminal, the HTML report and
 * the CI reports all share those sentences.
 */

type Figures = Omit<Score, keyof Advice | 'caveats' | 'redundantTests' | 'notes' | 'unjudged'>;

const MAX_NAMES = 12;

export function someOf(names: readonly string[], most: number): string {
  const more = names.length > most ? ` and ${amount(names.length - most)} more` : '';
  return names.slice(0, most).join(', ') + more;
}

export function rateLine(score: Figures): string {
  const { mutants, equivalent, undecided, killed, killRate } = score;
  const weak = weakEquivalents({
    overReals: score.equivalentOverReals,
    unobserved: score.unobserved,
    assumed: score.equivalentUnderAssumptions,
  });
  if (score.equivalentUnlessDriven > 0)
    weak.push(`${amount(score.equivalentUnlessDriven)} behind likely driven variables`);
  const rate = killRate === null ? NONE : `${percent(killRate)} %`;
  return (
    `Kill rate ${rate}: ${killed} of ${mutants - equivalent} killed ` +
    `(${counted(mutants, 'mutant')}, ${equivalent} equivalent, ${undecided} undecided)` +
    (weak.length > 0 ? `; the equivalent include ${weak.join(', ')}` : '') +
    (score.testsWithoutExpectations > 0 ? '; this is what the inputs could find' : '')
  );
}

export function caveatsOf(subject: Subject, suite: Suite, score: Figures): string[] {
  return [
    ...suiteCaveats(subject, suite, score),
    ...(score.unobserved > 0 ? [unobservedCaveat(score, score.outputsToAdd)] : []),
    ...drivenCaveats(score),
    ...gateCaveats(score),
    ...unmutatedCaveats(subject, score),
    ...blindSpots(subject, score),
    ...leftOutCaveats(suite, score),
    ...subject.runtimeWarnings,
    ...score.unchecked.map((rule) => `This rests on a rule that is not confirmed: ${rule}`),
  ];
}

function drivenCaveats({ equivalentUnlessDriven: count, likelyDriven }: Figures): string[] {
  if (count === 0) return [];
  const names = likelyDriven.join();
  return [
    `${counted(count, 'mutant')} ${count === 1 ? 'is' : 'are'} equivalent only if nothing else, such as an operator's panel, writes ${someOf(likelyDriven, MAX_NAMES)}. ` +
      `If something does, add --driven ${names}; if not, --driven none.`,
  ];
}

function leftOutCaveats(suite: Suite, { unboundAccepted }: Figures): string[] {
  const { sheets, struckRows } = omissionsOf(suite);
  const names = sheets.filter(({ mayHoldTests }) => mayHoldTests).map(({ name }) => name);
  return [
    ...(names.length > 0 ? [`Sheets that were not run: ${someOf(names, MAX_NAMES)}.`] : []),
    ...(struckRows > 0 ? [`Struck-out rows that were not run: ${amount(struckRows)}.`] : []),
    ...(unboundAccepted.length > 0
      ? [`Accepted by id alone, not bound to any logic: ${someOf(unboundAccepted, MAX_NAMES)}.`]
      : []),
  ];
}

/**
 * Warns of inputs that never change and of omissions that were not seeded, since a suite can kill
 * every default mutant without testing an interlock.
 */
function blindSpots({ language }: Subject, { constantInputs, seedsOmissions }: Figures): string[] {
  const which = someOf(constantInputs, MAX_NAMES);
  return [
    ...(constantInputs.length === 1 ? [`The input ${which} never changes in the suite.`] : []),
    ...(constantInputs.length > 1 ? [`The inputs ${which} never change in the suite.`] : []),
    ...(language === 'diagram' && !seedsOmissions
      ? [
          'These operators seed no omissions, such as a missing interlock; --strict or --operators broad does.',
        ]
      : []),
  ];
}

/** Caveats about logic that was not mutated, and of which the kill rate therefore says nothing. */
export function unmutatedCaveats(
  { unmutated }: Subject,
  { unmutatedStLines: lines }: Figures,
): string[] {
  if (lines === 0)
    return unmutated.length > 0 ? [`Run but not mutated: ${someOf(unmutated, MAX_NAMES)}.`] : [];
  return [
    `${counted(lines, 'line')} of Structured Text ${lines === 1 ? 'was' : 'were'} not mutated; add --mutate-st.`,
  ];
}

/**
 * Caveats on how kills were counted: missing expected values, tolerances, assumptions and start
 * states.
 */
export function suiteCaveats(subject: Subject, suite: Suite, score: Figures): string[] {
  const { testsWithoutExpectations: open, uncheckedOutputs: unchecked } = score;
  const caveats: string[] = [];
  if (open > 0) {
    const which =
      open === suite.length
        ? 'The suite has'
        : `${amount(open)} of ${counted(suite.length, 'test')} ${open === 1 ? 'has' : 'have'}`;
    caveats.push(`${which} no expected column, so every output counts as checked in every scan.`);
  }
  if (unchecked.length === subject.machine.outputs.length) {
    caveats.push('No cell of the suite checks an output, so it can kill nothing.');
  } else if (unchecked.length > 0) {
    caveats.push(`No cell of the suite checks ${someOf(unchecked, MAX_NAMES)}.`);
  }
  const { tolerance = [] } = subject.settings;
  if (tolerancesOf(subject).some(Boolean)) {
    caveats.push(`A difference within the tolerance (${tolerance.join(', ')}) kills nothing.`);
  } else if (tolerance.length > 0) {
    caveats.push(
      `The tolerance (${tolerance.join(', ')}) applies to no output, so every check is exact.`,
    );
  }
  const assumed = subject.machine.assumption?.clauses.map(({ text }) => text);
  if (assumed) caveats.push(`The plant is assumed to keep to: ${assumed.join('; ')}`);
  return [...caveats, ...startStateNotes(score.startStates)];
}

export function gateCaveats(gate: Gate): string[] {
  const { gateRate, accepted } = gate;
  const extra = countedAsSurviving(gate);
  const changes = [
    ...(extra ? [`counts ${extra} as surviving`] : []),
    ...(accepted.length > 0 ? [`leaves out ${counted(accepted.length, 'accepted mutant')}`] : []),
  ];
  if (changes.length === 0) return [];
  const result = gateRate === null ? 'leaves no mutant' : `gives ${percent(gateRate)} %`;
  return [`--min ${changes.join(' and ')}, which ${result}.`];
}

export function cellName({ test, row, place }: SuiteCell): string {
  return place ? `${place} (test ${test})` : `row ${row + 1} of test ${test}`;
}

export function expectation({ output, value, needsColumn, isDriven }: SuiteCell): string {
  const column = isDriven ? `the column Expected ${output}` : `a column for ${output}`;
  return `${needsColumn ? `add ${column} and ` : ''}expect ${output} = ${value}`;
}

/** Why a mutant survives, and the cheapest way to kill it. */
export function survivorAdvice(subject: Subject, survivor: Survivor): string {
  const { missingCheck: blank, missedDifference: missed, killedBy, verdict, method } = survivor;
  if (blank) {
    return `provoked but not checked: ${expectation(blank)} in ${cellName(blank)}`;
  }
  const killer = killedBy && `${killedBy.test} kills it in cycle ${killedBy.cycle}`;
  if (missed) {
    return `provoked but not checked in time: ${splitAdvice(subject, missed)}${killer ? `; or ${killer}` : ''}`;
  }

  if (killer) return `never provoked: ${killer}`;
  if (verdict === 'undecided') return `undecided: ${method}`;
  return 'never provoked: it differs, but no test was found in which it does so by more than the tolerance';
}

export function splitAdvice(
  subject: Subject,
  missed: NonNullable<Survivor['missedDifference']>,
): string {
  const { splitAfter, cycle } = missed;
  const remedy =
    splitAfter === undefined
      ? `check ${cellName(missed)} in the pass of cycle ${cycle}`
      : `split ${cellName(missed)} after ${duration(subject, splitAfter)}`;
  return `${remedy}, and ${expectation(missed)} there`;
}

function duration(subject: Subject, scans: number): string {
  if (subject.language !== 'diagram') return counted(scans, 'step');
  return `${counted(scans, 'scan')} (${formatDuration(scans * subject.program.scanTimeMs)})`;
}
