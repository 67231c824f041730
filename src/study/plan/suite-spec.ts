import type { Suite } from '../../core/machine/machine.js';
import { InputError } from '../../core/support/errors.js';
import { findCriterion } from '../../cover/criteria.js';
import type { Criterion } from '../../cover/criterion.js';
import type { Generator } from '../../decide/generation/generate.js';
import type { ScenarioSpec } from '../../decide/generation/scenario-schema.js';
import type { Settle } from '../../decide/generation/settle.js';
import type { Oracle } from '../../decide/oracle.js';
import { parseDuration } from '../../read/st/literal.js';
import { durationOf, formatDuration } from '../../read/suite/units.js';
import type { GoalSet } from '../compute/decide-goals.js';
import type { CriterionVariant } from './experiment.js';

export const DEFAULT_GENERATOR = 'combined';

/** The size of a RANDOM suite if the run has no other suite whose size it could match. */
export const UNMATCHED_SIZE = { tests: 10, scans: 20 } as const;

const MAX_TESTS = 1_000_000;

/**
 * The options for a generated suite. They come from an experiment file or from the flags of
 * `generate`.
 */
export interface SuiteDemands {
  /** `auto`, or a duration such as `10s`: holds each test's last inputs until their effects have shown. */
  readonly settle?: string;
  /** The share of the feasible requirements to cover, in per cent. */
  readonly coverage?: number;
  readonly tests?: number;
  /** The number of scans in each test. */
  readonly scans?: number;
  readonly oracle?: CriterionVariant['oracle'];
}

type CheckedDemands = Omit<SuiteDemands, 'settle' | 'oracle'> & {
  readonly settle?: Settle;
  readonly oracle?: Oracle | 'weak';
};

/**
 * How a suite is generated or imported. `name` is its entry in the `criterion` column of the result
 * tables.
 */
export type SuiteSpec = { readonly name: string } & CheckedDemands &
  (
    | { readonly kind: 'criterion'; readonly criterion: string; readonly generator: Generator }
    | { readonly kind: 'mutation'; readonly generator: Generator }
    // A random suite. `lengths` gives the scans of each test; without it, `tests` and `scans` set
    // the size.
    | { readonly kind: 'random'; readonly lengths?: readonly number[] }
    | { readonly kind: 'scenarios'; readonly scenarios: ScenarioSpec }
    // An imported suite. `indexes` point into the subject's suite files: one for all repetitions,
    // or one for each.
    | { readonly kind: 'file'; readonly indexes: readonly number[] }
    | { readonly kind: 'given'; readonly suite: Suite }
  );

export function evenLengths(tests: number, scans: number): number[] {
  return Array.from({ length: tests }, () => scans);
}

/**
 * The suite specs for one entry of an experiment's `criteria`: one for each coverage level that it
 * lists, or else a single one.
 */
export function suiteSpecsFor(
  choice: string | CriterionVariant,
  fallback?: Generator,
  added?: readonly Criterion[],
): SuiteSpec[] {
  if (typeof choice === 'string') return [suiteSpecFor(choice, fallback, added)];
  const isList = Array.isArray(choice.coverage);
  return [choice.coverage].flat().map((coverage) => {
    const name = isList && choice.name ? `${choice.name}-${coverage}pct` : choice.name;
    return suiteSpecFor({ ...choice, coverage, name }, fallback, added);
  });
}

export function suiteSpecFor(
  choice: string | (CriterionVariant & SuiteDemands),
  fallback: Generator = DEFAULT_GENERATOR,
  added?: readonly Criterion[],
): SuiteSpec {
  const variant = typeof choice === 'string' ? { criterion: choice } : choice;
  const word = variant.criterion.trim().toUpperCase();
  const criterion =
    word === 'RANDOM' || word === 'MUTATION' ? word : findCriterion(word, added).name;
  const generator = variant.generator ?? fallback;
  const demands = checked(variant, criterion);
  const name =
    variant.name ?? [criterion, variant.generator, ...labelsOf(demands)].filter(Boolean).join('-');
  if (criterion === 'RANDOM') return { kind: 'random', name, ...demands };
  if (criterion === 'MUTATION') return { kind: 'mutation', name, generator, ...demands };
  return { kind: 'criterion', name, criterion, generator, ...demands };
}

function checked(
  { settle, coverage, tests, scans, oracle }: SuiteDemands,
  criterion: string,
): CheckedDemands {
  const refuse = (cause: string, remedy?: string): never => {
    throw new InputError({ cause, remedy });
  };
  if (coverage !== undefined && criterion === 'RANDOM')
    refuse('RANDOM has no requirements to cover', 'Give it a size with tests and scans.');
  if (coverage !== undefined && !(coverage >= 0 && coverage <= 100))
    refuse(`coverage goes from 0 to 100 per cent, not ${coverage}`);
  for (const [key, count, most] of [
    ['tests', tests, MAX_TESTS],
    ['scans', scans, Number.MAX_SAFE_INTEGER],
  ] as const) {
    if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= most))
      refuse(`${key} is a whole number from 1 to ${most}, not ${count}`);
  }
  return {
    coverage,
    tests,
    scans,
    settle: settle === undefined ? undefined : settleOf(settle),
    oracle: oracleOf(oracle),
  };
}

/**
 * Checks and normalises an oracle. The default becomes undefined, so that all ways of writing it
 * compare equal.
 */
function oracleOf(given: SuiteDemands['oracle']): CheckedDemands['oracle'] {
  if (given === 'weak') return given;
  const { outputs, scans = 'every' }: Oracle =
    typeof given === 'string' ? { scans: given } : (given ?? {});
  if (scans !== 'every' && scans !== 'last')
    throw new InputError({
      cause: `an oracle looks at every scan or the last, not "${scans as string}"`,
    });
  return outputs || scans === 'last' ? { outputs, scans } : undefined;
}

export function settleOf(text: string): Settle {
  if (/^\s*auto\s*$/i.test(text)) return 'auto';
  const milliseconds = parseDuration(text) ?? durationOf(text.trim(), String);
  if (milliseconds !== undefined && milliseconds >= 1) return Math.ceil(milliseconds);
  throw new InputError({ cause: `settle is auto or a duration such as 10s, not "${text}"` });
}

/** The parts of a default name such as `BC-50pct-10x20-settled`. */
function labelsOf({
  settle,
  coverage,
  tests,
  scans,
  oracle,
}: CheckedDemands): (string | undefined)[] {
  return [
    coverage === undefined ? undefined : `${coverage}pct`,
    tests && scans
      ? `${tests}x${scans}`
      : tests
        ? `${tests}tests`
        : scans
          ? `${scans}scans`
          : undefined,
    settle === undefined ? undefined : 'settled',
    typeof settle === 'number' ? formatDuration(settle).replace('T#', '') : undefined,
    ...(oracle === 'weak'
      ? [oracle]
      : [oracle?.outputs?.join('+'), oracle?.scans === 'last' ? 'last' : undefined]),
  ];
}

/** Why the spec's suites cannot be made for a subject, if they cannot. */
export function obstacleTo(
  { settle, oracle }: SuiteSpec,
  { language, outputs }: { language: string; outputs: readonly { name: string }[] },
): string | undefined {
  if (language !== 'diagram' && settle !== undefined)
    return 'a step of an IEC 61499 type is an event, so there are no inputs to hold while it settles';
  if (oracle === 'weak')
    return language === 'diagram' ? undefined : 'weak mutation is not defined for IEC 61499 types';
  const observed = new Set(outputs.map(({ name }) => name.toUpperCase()));
  const unknown = oracle?.outputs?.find((name) => !observed.has(name.toUpperCase()));
  return unknown && `the oracle names ${unknown}, which is no observed output`;
}

export function requirementSetOf(spec: SuiteSpec & { kind: 'criterion' }): GoalSet {
  const { criterion, generator } = spec;
  return generator === 'solver' ? { criterion, directed: true } : { criterion };
}

/** The spec's entry in the `generator` column of the result tables. */
export function originOf(spec: SuiteSpec): string {
  if ('generator' in spec) return spec.generator;
  if (spec.kind === 'random') return 'unguided';
  return spec.kind === 'scenarios' ? 'scenarios' : 'fixed';
}
