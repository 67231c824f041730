import type { Input, Machine, Port } from './machine.js';
import { BOOL } from './sort.js';
import type { Term } from './term.js';
import type { Terms } from './terms.js';

/**
 * The name prefix of a write flag. A driven variable is one that the program writes and that a test
 * may also write between scans. It has two inputs: the value, under the variable's name, and a
 * Boolean write flag that says whether the test writes it. No variable name contains a colon, so
 * the prefix cannot clash.
 */
export const WRITE = 'write:';

export const isWriteFlag = ({ name }: Port): boolean => name.startsWith(WRITE);

/**
 * The value of a driven variable at the start of a scan: the test's if it writes one, or else the
 * one that the program left.
 */
export function drivenValue(terms: Terms, name: string, written: Term, kept: Term): Term {
  return terms.ite(terms.input(WRITE + name, BOOL), written, kept);
}

/** Maps the input index of each driven variable to the input index of its write flag. */
export function writeFlagsOf({ inputs }: Pick<Machine, 'inputs'>): Map<number, number> {
  return new Map(
    inputs.flatMap((flag, at): [number, number][] =>
      isWriteFlag(flag) ? [[inputs.findIndex(({ name }) => WRITE + name === flag.name), at]] : [],
    ),
  );
}

/**
 * The inputs that have a column in a suite. A write flag has none: it is FALSE when its variable's
 * cell is empty.
 */
export function inputColumns({ inputs }: Pick<Machine, 'inputs'>): Input[] {
  return inputs.filter((input) => !isWriteFlag(input));
}
