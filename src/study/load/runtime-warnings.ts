import type { Machine } from '../../core/machine/machine.js';
import { meaningOf, ruleRow, type RuleName, type Rules } from '../../core/profiles.js';
import { InputError } from '../../core/support/errors.js';
import { groupBy } from '../../core/support/maps.js';
import { compareMachines } from '../../decide/compare.js';
import type { Budget } from '../../decide/proof/outcome.js';
import type { Settings } from '../../read/diagram/settings.js';
import { lowerProgram } from '../../semantics/lowering/lower.js';
import type { DiagramSubject } from '../../semantics/subject.js';

/**
 * The budget for comparing runtimes. It is smaller than that for a verdict, since every command
 * runs this check.
 */
const BUDGET: Partial<Budget> = { solverSteps: 200_000, depth: 6, states: 5000, scans: 2000 };

const MAX_PLACES = 4;

const FLAGS: Partial<Record<RuleName, string>> = {
  executionOrder: '--execution-order',
  counterLimit: '--counter-limit',
  timeUnit: '--time-unit',
};

const listed = (names: readonly string[]): string => new Intl.ListFormat('en').format(names);

/**
 * Describes, as a clause for a warning, how the outputs change under other runtime rules. Undefined
 * if they are proved to stay the same.
 */
async function effectOf(
  { machine, document, settings, file }: DiagramSubject,
  changed: Partial<Rules>,
): Promise<{ clause: string; isShown?: boolean; output?: string } | undefined> {
  let other: Machine;
  try {
    other = lowerProgram(document.under(changed), settings).machine;
  } catch (error) {
    // A program that does not compile under the other rule cannot give wrong outputs there, so it
    // needs no warning.
    if (error instanceof InputError) return undefined;
    throw error;
  }
  try {
    const { outcome, differences } = await compareMachines(machine, other, file, {
      seed: 1,
      budget: BUDGET,
      withoutZ3: true,
    });
    if (outcome.status === 'unreachable') return undefined;
    if (differences.length === 0)
      return { clause: 'it could not be proved that the outputs stay the same' };
    const [{ output, cycle, first, second }] = differences;
    return {
      clause: `${output} can then be ${second} and not ${first} (in scan ${cycle} of a test)`,
      isShown: true,
      output,
    };
  } catch (error) {
    if (error instanceof InputError)
      return { clause: 'the program then has other inputs or outputs', isShown: true };
    throw error;
  }
}

/**
 * Lists places for a warning. Those that mention the output come first, and a POU's name is not
 * repeated.
 */
function placesText(places: readonly string[], output = ''): string {
  const names = (place: string): number => Number(place.includes(`(${output})`));
  const shown = places.toSorted((a, b) => names(b) - names(a)).slice(0, MAX_PLACES);
  const pouOf = (place = ''): string => place.slice(0, place.indexOf(', ') + 2);
  const short = shown.map((place, i) =>
    pouOf(place) === pouOf(shown[i - 1]) ? place.slice(pouOf(place).length) : place,
  );
  return (
    short.join('; ') +
    (places.length > shown.length ? ` and ${places.length - shown.length} more` : '')
  );
}

/**
 * Warns of each rule on which runtimes differ and this program's outputs depend, unless the user's
 * settings choose that rule.
 */
export async function runtimeWarningsOf(
  subject: DiagramSubject,
  given: Settings,
): Promise<string[]> {
  const { project, candidates, shownRule } = subject.document;
  const fixed: Partial<Rules> = { ...subject.settings, ...given };
  const warnings: string[] = [];
  for (const [rule, places] of subject.program.ruleUses) {
    const own = project.rules[rule];
    const shown = shownRule?.rule === rule ? shownRule : undefined;
    if (fixed[rule] || shown?.value === own) continue;
    const { topic, profiles } = ruleRow(rule);
    const others = groupBy(
      candidates.filter((profile) => profiles[profile].value !== own),
      (profile) => profiles[profile].value,
    );
    for (const [value, runtimes] of others) {
      const effect = await effectOf(subject, { [rule]: value });
      if (!effect) continue;
      const flag = FLAGS[rule] ? `, or set this rule alone with ${FLAGS[rule]}` : '';
      const advice = shown
        ? `${shown.file} shows that your editor chose that: give ${FLAGS[rule]} ${shown.value}, or --profile.`
        : `Name your runtime with --profile${flag}.`;
      warnings.push(
        `The outputs ${effect.isShown ? '' : 'may '}depend on the runtime at ${placesText(places, effect.output)}. ${topic} ${meaningOf(rule, own)} here, ` +
          `but ${meaningOf(rule, value)} under ${listed(runtimes)}; ${effect.clause}. ${advice}`,
      );
      break;
    }
  }
  return warnings;
}
