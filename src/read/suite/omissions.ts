import type { Suite, Test } from '../../core/machine/machine.js';

export interface LeftOutSheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Whether the sheet has a table of values, unlike a cover page. */
  readonly mayHoldTests: boolean;
}

/**
 * The parts of a suite's file that are skipped or may be misread, so that the suite may test less
 * than it appears to. Each is also reported as a warning.
 */
export interface Omissions {
  /** The sheets that were not read. Empty if the settings name the sheets to read. */
  readonly sheets: readonly LeftOutSheet[];
  /** The inputs that no sheet has a column for, which therefore never change. */
  readonly inputs: readonly string[];
  /** The columns in which X checks nothing, although it may be meant as TRUE. */
  readonly ambiguousColumns: readonly string[];
  /** The number of struck-out rows, which are not run. */
  readonly struckRows: number;
  /** The number of hidden rows, which are run although the user does not see them. */
  readonly hiddenRows: number;
}

const NONE: Omissions = {
  sheets: [],
  inputs: [],
  ambiguousColumns: [],
  struckRows: 0,
  hiddenRows: 0,
};

/**
 * Keyed by a test's array of rows, so that copies of the test, which share that array, are found
 * too.
 */
const OMISSIONS = new WeakMap<Test['scans'], Omissions>();

export function setOmissions(suite: Suite, omissions: Omissions): void {
  for (const { scans } of suite) OMISSIONS.set(scans, omissions);
}

/**
 * The omissions of the file that the suite was read from. A suite that was not read from a file has
 * none.
 */
export function omissionsOf(suite: Suite): Omissions {
  return suite.map(({ scans }) => OMISSIONS.get(scans)).find(Boolean) ?? NONE;
}
