import { ruleRow, type Profile } from '../../core/profiles.js';
import { groupBy } from '../../core/support/maps.js';
import type { Settings } from '../../read/diagram/settings.js';
import type { LikelyDriven, Program } from '../../semantics/lowering/program.js';

/**
 * Warns of variables that something outside the program seems to write too, and names the flag that
 * declares them as driven.
 */
export function drivenWarnings(likely: readonly LikelyDriven[], { driven }: Settings): string[] {
  if (likely.length === 0 || driven?.length === 0) return [];
  const findings = Array.from(
    groupBy(likely, ({ reason }) => reason),
    ([reason, group]) => {
      const names = group.map(({ name }) => name).join(', ');
      return group.length > 1 ? `Each of ${names} ${reason}.` : `${names} ${reason}.`;
    },
  );
  const all = [...(driven ?? []), ...likely.map(({ name }) => name)].join(',');
  const flag = `--driven ${/^[\w.,]+$/.test(all) ? all : `'${all}'`}`;
  const remedy = driven
    ? `By the settings no test writes ${likely.length > 1 ? 'them' : 'it'}. If an operator does, give ${flag}.`
    : `If an operator or another program sets ${likely.length > 1 ? 'them' : 'it'}, give ${flag}; if not, --driven none.`;
  return [`${findings.join(' ')} ${remedy}`];
}

/**
 * A sentence for each rule of the runtime, a block or a POU that the program depends on, but that
 * is marked as unchecked against the real runtime.
 */
export function uncheckedRules(program: Program, profile: Profile): string[] {
  const ofRuntime = [...program.ruleUses.keys()].map(ruleRow).flatMap(({ topic, profiles }) => {
    const { evidence, meaning } = profiles[profile];
    return evidence === 'unchecked' ? `${topic} ${meaning}.` : [];
  });
  const ofBlocks = program.network.blocks.flatMap(({ definition }) => definition.unchecked ?? []);
  const ofPous = program.project.pous.flatMap(({ unchecked = [] }) => unchecked);
  return [...new Set([...ofRuntime, ...ofBlocks, ...ofPous])];
}
