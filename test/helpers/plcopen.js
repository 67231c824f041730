// Builds PLCopen XML for tests:
//
//   const timer = block('TON', { IN: block('AND', ['a', not('b')]), PT: 'T#1s' }, { instance: 't' });
//   const file = saved(plcopen(pou('Main',
//     { input: { a: 'BOOL', b: 'BOOL' }, output: { q: 'BOOL', et: 'TIME' }, local: { t: 'TON' } },
//     [write('q', timer), write('et', pin(timer, 'ET'))])));
//
// A source is an expression to read, an element (its first output), or `pin`, `not` or `wired` of
// one; an array of sources is several wires into one input. An element that is used twice is drawn
// once. Listed elements stand top to bottom. Options that are not named below become attributes.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ELEMENTARY = /^(BOOL|U?[SDL]?INT|BYTE|[DL]?WORD|L?REAL|TIME|DATE|DT|TOD)$/;
const OUTPUTS = [
  [/^(TON|TOF|TP)$/, ['Q', 'ET']],
  [/^(SR|RS)$/, ['Q1']],
  [/^[RF]_TRIG$/, ['Q']],
  [/^CT[UD]$/, ['Q', 'CV']],
  [/^CTUD$/, ['QU', 'QD', 'CV']],
];

const escape = (text) => String(text).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

/** One XML element as text. */
export function tag(name, attributes = {}, ...content) {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const open = `<${name}${pairs.map(([key, value]) => ` ${key}="${escape(value)}"`).join('')}`;
  const lines = content.flat(Infinity).filter(Boolean);
  return lines.length > 0 ? `${open}>\n${lines.join('\n')}\n</${name}>` : `${open}/>`;
}

const textTag = (name, text) => `<${name}>${escape(text)}</${name}>`;

/** Options: `id`, `x`, `y`, `order`. */
export const element = (kind, options = {}, parts = {}) => ({ kind, options, ...parts });

/**
 * `inputs` maps pins to sources (null: no wire); an array stands for IN1, IN2, ...
 * Options: `instance`; `outputs`, a list of names or `{ name, ...attributes }`; `inOuts`, as `inputs`.
 */
export function block(type, inputs, { instance, outputs, inOuts = {}, ...options } = {}) {
  const pins = Array.isArray(inputs)
    ? Object.fromEntries(inputs.map((source, i) => [`IN${i + 1}`, source]))
    : inputs;
  const usual = OUTPUTS.find(([pattern]) => pattern.test(type))?.[1] ?? ['OUT'];
  const named = (outputs ?? usual).map((o) => (typeof o === 'string' ? { name: o } : o));
  const attributes = { typeName: type, instanceName: instance, ...options };
  return element('block', attributes, { pins, inOuts, outputs: named });
}

export const read = (text, options) => element('inVariable', options, { text, out: true });
export const write = (text, from, options) => element('outVariable', options, { text, from });
export const update = (text, from, options) =>
  element('inOutVariable', options, { text, from, out: true });
export const connector = (name, from) => element('connector', { name }, { from });
export const continuation = (name) => element('continuation', { name }, { out: true });
export const rail = () => element('leftPowerRail', {}, { out: true });
export const contact = (text, from, options) =>
  element('contact', options, { text, from, out: true });
export const coil = (text, from, options) => element('coil', options, { text, from, out: true });

/** The source, with attributes such as `edge` on the input pin that it enters. */
export function wired(source, attributes) {
  const link = source?.source ? source : { source };
  return { ...link, attributes: { ...link.attributes, ...attributes } };
}

export const not = (source) => wired(source, { negated: true });
export const pin = (source, name) => ({ source, pin: name });

class Drawing {
  ids = new Map();
  lines = [];
  row = 0;

  /** Sources are numbered and drawn before what they feed. */
  draw(node) {
    if (this.ids.has(node)) return this.ids.get(node);
    const { id, x = 100, y, order, ...attributes } = node.options;
    const slot = { id };
    this.ids.set(node, slot);
    const content = node.kind === 'block' ? this.pins(node) : this.box(node, attributes);
    slot.id ??= this.lines.length + 1;
    const head = { localId: slot.id, width: 60, height: 40, executionOrderId: order };
    const position = tag('position', { x, y: y ?? 50 * this.row++ });
    this.lines.push(tag(node.kind, { ...head, ...attributes }, position, content));
    return slot;
  }

  box(node, attributes) {
    const own = node.kind === 'inOutVariable' ? 'In' : '';
    for (const [key, value] of Object.entries(node.from?.attributes ?? {})) {
      attributes[key + own] = value;
    }
    const formalParameter = node.kind === 'leftPowerRail' ? '' : undefined;
    const holder = node.kind.endsWith('Variable') ? 'expression' : 'variable';
    return [
      'from' in node && this.input(node.from),
      node.out && tag('connectionPointOut', { formalParameter }),
      node.text !== undefined && textTag(holder, node.text),
    ];
  }

  pins({ pins, inOuts, outputs }) {
    const input = ([formalParameter, source]) =>
      tag('variable', { formalParameter, ...source?.attributes }, this.input(source));
    const output = ({ name, ...attributes }) =>
      tag('variable', { formalParameter: name, ...attributes }, tag('connectionPointOut'));
    return [
      tag('inputVariables', {}, Object.entries(pins).map(input)),
      tag('inOutVariables', {}, Object.entries(inOuts).map(input)),
      tag('outputVariables', {}, outputs.map(output)),
    ];
  }

  input(sources) {
    const point = tag('position', { x: 0, y: 0 });
    const wires = [sources ?? []].flat().map((given) => {
      const link = given.source ? given : { source: given };
      const source = typeof link.source === 'function' ? link.source() : link.source;
      const from = source.source ? source : { ...link, source };
      const node = from.source.kind ? from.source : read(String(from.source));
      const slot = this.draw(node);
      slot.id ??= 9000 + this.ids.size;
      const formalParameter = from.pin ?? node.outputs?.[0]?.name;
      return tag('connection', { refLocalId: slot.id, formalParameter }, point, point);
    });
    return tag('connectionPointIn', {}, wires);
  }
}

/** A loop of wires is closed by a source that is a function: `wired(() => later)`. */
export function body(content, language = typeof content === 'string' ? 'ST' : 'FBD') {
  if (typeof content === 'string') {
    const text = `<xhtml xmlns="http://www.w3.org/1999/xhtml">${escape(content)}</xhtml>`;
    return tag('body', {}, tag(language, {}, text));
  }
  const drawing = new Drawing();
  for (const node of content) drawing.draw(node);
  const isLadder = [...drawing.ids.keys()].some((node) => node.kind === 'leftPowerRail');
  return tag('body', {}, tag(isLadder ? 'LD' : language, {}, drawing.lines));
}

/** `INT`, `ARRAY[0..3] OF INT`, a type's name, or XML. */
function type(text) {
  const array = /^ARRAY\[(-?\d+)\.\.(-?\d+)\] OF (.+)$/.exec(text);
  if (array) {
    const dimension = tag('dimension', { lower: array[1], upper: array[2] });
    return tag('array', {}, dimension, tag('baseType', {}, type(array[3])));
  }
  if (text.startsWith('<')) return text;
  if (text === 'STRING') return tag('string');
  return ELEMENTARY.test(text) ? tag(text) : tag('derived', { name: text });
}

/** Maps names to `TYPE`, `TYPE := value` or `AT %IX0.0 : TYPE`. */
export function variables(declared = {}) {
  return Object.entries(declared).map(([name, text]) => {
    const [, address, typeText, value] = /^(?:AT (\S+) : )?(.+?)(?: := (.+))?$/s.exec(text);
    const initial = value && tag('initialValue', {}, tag('simpleValue', { value }));
    return tag('variable', { name, address }, tag('type', {}, type(typeText)), initial);
  });
}

/**
 * `sections` has input, output, inOut, local, temp, external and constant. The content is a list of
 * elements or ST code. Options: `kind`, `returns`, `language`, and `actions`, by name.
 */
export function pou(name, sections, content, { kind, returns, language, actions = {} } = {}) {
  const lists = Object.entries(sections).map(([section, declared]) =>
    section === 'constant'
      ? tag('localVars', { constant: true }, variables(declared))
      : tag(`${section}Vars`, {}, variables(declared)),
  );
  const parts = Object.entries(actions).map(([n, own]) => tag('action', { name: n }, body(own)));
  return tag(
    'pou',
    { name, pouType: kind ?? (returns ? 'function' : 'program') },
    tag('interface', {}, returns && tag('returnType', {}, type(returns)), lists),
    parts.length > 0 && tag('actions', {}, parts),
    body(content, language),
  );
}

export const dataType = (name, base) => tag('dataType', { name }, tag('baseType', {}, type(base)));
export const struct = (name, fields) => dataType(name, tag('struct', {}, variables(fields)));
export function enumeration(name, members) {
  const values = members.map((member) => tag('value', { name: member }));
  return dataType(name, tag('enum', {}, tag('values', {}, values)));
}

/** A project. Options: `dataTypes`, `globals`, and `task`, the POU that runs every `interval`. */
export function plcopen(pous, { dataTypes = [], globals, task, interval = 'T#50ms' } = {}) {
  const scaling = ['fbd', 'ld', 'sfc'].map((name) => tag(name, {}, tag('scaling', { x: 1, y: 1 })));
  const header = { companyName: '', productName: 'test', productVersion: 1 };
  const instance = tag('pouInstance', { name: 'instance', typeName: task });
  const resource = tag(
    'resource',
    { name: 'cpu' },
    task && tag('task', { name: 'scan', interval, priority: 0 }, instance),
    globals && tag('globalVars', {}, variables(globals)),
  );
  const configuration = tag('configuration', { name: 'config' }, resource);
  const project = tag(
    'project',
    { xmlns: 'http://www.plcopen.org/xml/tc6_0201' },
    tag('fileHeader', { ...header, creationDateTime: '2000-01-01T00:00:00' }),
    tag('contentHeader', { name: 'test' }, tag('coordinateInfo', {}, scaling)),
    tag('types', {}, tag('dataTypes', {}, dataTypes), tag('pous', {}, pous)),
    tag('instances', {}, tag('configurations', {}, configuration)),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${project}\n`;
}

let scratch;

/** Saves text or bytes in a folder of its own, which goes when the process ends. */
export function saved(contents, name = 'program.xml') {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'fbdmut-test-'));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  const file = join(mkdtempSync(join(scratch, 'f')), name);
  writeFileSync(file, contents);
  return file;
}
