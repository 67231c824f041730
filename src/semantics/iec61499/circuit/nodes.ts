import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import { InputError } from '../../../core/support/errors.js';
import { remember } from '../../../core/support/maps.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import {
  endpointName,
  hasChart,
  type FbType,
  type FbVariable,
  type FbInstance,
} from '../../../read/iec61499/fb-type.js';
import { isGeneric } from '../../../read/iec61499/link.js';
import { named } from '../../../read/iec61499/source.js';
import { parseInitial } from '../../../read/st/parser.js';
import { blameOn, cellsOf, initialValues } from '../../lowering/memory/initial.js';
import { allocate } from '../../lowering/memory/slot.js';
import type { NamedValue } from '../../lowering/program.js';

const MAX_INSTANCES = 20_000;

/** One scalar of a running network, with its value at a cold start. Its name is unique. */
export type NetworkCell = NamedValue;

/** An instance at any depth, or the type under test itself. */
export interface Node {
  /** The instance's path, such as `tank.sensor`. Empty for the type under test. */
  readonly path: string;
  readonly name: string;
  readonly type: FbType;
  readonly parent: Node | undefined;
  readonly children: Node[];
  /** A variable of a type that is not supported has no cells. */
  readonly variables: ReadonlyMap<FbVariable, readonly NetworkCell[]>;
  /**
   * Each output's value when an output event last sent it. Only this copy is visible outside the
   * block.
   */
  readonly sent: ReadonlyMap<FbVariable, readonly NetworkCell[]>;
  /**
   * The variables that the test sets: the inputs of the type under test, a service block's outputs,
   * and time stamps.
   */
  readonly given: ReadonlyMap<FbVariable, readonly NetworkCell[]>;
  /** The index of the chart's current state. */
  readonly state: NetworkCell;
  /**
   * Used only with depth-first event order: set while the block waits for an event that it emitted
   * to be handled.
   */
  readonly waiting: NetworkCell;
}

export function qualified({ path }: Pick<Node, 'path'>, name: string): string {
  return path ? `${path}.${name}` : name;
}

/**
 * Creates a node for every instance, parents before children. `initial` maps upper-case variable
 * names to initial values.
 */
export function instantiate(
  types: readonly FbType[],
  initial: ReadonlyMap<string, string>,
): Node[] {
  const maker = new NodeMaker(types, initial);
  const nodes = [maker.make(types[0])];
  for (const parent of nodes) {
    if (parent.type.kind !== 'composite') continue;
    for (const instance of parent.type.instances) {
      const node = maker.make(named(types, instance.type)!, parent, instance);
      parent.children.push(node);
      if (nodes.push(node) <= MAX_INSTANCES) continue;
      const cause = `it has more instances than the limit of ${MAX_INSTANCES}`;
      throw new InputError({ file: types[0].document.file, cause });
    }
  }
  return nodes;
}

/** A cell for each scalar in the variable. */
export function cellsOfVariable(
  { name, type, initial: text }: FbVariable,
  file: string,
  place = `variable ${name}`,
): NetworkCell[] {
  if (type.kind === 'unsupported') return [];
  const origin = { file, place };
  const initial = text === undefined ? undefined : parseInitial({ text, ...origin, inline: true });
  const values = initialValues(type, initial, origin);
  const leaves = cellsOf(allocate(name, type, { role: 'held' }), blameOn(origin));
  return leaves.map((leaf, i) => ({ name: leaf.name, type: leaf.type, value: values[i] }));
}

/** A cache, since every mutant expands the network again and nearly all its cells are unchanged. */
const cellsByVariable = new WeakMap<FbVariable, Map<string, NetworkCell[]>>();

class NodeMaker {
  private readonly names = new Set<string>();

  constructor(
    private readonly types: readonly FbType[],
    private readonly initial: ReadonlyMap<string, string>,
  ) {}

  make(type: FbType, parent?: Node, instance?: FbInstance): Node {
    const name = instance?.name ?? type.name;
    const path = parent ? qualified(parent, name) : '';
    const declared = [...type.inputs, ...type.outputs, ...(hasChart(type) ? type.internals : [])];
    const variables = new Map(
      declared.map((v) => [v, this.cells(path, type, v, parent, instance)]),
    );
    const copies = (list: readonly FbVariable[], suffix: string): Map<FbVariable, NetworkCell[]> =>
      new Map(
        list.map((v) => [v, variables.get(v)!.map((c) => ({ ...c, name: c.name + suffix }))]),
      );
    const own = (what: string, scalar: ScalarType): NetworkCell => ({
      name: `${path || name} (${what})`,
      type: scalar,
      value: 0,
    });
    const outside = type.inputs.filter(({ supplied }) => supplied || !parent);
    return {
      path,
      name,
      type,
      parent,
      children: [],
      variables,
      sent: hasChart(type) ? copies(type.outputs, ' (sent)') : variables,
      given: copies(type.kind === 'service' ? type.outputs : outside, ''),
      state: own('state', hasChart(type) && type.states.length > 256 ? TYPES.UDINT : TYPES.USINT),
      waiting: own('waiting', TYPES.BOOL),
    };
  }

  private cells(
    path: string,
    owner: FbType,
    variable: FbVariable,
    parent?: Node,
    at?: FbInstance,
  ): NetworkCell[] {
    const isOpen = owner.kind === 'service' && isGeneric(variable.type);
    const type =
      isOpen && parent && at ? this.connectedType(parent.type, at, variable) : variable.type;
    const parameter = owner.inputs.includes(variable) && at && named(at.parameters, variable.name);
    const [text, file] = parameter
      ? [parameter.source.text, parent!.type.document.file]
      : [variable.initial, owner.document.file];
    let name = qualified({ path }, variable.name);
    // An input and an output may share a name.
    while (this.names.has(name)) name += "'";
    this.names.add(name);
    const whole = type.kind === 'array' ? this.initial.get(name.toUpperCase()) : undefined;
    const initial = whole ?? text;
    const made = remember(cellsByVariable, variable, () => new Map());
    const make = (): NetworkCell[] => cellsOfVariable({ name, type, initial }, file);
    return remember(made, `${name} ${type.name} ${initial}`, make).map((cell) => {
      const setting = this.initial.get(cell.name.toUpperCase());
      if (setting === undefined) return cell;
      const place = `the setting \`initial\` of ${cell.name}`;
      return cellsOfVariable({ ...cell, initial: setting }, this.types[0].document.file, place)[0];
    });
  }

  private connectedType(network: FbType, instance: FbInstance, variable: FbVariable): DataType {
    if (network.kind !== 'composite') return variable.type;
    const own = `${instance.name}.${variable.name}`;
    for (const { from, to } of network.dataConnections) {
      const other = endpointName(from) === own ? to : endpointName(to) === own ? from : undefined;
      if (!other) continue;
      const peer =
        other.instance && named(this.types, named(network.instances, other.instance)!.type);
      const { inputs, outputs } = peer || network;
      const type = named((other === to) === Boolean(peer) ? inputs : outputs, other.pin)!.type;
      if (!isGeneric(type)) return type;
    }
    return variable.type;
  }
}
