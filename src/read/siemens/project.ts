import type { BlockDefinition } from '../../core/blocks/definition.js';
import { InputError } from '../../core/support/errors.js';
import { DiagramBuilder } from '../common/diagram-builder.js';
import { constantsOf } from '../common/type-table.js';
import type { MaybeType } from '../diagram/diagram.js';
import type { Body, Pou, Project, Variable } from '../diagram/project.js';
import { siemensBlocks } from './blocks.js';
import { checkPart, uncheckedIn } from './caveats.js';
import { FlgNetReader } from './diagram.js';
import { GLOBALS, Names } from './names.js';
import { namesUsedBy, type Needed } from './needed.js';
import type { Refuse } from './network.js';
import type { CodeBlock } from './objects.js';
import { SCL, withIndices } from './operands.js';
import { SiemensTypes, namesIn } from './types.js';
import { typesByUse, undeclaredUses } from './undeclared.js';
import type { PinOrigin, NetworkReading } from './wiring.js';

/** A Siemens block, the POU made from it, and the XML origin of each of the POU's diagram elements. */
export interface ReadBlock {
  readonly block: CodeBlock;
  readonly pou: Pou<MaybeType>;
  readonly names: Names;
  readonly origins: ReadonlyMap<string, PinOrigin>;
}

const KINDS = { OB: 'program', FB: 'functionBlock', FC: 'function' } as const;
const upper = ({ name }: { name: string }): string => name.toUpperCase();
const CLOCK_BIT = /^Clock_([\d.]+Hz|Byte)$/i;

/**
 * Recognises the system memory bits FirstScan, AlwaysTRUE and AlwaysFALSE by name, since the export
 * does not mark them.
 */
function asSystemBit(tag: Variable): Variable {
  if (tag.type.name !== 'BOOL' || !/^%M/i.test(tag.address ?? '%M')) return tag;
  const rest = { ...tag, address: undefined };
  if (/^FirstScan$/i.test(tag.name)) return { ...rest, firstScan: true };
  const text = /^Always(TRUE|FALSE)$/i.exec(tag.name)?.[1];
  return text ? { ...rest, optional: true, isFixed: true, initial: { kind: 'scalar', text } } : tag;
}

/**
 * The operating system passes start information to an OB. The start variables that the OB uses
 * become inputs, and the rest are dropped.
 */
function withStartInformation(block: CodeBlock, variables: readonly Variable[]): Variable[] {
  const operands = block.networks.flatMap(({ net }) =>
    Array.from(net?.accesses.values() ?? [], ({ operand }) => withIndices(operand)).flat(),
  );
  const used = new Set(
    operands.flatMap((one) => (one.kind === 'variable' ? upper(one.path[0]) : [])),
  );
  const code = (
    block.body ? block.source.text : block.networks.map((network) => network.code).join()
  ).toUpperCase();
  return variables.flatMap((variable): Variable[] => {
    if (variable.section !== 'input' && !/^OB\d+_/i.test(variable.name)) return [variable];
    return used.has(upper(variable)) || code.includes(upper(variable))
      ? [{ ...variable, section: 'input' }]
      : [];
  });
}

function bodyOf(block: CodeBlock, reading: NetworkReading): Body<MaybeType> {
  const { name, source, networks, body, problem } = block;
  if (problem) return { kind: 'refused', problem };
  if (body) return { kind: 'st', code: source.text.slice(body.start, body.end) };
  if (block.language === 'ST' && networks.length === 1 && !networks[0].net)
    return { kind: 'st', code: networks[0].code! };
  for (const network of networks) {
    const { id, number, language, title, comment, net, code } = network;
    const refuse: Refuse = (cause, remedy) =>
      new InputError({ file: source.file, place: `POU ${name}, network ${number}`, cause, remedy });
    reading.builder.beginNetwork({ number, language, title, comment });
    try {
      for (const part of net?.parts.values() ?? []) checkPart(net!, part, reading.names, refuse);
      if (net) new FlgNetReader(reading, network, refuse).read();
      else if (/\bRETURN\s*;/i.test(code!))
        throw refuse('RETURN in an SCL network is not supported');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { kind: 'refused', problem: error.problem };
    }
    if (net) continue;
    reading.builder.add({
      kind: 'code',
      id,
      label: `network ${number}`,
      code: code!,
      inputs: [],
      outputs: [],
    });
    reading.origins.set(id, { network, role: 'code' });
  }
  return { ...reading.builder.build(), convertsAtWires: true };
}

/** Resolves the names and types of the objects, and makes a POU of each block. */
export function linkProject(
  { objects, warnings }: Needed,
  added: readonly BlockDefinition[],
): { project: Omit<Project<MaybeType>, 'file' | 'rules'>; read: ReadBlock[] } {
  const code = objects.flatMap(({ block }) => block ?? []);
  const declared = objects.flatMap(({ globals = [] }) =>
    globals.map((one) => ({ constant: false, ...one, section: 'global' as const })),
  );
  const byName = new Map(code.map((block) => [upper(block), block]));
  const copies = objects.flatMap(({ copiedTypes = [] }) => copiedTypes);
  const types = new SiemensTypes(
    [...copies, ...objects.flatMap((one) => one.types ?? [])],
    constantsOf(declared),
    byName,
  );
  const members = [...declared, ...code.flatMap((block) => (block.body ? [] : block.variables))];
  const isClassic = members.some(({ type }) =>
    namesIn(type).some((name) => /^(TON|TOF|TP)(_SFB)?$/i.test(name)),
  );
  const blocks = [...siemensBlocks(isClassic), ...added];

  const globals = new Map<string, Variable>();
  const declare = (variable: Omit<Variable, 'section'>): unknown =>
    globals.set(upper(variable), asSystemBit({ ...variable, section: 'global', list: GLOBALS }));
  for (const one of declared)
    declare({ ...types.field(one), constant: one.constant, address: one.address });

  const interfaces = code.map((block) => {
    const constants = constantsOf(block.variables);
    const all = block.variables.map((one): Variable => ({
      ...types.field(one, constants),
      section: one.section,
      constant: one.constant,
    }));
    const variables = block.kind === 'OB' ? withStartInformation(block, all) : all;
    const type = block.returnType && types.field({ name: block.name, type: block.returnType }).type;
    const result: Variable | undefined =
      type && !/^Void$/i.test(type.name)
        ? { name: block.name, type, section: 'output' }
        : undefined;
    return { block, variables, result, names: new Names(variables, globals, types, result) };
  });
  const guessed = typesByUse(
    interfaces.flatMap(({ block, names }) => undeclaredUses(block, names, blocks)),
  );
  for (const one of guessed) declare(one);

  const read = interfaces.map(({ block, variables, result, names }): ReadBlock => {
    const origins = new Map<string, PinOrigin>();
    const used = new Set(namesUsedBy(block).map((name) => name.toUpperCase()));
    const missing = guessed.filter((one) => used.has(upper(one))).map(({ name }) => name);
    const clocks = [...globals.values()].filter(
      (one) => CLOCK_BIT.test(one.name) && used.has(upper(one)),
    );
    const listed =
      missing.slice(0, 5).join(', ') +
      (missing.length > 5 ? ` and ${missing.length - 5} more` : '');
    const pou: Pou<MaybeType> = {
      name: block.name,
      kind: KINDS[block.kind],
      file: block.source.file,
      language: block.language,
      returnType: result?.type,
      variables,
      body: bodyOf(block, {
        builder: new DiagramBuilder(),
        names,
        blocks,
        origins,
        callCounts: new Map(),
      }),
      actions: [],
      assumptions: clocks.map(
        ({ name }) => `The clock bit ${name} is not in step with the scan, so it is an input.`,
      ),
      warnings: [
        ...(block === code[0] ? warnings : []),
        ...(missing.length > 0
          ? [
              `No file declares ${listed}. Each has the type that its use in ${block.name} suggests, and no start value. Export the tag tables and data blocks too.`,
            ]
          : []),
      ],
      unchecked: uncheckedIn(block, names),
    };
    return { block, pou, names, origins };
  });
  const pous = read.map(({ pou }) => pou);
  return {
    project: {
      pous,
      dataTypes: [],
      globals: [...globals.values()],
      tasks: [],
      convertsLossily: true,
      blocks,
      dialect: SCL,
    },
    read,
  };
}
