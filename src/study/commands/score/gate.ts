import { InputError } from '../../../core/support/errors.js';
import type { Mutant } from '../../../mutate/mutant.js';
import type { AcceptedEntries, BoundEntry } from '../../../read/accepted.js';
import { counted, someOf } from '../../../report/wording.js';
import type { PreparedSubject } from '../../load/prepared-subject.js';
import { loadPlugins } from '../../plugins/load.js';
import { Bindings, foldedId } from './bindings.js';
import type { Acceptance, AcceptedMutant, Gate, KillScore, Score, ScoredMutant } from './result.js';

/**
 * Why accepting the mutant is unnecessary: it is killed or equivalent. Undefined otherwise, and
 * also if it is equivalent only because it is unobserved or a variable is not driven.
 */
function needlessBecause({ kill, outcome, needsDriving }: ScoredMutant): string | undefined {
  if (kill) return 'the suite kills it';
  const isEquivalent = outcome.status.startsWith('unreachable') && !outcome.unobserved;
  return isEquivalent && !needsDriving ? 'it is equivalent' : undefined;
}

export async function gateOf(
  prepared: PreparedSubject,
  scored: readonly ScoredMutant[],
  options: Acceptance,
): Promise<Gate & Pick<Score, 'acceptedChanges'>> {
  const { operators: added } = await loadPlugins(prepared.source.settings.plugins);
  const bindings = new Bindings(prepared, added);
  const byId = new Map(scored.map((one) => [one.mutant.id, one]));
  const changes = newEntries(bindings, byId, options);
  const entries = Object.entries({ ...options.accepted, ...Object.fromEntries(changes) });

  const reasons = new Map<string, string>();
  const staleAccepted: { id: string; cause: string }[] = [];
  const unboundAccepted: string[] = [];
  for (const [key, entry] of entries) {
    if (entry === undefined) continue;
    const found = mutantOf(bindings, key, entry);
    if (typeof found === 'string') {
      staleAccepted.push({ id: key, cause: found });
      continue;
    }
    const own = byId.get(found.id);
    const cause = own && needlessBecause(own);
    if (cause) staleAccepted.push({ id: typeof entry === 'string' ? found.id : key, cause });
    else reasons.set(found.id, typeof entry === 'string' ? entry : entry.reason);
    if (!cause && typeof entry === 'string') unboundAccepted.push(found.id);
  }

  const accepted: AcceptedMutant[] = [];
  const surviving: ScoredMutant[] = [];
  for (const one of scored.filter((each) => !needlessBecause(each))) {
    const { id, operator, location, change } = one.mutant;
    const reason = reasons.get(id);
    if (reason !== undefined) accepted.push({ id, operator, location, change, reason });
    else if (!one.outcome.unobserved || !options.acceptUnobserved) surviving.push(one);
  }
  const killed = scored.filter(({ kill }) => kill).length;
  const total = killed + surviving.length;
  return {
    gateRate: total === 0 ? null : (100 * killed) / total,
    unobservedInGate: surviving.filter(({ outcome }) => outcome.unobserved).length,
    drivenInGate: surviving.filter(({ needsDriving }) => needsDriving).length,
    accepted,
    staleAccepted,
    unboundAccepted,
    ...(changes.size > 0 && { acceptedChanges: changes }),
  };
}

/** The mutant that an entry accepts, or why there is none. */
function mutantOf(
  bindings: Bindings,
  key: string,
  entry: AcceptedEntries[string],
): Mutant | string {
  if (typeof entry === 'string') return bindings.withId(key) ?? 'there is no such mutant';
  const mutant = bindings.withBinding(entry.binding);
  if (!mutant) return 'the logic that it was written for has changed, or is gone';
  const known = new Set(entry.reaches.map((name) => name.toUpperCase()));
  const gained = bindings.reachOf(mutant).filter((name) => !known.has(name.toUpperCase()));
  return gained.length > 0 ? `its fault, ${mutant.id}, now also reaches ${someOf(gained)}` : mutant;
}

/**
 * Makes an entry for each mutant to accept, identified by what the mutant changes. It replaces any
 * earlier entry for that mutant.
 */
function newEntries(
  bindings: Bindings,
  scored: ReadonlyMap<string, ScoredMutant>,
  { accepted = {}, accept }: Acceptance,
): Map<string, BoundEntry | undefined> {
  const changes = new Map<string, BoundEntry | undefined>();
  for (const id of accept?.ids ?? []) {
    const mutant = bindings.withId(id);
    if (!mutant) {
      const remedy = 'Copy an id from the survivors that `score` lists.';
      throw new InputError({ cause: `there is no mutant ${id} to accept`, remedy });
    }
    const own = scored.get(mutant.id);
    const needless = own && needlessBecause(own);
    if (needless)
      throw new InputError({ cause: `${mutant.id} needs no accepting, since ${needless}` });
    const entry = bindings.entryFor(mutant, accept!.reason.trim());
    const kept = new Set<string>();
    for (const [key, old] of Object.entries(accepted)) {
      const isEarlier =
        typeof old === 'string'
          ? foldedId(key) === foldedId(mutant.id)
          : old.binding === entry.binding;
      if (isEarlier && !changes.has(key)) changes.set(key, undefined);
      if (!isEarlier) kept.add(key);
    }
    // After the program is edited, an entry for a different fault may still have this id, so find
    // an unused key.
    let key = mutant.id;
    for (let copy = 2; kept.has(key); copy++) key = `${mutant.id} (${copy})`;
    changes.set(key, entry);
  }
  return changes;
}

/**
 * Why the score does not meet `--min`. With no mutants to count, the check fails, since otherwise
 * every suite would pass.
 */
export function shortfall(score: Gate & KillScore, min: number): string | undefined {
  const { mutants, gateRate, unobservedInGate, drivenInGate, accepted } = score;
  if (mutants === 0 && min > 0)
    return `there is no mutant, so --min ${min} cannot be shown to be met`;
  if (gateRate === null || gateRate >= min) return undefined;
  const below = `the kill rate of ${Math.floor(gateRate * 100) / 100} % is below --min ${min}`;
  const without = accepted.length > 0 ? 'without the accepted mutants, ' : '';
  const extra = countedAsSurviving(score);
  if (!extra) return without + below;
  return [
    `${without}with ${extra} counted as surviving, ${below}.`,
    ...(unobservedInGate > 0
      ? ['Watch that logic with --outputs, or leave it untested with --accept-unobserved.']
      : []),
    ...(drivenInGate > 0 ? ['Say with --driven which variables something else writes.'] : []),
  ].join(' ');
}

/** Describes the equivalent mutants that `--min` counts as survivors. Empty if there are none. */
export function countedAsSurviving({ unobservedInGate, drivenInGate }: Gate): string {
  return [
    ...(unobservedInGate > 0 ? [counted(unobservedInGate, 'unobserved mutant')] : []),
    ...(drivenInGate > 0
      ? [`${counted(drivenInGate, 'mutant')} behind likely driven variables`]
      : []),
  ].join(' and ');
}
