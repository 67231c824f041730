import { definitionOf } from '../../core/machine/cone.js';
import { type Input } from '../../core/machine/machine.js';
import { fit, type Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import type { Random } from '../../core/support/random.js';
import { observe } from '../simulation/simulate.js';
import { Stimulus, type InputRow } from '../simulation/stimulus.js';
import type { ProblemCone } from '../proof/scope.js';

/** The stateless terms through which the inputs affect the registers and the roots. */
function frontierOf({ cone, registers, machine }: ProblemCone, roots: readonly Term[]): Term[] {
  const stateful = new Set<Term>();
  const used = new Set([
    ...roots,
    ...registers.map((term) => definitionOf(term, machine.registers).next),
  ]);
  for (const term of cone) {
    if (term.op !== 'register' && !term.args.some((arg) => stateful.has(arg))) continue;
    stateful.add(term);
    for (const arg of term.args) used.add(arg);
  }
  return [...used].filter(
    (term) => !stateful.has(term) && term.op !== 'constant' && term.op !== 'period',
  );
}

function domainOf({ type, min, max }: Input, limit: number): Value[] | undefined {
  if (type.kind === 'enum')
    return type.members.map(({ value }) => value).filter((v) => v >= min && v <= max);
  if (min === max) return [min];
  if (type.sort.kind === 'float' || BigInt(max) - BigInt(min) >= limit) return undefined;
  const length = Number(BigInt(max) - BigInt(min)) + 1;
  return Array.from({ length }, (_, i) => fit(type.sort, BigInt(min) + BigInt(i)));
}

/** Every combination of the scope's inputs, if there are at most `limit`. */
function allScans(
  { machine, inputs }: ProblemCone,
  limit: number,
  random: Random,
): InputRow[] | undefined {
  let scans: InputRow[] = [Stimulus.of(machine).scan(random)];
  for (const index of inputs) {
    const domain = domainOf(machine.inputs[index], limit / scans.length);
    if (!domain || domain.length * scans.length > limit) return undefined;
    scans = scans.flatMap((scan) => domain.map((value) => scan.with(index, value)));
  }
  return scans;
}

/**
 * Partitions the input combinations by their effect on the registers and the roots, and returns one
 * input row for each class. Undefined if there are more than `limit` combinations.
 */
export function inputClasses(
  scope: ProblemCone,
  roots: readonly Term[],
  limit: number,
  random: Random,
): InputRow[] | undefined {
  const scans = allScans(scope, limit, random);
  if (!scans) return undefined;
  const tests = scans.map((scan) => ({ scans: [scan] }));
  const effects = observe(scope.machine, tests, frontierOf(scope, roots));
  return [...new Map(effects.map(([values], i) => [values.join(), scans[i]])).values()];
}
