import type { GuaranteeVerdict } from '../../decide/guarantee/verdict.js';
import type { ListedMutant, PageIndex, PageSubject } from './data.js';

/**
 * The CSS classes that colour a mutant's status. If an element has mutants of several tones, the
 * first in this list is shown.
 */
export const TONES = [
  'survived',
  'undecided',
  'partly',
  'unobserved',
  'accepted',
  'equivalent',
  'untested',
  'killed',
] as const;

export type Tone = (typeof TONES)[number];

export interface Badge {
  readonly tone: Tone;
  readonly text: string;
}

/**
 * How many suites of the selected criteria kill a mutant. The summary's cards and the lists both
 * count from this.
 */
export interface Standing {
  readonly mutant: ListedMutant;
  readonly suites: number;
  readonly killing: number;
  /** The weakest guarantee verdict among those criteria. */
  readonly guarantee?: GuaranteeVerdict;
}

/** One option of the mutant list's status filter. */
export interface MutantStatus {
  readonly value: string;
  readonly label: string;
  holds(standing: Standing): boolean;
  /**
   * Whether the listed mutants are coloured by their guarantee verdict, instead of by whether the
   * suites killed them.
   */
  readonly byGuarantee?: boolean;
}

const WEAKEST_FIRST = ['escapable', 'undecided', 'guaranteed'] as const;

export const GUARANTEE_BADGES: Readonly<Record<GuaranteeVerdict, Badge>> = {
  guaranteed: { tone: 'killed', text: 'guaranteed' },
  escapable: { tone: 'partly', text: 'escapable' },
  undecided: { tone: 'undecided', text: 'guarantee undecided' },
};

/** The index of the criterion called `name`, or the indexes of all criteria if none is called that. */
export function chosenCriteria({ criteria }: PageIndex, name: string): number[] {
  return criteria.includes(name) ? [criteria.indexOf(name)] : [...criteria.keys()];
}

export function standingOf(
  mutant: ListedMutant,
  subject: PageSubject,
  criteria: readonly number[],
): Standing {
  const { kills, guarantees } = mutant;
  return {
    mutant,
    suites: criteria.reduce((sum, i) => sum + subject.suites[i], 0),
    killing: criteria.reduce((sum, i) => sum + kills[i], 0),
    guarantee:
      guarantees &&
      WEAKEST_FIRST.find((verdict) => criteria.some((i) => guarantees[i] === verdict)),
  };
}

const isEquivalent = ({ mutant }: Standing): boolean => mutant.verdict.startsWith('equivalent');
const isKilled = ({ suites, killing }: Standing): boolean => suites > 0 && killing === suites;

/**
 * Whether the mutant is listed as a survivor. An undecided mutant counts as one, but a mutant that
 * the user has accepted does not.
 */
export function survives(standing: Standing): boolean {
  const { mutant, suites, killing } = standing;
  return (
    !mutant.accepted &&
    !isEquivalent(standing) &&
    (killing < suites || mutant.verdict === 'undecided')
  );
}

export function badgeOf(standing: Standing): Badge {
  const { mutant, suites, killing, guarantee } = standing;
  if (mutant.accepted) return { tone: 'accepted', text: 'accepted' };
  if (mutant.verdict === 'undecided') return { tone: 'undecided', text: 'undecided' };
  if (mutant.unobserved) return { tone: 'unobserved', text: 'unobserved' };
  if (mutant.needsDriving) return { tone: 'unobserved', text: 'equivalent unless driven' };
  if (mutant.assumed) return { tone: 'equivalent', text: 'equivalent as assumed' };
  if (isEquivalent(standing))
    return { tone: 'equivalent', text: mutant.verdict.replaceAll('-', ' ') };
  if (suites === 0) return { tone: 'untested', text: 'no suite' };
  if (killing === suites)
    return guarantee ? GUARANTEE_BADGES[guarantee] : { tone: 'killed', text: 'killed' };
  if (killing === 0)
    return { tone: 'survived', text: suites > 1 ? `survives all ${suites}` : 'survives' };
  return { tone: 'partly', text: `survives ${suites - killing} of ${suites}` };
}

const BY_VERDICT: readonly MutantStatus[] = [
  { value: 'equivalent', label: 'Equivalent', holds: isEquivalent },
  { value: 'unobserved', label: 'Unobserved', holds: ({ mutant }) => !!mutant.unobserved },
  { value: 'undecided', label: 'Undecided', holds: ({ mutant }) => mutant.verdict === 'undecided' },
  { value: 'all', label: 'All mutants', holds: () => true },
];

const OF_SCORE: readonly MutantStatus[] = [
  { value: 'survivors', label: 'Survivors', holds: survives },
  { value: 'killed', label: 'Killed', holds: isKilled },
  { value: 'accepted', label: 'Accepted', holds: ({ mutant }) => !!mutant.accepted },
  {
    value: 'driven',
    label: 'Equivalent unless driven',
    holds: ({ mutant }) => !!mutant.needsDriving,
  },
];

const OF_RUN: readonly MutantStatus[] = [
  { value: 'survivors', label: 'Survive a suite', holds: survives },
  {
    value: 'unkilled',
    label: 'Survive every suite',
    holds: ({ mutant, suites, killing }) =>
      mutant.verdict === 'different' && suites > 0 && killing === 0,
  },
  { value: 'killed', label: 'Killed by every suite', holds: isKilled },
];

/** The status filter's value for listing the mutants with this guarantee verdict. */
export function guaranteeStatus(verdict: GuaranteeVerdict): string {
  return verdict === 'undecided' ? 'guarantee-undecided' : verdict;
}

const OF_GUARANTEES: readonly MutantStatus[] = [
  {
    value: 'guarantees',
    label: 'All, by guarantee',
    holds: ({ guarantee }) => !!guarantee,
    byGuarantee: true,
  },
  ...WEAKEST_FIRST.map((verdict): MutantStatus => ({
    value: guaranteeStatus(verdict),
    label: GUARANTEE_BADGES[verdict].text.replace(/^./, (first) => first.toUpperCase()),
    holds: ({ guarantee }) => guarantee === verdict,
    byGuarantee: true,
  })),
];

const AT_RISK: MutantStatus = {
  value: 'at-risk',
  label: 'Survive or may escape',
  holds: (standing) => survives(standing) || (standing.guarantee ?? 'guaranteed') !== 'guaranteed',
};

/** The options of the status filter, with the default first. */
export function statusesOf({ command, hasGuarantees }: PageIndex): MutantStatus[] {
  if (command === 'score') return [...OF_SCORE, ...BY_VERDICT];
  return hasGuarantees
    ? [AT_RISK, ...OF_GUARANTEES, ...OF_RUN, ...BY_VERDICT]
    : [...OF_RUN, ...BY_VERDICT];
}
