import { InputError } from '../core/support/errors.js';
import { Random } from '../core/support/random.js';
import { isOmission, type Edit } from '../read/diagram/diagram.js';
import type { DiagramSubject } from '../semantics/subject.js';
import { withFiles } from './mutant-files.js';
import { MutantIds, type Mutant } from './mutant.js';

const OPERATOR = 'SECOND-ORDER';
export const MAX_SECOND_ORDER = 100_000;
/**
 * Drawing stops after this many failed draws in a row, since a small program may have fewer pairs
 * than were requested.
 */
const MAX_MISSES = 10_000;

/**
 * Why a pair that omits or adds an element has no file: the file writers reroute the wires around
 * that element from the original's wiring, which the other fault may have changed.
 */
const WRITTEN_ALONE = 'a fault that leaves out or adds an element can only be written alone';

/** Merges two edits. Undefined unless they change different elements of the same diagram. */
function joined(first: Edit, second: Edit): Edit | undefined {
  const { pou, action } = first;
  if (pou !== second.pou || action !== second.action) return undefined;
  const elements = [...first.elements, ...second.elements];
  return new Set(elements.map(({ id }) => id)).size === elements.length
    ? { pou, action, elements }
    : undefined;
}

/** Up to `count` mutants with two faults each: a uniform sample of the pairs that can be joined. */
export function secondOrderMutants(
  { program, document }: DiagramSubject,
  mutants: readonly Mutant[],
  count: number,
  seed: number,
): Mutant[] {
  if (!Number.isInteger(count) || count < 0 || count > MAX_SECOND_ORDER) {
    throw new InputError({
      cause: `second-order mutants number from 0 to ${MAX_SECOND_ORDER}, not ${count}`,
    });
  }
  const pool = mutants.filter(({ edit }) => edit);
  const random = new Random(seed, 'second order');
  const ids = new MutantIds();
  const tried = new Set<string>();
  const drawn: Mutant[] = [];
  for (let misses = 0; drawn.length < count && misses < MAX_MISSES && pool.length > 1; misses++) {
    const pair = [random.below(pool.length), random.below(pool.length)].sort((a, b) => a - b);
    if (tried.has(pair.join())) continue;
    tried.add(pair.join());
    const [first, second] = pair.map((index) => pool[index]);
    const edit = joined(first.edit!, second.edit!);
    if (!edit || !program.accepts(edit)) continue;
    misses = 0;
    const mutant: Omit<Mutant, 'file'> = {
      id: ids.claim(first.id, 'and', second.id),
      operator: OPERATOR,
      location: `${first.location}; ${second.location}`,
      change: `${first.change}; ${second.change}`,
      site: first.site,
      patch: () => program.patch(edit),
      infection: (tag) => program.infection(edit, tag),
      changedVariables: () => program.variablesChangedBy(edit),
    };
    drawn.push(withFiles(document, edit, mutant, isOmission(edit) ? WRITTEN_ALONE : undefined));
  }
  return drawn;
}
