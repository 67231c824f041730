// A plain interpreter of IEC 61499 with a real queue, which shares no code with the product.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  htmlEntities: true,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});
const all = (element, ...path) =>
  path.reduce((found, name) => found.flatMap((one) => one[name] ?? []), [element]);

const OPERATORS = [
  { OR: (a, b) => a | b },
  { AND: (a, b) => a & b, '&': (a, b) => a & b },
  { '=': (a, b) => a === b, '<>': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => (b === 0 ? 0 : a / b) },
];
const WRAP = { USINT: (value) => value & 0xff, UINT: (value) => value & 0xffff };
const literal = (text) => ({ TRUE: 1, FALSE: 0 })[text] ?? Math.fround(Number(text));

/** Assignments and IF, on BOOL, REAL and small unsigned integers. */
function compile(text, asExpression) {
  const tokens =
    text
      .replace(/\/\*.*?\*\/|\(\*.*?\*\)|(END_)?ALGORITHM( \w+)?/gs, ' ')
      .match(/[\w.]+|:=|<=|>=|<>|\S/g) ?? [];
  const accept = (token) => tokens[0] === token && tokens.shift();
  const expression = (level = 0) => {
    if (level === OPERATORS.length) return operand();
    let left = expression(level + 1);
    while (Object.hasOwn(OPERATORS[level], tokens[0])) {
      const [operate, a, b] = [OPERATORS[level][tokens.shift()], left, expression(level + 1)];
      left = (block) => Math.fround(operate(a(block), b(block)));
    }
    return left;
  };
  const operand = () => {
    const token = tokens.shift();
    if (token === 'NOT' || token === '-') {
      const inner = operand();
      return (block) => (token === '-' ? -inner(block) : 1 - inner(block));
    }
    if (token !== '(') return (block) => block.values[token] ?? literal(token);
    const inner = expression();
    accept(')');
    return inner;
  };
  const conditional = () => {
    const [condition, , then] = [expression(), accept('THEN'), statements()];
    const isChained = accept('ELSIF');
    const otherwise = isChained ? conditional() : (accept('ELSE'), statements());
    if (!isChained) accept('END_IF');
    return (block) => (condition(block) ? then : otherwise)(block);
  };
  const statements = () => {
    const list = [];
    while (tokens.length > 0 && !['ELSE', 'ELSIF', 'END_IF'].includes(tokens[0])) {
      if (accept(';')) continue;
      if (accept('IF')) list.push(conditional());
      else {
        const [name, , value] = [tokens.shift(), accept(':='), expression()];
        list.push(
          (block) => (block.values[name] = (WRAP[block.types[name]] ?? Number)(value(block))),
        );
      }
    }
    return (block) => list.forEach((statement) => statement(block));
  };
  return asExpression ? expression() : statements();
}

function instantiate(file, read, path, parent, parameters = []) {
  const [xml] = read(file).FBType;
  const declared = all(xml, 'InterfaceList').flatMap((list) => [
    ...all(list, 'InputVars'),
    ...all(list, 'OutputVars'),
  ]);
  const variables = [...declared, ...all(xml, 'BasicFB', 'InternalVars')].flatMap((list) =>
    all(list, 'VarDeclaration'),
  );
  const start = ({ Name, InitialValue }) =>
    literal(parameters.find((p) => p.Name === Name)?.Value ?? InitialValue ?? '0');
  const values = Object.fromEntries(variables.map((variable) => [variable.Name, start(variable)]));
  const types = Object.fromEntries(variables.map(({ Name, Type }) => [Name, Type]));
  const states = all(xml, 'BasicFB', 'ECC', 'ECState');
  const block = {
    xml,
    path,
    parent,
    values,
    types,
    initial: { ...values },
    sent: { ...values },
    states,
    state: states[0],
    waiting: 0,
  };
  block.children = Object.fromEntries(
    all(xml, 'FBNetwork', 'FB').map((fb) => [
      fb.Name,
      instantiate(join(dirname(file), `${fb.Type}.fbt`), read, fb.Name, block, fb.Parameter),
    ]),
  );
  return block;
}

class Endless extends Error {}

export class Interpreter {
  static parsed = new Map();
  static compiled = new Map();

  /** `texts` stands in for files. A step of more than `patience` transitions counts as endless. */
  constructor(file, { depthFirst = false, texts = {}, patience = 3000 } = {}) {
    const read = (path) => {
      const text = texts[path] ?? readFileSync(path, 'utf8');
      if (!Interpreter.parsed.has(text)) Interpreter.parsed.set(text, parser.parse(text));
      return Interpreter.parsed.get(text);
    };
    Object.assign(this, { depthFirst, patience, top: instantiate(file, read, '') });
  }

  /** The events that leave the top or lead nowhere, and the transitions fired; null if endless. */
  step(event, inputs) {
    Object.assign(this, { inputs, queue: [], emitted: [], fired: [], work: 0 });
    try {
      this.receive(this.top, event);
      while (this.queue.length > 0) this.deliver(...this.queue.shift());
    } catch (error) {
      if (error instanceof Endless) return null;
      throw error;
    }
    return { emitted: this.emitted, fired: this.fired };
  }

  /** An output as last sent: `Q`, or `instance.Q`. */
  output(name) {
    return this.source(this.top, name, 'sent');
  }

  source(network, name, own = 'values') {
    const [first, pin] = name.split('.');
    return pin ? network.children[first].sent[pin] : network[own][first];
  }

  associated(block, side, event) {
    const declared = all(block.xml, 'InterfaceList', side, 'Event').find(
      ({ Name }) => Name === event,
    );
    return all(declared, 'With').map(({ Var }) => Var);
  }

  driven(network, pin) {
    const wire = all(network.xml, 'FBNetwork', 'DataConnections', 'Connection').find(
      (c) => c.Destination === pin,
    );
    return wire && this.source(network, wire.Source);
  }

  targets(network, pin) {
    const wires = all(network.xml, 'FBNetwork', 'EventConnections', 'Connection');
    return wires
      .filter(({ Source }) => Source === pin)
      .map(({ Destination }) => [network, Destination]);
  }

  deliver(network, destination) {
    if (++this.work > this.patience) throw new Endless();
    const [first, event] = destination.split('.');
    if (event) this.receive(network.children[first], event);
    else this.emit(network, first).forEach((target) => this.deliver(...target));
  }

  /** Sends the data, and gives the pins that the event goes to. */
  emit(block, event) {
    for (const name of this.associated(block, 'EventOutputs', event)) {
      block.sent[name] = block.state
        ? block.values[name]
        : (this.driven(block, name) ?? block.initial[name]);
    }
    if (block.parent) return this.targets(block.parent, `${block.path}.${event}`);
    this.emitted.push({ event, data: { ...block.sent } });
    return [];
  }

  receive(block, event) {
    for (const name of this.associated(block, 'EventInputs', event)) {
      block.values[name] = block.parent
        ? (this.driven(block.parent, `${block.path}.${name}`) ?? block.initial[name])
        : this.inputs[name];
    }
    if (!block.state)
      return this.targets(block, event).forEach((target) => this.deliver(...target));
    for (let next = this.enabled(block, event); next; next = this.enabled(block)) {
      if (++this.work > this.patience) throw new Endless();
      block.state = block.states.find(({ Name }) => Name === next.Destination);
      for (const action of all(block.state, 'ECAction')) this.act(block, action);
    }
  }

  act(block, { Algorithm, Output }) {
    const code = all(block.xml, 'BasicFB', 'Algorithm').find(({ Name }) => Name === Algorithm)
      ?.ST[0];
    if (code) this.code(code.Text ?? code, false)(block);
    if (!Output) return;
    const targets = this.emit(block, Output);
    if (!this.depthFirst) return void this.queue.push(...targets);
    block.waiting++;
    targets.forEach((target) => this.deliver(...target));
    block.waiting--;
  }

  enabled(block, event) {
    const events = all(block.xml, 'InterfaceList', 'EventInputs', 'Event').map(({ Name }) => Name);
    const transitions = all(block.xml, 'BasicFB', 'ECC', 'ECTransition');
    const index = transitions.findIndex(({ Source, Condition }) => {
      const [, head, rest] = /^(\w*)\s*[&[]?(.*?)\]?$/s.exec(Condition);
      const [wanted, guard] = events.includes(head)
        ? [head, rest || '1']
        : [undefined, head ? Condition : rest];
      const isHeard = wanted ? wanted === event : !(event && block.waiting);
      return Source === block.state.Name && isHeard && this.code(guard, true)(block);
    });
    if (index >= 0) this.fired.push({ block, type: block.xml.Name, index });
    return transitions[index];
  }

  code(text, asExpression) {
    if (!Interpreter.compiled.has(text))
      Interpreter.compiled.set(text, compile(text, asExpression));
    return Interpreter.compiled.get(text);
  }
}
