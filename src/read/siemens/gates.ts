import type { NewElement } from '../files/xml-patch.js';
import { NetEditor, RAIL, pinOf, type PinEnd, type NetPlace } from './net-editor.js';
import type { End } from './network.js';
import type { SiemensOperand } from './operands.js';

const bubble = (Name: string): NewElement => ({ name: 'Negated', attributes: { Name } });
const card = (count: number): NewElement => ({
  name: 'TemplateValue',
  attributes: { Name: 'Card', Type: 'Cardinality' },
  content: `${count}`,
});

export const constant = (value: boolean): SiemensOperand => ({
  kind: 'literal',
  text: `${value}`,
  type: 'Bool',
});

/** Adds Boolean logic to a network, using contacts in a ladder and gates in FBD. */
export class Gates {
  /**
   * `newBit` declares a new Boolean variable, which keeps its value between scans if `lasts` is
   * true.
   */
  constructor(
    readonly editor: NetEditor,
    readonly isLadder: boolean,
    private readonly newBit: (lasts: boolean) => SiemensOperand,
  ) {}

  /** Adds a contact or gate that computes `source AND operand`, and returns its output. */
  series(source: End, operand: SiemensOperand, place: NetPlace, isNegated = false): End {
    const value = this.editor.addOperand(operand);
    if (!this.isLadder)
      return this.part('A', place, { in1: source, in2: value }, [
        card(2),
        ...(isNegated ? [bubble('in2')] : []),
      ]);
    return this.part(
      'Contact',
      place,
      { in: this.power(source, place), operand: value },
      isNegated ? [bubble('operand')] : [],
    );
  }

  not(source: End, place: NetPlace): End {
    if (!this.isLadder)
      return this.part('A', place, { in1: source, in2: this.editor.addOperand(constant(true)) }, [
        card(2),
        bubble('in1'),
      ]);
    if (source.kind === 'operand')
      return this.part('Contact', place, { in: RAIL, operand: source }, [bubble('operand')]);
    return this.part('Not', place, { in: source });
  }

  /** Forces the signal to `value`. `source` stays wired, as TIA Portal allows no unconnected branch. */
  fixed(source: End, value: boolean, place: NetPlace): End {
    if (!value) return this.series(source, constant(false), place);
    const always = this.isLadder
      ? this.series(RAIL, constant(true), place)
      : this.editor.addOperand(constant(true));
    return this.join('OR', [source, always], place);
  }

  edge(source: End, edge: 'rising' | 'falling', place: NetPlace): End {
    const inputs = {
      in: this.power(source, place),
      bit: this.editor.addOperand(this.newBit(true)),
    };
    return this.part(edge === 'rising' ? 'PBox' : 'NBox', place, inputs);
  }

  /**
   * Combines ladder branches by OR, AND or XOR. A ladder can join branches only by OR, so for AND
   * and XOR one branch is stored in a temporary bit and read back by a contact.
   */
  join(type: string, sources: readonly End[], place: NetPlace): End {
    if (type === 'OR') {
      const inputs = sources.map((source, i) => [`in${i + 1}`, this.power(source, place)]);
      return this.part('O', place, Object.fromEntries(inputs), [card(sources.length)]);
    }
    return sources.reduce((left, right) => {
      const bit = this.newBit(false);
      this.editor.addPart('Coil', place, {
        in: this.power(right, place),
        operand: this.editor.addOperand(bit),
      });
      if (type === 'AND') return this.series(left, bit, place);
      const branches = [
        this.series(left, bit, place, true),
        this.series(this.not(left, place), bit, place),
      ];
      return this.join('OR', branches, place);
    });
  }

  /** Toggles the negation of a pin. Power flow in a ladder is negated by inserting a NOT contact. */
  invert(end: PinEnd, isOutput: boolean): void {
    const { editor } = this;
    const isPower =
      this.isLadder && !(isOutput && editor.sinksOf(end).some(({ kind }) => kind === 'operand'));
    if (editor.hasBubble(end) || !isPower) editor.setBubble(end, !editor.hasBubble(end));
    else if (isOutput) editor.redirect(end, () => this.not(end, { uid: end.uid, isAfter: true }));
    else editor.connect(this.not(editor.sourceOf(end) ?? RAIL, { uid: end.uid }), end);
  }

  power(source: End, place: NetPlace): End {
    return this.isLadder && source.kind === 'operand'
      ? this.part('Contact', place, { in: RAIL, operand: source })
      : source;
  }

  private part(
    name: string,
    place: NetPlace,
    inputs: Record<string, End>,
    content?: NewElement[],
  ): End {
    return pinOf(this.editor.addPart(name, place, inputs, content), 'out');
  }
}
