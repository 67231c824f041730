import { InputError } from '../support/errors.js';
import { appendTo, remember } from '../support/maps.js';
import { coneOf } from './cone.js';
import {
  patchBetween,
  type Goal,
  type Machine,
  type MachinePatch,
  type Port,
  type Register,
} from './machine.js';
import type { ScalarType } from './scalar-type.js';
import type { Term } from './term.js';
import type { Terms } from './terms.js';
import { postOrder } from './traversal.js';

/**
 * The reverse edges of the Machine's DAG, for finding the terms that a fault affects without
 * visiting the others.
 */
interface Readers {
  readonly known: ReadonlySet<Term>;
  /**
   * For each term, the terms that have it as an argument and the registers that take it as their
   * next value.
   */
  readonly terms: ReadonlyMap<Term, Term[]>;
  readonly outputs: ReadonlyMap<Term, number[]>;
}

const readersByMachine = new WeakMap<Machine, Readers>();

function indexReaders(machine: Machine): Readers {
  const roots = [...machine.outputs.map(({ term }) => term), ...machine.registers.keys()];
  const cone = coneOf(roots, machine.registers);
  const terms = readersAmong(cone);
  for (const [term, { next }] of machine.registers) appendTo(terms, next, term);
  const outputs = new Map<Term, number[]>();
  machine.outputs.forEach(({ term }, index) => appendTo(outputs, term, index));
  return { known: new Set(cone), terms, outputs };
}

function readersAmong(terms: readonly Term[]): Map<Term, Term[]> {
  const readers = new Map<Term, Term[]>();
  for (const term of terms) for (const arg of term.args) appendTo(readers, arg, term);
  return readers;
}

/** The terms whose value depends on state that may differ between original and mutant. */
function taintedBy(patch: MachinePatch, readers: Readers): Set<Term> {
  const roots = [
    ...[...patch.registers.values()].map(({ next }) => next),
    ...patch.outputs.values(),
    ...(patch.unknown ? [patch.unknown] : []),
  ];
  const newReaders = readersAmong(postOrder(roots, (term) => readers.known.has(term)));
  const tainted = new Set(patch.registers.keys());
  for (const term of tainted) {
    for (const reader of readers.terms.get(term) ?? []) tainted.add(reader);
    for (const reader of newReaders.get(term) ?? []) tainted.add(reader);
  }
  return tainted;
}

/**
 * The mutant's copy of a register. `differenceGoal` uses such a copy for each register that the
 * fault can affect.
 */
export function copyOf(terms: Terms, { name, sort }: Term, tag: string): Term {
  return terms.register(`${name}'${tag}`, sort);
}

export interface Difference extends Goal {
  /**
   * The mutant's outputs that the fault can affect, by output index, as terms that read the goal's
   * registers.
   */
  readonly outputs: ReadonlyMap<number, Term>;
}

/**
 * The goal that an observed output of the mutant differs from the original's. Only the state that
 * the fault can reach is copied, under names that end in `tag`; the rest is shared.
 */
export function differenceGoal(machine: Machine, patch: MachinePatch, tag: string): Difference {
  const { terms } = machine;
  const readers = remember(readersByMachine, machine, () => indexReaders(machine));
  const tainted = taintedBy(patch, readers);
  const copies = new Map<Term, Term>();
  const copied: Term[] = [];
  const copy = (root: Term): Term => {
    for (const term of postOrder([root], (other) => copies.has(other) || !tainted.has(other))) {
      if (term.op === 'register') {
        copied.push(term);
        copies.set(term, copyOf(terms, term, tag));
      } else {
        const args = term.args.map((arg) => copies.get(arg) ?? arg);
        copies.set(term, terms.rebuild(term, args));
      }
    }
    return copies.get(root) ?? root;
  };

  const affected = new Set(patch.outputs.keys());
  for (const term of tainted) readers.outputs.get(term)?.forEach((index) => affected.add(index));
  const outputs = new Map(
    [...affected]
      .sort((a, b) => a - b)
      .map((index) => [index, copy(patch.outputs.get(index) ?? machine.outputs[index].term)]),
  );
  const differences = Array.from(outputs, ([index, term]) =>
    terms.not(terms.same(machine.outputs[index].term, term)),
  );

  const doubt = patch.unknown && copy(patch.unknown);

  const registers = new Map<Term, Register>();
  for (const term of copied) {
    const { initial, next } = patch.registers.get(term) ?? machine.registers.get(term)!;
    const original = machine.registers.has(term) ? term : counterpartOf(term, machine);
    registers.set(copies.get(term)!, { initial, next: copy(next), original });
  }
  return {
    conditions: [terms.any(differences), ...(doubt ? [terms.not(doubt)] : [])],
    registers: registers.size ? registers : undefined,
    outputs,
    ...(doubt && { doubt }),
  };
}

/**
 * The Machine's integer register with the same name as this one, which may have another width or
 * sign. Undefined if there is none.
 */
function counterpartOf({ name, sort }: Term, { registers }: Machine): Term | undefined {
  if (sort.kind !== 'int') return undefined;
  return [...registers.keys()].find((other) => other.name === name && other.sort.kind === 'int');
}

/** The mutant as a Machine of its own. */
export function patched(machine: Machine, patch: MachinePatch): Machine {
  return {
    ...machine,
    registers: new Map([...machine.registers, ...patch.registers]),
    outputs: machine.outputs.map((port, i) => ({
      ...port,
      term: patch.outputs.get(i) ?? port.term,
    })),
  };
}

/**
 * The reason why values of the two types cannot be compared by their numeric representation.
 * Undefined if they can.
 */
export function clashBetween(a: ScalarType, b: ScalarType): string | undefined {
  const areTimes = [a, b].every((type) => type.kind === 'elementary' && type.family === 'time');
  if (a.sort !== b.sort && !areTimes)
    return `is ${a.name} in one program and ${b.name} in the other`;
  if (a === b || a.kind !== 'enum' || b.kind !== 'enum') return undefined;
  const values = new Map(b.members.map(({ name, value }) => [name.toUpperCase(), value]));
  for (const { name, value } of a.members) {
    const other = values.get(name.toUpperCase()) ?? value;
    if (other !== value)
      return `has ${name} as ${value} in one program and as ${other} in the other`;
  }
  return undefined;
}

/** Expresses `other` as a patch of `machine`. Inputs and outputs are matched by name. */
export function alignMachine(machine: Machine, other: Machine, otherFile: string): MachinePatch {
  const { terms } = machine;
  const refuse = (cause: string): never => {
    const remedy =
      'Programs are compared on the same inputs and outputs; the settings can choose them';
    throw new InputError({ file: otherFile, cause, remedy });
  };
  const matcher = (
    role: string,
    ports: readonly Port[],
    absent: string,
  ): ((port: Port) => Port) => {
    const byName = new Map(ports.map((port) => [port.name.toUpperCase(), port]));
    return (port) => {
      const match = byName.get(port.name.toUpperCase()) ?? refuse(`${role} ${port.name} ${absent}`);
      const clash = clashBetween(port.type, match.type);
      return clash ? refuse(`${role} ${port.name} ${clash}`) : match;
    };
  };
  const ownInput = matcher('input', machine.inputs, 'is not an input of the first program');
  other.outputs.forEach(
    matcher('output', machine.outputs, 'is not an output of the first program'),
  );
  const outputs = machine.outputs.map(matcher('output', other.outputs, 'is missing'));

  const moved = new Map(
    other.inputs.map((port) => [port.term, terms.convert(ownInput(port).term, port.term.sort)]),
  );
  const move = (term: Term): Term => {
    if (term.op === 'constant') return terms.constant(term.sort, term.value);
    if (term.op === 'period') return terms.period(Number(term.value));
    if (term.op === 'register') return terms.register(term.name, term.sort);
    return terms.rebuild(
      term,
      term.args.map((arg) => moved.get(arg)!),
    );
  };
  const unknown = other.unknown ?? other.overrun;
  const roots = [...outputs.map(({ term }) => term), ...(unknown ? [unknown] : [])];
  const cone = coneOf(roots, other.registers, (term) => moved.has(term));
  for (const term of cone) moved.set(term, move(term));

  const registers = new Map<Term, Register>();
  for (const term of cone.filter(({ op }) => op === 'register')) {
    const { initial, next } = other.registers.get(term)!;
    registers.set(moved.get(term)!, { initial, next: moved.get(next)! });
  }
  return patchBetween(machine, {
    ...machine,
    registers,
    outputs: outputs.map((port) => ({ ...port, term: moved.get(port.term)! })),
    unknown: unknown && moved.get(unknown),
  });
}
