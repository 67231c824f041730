import { existsSync } from 'node:fs';
import { isMap, isScalar, parseDocument, type Document } from 'yaml';
import { z } from 'zod';
import { writeFile } from '../core/support/files.js';
import { readText } from './files/text.js';
import { MAX_YAML_MIB, readYaml } from './files/yaml.js';

const NO_REASON = 'expected the reason why this mutant may survive, in words';
const NOT_WRITTEN = 'expected what `score --accept` writes here';

const reason = z.string(NO_REASON).trim().min(1, NO_REASON);

const boundEntry = z.strictObject({
  reason,
  fault: z.string().optional(),
  reaches: z.array(z.string(), NOT_WRITTEN),
  binding: z.string(NOT_WRITTEN).regex(/^[\w-]+ [\da-f]{16}$/, NOT_WRITTEN),
});

const schema = z.record(
  z.string(),
  z.union([reason, boundEntry], NO_REASON),
  'expected lines of the form "MUTANT-ID: reason"',
);

/**
 * An entry that accepts a surviving mutant. It identifies the mutant by what it changes, so it
 * still applies if the mutant's id changes.
 */
export interface BoundEntry {
  readonly reason: string;
  /** Where and what the mutation was when it was accepted. For human readers only. */
  readonly fault?: string;
  /** The outputs that the fault could affect when it was accepted. */
  readonly reaches: readonly string[];
  /** The mutation operator's name, and a hash of the original and the mutated logic. */
  readonly binding: string;
}

/**
 * The accepted mutants, by id. A plain entry is just a reason, and applies to whichever mutant has
 * that id.
 */
export type AcceptedEntries = Readonly<Record<string, string | BoundEntry>>;

export function readAccepted(file: string): AcceptedEntries {
  return readYaml(file, schema);
}

/**
 * Updates the file: sets each entry in `changes`, or deletes it if its value is undefined. Other
 * entries and YAML comments are kept.
 */
export function writeAccepted(
  file: string,
  changes: ReadonlyMap<string, BoundEntry | undefined>,
): void {
  const old = existsSync(file) ? readText(file, MAX_YAML_MIB).text : '';
  const document: Document = parseDocument(old.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' '));
  if (!isMap(document.contents)) document.contents = document.createNode({});
  const entries = document.contents;
  if (!isMap(entries)) return;
  entries.flow = false;
  for (const [key, entry] of changes) {
    const own = entries.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === key);
    if (entry) entries.set(own?.key ?? key, document.createNode(entry));
    else entries.delete(own?.key);
  }
  const text = document.toString({ lineWidth: 0 });
  writeFile(file, old.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text, () => true);
}
