import { patched } from '../../core/machine/difference.js';
import type { Suite } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { miterCircuit } from '../../decide/certificate/miter-circuit.js';
import { miterOf } from '../../decide/certificate/miter.js';
import type { Mutant } from '../../mutate/mutant.js';
import { tolerancesOf } from '../../read/tolerance.js';
import type { Subject } from '../../semantics/subject.js';
import { binaryAiger } from './aiger.js';
import { avaTest } from './ava-test.js';
import { headerOf } from './header.js';
import { equivalenceQuery, type QueryOptions } from './smtlib.js';
import { typescriptModule } from './typescript-module.js';
import { valueChangeDump } from './vcd.js';

export interface CodeOptions {
  /** Leaves the types out, so that Node runs the file as it is. */
  readonly javascript?: boolean;
}

/**
 * Names each block's output after its instance, or else its type and number: `run_latch Q1`, `chanA
 * AND 4`.
 */
function blockOutputNames(subject: Subject): Map<Term, string> {
  if (subject.language !== 'diagram') return new Map();
  const named = subject.program.network.blocks.flatMap(({ label, definition, step }) => {
    const block = label.replace(/[^/]*\((.+)\)$/, ' $1');
    return step.outputs.map((term, i) => {
      const pin = definition.outputs[i];
      return [term, pin === 'OUT' ? block : `${block} ${pin}`] as const;
    });
  });
  // If several blocks compute the same term, as a MOVE and its source do, the first one names it.
  return new Map(named.toReversed());
}

/** The program, or one of its mutants, as a module that imports nothing. */
export function exportModule(
  subject: Subject,
  { mutant, javascript }: CodeOptions & { readonly mutant?: Mutant } = {},
): Promise<string> {
  const machine = mutant ? patched(subject.machine, mutant.patch()) : subject.machine;
  const header = headerOf(subject, mutant);
  return typescriptModule(machine, { header, javascript, names: blockOutputNames(subject) });
}

/**
 * Exports a suite as an ava test file for the module from `exportModule`. `module` is the path by
 * which the test imports it.
 */
export function exportAvaTest(
  subject: Subject,
  suite: Suite,
  { module, javascript }: CodeOptions & { readonly module?: string } = {},
): Promise<string> {
  return avaTest(subject.machine, suite, {
    header: headerOf(subject),
    module: module ?? `./${encodeURIComponent(subject.name)}.js`,
    javascript,
    tolerances: tolerancesOf(subject),
  });
}

/** Exports the query that decides whether a mutant is equivalent, as SMT-LIB. */
export function exportSmtLib(
  subject: Subject,
  mutant: Mutant,
  options: QueryOptions = {},
): Promise<string> {
  return equivalenceQuery(subject.machine, mutant.patch(), headerOf(subject, mutant), options);
}

/**
 * The miter of the program and a mutant, as binary AIGER. Its one output is 1 when their outputs
 * differ.
 */
export function exportAiger(subject: Subject, mutant: Mutant): Uint8Array {
  const miter = miterOf(subject.machine, mutant.patch());
  return binaryAiger(miterCircuit(miter), [
    ...headerOf(subject, mutant),
    'One clock cycle is one scan. The output is 1 where an output of the two programs differs.',
    'An input outside its range is read as its least value. A bit that starts at 1 is stored inverted.',
    ...miter.assumptions.map(
      ({ text }) => `The output stays 0 from the first scan that breaks: ${text}`,
    ),
    ...(miter.unknown
      ? ['The output is also 1 where a step of the mutant is too long to model.']
      : []),
  ]);
}

/** The trace of a suite as a Value Change Dump. An IEC 61499 event is shown as a millisecond. */
export function exportVcd(
  subject: Subject,
  suite: Suite,
  { mutant }: { readonly mutant?: Mutant } = {},
): string {
  return valueChangeDump(subject.machine, suite, {
    header: headerOf(subject, mutant),
    scanTimeMs: subject.language === 'diagram' ? subject.program.scanTimeMs : 1,
    mutant: mutant && patched(subject.machine, mutant.patch()),
  });
}
