import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import {
  DiagramBuilder,
  inputPin,
  outputPin,
  type ElementName,
  type Marks,
  type Power,
} from '../common/diagram-builder.js';
import type { ReadElement, Wire } from '../diagram/diagram.js';
import { type XmlElement } from '../files/xml.js';
import { FLAG, field, flagsOf, valueOf, type Item } from './archive.js';
import type { AssignmentTarget, Tree } from './tree.js';

/** The power flow that reaches a network object from the left. */
export interface NetworkContext {
  /** The power flow into the object's first contact. */
  readonly power: Power;
  /** The power at the start of the enclosing branch. */
  readonly start: Power;
  /** Whether the object's output is ladder power flow rather than a data value. */
  readonly isRung: boolean;
  /**
   * Set inside a branch that short-circuit evaluation may skip: the condition under which the
   * branch runs.
   */
  readonly runs?: Wire;
}

export const UNCHECKED = {
  comparison: 'A comparison with EN but no ENO hands on EN AND its result.',
  disabled: 'The variables at the outputs of a box keep their values while its EN is false.',
  division: 'A zero divisor leaves the result unwritten, where TwinCAT stops the task.',
  jump: 'A jump or a return is taken once the rest of its network has run.',
};

export const COMPARISON = /^(EQ|NE|LT|LE|GT|GE)$/i;

export const isUnset = (text: string): boolean => /^\s*(\?\?\?)?\s*$/.test(text);

export const refusal = (cause: string, remedy?: string): InputError =>
  new InputError({ cause, remedy });

export function unwired(what: string): never {
  throw refusal(`${what} is not filled in`);
}

export const shortCircuit = (what: string): InputError =>
  refusal(
    `${what} in a branch that a short circuit may skip is not supported`,
    'In the editor, switch the branch to OR evaluation.',
  );

/**
 * Decodes an input's negation and edge flags. Negation applies first, so a negated rising edge
 * becomes a falling edge.
 */
function marksOf(flags: number): Marks {
  if (flags & ~(FLAG.negation | FLAG.rising | FLAG.falling) || flags >= FLAG.rising + FLAG.falling)
    throw refusal(`the flags ${flags} are not known on an input`);
  const negated = !!(flags & FLAG.negation);
  return flags < FLAG.rising
    ? { negated }
    : { edge: !(flags & FLAG.rising) === negated ? 'rising' : 'falling' };
}

/** Holds the diagram being built, and adds operands and assignment targets to it. */
export class NetworkParts {
  /**
   * The current network's number. `tops` holds its root objects, and `controls` its jumps and
   * returns, which are added last.
   */
  number = 0;
  tops = new Set<XmlElement>();
  readonly controls: ReadElement[] = [];
  readonly builder = new DiagramBuilder();
  readonly places = new Map<string, XmlElement>();
  readonly unchecked = new Set<string>();
  private readonly plainReads = new Set<string>();

  /**
   * Makes an element's id and label from the object's TwinCAT Id, which stays the same when other
   * objects are edited.
   */
  name(xml: XmlElement, kind: string, text = ''): ElementName {
    const own = /^\d+/.exec(valueOf(xml, 'Id'))?.[0] ?? `n${this.number}`;
    let id = own;
    for (let copy = 2; this.places.has(id); copy++) id = `${own}_${copy}`;
    this.places.set(id, xml);
    return { id, label: `${kind} ${id}${text && ` (${text.replace(/\s+/g, ' ').slice(0, 80)})`}` };
  }

  marks(flags: number, { runs }: NetworkContext): Marks {
    const marks = marksOf(flags);
    if (marks.edge && runs) throw shortCircuit('an edge');
    return marks;
  }

  operand(item: Item, context: NetworkContext, inherited: number): Tree {
    const operand = field(item.xml, 'Operand');
    const text = valueOf(operand, 'Operand').trim();
    if (text === '???') throw refusal('an operand is not filled in');
    if (!text) return { ...item, inputs: [] };
    const own = flagsOf(operand);
    if (own >= FLAG.rising && inherited)
      throw refusal(`${text} has both an edge and further flags`);
    const marks = this.marks(own ^ inherited, context);
    const isContact =
      context.power !== 'rail' ||
      (context.isRung &&
        /^(BOOL|BIT|)$/i.test(valueOf(operand, 'Type')) &&
        !/^[-+\d]|#/.test(text));
    const name = this.name(item.xml, isContact ? 'contact' : 'input', text);
    if (!isContact) this.plainReads.add(name.id);
    const value = isContact
      ? this.builder.contact(name, context.power, text, marks)
      : this.builder.read(name, text, marks);
    const isInSeries = context.power !== 'rail';
    return {
      ...item,
      id: isInSeries ? `${name.id}.read` : name.id,
      gates: isInSeries ? [name.id] : [],
      inputs: [],
      value,
      inherited,
    };
  }

  /**
   * Latches a variable that feeds several consumers, so that it is read only once. `DiagramBuilder`
   * already does this for contacts.
   */
  held(value: Power | undefined): Power | undefined {
    if (!value || value === 'rail' || !this.plainReads.has(value.element)) return value;
    const name = { id: `${value.element}.hold`, label: `value of input ${value.element}` };
    const pins = { inputs: [inputPin('IN', value)], outputs: [outputPin('OUT')] };
    return this.builder.add({
      kind: 'block',
      type: 'MOVE',
      ladder: 'hold',
      implied: true,
      ...name,
      ...pins,
    });
  }

  implied({ id, label }: ElementName, suffix: string, inputs: ReadElement['inputs']): Wire {
    const outputs = [{ ...outputPin('OUT'), type: TYPES.BOOL }];
    return this.builder.add({
      kind: 'block',
      type: 'AND',
      implied: true,
      id: `${id}.${suffix}`,
      label: `short circuit of ${label}`,
      inputs,
      outputs,
    });
  }

  isTop({ xml }: Item): boolean {
    return this.tops.has(xml);
  }

  target(operand: XmlElement, value: Power, mayBeCoil: boolean): AssignmentTarget {
    const { builder } = this;
    const [text, flags] = [valueOf(operand, 'Operand').trim(), flagsOf(operand)];
    const negated = !!(flags & FLAG.negation);
    if (flags & (FLAG.jump | FLAG.return)) {
      const kind = flags & FLAG.jump ? 'jump' : 'return';
      const name = this.name(operand, kind, kind === 'jump' ? text : '');
      const inputs = [inputPin('IN', builder.wireOf(this.held(value)!, name.id), { negated })];
      this.controls.push({ kind, ...name, target: text, inputs, outputs: [] });
      this.unchecked.add(UNCHECKED.jump);
      return { id: name.id, operand };
    }
    if (isUnset(text)) throw refusal('an assignment has no variable');
    if (flags >= FLAG.rising)
      throw refusal(`an edge on the assignment to ${text} is not supported`);
    const marks: Marks = flags & FLAG.set ? { storage: negated ? 'reset' : 'set' } : { negated };
    const isCoil = mayBeCoil && /^(BOOL|BIT|)$/i.test(valueOf(operand, 'Type'));
    const name = this.name(operand, isCoil ? 'coil' : 'output', text);
    if (isCoil) builder.coil(name, value, text, marks);
    else builder.write(name, text, builder.wireOf(value, name.id), marks);
    return { id: name.id, operand };
  }
}
