import type {
  FunctionDeclarationStructure,
  InterfaceDeclarationStructure,
  OptionalKind,
} from 'ts-morph';
import type { Input, Machine, Port } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import { Enums } from './enums.js';
import { literal } from './expressions.js';
import { HELPER_NAMES, typeOf, type Helper } from './runtime.js';
import { printSource, type SourceOptions } from './source-file.js';
import { statementsFor, type Statements } from './statements.js';
import { Identifiers, commentText, propertyAccess, propertyKey } from './text.js';

export interface ModuleOptions extends SourceOptions {
  /**
   * Names from the PLC program for some terms, such as block outputs, to be used as identifiers in
   * the code.
   */
  readonly names?: ReadonlyMap<Term, string>;
}

type FunctionText = OptionalKind<FunctionDeclarationStructure>;
interface Property {
  readonly name: string;
  readonly type: string;
  readonly docs?: string[];
}

const PERIOD = 'SCAN_TIME_MS';
const OWN_NAMES = [PERIOD, 'inputs', 'state', 'scan', 'initialState', ...HELPER_NAMES];

/** A self-contained module with `initialState()` and `scan(state, inputs)`. */
export function typescriptModule(machine: Machine, options: ModuleOptions): Promise<string> {
  const enums = new Enums(machine);
  const stateNames = new Identifiers();
  const fields = new Map([...machine.registers.keys()].map((t) => [t, stateNames.claim(t.name)]));
  const body = scanBody(machine, fields, options.names ?? new Map());
  const period = postOrder(rootsOf(machine)).find(({ op }) => op === 'period');
  const interfaces: Record<string, Property[]> = {
    Inputs: machine.inputs.map((input) => portProperty(input, enums, rangeNote(input))),
    Outputs: machine.outputs.map((output) => portProperty(output, enums)),
    State: [...fields].map(([{ sort }, name]) => ({ name, type: typeOf(sort) })),
  };
  const functions = [
    initialStateFunction(machine, fields),
    scanFunction(machine, fields, body),
    ...body.helpers.map(helperFunction),
  ];
  return printSource(
    ({ StructureKind }) => [
      ...(period ? [`export const ${PERIOD}: number = ${period.value};`] : []),
      ...enums.declarations(),
      ...Object.entries(interfaces).map(([name, properties]): InterfaceDeclarationStructure => ({
        kind: StructureKind.Interface,
        isExported: true,
        name,
        properties: properties.map((property) => ({ ...property, isReadonly: true })),
      })),
      ...functions.map((text): FunctionDeclarationStructure => ({
        ...text,
        kind: StructureKind.Function,
      })),
    ],
    options,
  );
}

function rootsOf({ outputs, registers }: Machine): Term[] {
  return [...[...registers.values()].map(({ next }) => next), ...outputs.map(({ term }) => term)];
}

function scanBody(
  machine: Machine,
  fields: ReadonlyMap<Term, string>,
  given: ReadonlyMap<Term, string>,
): Statements {
  const inputs = new Map(machine.inputs.map(({ term, name }) => [term, name]));
  const names = new Map([
    ...[...machine.registers].map(([{ name }, { next }]) => [next, `next ${name}`] as const),
    ...given,
    ...machine.outputs.map(({ term, name }) => [term, name] as const),
  ]);
  const leaf = (term: Term): string => {
    if (term.op === 'input') return propertyAccess('inputs', inputs.get(term)!);
    if (term.op === 'register') return `state.${fields.get(term)}`;
    return term.op === 'period' ? PERIOD : literal(term.sort, term.value);
  };
  return statementsFor(rootsOf(machine), { identifiers: new Identifiers(OWN_NAMES), names, leaf });
}

function rangeNote({ type, min, max }: Input): string {
  if (type.kind === 'enum' || type.family === 'bool') return '';
  const rounding = type.sort.name === 'float32' ? ', rounded by Math.fround' : '';
  return `, from ${min} to ${max}${rounding}`;
}

function portProperty(port: Port, enums: Enums, note = ''): Property {
  const { type } = port;
  const property = { name: propertyKey(port.name), type: typeOf(type.sort) };
  if (type.kind === 'enum') return { ...property, docs: [`One of ${enums.nameOf(port)}.`] };
  if (type.family === 'bool') return property;
  const unit = type.family === 'time' ? ' in milliseconds' : '';
  return { ...property, docs: [commentText(`${type.name}${unit}${note}.`)] };
}

function objectLines(entries: readonly (readonly [string, string])[], indent: string): string[] {
  return entries.map(([key, value]) => `${indent}${key === value ? key : `${key}: ${value}`},`);
}

function initialStateFunction(machine: Machine, fields: ReadonlyMap<Term, string>): FunctionText {
  const entries = [...machine.registers].map(
    ([term, { initial }]) => [fields.get(term)!, literal(term.sort, initial)] as const,
  );
  return {
    docs: ['The memory at a cold start.'],
    isExported: true,
    name: 'initialState',
    returnType: 'State',
    statements: ['return {', ...objectLines(entries, '  '), '};'].join('\n'),
  };
}

function scanFunction(
  { registers, outputs }: Machine,
  fields: ReadonlyMap<Term, string>,
  body: Statements,
): FunctionText {
  const state = [...registers].map(
    ([t, { next }]) => [fields.get(t)!, body.valueOf(next)] as const,
  );
  const results = outputs.map(({ name, term }) => [propertyKey(name), body.valueOf(term)] as const);
  const lines = [
    ...body.lines,
    'return {',
    ...['  state: {', ...objectLines(state, '    '), '  },'],
    ...['  outputs: {', ...objectLines(results, '    '), '  },'],
    '};',
  ];
  return {
    docs: ['One step of the program. Pass the state that it returns to the next call.'],
    isExported: true,
    name: 'scan',
    parameters: [
      { name: 'state', type: 'State' },
      { name: 'inputs', type: 'Inputs' },
    ],
    returnType: '{ state: State; outputs: Outputs }',
    statements: lines.join('\n'),
  };
}

function helperFunction({ name, doc, parameters, returnType, body }: Helper): FunctionText {
  return {
    docs: [doc],
    name,
    parameters: Object.entries(parameters).map(([parameter, type]) => ({ name: parameter, type })),
    returnType,
    statements: body.join('\n'),
  };
}
