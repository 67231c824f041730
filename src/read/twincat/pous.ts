import type { BlockDefinition } from '../../core/blocks/definition.js';
import { InputError, type Problem } from '../../core/support/errors.js';
import { standardType } from '../common/standard-pins.js';
import { TypeTable, constantsOf, unknownType } from '../common/type-table.js';
import type { DataType } from '../diagram/data-type.js';
import type { MaybeType } from '../diagram/diagram.js';
import type { Body, Pou, Variable } from '../diagram/project.js';
import { child, children, textOf, type XmlElement } from '../files/xml.js';
import { parseDeclarations } from '../st/parser.js';
import { Tokens } from '../st/tokens.js';
import { valueOf } from './archive.js';
import type { Callees } from './boxes.js';
import { NetworkReader, type Networks } from './networks.js';
import { declarationOf, type PlcObject } from './objects.js';

export interface TwincatBody {
  readonly body: Body<MaybeType>;
  readonly language: string;
  /** The XML element that holds the body's ST, or the root of its networks. */
  readonly xml?: XmlElement;
  readonly networks?: Networks;
}

export interface TwincatPou {
  readonly pou: Pou<MaybeType>;
  readonly object: PlcObject;
  /** The bodies by action name. The POU's main body has the key `undefined`. */
  readonly bodies: ReadonlyMap<string | undefined, TwincatBody>;
}

const KINDS: Readonly<Record<string, Pou['kind']>> = {
  PROGRAM: 'program',
  FUNCTION_BLOCK: 'functionBlock',
  FUNCTION: 'function',
};

/**
 * Types from Beckhoff's Tc2_System library, which projects use but whose source they do not
 * include.
 */
const SYSTEM_TYPES = `TYPE
  T_AmsPort : UINT; T_AmsNetId : STRING; T_MaxString : STRING; T_AmsNetIdArr : ARRAY[0..5] OF BYTE;
  AMSNETID : T_AmsNetIdArr; ST_AmsAddr : STRUCT netId : T_AmsNetIdArr; port : T_AmsPort; END_STRUCT
  AMSADDR : ST_AmsAddr;
END_TYPE`;

function readBody(
  holder: XmlElement,
  origin: Omit<Problem, 'cause'>,
  callees: Callees,
): TwincatBody {
  const [xml] = child(holder, 'Implementation')?.children ?? [];
  const refused = (cause: string): Body => ({ kind: 'refused', problem: { ...origin, cause } });
  if (xml?.name === 'ST') return { body: { kind: 'st', code: textOf(xml) }, language: 'ST', xml };
  if (!xml)
    return {
      body: refused('it has no implementation that can be read, as when that is encrypted'),
      language: 'unknown',
    };
  const root = xml.name === 'NWL' ? child(xml, 'XmlArchive', 'Data', 'o') : undefined;
  if (!root) return { body: refused(`${xml.name} is not supported`), language: xml.name };
  const language = valueOf(root, 'DefaultViewMode') === 'Ld' ? 'LD' : 'FBD';
  const reader = new NetworkReader(root, callees);
  try {
    const networks = reader.read();
    return { body: networks.diagram, language, xml: root, networks };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem = {
      ...error.problem,
      ...origin,
      place: `${origin.place}, network ${reader.parts.number}`,
    };
    return { body: { kind: 'refused', problem }, language };
  }
}

/**
 * The problem, if any, that prevents running any body of the POU: unreadable declarations, or a
 * method such as FB_init that runs at start-up without being called.
 */
function obstacleTo({ problem, xml, name, document }: PlcObject): Problem | undefined {
  const isSetUp = (method: XmlElement): boolean =>
    /^FB_init$/i.test(method.attributes.get('Name') ?? '') ||
    /call_after_(init|global)/i.test(textOf(child(method, 'Declaration')));
  const setUp = children(xml, 'Method').find(isSetUp)?.attributes.get('Name');
  if (!setUp) return problem;
  return {
    file: document.file,
    place: `POU ${name}`,
    cause: `the method ${setUp} runs at the start, and methods are not supported`,
  };
}

/** Resolves the objects' types, and reads their bodies. */
export function readPous(
  objects: readonly PlcObject[],
  blocks: readonly BlockDefinition[],
): { pous: TwincatPou[]; globals: Variable[]; dataTypes: DataType[] } {
  const of = (kind: string): PlcObject[] => objects.filter(({ xml }) => xml.name === kind);
  const own = new Map(of('POU').map((object) => [object.name.toUpperCase(), object]));
  // Put `qualified_only` lists last, so that an unqualified name resolves to the other lists first.
  const isQualified = (list: PlcObject): number =>
    Number(/'qualified_only'/i.test(declarationOf(list)));
  const lists = of('GVL').toSorted((a, b) => isQualified(a) - isQualified(b));
  const declared = lists.flatMap(({ name, declarations }) =>
    declarations.variables.map((one) => ({ ...one, list: name })),
  );
  const unreadable = [...of('DUT'), ...lists].flatMap(({ name, problem, xml }) =>
    problem
      ? {
          name,
          type: unknownType(`${name}, in whose declaration ${problem.cause}`),
          isList: xml.name === 'GVL',
        }
      : [],
  );
  const types = [
    ...parseDeclarations({ text: SYSTEM_TYPES }).types,
    ...of('DUT').flatMap(({ declarations }) => declarations.types),
    ...unreadable.filter(({ isList }) => !isList),
  ];
  const table = new TypeTable(types, constantsOf(declared), (name) => own.has(name.toUpperCase()));
  const brokenLists = unreadable
    .filter(({ isList }) => isList)
    .map((one) => ({ ...one, section: 'global', constant: false }) as const);

  const pous = of('POU').map((object): TwincatPou => {
    const { name, xml, document, declarations } = object;
    const actions = children(xml, 'Action').map(
      (action) => [action.attributes.get('Name') ?? '', action] as const,
    );
    const isOwn = (type: string): boolean =>
      own.has(type.toUpperCase()) ||
      actions.some(([action]) => action.toUpperCase() === type.toUpperCase());
    const callees: Callees = {
      standard: (type) => (isOwn(type) ? undefined : standardType(type, blocks)),
      inOuts: (type) =>
        own
          .get(type.toUpperCase())
          ?.declarations.variables.flatMap((one) =>
            one.section === 'inOut' ? one.name.toUpperCase() : [],
          ),
    };
    const problem = obstacleTo(object);
    const bodies = new Map(
      [[undefined, xml] as const, ...actions].map(
        ([action, holder]): [string | undefined, TwincatBody] => {
          const read = readBody(
            holder,
            { file: document.file, place: `POU ${action ? `${name}.${action}` : name}` },
            callees,
          );
          return [
            action,
            problem ? { language: read.language, body: { kind: 'refused', problem } } : read,
          ];
        },
      ),
    );
    const constants = constantsOf(declarations.variables);
    const { body, language } = bodies.get(undefined)!;
    const pou: Pou<MaybeType> = {
      name,
      kind: kindOf(object),
      file: document.file,
      language,
      returnType:
        declarations.returnType && table.field({ name, type: declarations.returnType }).type,
      variables: declarations.variables.map((variable) => table.variable(variable, constants)),
      body,
      actions: actions.map(([action]) => ({ name: action, body: bodies.get(action)!.body })),
      assumptions: [],
      unchecked: [...bodies.values()].flatMap(({ networks }) => [...(networks?.unchecked ?? [])]),
    };
    return { pou, object, bodies };
  });
  return {
    pous,
    globals: [...declared, ...brokenLists].map((one) => table.variable(one)),
    dataTypes: table.all(),
  };
}

function kindOf(object: PlcObject): Pou['kind'] {
  if (object.problem) return 'functionBlock';
  const { key } = new Tokens({ text: declarationOf(object) }).peek();
  return Object.hasOwn(KINDS, key) ? KINDS[key] : 'program';
}
