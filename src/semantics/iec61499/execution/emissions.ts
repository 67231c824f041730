import { TYPES } from '../../../core/machine/scalar-type.js';
import type { Term } from '../../../core/machine/term.js';
import { remember } from '../../../core/support/maps.js';
import { MORE_EVENTS, type Boundary } from '../circuit/boundary.js';
import type { NetworkCell } from '../circuit/nodes.js';
import type { Reaction } from './reaction.js';
import { GuardedStore } from './store.js';

/** The n-th output event of a step, with the observed data just after it. */
export interface EmissionSlot {
  readonly event: Term;
  readonly data: readonly Term[];
}

export function emitsValue({ terms, emits }: Boundary, name: string): Term {
  return terms.constant(
    emits.sort,
    emits.members.findIndex((member) => member.name === name),
  );
}

/**
 * The condition that a reaction emits more than `limit` events. If the reaction was cut off as too
 * long, the output events still in its queue are counted too.
 */
export function emitsMoreThan(
  { conditions: { terms }, emissions, chain }: Reaction,
  limit: number,
): Term {
  let atLeast = [terms.true, ...Array<Term>(limit + 1).fill(terms.false)];
  for (const when of [...emissions.map((one) => one.when), ...chain.strandedOutputs]) {
    const before = atLeast;
    atLeast = before.map((held, count) =>
      count === 0 ? held : terms.or(held, terms.and(before[count - 1], when.term)),
    );
  }
  return atLeast[limit + 1];
}

/**
 * Assigns a reaction's output events to slots in order, for the paths on which it ends. If there
 * are more than `limit`, the last slot shows `MORE_EVENTS`. An unused slot has the data that the
 * step ends with.
 */
export function fillSlots(
  reaction: Reaction,
  boundary: Boundary,
  final: readonly Term[],
  limit: number,
): EmissionSlot[] {
  const { conditions, emissions, chain } = reaction;
  const { terms } = boundary;
  const starts = new Map<NetworkCell, Term>();
  const cellFor = (start: Term): NetworkCell => {
    const cell = { name: '', type: TYPES.UDINT, value: 0 };
    starts.set(cell, start);
    return cell;
  };
  const number = (value: number): Term => terms.constant(TYPES.UDINT.sort, value);
  const store = new GuardedStore(conditions, (cell) => starts.get(cell)!);
  const count = cellFor(number(0));
  const slots = new Map<number, NetworkCell[]>();
  for (const { event, when, data } of emissions) {
    for (const [position, here] of store.cases(count, conditions.and(when, chain.ends))) {
      if (position === limit) {
        store.write(slots.get(limit - 1)![0], emitsValue(boundary, MORE_EVENTS), here);
        continue;
      }
      const values = [emitsValue(boundary, event), ...data];
      const empty = [terms.constant(boundary.emits.sort, 0), ...final];
      remember(slots, position, () => empty.map(cellFor)).forEach((cell, i) =>
        store.write(cell, values[i], here),
      );
      store.write(count, number(position + 1), here);
    }
  }
  return [...slots.values()].map((cells) => {
    const [event, ...data] = cells.map((cell) => store.read(cell, chain.ends));
    return { event, data };
  });
}
