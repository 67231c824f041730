import { remember } from '../support/maps.js';
import { coneOf, definitionOf } from './cone.js';
import type { Machine } from './machine.js';
import type { Term } from './term.js';

const MANY_READERS = 10;
const SMALL_CONE = 64;

const known = new WeakMap<Machine, ReadonlySet<Term>>();

/**
 * The terms that have many readers and a small cone of influence, such as a reset button's rising
 * edge, together with the terms in those cones.
 */
export function sharedSignalsOf(machine: Machine): ReadonlySet<Term> {
  return remember(known, machine, () => {
    const { outputs, registers } = machine;
    const readers = new Map<Term, number>();
    for (const term of coneOf(
      [...outputs.map(({ term }) => term), ...registers.keys()],
      registers,
    )) {
      for (const arg of term.op === 'register' ? [definitionOf(term, registers).next] : term.args) {
        const signal = arg.op === 'not' ? arg.args[0] : arg;
        readers.set(signal, (readers.get(signal) ?? 0) + 1);
      }
    }
    const shared = new Set<Term>();
    for (const [signal, count] of readers) {
      if (count < MANY_READERS) continue;
      let size = 0;
      const cone = coneOf([signal], registers, () => ++size > SMALL_CONE);
      if (size <= SMALL_CONE) cone.forEach((term) => shared.add(term));
    }
    return shared;
  });
}
