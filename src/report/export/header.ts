import { basename } from 'node:path';
import { VERSION } from '../../core/support/version.js';
import type { Mutant } from '../../mutate/mutant.js';
import type { Settings } from '../../read/diagram/settings.js';
import type { Subject } from '../../semantics/subject.js';
import type { FileDigest } from '../results/manifest.js';

/** The text that starts every export's first comment, by which `isExported` recognises the file. */
const MARK = 'Exported by fbdmut from';

export function isExported(text: string): boolean {
  // AIGER has its comments at the end.
  return text.startsWith('aig ') ? text.includes(`\nc\n${MARK}`) : text.slice(0, 40).includes(MARK);
}

export function headerOf(subject: Subject, mutant?: Mutant): string[] {
  const origin = `${MARK} ${basename(subject.file)}.`;
  return mutant
    ? [origin, `Mutant ${mutant.id}, at ${mutant.location}: ${mutant.change}`]
    : [origin];
}

/**
 * Header lines for a certificate: the digests of the source files, and the version and settings
 * with which they were read.
 */
export function provenanceOf(files: readonly FileDigest[], settings: Settings): string[] {
  return [
    ...files.map(({ name, sha256 }) => `SHA-256 of ${name}: ${sha256 || 'unknown (a pipe)'}`),
    `Read by fbdmut ${VERSION} with the settings ${JSON.stringify(settings)}.`,
  ];
}
