import type { SubjectDetails } from './details.js';
import type { Manifest } from './manifest.js';
import type { Tables } from './rows.js';

/** All that a run's folder holds but its suites and what is drawn from the rest. */
export interface Results extends Tables {
  readonly manifest: Manifest;
  /** In the order of `manifest.subjects`. */
  readonly details: readonly SubjectDetails[];
}
