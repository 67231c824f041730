import { deserialize, serialize } from 'node:v8';
import { digest } from '../../../core/support/files.js';
import type { Outcome } from '../../../decide/proof/outcome.js';

/** Outcomes in shared memory, so that they are not copied to a worker again for each repetition. */
export interface PackedOutcomes {
  /** Identifies the outcomes: for one subject, seed and budget, equal keys mean equal outcomes. */
  readonly key: string;
  readonly bytes: SharedArrayBuffer;
}

export function pack(outcomes: readonly Outcome[], owner: string): PackedOutcomes {
  const serialized = serialize(outcomes);
  const bytes = new SharedArrayBuffer(serialized.length);
  serialized.copy(new Uint8Array(bytes));
  const decided = outcomes.map(({ status, method }) => `${status} ${method}`);
  return { key: digest(`${owner}\n${decided.join('\n')}`), bytes };
}

let last: { readonly key: string; readonly outcomes: readonly Outcome[] } | undefined;

export function unpack({ key, bytes }: PackedOutcomes): readonly Outcome[] {
  if (last?.key !== key) last = { key, outcomes: deserialize(Buffer.from(bytes)) };
  return last.outcomes;
}
