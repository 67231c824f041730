import type { Machine, Suite } from '../../core/machine/machine.js';
import { ruleRow } from '../../core/profiles.js';
import { InputError } from '../../core/support/errors.js';
import type { Certification } from '../../decide/certificate/certify.js';
import {
  interfaceDifferences,
  onCommonInterface,
  type InterfaceDifference,
} from '../../decide/common-interface.js';
import { compareMachines, type OutputDifference } from '../../decide/compare.js';
import { MUTANT_VERDICTS, type MutantVerdict } from '../../decide/proof/outcome.js';
import { simulateSuite } from '../../decide/simulation/expected.js';
import type { Settings } from '../../read/diagram/settings.js';
import { someOf } from '../../report/wording.js';
import type { Subject } from '../../semantics/subject.js';
import { underTimeLimit } from '../compute/workers/time-limit.js';
import { loadSubject } from '../load/subject.js';
import type { EngineOptions, WorkOptions } from '../plan/experiment.js';
import { DEFAULT_SEED, budgetOf } from '../plan/plan.js';
import { certifyPair } from './certificates.js';
import { changesBetween, type BodyChange } from './equiv/changes.js';

export interface Comparison {
  readonly verdict: MutantVerdict;
  readonly method: string;
  /**
   * If the programs differ, a test that shows the difference. Its expected outputs are the first
   * program's.
   */
  readonly witness?: Suite;
  /** The outputs that differ, in the first scan of the witness in which any does. */
  readonly differences: readonly OutputDifference[];
  /**
   * If the two profiles differ, the runtime rules that the program depends on and that are
   * unconfirmed.
   */
  readonly unchecked: readonly string[];
  /**
   * A Machine with the inputs and outputs on which the programs were compared. These are the
   * witness's columns.
   */
  readonly machine: Machine;
  readonly interfaceDifferences: readonly InterfaceDifference[];
  /** The bodies whose text or drawing differs, whether or not that changes an output. */
  readonly changes: readonly BodyChange[];
  /** Why the verdict may not hold for the whole project, as sentences. */
  readonly caveats: readonly string[];
  /**
   * The proof of equivalence as SMT-LIB, or why there is none. Set only if it was requested and the
   * programs are equivalent.
   */
  readonly certificate?: Certification;
}

export interface CompareOptions
  extends EngineOptions, Pick<WorkOptions, 'onWarning' | 'timeLimit'> {
  /** Compares only the outputs that both programs have, over the union of their inputs. */
  readonly common?: boolean;
  readonly certificate?: boolean;
}

/**
 * Loads a program to compare with `first`. It uses its own scan period and side file, since those
 * may be what has changed. If it has no side file, it uses that of `first`.
 */
export async function loadCounterpart(
  first: Subject,
  file: string,
  given: Settings = {},
): Promise<Subject> {
  // Assumptions about the plant apply to the first program only, which decides what inputs are
  // allowed.
  const settings = { ...given, assume: undefined };
  const second = await loadSubject(file, settings, first);
  const { sideFile } = first.settings;
  const takesOne = second.language === 'diagram' && second.document.takesSideFile;
  if (!sideFile || second.settings.sideFile || !takesOne) return second;
  const borrowing = await loadSubject(file, { ...settings, sideFile });
  const warning = `It has no side file, so it is read with ${sideFile}.`;
  return { ...borrowing, warnings: [...borrowing.warnings, warning] };
}

/** Whether two programs have the same outputs on every input sequence that the first admits. */
export async function compareSubjects(
  first: Subject,
  second: Subject,
  options: CompareOptions = {},
): Promise<Comparison> {
  if (first.language !== second.language) {
    const cause = `it is not in the language of ${first.file}, so they cannot be compared`;
    throw new InputError({ file: second.file, cause });
  }
  if (first.language === 'events' && first.unending) throw new InputError(first.unending);
  const unlike = interfaceDifferences(first.machine, second.machine);
  const [machine, other] = options.common
    ? onCommonInterface(first.machine, second.machine)
    : [first.machine, second.machine];
  if (machine.outputs.length === 0) {
    const names = ({ machine: { outputs } }: Subject): string =>
      someOf(outputs.map(({ name }) => name));
    const cause = `it shares no output with ${first.file}: it has ${names(second)}, and that has ${names(first)}`;
    throw new InputError({
      file: second.file,
      cause,
      remedy: 'Choose what to observe with --outputs.',
    });
  }
  const changes =
    first.language === 'diagram' && second.language === 'diagram'
      ? changesBetween(first, second)
      : [];
  const caveats = [
    ...inputCaveats(first, second, options),
    ...sharingCaveats(first, second, changes),
  ];
  for (const caveat of caveats) options.onWarning?.(caveat);
  const engine = { seed: options.seed ?? DEFAULT_SEED, budget: budgetOf(options) };
  const { outcome, differences, certificate } = await underTimeLimit(options, async () => {
    const found = await compareMachines(machine, other, second.file, engine);
    const isWanted = options.certificate && found.outcome.status.startsWith('unreachable');
    const pair = [
      { ...first, machine },
      { ...second, machine: other },
    ] as const;
    return {
      ...found,
      certificate: isWanted ? await certifyPair(...pair, found.outcome, engine) : undefined,
    };
  }).catch((error: unknown) => {
    if (!(error instanceof InputError) || options.common || unlike.length === 0) throw error;
    const remedy = 'With --common, programs are compared on the outputs that they share';
    throw new InputError({ ...error.problem, remedy });
  });
  const result = {
    verdict: MUTANT_VERDICTS[outcome.status],
    method: outcome.method,
    differences,
    unchecked: uncheckedRules(first, second),
    machine,
    interfaceDifferences: unlike,
    changes,
    caveats,
    ...(certificate && { certificate }),
  };
  if (outcome.status !== 'reached') return result;
  // Drop the tolerances, since one may name an output that the two programs do not share.
  const settings = { ...first.settings, tolerance: undefined };
  return {
    ...result,
    witness: simulateSuite({ ...first, machine, settings }, [{ id: 'witness', ...outcome.witness }])
      .trace,
  };
}

function inputCaveats(first: Subject, second: Subject, { common }: CompareOptions): string[] {
  const [a, b] = [first, second].map((s) => (s.language === 'diagram' ? s.program.scanTimeMs : 0));
  const ranges = new Map(first.machine.inputs.map((input) => [input.name.toUpperCase(), input]));
  const unlike = second.machine.inputs.filter(({ name, min, max }) => {
    const own = ranges.get(name.toUpperCase());
    return own !== undefined && (own.min !== min || own.max !== max);
  });
  return [
    ...(a === b ? [] : [`the scan times differ (${a} and ${b} ms), and are compared scan by scan`]),
    ...unlike.map(
      ({ name, type }) =>
        `the ranges of ${name} differ, and ${!common && type === ranges.get(name.toUpperCase())?.type ? "the first program's" : 'what both allow'} is taken`,
    ),
  ];
}

/**
 * Caveats about globals that other POUs write. The comparison runs a POU alone, so it assumes that
 * a global keeps its value between scans.
 */
function sharingCaveats(first: Subject, second: Subject, changes: readonly BodyChange[]): string[] {
  const shared = [first, second].flatMap((subject) =>
    subject.language === 'diagram' ? [...subject.program.sharedWrites] : [],
  );
  const names = [...new Set(shared.map(([name]) => name))];
  const writers = [...new Set(shared.flatMap(([, bodies]) => bodies))];
  const outside = changes.filter(({ compared }) => !compared).map(({ pou }) => pou);
  const likely = [first, second].flatMap(({ likelyDriven }) =>
    likelyDriven.map(({ name }) => name),
  );
  const undriven = [...new Set(likely)].filter((name) => !names.includes(name));
  return [
    ...(undriven.length > 0
      ? [
          `Nothing sets ${someOf(undriven)}, so the logic behind them is not compared. If an operator does, give --driven.`,
        ]
      : []),
    ...(names.length > 0
      ? [
          `${someOf(names)} ${names.length === 1 ? 'is' : 'are'} also written by ${someOf(writers)}, which the comparison does not run. ` +
            'So the whole programs may differ even if these POUs do not: compare the POU or the --task that runs them all, or give --driven.',
        ]
      : []),
    ...(outside.length > 0
      ? [
          `The verdict says nothing of the changes in ${someOf(outside)}, which the comparison does not run.`,
        ]
      : []),
  ];
}

function uncheckedRules(first: Subject, second: Subject): string[] {
  if (first.language !== 'diagram' || second.language !== 'diagram') return [];
  if (first.document.profile === second.document.profile) return [];
  return [first, second].flatMap(({ program, document: { profile } }) =>
    [...program.ruleUses.keys()].map(ruleRow).flatMap(({ topic, profiles }) => {
      const { meaning, evidence } = profiles[profile];
      return evidence === 'unchecked' ? `${topic} ${meaning} under ${profile}` : [];
    }),
  );
}
