import { isOf } from '../core/blocks/generics.js';
import { clashBetween } from '../core/machine/difference.js';
import { isWriteFlag } from '../core/machine/driven.js';
import { clamped, type Input, type Machine, type Port } from '../core/machine/machine.js';
import { TYPES, type ScalarType } from '../core/machine/scalar-type.js';
import { fit } from '../core/machine/sort.js';

/** An input or output that one of two programs lacks, or has with another type or direction. */
export interface InterfaceDifference {
  readonly name: string;
  /** Its role and type in each program, such as `input BOOL`. Null if the program has no such port. */
  readonly first: string | null;
  readonly second: string | null;
}

const keyOf = ({ name }: Port): string => name.toUpperCase();
const byName = <P extends Port>(ports: readonly P[]): Map<string, P> =>
  new Map(ports.map((port) => [keyOf(port), port]));

export function interfaceDifferences(first: Machine, second: Machine): InterfaceDifference[] {
  const sides = [first, second].map(({ inputs, outputs }) => ({
    input: byName(inputs.filter((input) => !isWriteFlag(input))),
    output: byName(outputs),
  }));
  const roles = ['input', 'output'] as const;
  const ports = byName(
    sides.flatMap(({ input, output }) => [...input.values(), ...output.values()]),
  );
  return [...ports].flatMap(([key, { name }]) => {
    const isAlike = roles.every((role) => {
      const [a, b] = sides.map((side) => side[role].get(key));
      return a && b ? a.type.name === b.type.name && !clashBetween(a.type, b.type) : a === b;
    });
    const [a, b] = sides.map(
      (side) =>
        roles
          .flatMap((role) =>
            side[role].has(key) ? `${role} ${side[role].get(key)!.type.name}` : [],
          )
          .join(' and ') || null,
    );
    return isAlike ? [] : { name, first: a, second: b };
  });
}

/** A type that holds every value of both, if there is one. */
function commonType(a: ScalarType, b: ScalarType): ScalarType | undefined {
  if (!clashBetween(a, b)) return a;
  const sorts = [a, b].flatMap((type) =>
    type.kind === 'elementary' && !isOf(type, 'bool', 'time') ? type.sort : [],
  );
  if (sorts.length < 2) return undefined;
  if (sorts.every(({ kind, max }) => kind === 'int' && max <= TYPES.LINT.sort.max))
    return TYPES.LINT;
  return sorts.every(({ kind, bits }) => kind === 'float' || bits < 64) ? TYPES.LREAL : undefined;
}

/**
 * Adapts two Machines for comparison: both keep only the outputs that they share, and the first
 * gets the inputs of both. An integer input whose type differs between them is limited to their
 * common range.
 */
export function onCommonInterface(first: Machine, second: Machine): [Machine, Machine] {
  const theirOutputs = byName(second.outputs);
  const pairs = first.outputs.flatMap((own) => {
    const other = theirOutputs.get(keyOf(own));
    const type = other && commonType(own.type, other.type);
    return other && type ? [{ ports: [own, other], type }] : [];
  });
  const [ownOutputs, otherOutputs] = [first, second].map(({ terms }, side) =>
    pairs.map(({ ports, type }) => {
      const port = ports[side];
      if (!clashBetween(ports[0].type, ports[1].type)) return port;
      return { ...port, type, term: terms.convert(port.term, type.sort) };
    }),
  );

  const inputs = byName(first.inputs);
  const otherInputs = second.inputs.map((input): Input => {
    const own = inputs.get(keyOf(input));
    if (own && areComparable(own.type, input.type)) {
      inputs.set(keyOf(own), {
        ...own,
        min: within(own, input, own.min),
        max: within(own, input, own.max),
      });
      return { ...input, type: own.type };
    }
    const name = own ? `${input.name} (second)` : input.name;
    const term = first.terms.input(name, input.term.sort);
    inputs.set(name.toUpperCase(), {
      ...input,
      name,
      term,
      drivenValue: input.drivenValue && term,
    });
    return { ...input, name };
  });
  return [
    { ...first, inputs: [...inputs.values()], outputs: ownOutputs },
    { ...second, inputs: otherInputs, outputs: otherOutputs },
  ];
}

function areComparable(a: ScalarType, b: ScalarType): boolean {
  const isWhole = (type: ScalarType): boolean =>
    type.kind === 'elementary' && type.sort.kind === 'int' && !isOf(type, 'time');
  return !clashBetween(a, b) || (isWhole(a) && isWhole(b));
}

function within(own: Input, other: Input, value: Input['min']): Input['min'] {
  return fit(own.type.sort, clamped(other, value));
}
