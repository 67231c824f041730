import type { TypedBlock } from '../../core/blocks/catalog.js';
import type { BlockDefinition } from '../../core/blocks/definition.js';
import type { Rules } from '../../core/profiles.js';
import { groupBy } from '../../core/support/maps.js';
import type { MaybeType } from '../diagram/diagram.js';
import type { Pou, Variable } from '../diagram/project.js';
import type { XmlText } from '../files/xml-text.js';
import { child, children, descendants, textOf, type XmlElement } from '../files/xml.js';
import type { Declarations } from '../st/declarations.js';
import { parseDeclarations } from '../st/parser.js';
import { declaredInBody } from './body-declarations.js';
import { languageOf, readBody, refused, type ReadBody } from './body.js';
import { isVariableList, readType, readVariableList } from './declarations.js';
import type { ReadDiagram } from './drawing.js';
import type { Envelope } from './envelope.js';
import { Place, attribute, vendorData, vendorElements } from './place.js';
import { standardType } from '../common/standard-pins.js';
import { typeOfInstance } from './tasks.js';
import { constantsOf, type TypeTable } from '../common/type-table.js';

/** A POU with its origin in the XML file. */
export interface ReadPou {
  readonly pou: Pou<MaybeType>;
  readonly xml: XmlElement;
  readonly envelope: Envelope;
  /** The drawing of each action, by its name in capitals. That of the POU's own body has the key ''. */
  readonly drawings: ReadonlyMap<string, ReadDiagram>;
  /** The text of each body in ST, with the same keys as `drawings`. */
  readonly texts: ReadonlyMap<string, readonly XmlText[]>;
  /** Whether the declarations of its variables were inferred from the wiring. */
  readonly isInferred?: boolean;
}

export interface KnownNames {
  readonly types: TypeTable;
  readonly blocks: readonly BlockDefinition[];
  isPou(name: string): boolean;
}

const KINDS = ['program', 'functionBlock', 'function'] as const;

export function pouName(xml: XmlElement): string {
  return attribute(xml, 'name') ?? '';
}

export function readPou(
  xml: XmlElement,
  envelope: Envelope,
  known: KnownNames,
  rules: Rules,
): ReadPou {
  const { document, dialect } = envelope;
  const name = pouName(xml);
  const place = new Place(document, `POU ${name}`);
  const kind = KINDS.find((one) => one.toLowerCase() === attribute(xml, 'pouType')?.toLowerCase());
  const heading = { name, kind: kind ?? 'program', file: document.file };
  let declared: Pick<Pou, 'variables' | 'returnType'>;
  try {
    if (!kind) throw place.refusal({ xml }, `its pouType is none of ${KINDS.join(', ')}`);
    checkSupported(xml, envelope, place);
    declared = readInterface(xml, known.types, place);
  } catch (error) {
    const pou = {
      ...heading,
      ...refused(languageOf(xml), error),
      variables: [],
      actions: [],
      assumptions: [],
    };
    return { pou, xml, envelope, drawings: new Map(), texts: new Map() };
  }

  const actions = children(child(xml, 'actions'), 'action');
  const actionNames = new Set(actions.map((action) => pouName(action).toUpperCase()));
  // A POU cannot call itself, so inside a POU named OR that name is the standard block's.
  const isDefined = (type: string): boolean =>
    actionNames.has(type.toUpperCase()) ||
    (known.isPou(type) && type.toUpperCase() !== name.toUpperCase());
  const standard = (type: string): TypedBlock | undefined =>
    isDefined(type) ? undefined : standardType(type, known.blocks);
  const places = [place];
  const main = readBody(xml, { place, dialect, rules, standard });
  const inBody = declaredInBody(main.body, known.types, rules.comments === 'nest');
  const parts = actions.map((action): ReadBody & { name: string } => {
    const own = new Place(document, `POU ${name}, action ${pouName(action)}`);
    places.push(own);
    return {
      name: pouName(action),
      ...readBody(action, { place: own, dialect, rules, standard }),
    };
  });
  const pou = {
    ...heading,
    ...declared,
    variables: [...declared.variables, ...inBody.variables],
    language: main.language,
    body: inBody.body,
    actions: [...parts, ...refusedMethods(xml, place)].map(({ name, body }) => ({ name, body })),
    assumptions: [
      ...envelope.assumptions,
      ...places.flatMap(({ assumptions }) => [...assumptions]),
    ],
    warnings: places.flatMap(({ warnings }) => [...warnings]),
    ruleUses: places.flatMap(({ ruleUses }) => ruleUses),
  };
  const bodies = [{ ...main, name: '' }, ...parts];
  const texts = new Map(bodies.map(({ name, texts = [] }) => [name.toUpperCase(), texts]));
  const drawings = bodies.flatMap(({ name, drawing }) =>
    drawing ? [[name.toUpperCase(), drawing] as const] : [],
  );
  return { pou, xml, envelope, drawings: new Map(drawings), texts };
}

/**
 * Rejects unsupported features outside the body that affect the POU's behaviour: EXTENDS, FB_init
 * and initial values in VAR_CONFIG.
 */
function checkSupported(xml: XmlElement, envelope: Envelope, place: Place): void {
  const owners = [xml, child(xml, 'interface')];
  const base = owners.flatMap(vendorData).flatMap((data) => descendants(data, 'Extends'))[0];
  if (base) throw place.refusal({ xml: base }, `EXTENDS ${textOf(base).trim()} is not supported`);
  const init = vendorElements(xml, 'Method').find((method) => /^FB_init$/i.test(pouName(method)));
  if (init) throw place.refusal({ xml: init }, 'the method FB_init is not supported');
  const configured = envelope.configured.find((variable) => {
    const path = attribute(variable, 'instancePathAndName')?.toUpperCase().split('.') ?? [];
    return envelope.instances.some(
      (one) =>
        path.includes(pouName(one).toUpperCase()) &&
        typeOfInstance(one).toUpperCase() === pouName(xml).toUpperCase(),
    );
  });
  if (configured) {
    const remedy = 'Remove it, and give the value under "initial" in the settings.';
    throw place.refusal(
      { xml: configured },
      'an initial value in VAR_CONFIG is not supported',
      remedy,
    );
  }
}

/**
 * Lists a POU's methods as unsupported actions, so that a POU with only methods does not look
 * empty.
 */
function refusedMethods(xml: XmlElement, place: Place): (ReadBody & { name: string })[] {
  return vendorElements(xml, 'Method').map((method) => {
    const [name, language] = [pouName(method), languageOf(method)];
    const at = { xml: method, label: `method ${name}` };
    return {
      name,
      ...refused(language, place.refusal(at, `a method, here in ${language}, is not supported`)),
    };
  });
}

function readInterface(
  xml: XmlElement,
  types: TypeTable,
  place: Place,
): Pick<Pou, 'variables' | 'returnType'> {
  const face = child(xml, 'interface');
  const stray = face?.children.find(
    (part) =>
      !isVariableList(part) && !/^(returnType|accessVars|addData|documentation)$/.test(part.name),
  );
  if (stray)
    throw place.refusal({ xml: stray }, `<${stray.name}> in an interface is not supported`);
  const listed =
    face?.children.filter(isVariableList).flatMap((list) => readVariableList(list, place)) ?? [];
  const text = listed.length === 0 ? textDeclarations(xml, place) : undefined;
  const declarations = text?.variables ?? listed;
  const twice = [...groupBy(declarations, ({ name }) => name.toUpperCase()).values()].find(
    (same) => same.length > 1,
  );
  if (twice)
    throw place.refusal({ xml: face ?? xml }, `the variable ${twice[1].name} is declared twice`);

  const constants = constantsOf(declarations);
  const returned = child(face, 'returnType');
  const type = returned ? readType(returned, place) : text?.returnType;
  return {
    variables: declarations.map((one) => withUsableInitial(types.variable(one, constants), place)),
    ...(type && { returnType: types.field({ name: '', type }, constants).type }),
  };
}

/**
 * Ignores a list of initial values on a scalar input instead of refusing the POU, since an input's
 * value comes from outside anyway.
 */
function withUsableInitial(variable: Variable, place: Place): Variable {
  const { initial, ...rest } = variable;
  const isSenseless = rest.type.kind === 'elementary' && initial && initial.kind !== 'scalar';
  if (rest.section !== 'input' || !isSenseless) return variable;
  place.assume(
    `the input ${rest.name} is ${rest.type.name}, so its list of initial values is ignored`,
  );
  return rest;
}

/**
 * The vendor elements that hold the POU's declarations as ST text. Bachmann exports only these. In
 * CODESYS they duplicate the XML declarations, and are read only if those are missing.
 */
export function declarationTexts(owner: XmlElement): XmlElement[] {
  const holders = [owner, child(owner, 'interface')];
  return ['textDeclaration', 'InterfaceAsPlainText'].flatMap((name) =>
    holders.flatMap((holder) => vendorElements(holder, name)),
  );
}

function textDeclarations(xml: XmlElement, place: Place): Declarations | undefined {
  const [holder] = declarationTexts(xml);
  const source = {
    text: textOf(holder),
    file: place.document.file,
    place: `${place.name}, declarations`,
  };
  return holder && parseDeclarations(source);
}
