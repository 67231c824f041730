import { inputColumns } from '../../core/machine/driven.js';
import type { Machine, Test } from '../../core/machine/machine.js';
import { piecesOf, testOf, type Piece } from '../../core/machine/test.js';
import { stepTexts, waitHeader } from '../../read/suite/write.js';

/**
 * Merges consecutive rows with equal inputs into one row that is held for their total number of
 * scans.
 */
export function withHeldRows(test: Test): Test {
  const pieces: Piece[] = [];
  for (const piece of piecesOf(test)) {
    const last = pieces.at(-1);
    const isSame =
      last &&
      'scan' in last &&
      'scan' in piece &&
      piece.scan.every((value, i) => Object.is(value, last.scan[i]));
    if (isSame) pieces[pieces.length - 1] = { ...last, times: last.times + piece.times };
    else pieces.push(piece);
  }
  return testOf(pieces);
}

export function testColumns(machine: Machine): string[] {
  const inputs = inputColumns(machine).map(({ name }) => name);
  return [waitHeader('hold', machine), waitHeader('repeat', machine), ...inputs];
}

/**
 * A test's rows in the format of `TestRows`: the number of scans and then the cells, separated by
 * tabs.
 */
export function rowTexts(machine: Machine, witness: Test): string[] {
  const test = withHeldRows(witness);
  return stepTexts(machine, { id: '', ...test }).map(({ hold, repeat, inputs }, row) =>
    [test.holds?.[row] ?? 1, hold, repeat, ...inputs].join('\t'),
  );
}
