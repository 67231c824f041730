import { defaultCriteria } from '../../coverage/criteria.js';
import { readSuite } from '../../formats/suite.js';
import type { Mutant } from '../../mutation/mutant.js';
import type { SubjectSummary } from '../../results/manifest.js';
import { requireExpectedOutputs } from '../../subject/expected.js';
import { inputsOf, outputsOf, pouOf } from '../outline.js';
import { portableSettings, type Specimen } from './specimen.js';

/**
 * The most mutants that one task decides. Each call of the engine has a start-up cost, and this
 * must not follow --jobs, since the mutants that are decided together share their witnesses.
 */
const CHUNK = 256;

export type MutantLabel = Pick<Mutant, 'id' | 'operator' | 'location' | 'change'>;

/** What is known of a subject before any test is run. */
export interface Survey {
  readonly digest: string;
  readonly summary: Omit<SubjectSummary, 'name'>;
  readonly defaultCriteria: readonly string[];
  readonly mutants: readonly MutantLabel[];
  /** Indexes of the mutants, in groups whose faults lie close together. */
  readonly chunks: readonly (readonly number[])[];
}

export function survey(specimen: Specimen): Survey {
  const { subject, mutants } = specimen;
  const { machine } = subject;
  const warnings = [...subject.warnings];
  for (const file of specimen.source.suiteFiles) {
    const suite = readSuite(file, machine, (text) => warnings.push(specimen.portable(text)));
    requireExpectedOutputs(subject, suite, file);
  }
  return {
    digest: specimen.digest,
    summary: {
      language: subject.language,
      pou: pouOf(subject),
      files: specimen.files,
      settings: portableSettings(subject.settings),
      scanTimeMs: subject.language === 'diagram' ? subject.program.scanTimeMs : null,
      blocks: subject.blocks,
      inputs: inputsOf(machine),
      outputs: outputsOf(machine),
      assumptions: subject.assumptions,
      warnings,
      unmutated: subject.unmutated,
    },
    defaultCriteria: defaultCriteria(subject).map(({ name }) => name),
    mutants: mutants.map(({ id, operator, location, change }) => ({
      id,
      operator,
      location,
      change,
    })),
    chunks: chunksOf(mutants),
  };
}

function chunksOf(mutants: readonly Mutant[]): number[][] {
  const sites = mutants.map(({ site }) =>
    site ? `${site.pou} ${site.action ?? ''} ${site.element.replace(/\d+/, padded)}` : '',
  );
  const order = [...mutants.keys()].sort((a, b) =>
    sites[a] === sites[b] ? a - b : sites[a] < sites[b] ? -1 : 1,
  );
  const count = Math.ceil(order.length / CHUNK);
  const size = Math.ceil(order.length / count);
  return Array.from({ length: count }, (_, i) => order.slice(i * size, (i + 1) * size));
}

function padded(digits: string): string {
  return digits.padStart(20, '0');
}
