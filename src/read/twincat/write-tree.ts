import { standardBlock } from '../../core/blocks/catalog.js';
import { pinSpelling } from '../common/standard-pins.js';
import { Unwritable } from '../common/unwritable.js';
import { sameWire, textOfElement, type ReadElement } from '../diagram/diagram.js';
import type { XmlPatch } from '../files/xml-patch.js';
import { child, descendants } from '../files/xml.js';
import { type Splice } from '../st/source.js';
import { FLAG, field, flagsOf, valueOf } from './archive.js';
import { CLASSES, quoted, tagged, type Written } from './new-objects.js';
import type { AssignmentTarget, Tree } from './tree.js';
import { ObjectWriter, idsOf, within, type AnyPin } from './write-objects.js';

/**
 * Writes a mutation into ladder or FBD networks. It edits flags and operands where it can, and
 * otherwise adds NOT, AND or OR boxes.
 */
export class TreeWriter extends ObjectWriter {
  /** The instances whose declarations must change, with their new types. */
  readonly retyped = new Map<string, string>();

  write(patch: XmlPatch): void {
    const tops = new Set([...this.edited.keys()].map((id) => this.index.tops.get(id)!));
    let added = '';
    for (const top of tops) {
      const items =
        top.type === 'BoxTreeAssign' && top.targets!.length > 1 ? this.split(top) : undefined;
      const text =
        items?.map((item) => tagged(item)).join('') ?? this.retagged(top, this.tree(top, true));
      patch.splice(top.xml.start, top.xml.end, text);
      added += text;
    }
    const [{ xml }] = tops;
    const archive = descendants(this.document.root, 'XmlArchive').find(
      ({ start, end }) => start < xml.start && xml.end < end,
    );
    const list = child(archive, 'TypeList');
    for (const [name, content] of Object.entries(CLASSES)) {
      const isListed =
        list?.children.some(({ attributes }) => attributes.get('n') === name) ?? true;
      if (list && !isListed && added.includes(`t="${name}"`))
        patch.append(list, { name: 'Type', attributes: { n: name }, content });
    }
  }

  /**
   * Writes the subtree that feeds a pin, with the pin's mutations applied. `tree` is the pin's
   * original source.
   */
  private pin(
    pin: AnyPin,
    before: AnyPin,
    tree: Tree,
    siblings: readonly Tree[] = [tree],
  ): Written {
    const carries = ({ value }: Tree): boolean =>
      value !== 'rail' &&
      sameWire(value, { ...pin.wire!, element: pin.wire!.element.replace(/\.hold$/, '') });
    const source = sameWire(pin.wire, before.wire)
      ? tree
      : pin.wire && siblings.flatMap(within).find(carries);
    const negated = pin.negated !== before.negated;
    if (
      !source ||
      (source !== tree &&
        (source.inherited || tree.inherited || source.gates?.length || source.fixed?.length))
    )
      throw new Unwritable(
        'the input cannot be moved to another pin without its flags or its power',
      );
    if (source !== tree && siblings.includes(source) && this.dependOnOrder(siblings))
      throw new Unwritable('inputs run in their order, and one of these uses what another changes');
    const isBare =
      source.type === 'BoxTreeOperand' &&
      source.id &&
      !source.gates!.length &&
      !pin.inSeries &&
      !this.get(source.id).omitted;
    if (pin.edge && !isBare) throw new Unwritable('only a variable can have an edge');
    if (isBare && (negated || pin.edge) && pin.stuck === undefined)
      return this.operand(source, { ...pin, negated });
    if (!source.inherited || (!negated && pin.stuck === undefined && !pin.inSeries))
      return this.marked({ ...pin, negated }, this.tree(source));
    // The box applies its input flag after any gate inserted here, so wrap the mutation in two NOTs
    // to compensate.
    if (source.inherited !== FLAG.negation)
      throw new Unwritable('the input has an edge flag, which would act after the fault');
    const inverted = (one: Written): Written => this.make.gate('NOT', [one]);
    return inverted(this.marked({ ...pin, negated }, inverted(this.tree(source))));
  }

  /**
   * Whether the order of a box's inputs matters, because evaluating one may write what another
   * reads. Plain variables are ignored, as they are read last.
   */
  private dependOnOrder(inputs: readonly Tree[]): boolean {
    const uses = inputs
      .filter(
        ({ type, id }) =>
          type && (type !== 'BoxTreeOperand' || this.index.elements.get(id ?? '')?.ladder),
      )
      .map((input) => this.usesOf(input));
    return uses.some((own) =>
      uses.some(
        (other) =>
          other !== own &&
          (own.callsOwnCode || own.changed.some((name) => other.named.includes(name))),
      ),
    );
  }

  /**
   * The variables and branch points that a tree uses (`named`) and may write (`changed`). With
   * `callsOwnCode`, it runs user code that may write anything.
   */
  private usesOf(tree: Tree): { named: string[]; changed: string[]; callsOwnCode: boolean } {
    const trees = within(tree);
    const elements = trees.flatMap(idsOf).flatMap((id) => this.index.elements.get(id) ?? []);
    const words = (element: ReadElement): string[] =>
      (element.kind === 'block' ? (element.instance ?? '') : textOfElement(element))
        .toUpperCase()
        .match(/\w+/g) ?? [];
    const fanOuts = trees.filter(({ type }) => type === 'BoxTreeDemux');
    const key = ({ xml }: Tree): string => `fan-out ${valueOf(xml, 'VarId')}`;
    return {
      named: [...elements.flatMap(words), ...fanOuts.map(key)],
      changed: [
        ...elements.filter(({ kind }) => kind !== 'read').flatMap(words),
        ...fanOuts.filter(({ inputs }) => inputs.length > 0).map(key),
      ],
      callsOwnCode: elements.some(
        (one) => one.kind === 'code' || (one.kind === 'block' && !standardBlock(one.type)),
      ),
    };
  }

  private isTouched(tree: Tree): boolean {
    return (
      idsOf(tree).some((id) => this.edited.has(id)) ||
      tree.inputs.some((input) => this.isTouched(input))
    );
  }

  private tree(tree: Tree, isTop = false): Written {
    const { xml, type, id, inputs, gates = [], fixed = [] } = tree;
    if (!this.isTouched(tree)) return this.changed(xml, type, []);
    if (fixed.some((one) => this.edited.has(one)))
      throw new Unwritable(
        'the fault is in the flags of a box, or in a branch that a short circuit may skip',
      );
    const hasFaultyGate = gates.some((gate) => this.edited.has(gate));
    if (type === 'BoxTreeOperand') return hasFaultyGate ? this.inSeries(tree) : this.operand(tree);
    // Reject a mutation that wraps a flagged box in new boxes: the flags would apply at the wrong
    // point.
    const isRebuilt =
      hasFaultyGate || (!!id && !!this.edited.get(id)?.outputs.some(({ negated }) => negated));
    if (
      isRebuilt &&
      (flagsOf(xml) ||
        (hasFaultyGate && inputs[0]?.inherited) ||
        (!id && inputs.some((input) => input.inherited || input.fixed?.length)))
    )
      throw new Unwritable('the box has flags, which would not follow it into new boxes');
    const bypasses = (gate: ReadElement): boolean =>
      textOfElement(gate) === 'OR' || !!gate.inputs[0].stuck;
    if (tree.isInBranch && gates.some((gate) => this.edited.has(gate) && bypasses(this.get(gate))))
      throw new Unwritable(
        'the fault would have to bypass the power at the start of a parallel branch',
      );
    if (type === 'BoxTreeBox' && !id && hasFaultyGate) return this.chain(tree);
    if (type === 'BoxTreeAssign') return this.assignment(tree, isTop);

    const element = id && this.index.elements.has(id) ? this.get(id) : undefined;
    const before = this.index.elements.get(id ?? '');
    const written = inputs.map((input, i) => {
      const position = tree.pins?.[i] ?? i;
      const pin = element && this.edited.has(element.id) ? element.inputs[position] : undefined;
      if (!pin || (!before!.inputs[position].wire && !pin.wire)) return this.tree(input);
      return this.pin(
        element!.omitted && pin.name === 'EN' ? { ...pin, stuck: false } : pin,
        before!.inputs[position],
        input,
        inputs,
      );
    });
    if (element?.omitted && element.inputs[0]?.name !== 'EN')
      throw new Unwritable('a box without EN cannot be left out');
    const enable = hasFaultyGate ? written.splice(0, 1, this.make.contact('TRUE'))[0] : undefined;
    const splices = [
      ...inputs.flatMap((input, i) =>
        input.type ? { ...input.xml, text: this.retagged(input, written[i]) } : [],
      ),
      ...(tree.targets ?? []).flatMap((target) => this.boxTarget(target, element!)),
      ...(element ? this.retyping(tree, element, before!) : []),
    ];
    const own = this.changed(xml, type, splices);
    const onward = tree.value === 'rail' || gates.length > 0 ? 'OUT' : tree.value?.pin;
    const result = element?.outputs.find(({ name }) => name === onward)?.negated
      ? this.make.gate('NOT', [own])
      : own;
    return enable ? this.joined(gates[0], [enable, result]) : result;
  }

  /**
   * Writes a mutation of the first contact in a parallel branch. The branch's incoming power has no
   * XML object, so only the contact can be changed.
   */
  private inSeries(tree: Tree): Written {
    const gate = this.get(tree.gates![0]);
    const [power, contact] = gate.inputs;
    if (
      textOfElement(gate) !== 'AND' ||
      power.negated ||
      power.stuck !== undefined ||
      contact.stuck !== undefined
    )
      throw new Unwritable(
        'the power at the start of a parallel branch cannot be changed for that branch alone',
      );
    const written = this.operand(tree, contact);
    return gate.outputs[0].negated ? this.make.gate('NOT', [written]) : written;
  }

  private joined(id: string, sources: readonly Written[]): Written {
    const gate = this.get(id);
    const before = this.index.elements.get(id)!;
    if (gate.inputs.some((pin, i) => pin.edge || !sameWire(pin.wire, before.inputs[i].wire)))
      throw new Unwritable('the power of a comparison cannot have an edge or another source');
    const written = this.make.gate(
      textOfElement(gate),
      sources.map((source, i) => this.marked(gate.inputs[i], source)),
    );
    return gate.outputs[0].negated ? this.make.gate('NOT', [written]) : written;
  }

  /**
   * Writes contacts in series. They stay one box if possible; a mutation of the power between two
   * contacts needs a two-input box for each join.
   */
  private chain({ xml, type, inputs, gates }: Tree): Written {
    const side = (gate: ReadElement, i: number, tree: Tree): Written =>
      this.pin(gate.inputs[i], this.index.elements.get(gate.id)!.inputs[i], tree);
    const joins = gates!.map((id) => this.get(id));
    const keepsBox = joins.every(({ inputs: [power], outputs: [output] }, i) => {
      const isPlain =
        !power.negated &&
        power.stuck === undefined &&
        sameWire(power.wire, this.index.elements.get(gates![i])!.inputs[0].wire);
      return (
        !output.negated &&
        (i === 0 || isPlain) &&
        textOfElement(joins[i]) === textOfElement(joins[0])
      );
    });
    if (keepsBox) {
      const block = textOfElement(joins[0]);
      const renaming = block === 'AND' ? [] : this.renaming(xml, block);
      const sides = inputs.map((input, i) =>
        side(joins[Math.max(0, i - 1)], Math.min(i, 1), input),
      );
      return this.changed(xml, type, [
        ...renaming,
        ...inputs.map((input, i) => ({ ...input.xml, text: this.retagged(input, sides[i]) })),
      ]);
    }
    return gates!.reduce<Written | undefined>((power, id, i) => {
      const gate = this.get(id);
      if (
        power &&
        (gate.inputs[0].edge ||
          !sameWire(gate.inputs[0].wire, this.index.elements.get(id)!.inputs[0].wire))
      )
        throw new Unwritable(
          'the power between two contacts cannot have an edge or another source',
        );
      const sources = [
        power ? this.marked(gate.inputs[0], power) : side(gate, 0, inputs[0]),
        side(gate, 1, inputs[i + 1]),
      ];
      const written = this.make.gate(textOfElement(gate), sources);
      return gate.outputs[0].negated ? this.make.gate('NOT', [written]) : written;
    }, undefined)!;
  }

  private retyping({ xml, type, pins }: Tree, element: ReadElement, before: ReadElement): Splice[] {
    if (element.kind !== 'block' || element.type === textOfElement(before)) return [];
    if (type !== 'BoxTreeBox')
      throw new Unwritable('parallel branches cannot be joined by anything but OR');
    if (!element.instance) return this.renaming(xml, element.type);
    this.retyped.set(element.instance.toUpperCase(), element.type);
    const names = field(field(xml, 'InputParam'), 'Names')?.children ?? [];
    return [
      this.set(field(xml, 'BoxType'), quoted(element.type)),
      this.set(field(field(xml, 'Instance'), 'Type'), quoted(element.type)),
      ...names.flatMap((name, i) =>
        pins![i] >= 0 ? this.set(name, pinSpelling(element.inputs[pins![i]].name, [], true)) : [],
      ),
    ];
  }

  private boxTarget(target: AssignmentTarget, box: ReadElement): Splice[] {
    const write = this.get(target.id);
    if (write.omitted && this.edit.deletable?.includes(write.id))
      return this.operandChanges(target.operand, '', 0);
    const { changes, rest } = this.targetFlags(target);
    if (rest || box.outputs.find(({ name }) => name === write.inputs[0].wire!.pin)?.negated)
      throw new Unwritable('a variable at the output of a box cannot take this fault');
    return changes;
  }

  private assignment({ xml, type, inputs: [source], targets }: Tree, isTop: boolean): Written {
    const results = targets!.map((target) => this.targetFlags(target));
    const [{ rest } = { rest: undefined }] = results;
    if (results.some((one) => one.rest) && (!isTop || results.length > 1 || flagsOf(xml)))
      throw new Unwritable('the assignment has flags, or hands its value on');
    const value = rest
      ? this.pin(rest, this.index.elements.get(targets![0].id)!.inputs[0], source)
      : this.tree(source);
    return this.changed(xml, type, [
      ...results.flatMap(({ changes }) => changes),
      { ...source.xml, text: this.retagged(source, value) },
    ]);
  }

  /**
   * If a mutation changes the power to individual coils of a multi-coil assignment, rewrites it as
   * a branch point and one assignment per coil.
   */
  private split({ xml, inputs: [source], targets }: Tree): Written[] | undefined {
    const results = targets!.map((target) => this.targetFlags(target));
    if (results.every(({ rest }) => !rest)) return undefined;
    const [key, wires] = [
      this.make.freshKey(),
      targets!.map(({ id }) => this.get(id).inputs[0].wire),
    ];
    const before = this.index.elements.get(targets![0].id)!.inputs[0];
    const isMoved = !sameWire(wires[0], before.wire);
    if (
      flagsOf(xml) ||
      results.some(({ rest }) => rest?.edge) ||
      (isMoved && !wires.every((wire) => sameWire(wire, wires[0])))
    )
      throw new Unwritable('the coils of the assignment cannot be parted');
    const shared = this.pin({ ...before, wire: wires[0] }, before, source);
    const coils = targets!.map(({ id, operand }, i) => {
      const { changes, rest } = results[i];
      const negated = !!rest && rest.negated !== this.index.elements.get(id)!.inputs[0].negated;
      const power = rest
        ? this.marked({ ...rest, negated }, this.make.fanOut(key))
        : this.make.fanOut(key);
      return this.make.assignment(this.changed(operand, 'Operand', changes), power);
    });
    return [this.make.fanOut(key, shared), ...coils];
  }
}
