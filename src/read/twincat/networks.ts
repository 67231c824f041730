import { withoutDeadEnds } from '../common/dead-ends.js';
import { inputPin, outputPin, type Power } from '../common/diagram-builder.js';
import type { Diagram, MaybeType } from '../diagram/diagram.js';
import { descendants, textOf, type XmlElement } from '../files/xml.js';
import {
  FLAG,
  bitsOf,
  field,
  flagsOf,
  isTrue,
  itemOf,
  itemsOf,
  parametersOf,
  targetsOf,
  valueOf,
  type Item,
} from './archive.js';
import { addBox, type Callees } from './boxes.js';
import {
  COMPARISON,
  NetworkParts,
  isUnset,
  refusal,
  shortCircuit,
  unwired,
  type NetworkContext,
} from './parts.js';
import type { Tree } from './tree.js';

export interface Networks {
  readonly diagram: Diagram<MaybeType>;
  readonly trees: readonly Tree[];
  /** The XML object of each diagram element, by element id. */
  readonly places: ReadonlyMap<string, XmlElement>;
  readonly unchecked: ReadonlySet<string>;
}

const isGate = ({ xml, type }: Item): boolean =>
  type === 'BoxTreeBox' && /^(AND|OR)$/i.test(valueOf(xml, 'BoxType')) && !isTrue(xml, 'EN');

/**
 * Reads the networks of a ladder or FBD body. TwinCAT stores them as trees, in which an object's
 * inputs are its children and run before it.
 */
export class NetworkReader {
  readonly parts = new NetworkParts();
  private readonly fanOuts = new Map<string, Power | undefined>();
  private readonly isLadder: boolean;

  constructor(
    private readonly root: XmlElement,
    private readonly callees: Callees,
  ) {
    this.isLadder = valueOf(root, 'DefaultViewMode') === 'Ld';
  }

  read(): Networks {
    const trees = itemsOf(this.root, 'NetworkList').flatMap((network, i) => {
      this.parts.number = i + 1;
      if (!network || isTrue(network.xml, 'OutCommented')) return [];
      const { xml } = network;
      if (isTrue(xml, 'ILActive') && !isTrue(xml, 'FBDValid')) throw refusal('IL is not supported');
      const [title, comment, target] = ['Title', 'Comment', 'Label'].map(
        (name) => valueOf(xml, name).trim() || undefined,
      );
      this.parts.builder.beginNetwork({
        number: this.parts.number,
        language: this.isLadder ? 'LD' : 'FBD',
        title,
        comment,
      });
      if (target)
        this.parts.builder.add({
          kind: 'label',
          ...this.parts.name(xml, 'label', target),
          target,
          inputs: [],
          outputs: [],
        });
      this.parts.tops = new Set(field(xml, 'NetworkItems')?.children);
      const context = { power: 'rail', start: 'rail', isRung: this.isLadder } as const;
      const own = itemsOf(xml, 'NetworkItems').flatMap((item) =>
        item ? this.tree(item, context) : [],
      );
      for (const control of this.parts.controls.splice(0)) this.parts.builder.add(control);
      this.fanOuts.clear();
      return own;
    });
    return {
      diagram: withoutDeadEnds(this.parts.builder.build()),
      trees,
      places: this.parts.places,
      unchecked: this.parts.unchecked,
    };
  }

  private tree(item: Item, context: NetworkContext, inherited = 0): Tree {
    const { xml, type } = item;
    if (type === 'BoxTreeOperand') return this.parts.operand(item, context, inherited);
    const tree = { ...this.inner(item, context), isInBranch: context.power !== 'rail' };
    const flags = [type === 'BoxTreeAssign' ? 0 : flagsOf(xml), inherited].filter(Boolean);
    if (flags.length === 0 || !tree.value) return tree;
    const fixed = [...(tree.fixed ?? [])];
    const value = flags.reduce((power, bits) => {
      const name = this.parts.name(xml, bits === FLAG.negation ? 'NOT' : 'edge');
      const marks = bits === FLAG.negation ? {} : this.parts.marks(bits, context);
      fixed.push(name.id);
      const inputs = [inputPin('IN', this.parts.builder.wireOf(power, name.id), marks)];
      return this.parts.builder.add({
        kind: 'block',
        type: marks.edge ? 'MOVE' : 'NOT',
        ...name,
        inputs,
        outputs: [outputPin('OUT')],
      });
    }, tree.value);
    return { ...tree, value, fixed, inherited };
  }

  private inner(item: Item, context: NetworkContext): Tree {
    const input = itemOf(field(item.xml, 'Input'));
    switch (item.type) {
      case 'BoxTreeTerminator': {
        const inputs = input ? [this.tree(input, context)] : [];
        return { ...item, inputs, value: inputs[0]?.value ?? context.start };
      }
      case 'BoxTreeDemux': {
        const key = valueOf(item.xml, 'VarId');
        const inputs = input ? [this.tree(input, context)] : [];
        if (input) this.fanOuts.set(key, this.parts.held(inputs[0].value));
        else if (!this.fanOuts.has(key))
          throw refusal('a branch starts from a point that is not in the network');
        return { ...item, inputs, value: this.fanOuts.get(key) };
      }
      case 'BoxTreeAssign':
        return this.assignment(item, context);
      case 'BoxTreeParallel':
        return this.parallel(item, input, context);
      case 'BoxTreeBox':
        return this.isContacts(item, context)
          ? this.contacts(item, context)
          : this.box(item, context);
    }
    throw refusal(`an object of the class ${item.type || 'that is not given'} is not supported`);
  }

  private inputsOf({ xml }: Item): { item: Item | undefined; flags: number }[] {
    const flags = itemsOf(xml, 'InputFlags');
    return itemsOf(xml, 'InputItems').map((item, i) => ({ item, flags: bitsOf(flags[i]?.xml) }));
  }

  /**
   * Whether the box represents ladder contacts. TwinCAT stores contacts in series as an AND box,
   * and in parallel as an OR box.
   */
  private isContacts(item: Item, { isRung }: NetworkContext): boolean {
    const isBoolean = (input: Item | undefined): boolean =>
      !!input && /^(BOOL|BIT|)$/i.test(valueOf(field(input.xml, 'Operand'), 'Type'));
    const inputs = itemsOf(item.xml, 'InputItems');
    const hasTargets = targetsOf(item.xml).some((target) => !isUnset(valueOf(target, 'Operand')));
    return isRung && isGate(item) && inputs.length > 0 && inputs.every(isBoolean) && !hasTargets;
  }

  private contacts(item: Item, context: NetworkContext): Tree {
    const isSeries = /^AND$/i.test(valueOf(item.xml, 'BoxType'));
    const gates: string[] = [];
    let power: Power = 'rail';
    const inputs = this.inputsOf(item).map(({ item: input, flags }, i) => {
      const tree = this.tree(
        input!,
        isSeries && i > 0 ? { ...context, power: 'rail' } : context,
        flags,
      );
      const value = tree.value ?? unwired('a contact');
      if (!isSeries || i === 0) return ((power = value), tree);
      const name = this.parts.name(input!.xml, 'series');
      gates.push(name.id);
      power = this.parts.builder.series(
        name,
        this.parts.builder.wireOf(power, `${name.id}.in1`),
        this.parts.builder.wireOf(value, name.id),
      );
      return tree;
    });
    if (isSeries) return { ...item, inputs, gates, value: power };
    const name = this.parts.name(item.xml, 'branch');
    return {
      ...item,
      id: name.id,
      inputs,
      value: this.parts.builder.parallel(
        name,
        inputs.map(({ value }) => value!),
      ),
    };
  }

  /**
   * Reads parallel branches. Unless their mode is Sequential they short-circuit: branches with a
   * box are skipped while a branch of only contacts conducts.
   */
  private parallel(item: Item, input: Item | undefined, context: NetworkContext): Tree {
    const before = input && this.tree(input, context);
    const start =
      this.parts.held(before?.value) ?? (context.power === 'rail' ? context.start : context.power);
    const inner = { ...context, power: start, start, isRung: true };
    const items = itemsOf(item.xml, 'Trees').map((one) => one ?? unwired('a branch'));
    if (items.length === 0) unwired('a branch');
    const name = this.parts.name(item.xml, 'branch');
    const boxesIn = ({ xml }: Item): string[] =>
      descendants(xml, 'v')
        .filter((one) => one.attributes.get('n') === 'BoxType')
        .map((one) => textOf(one).replaceAll('"', ''))
        .filter((type) => !/^(AND|OR)$/i.test(type));
    const isPlain = (one: Item): boolean => boxesIn(one).length === 0;
    const trees = new Map(items.filter(isPlain).map((one) => [one, this.tree(one, inner)]));
    const hasEffect = items.some((one) => boxesIn(one).some((type) => !COMPARISON.test(type)));
    const skips = valueOf(item.xml, 'Mode') !== 'Sequential' && trees.size > 0 && hasEffect;
    let { runs } = context;
    if (skips) {
      const blocked = Array.from(trees.values(), ({ value }, i) =>
        inputPin(
          `IN${i + 2}`,
          this.parts.builder.wireOf(value ?? unwired('a branch'), `${name.id}.runs${i}`),
          { negated: true },
        ),
      );
      runs = this.parts.implied(name, 'runs', [
        inputPin('IN1', runs ?? this.parts.builder.wireOf('rail', `${name.id}.runs`)),
        ...blocked,
      ]);
    }
    const branches = items.map((one) => trees.get(one) ?? this.tree(one, { ...inner, runs }));
    const value = this.parts.builder.parallel(
      name,
      branches.map((tree) => tree.value ?? unwired('a branch')),
    );
    return {
      ...item,
      id: name.id,
      inputs: [...branches, ...(before ? [before] : [])],
      value,
      fixed: skips ? [name.id] : [],
    };
  }

  private assignment(item: Item, context: NetworkContext): Tree {
    if (context.runs) throw shortCircuit('a coil');
    const operands = targetsOf(item.xml).filter((operand) => operand !== undefined);
    const source = this.tree(
      itemOf(field(item.xml, 'RValue')) ?? unwired('an assignment'),
      context,
      flagsOf(item.xml),
    );
    const given = source.value ?? unwired('an assignment');
    const isShared = operands.length > 1 || !this.parts.isTop(item);
    const value = isShared ? this.parts.held(given)! : given;
    const targets = operands.map((operand) => this.parts.target(operand, value, this.isLadder));
    return { ...item, inputs: [source], targets, value };
  }

  /**
   * Reads a box and its inputs. The incoming power flow goes to the first input, or to every input
   * of an OR.
   */
  private box(item: Item, context: NetworkContext): Tree {
    const { xml } = item;
    const [written, hasEnable] = [valueOf(xml, 'BoxType').trim(), isTrue(xml, 'EN')];
    const kinds = parametersOf(xml, 'InputParam', 'Types');
    const inputs = this.inputsOf(item).map(({ item: input, flags }, i): Tree => {
      const isRung =
        context.isRung &&
        i === 0 &&
        (hasEnable || /^BOOL$/i.test(kinds[0] ?? '') || /^NOT$/i.test(written));
      const own = {
        ...context,
        isRung,
        power: i === 0 || /^OR$/i.test(written) ? context.power : 'rail',
      } as const;
      return input ? this.tree(input, own, flags) : { xml, type: '', inputs: [] };
    });
    return addBox(this.parts, this.callees, item, inputs, context);
  }
}
