import { groupBy } from '../../core/support/maps.js';
import { countPaths } from '../../cover/paths.js';
import { formatValue } from '../../read/values.js';
import type { InputSummary, PortSummary } from '../../report/results/manifest.js';
import type { NamedValue } from '../../semantics/lowering/program.js';
import type { DiagramSubject, Subject } from '../../semantics/subject.js';
import { inputsOf, outputsOf, pouOf } from '../load/outline.js';

export interface ValueSummary extends PortSummary {
  readonly value: string;
}

/** How fbdmut has read a program. */
export interface Inspection {
  readonly name: string;
  readonly language: Subject['language'];
  /** The name of the POU that is analysed. */
  readonly pou: string;
  /** All the POUs that the file and its libraries define. */
  readonly pous: readonly { name: string; kind: string; language: string }[];
  /** Every file that was read, the program's first. */
  readonly files: readonly string[];
  /** Null for IEC 61499, where a step is an event. */
  readonly scanTimeMs: number | null;
  readonly blocks: number;
  /** The number of standard blocks of each type. */
  readonly blockTypes: readonly { type: string; count: number }[];
  /** The number of data-flow paths (Jee's d-paths) in the program. */
  readonly paths: number;
  readonly inputs: readonly InputSummary[];
  readonly outputs: readonly PortSummary[];
  /** The state variables, with their values at a cold start. */
  readonly state: readonly ValueSummary[];
  readonly constants: readonly ValueSummary[];
  readonly assumptions: readonly string[];
  /** The runtime profile with which the program is analysed. Null for IEC 61499. */
  readonly profile: string | null;
  readonly warnings: readonly string[];
  readonly unmutated: readonly string[];
}

export function inspectSubject(subject: Subject): Inspection {
  const { name, language, machine, blocks, assumptions, warnings, unmutated } = subject;
  return {
    name,
    language,
    pou: pouOf(subject),
    pous: pousOf(subject),
    files: subject.files,
    scanTimeMs: null,
    blocks,
    blockTypes: [],
    paths: 0,
    inputs: inputsOf(machine),
    outputs: outputsOf(machine),
    state: subject.state.map(summarize),
    constants: [],
    assumptions,
    profile: subject.language === 'diagram' ? subject.document.profile : null,
    warnings,
    unmutated,
    ...(subject.language === 'diagram' && inspectDiagram(subject)),
  };
}

function pousOf(subject: Subject): Inspection['pous'] {
  if (subject.language === 'events') {
    return subject.program.types.map(({ name, kind }) => ({ name, kind, language: 'IEC 61499' }));
  }
  const { pous } = subject.document.project;
  return pous.map(({ name, kind, language }) => ({ name, kind, language }));
}

function inspectDiagram({ program }: DiagramSubject): Partial<Inspection> {
  const { scanTimeMs, network, diagrams } = program;
  const types = groupBy(network.blocks, ({ definition }) => definition.name);
  return {
    scanTimeMs,
    blockTypes: Array.from(types, ([type, { length }]) => ({ type, count: length })),
    paths: countPaths(network),
    constants: diagrams
      .filter(({ action }, index) => index === 0 || action === undefined)
      .flatMap((diagram, index) =>
        diagram.constants.map((constant) =>
          summarize(
            index === 0 ? constant : { ...constant, name: `${diagram.pou}.${constant.name}` },
          ),
        ),
      ),
  };
}

function summarize({ name, type, value }: NamedValue): ValueSummary {
  return { name, type: type.name, value: formatValue(type, value) };
}
