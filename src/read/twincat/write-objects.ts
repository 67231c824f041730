import { remember } from '../../core/support/maps.js';
import { Unwritable } from '../common/unwritable.js';
import {
  sameWire,
  textOfElement,
  type Edit,
  type InputPin,
  type MaybeType,
  type ReadElement,
} from '../diagram/diagram.js';
import { type XmlDocument, type XmlElement } from '../files/xml.js';
import { spliced, type Splice } from '../st/source.js';
import { FLAG, field, flagsOf, valueOf } from './archive.js';
import type { Networks } from './networks.js';
import { NewObjects, callType, quoted, tagged, type Written } from './new-objects.js';
import type { AssignmentTarget, Tree } from './tree.js';

export type AnyPin = InputPin<MaybeType>;

export const idsOf = ({ id, gates = [], targets = [], fixed = [] }: Tree): string[] => [
  ...(id ? [id] : []),
  ...gates,
  ...targets.map((one) => one.id),
  ...fixed,
];

export const within = (tree: Tree): Tree[] => [tree, ...tree.inputs.flatMap(within)];

interface Index {
  readonly elements: ReadonlyMap<string, ReadElement>;
  /** For each element id, the root of the network tree that contains the element. */
  readonly tops: ReadonlyMap<string, Tree>;
  readonly freeId: number;
}

const indexes = new WeakMap<Networks, Index>();

function indexOf({ text }: XmlDocument, networks: Networks): Index {
  return remember(indexes, networks, () => ({
    elements: new Map(networks.diagram.elements.map((element) => [element.id, element])),
    tops: new Map(
      networks.trees.flatMap((top) =>
        within(top)
          .flatMap(idsOf)
          .map((id) => [id, top]),
      ),
    ),
    freeId:
      [...text.matchAll(/n="(?:Var)?Id">(\d+)/g)].reduce(
        (most, [, id]) => Math.max(most, Number(id)),
        0,
      ) + 1,
  }));
}

/** Base class for writing one mutation: makes the changes to individual network objects. */
export class ObjectWriter {
  protected readonly index: Index;
  protected readonly edited: Map<string, ReadElement>;
  protected readonly make: NewObjects;

  constructor(
    protected readonly document: XmlDocument,
    networks: Networks,
    protected readonly edit: Edit,
  ) {
    this.index = indexOf(document, networks);
    this.edited = new Map(edit.elements.map((element) => [element.id, element]));
    this.make = new NewObjects(this.index.freeId);
    // The power rail and `hold` latches have no XML object, so move their mutations to the pins
    // that they feed.
    for (const element of edit.elements.filter(({ id }) => !this.index.tops.has(id)))
      this.moveOnward(element);
  }

  private moveOnward(element: ReadElement): void {
    const isInverted =
      [...element.inputs, ...element.outputs].filter(({ negated }) => negated).length % 2 === 1;
    const isFlipped = element.ladder === 'rail' && textOfElement(element) !== 'TRUE';
    if (
      (element.ladder !== 'rail' && element.ladder !== 'hold') ||
      element.inputs.some((pin) => pin.stuck !== undefined || pin.edge)
    )
      throw new Unwritable('the fault is in power that the network does not store');
    this.edited.delete(element.id);
    for (const consumer of this.index.elements.values()) {
      const isFed = ({ wire }: AnyPin): boolean => wire?.element === element.id;
      if (!consumer.inputs.some(isFed)) continue;
      if (!this.index.tops.has(consumer.id))
        throw new Unwritable('the fault is in power that the network does not store');
      const inputs = consumer.inputs.map((pin) =>
        isFed(pin) ? { ...pin, negated: pin.negated !== (isInverted !== isFlipped) } : pin,
      );
      this.edited.set(consumer.id, { ...consumer, inputs });
    }
  }

  protected get(id: string): ReadElement {
    return this.edited.get(id) ?? this.index.elements.get(id)!;
  }

  /** A copy of an object with the splices applied to its inner XML. */
  protected changed(xml: XmlElement, type: string, splices: readonly Splice[]): Written {
    const { text } = this.document;
    const start = text.indexOf('>', xml.start) + 1;
    const inner = text.slice(start, Math.max(start, text.lastIndexOf('<', xml.end - 1)));
    return {
      type,
      inner: spliced(
        inner,
        splices.map((one) => ({ ...one, start: one.start - start, end: one.end - start })),
      ),
    };
  }

  /** The XML that replaces an object. The original start tag is kept if the class is unchanged. */
  protected retagged({ xml, type }: Tree, written: Written): string {
    const { text } = this.document;
    const open = text.slice(xml.start, text.indexOf('>', xml.start) + 1);
    return written.type === type && !open.endsWith('/>')
      ? `${open}${written.inner}</o>`
      : tagged(written, xml.attributes.get('n'));
  }

  protected set(xml: XmlElement | undefined, text: string | number): Splice {
    if (!xml) throw new Unwritable('a field that must change is missing from the file');
    const open = this.document.text.slice(xml.start, xml.end).replace(/\s*\/?>[^]*/, '>');
    return { start: xml.start, end: xml.end, text: `${open}${text}</v>` };
  }

  protected operandChanges(operand: XmlElement, text: string, flags: number): Splice[] {
    return [
      ...(text === valueOf(operand, 'Operand').trim()
        ? []
        : [this.set(field(operand, 'Operand'), quoted(text))]),
      ...(flags === flagsOf(operand)
        ? []
        : [this.set(field(field(operand, 'Flags'), 'Flags'), flags)]),
    ];
  }

  /**
   * Writes a variable operand. `marks` is the pin that it feeds, whose negation and edge are merged
   * into the operand's flags.
   */
  protected operand(tree: Tree, marks?: AnyPin): Written {
    const box = this.get(tree.id!);
    const [{ negated, edge }] = box.outputs;
    const { inherited = 0 } = tree;
    const isDropped = box.omitted && this.edit.deletable?.includes(box.id);
    const sense = marks?.edge ?? edge;
    const inverts = negated !== !!marks?.negated;
    if ((edge && marks?.edge) || (sense && inherited) || inherited >= FLAG.rising)
      throw new Unwritable(
        'the variable has a flag already, which this fault cannot be combined with',
      );
    const flags = isDropped ? 0 : (sense ? FLAG[sense] : 0) | Number(inverts && !edge);
    const changes = this.operandChanges(
      field(tree.xml, 'Operand')!,
      isDropped ? 'TRUE' : textOfElement(box),
      flags ^ inherited,
    );
    const written = this.changed(tree.xml, tree.type, changes);
    if (box.omitted) return isDropped ? written : this.forced(written, !inherited);
    if (edge && inverts && tree.gates!.length > 0)
      throw new Unwritable('an edge contact at the start of a parallel branch cannot be inverted');
    return edge && inverts ? this.make.gate('NOT', [written]) : written;
  }

  /** Forces a signal to `value` with `OR TRUE` or `AND FALSE`, so that `source` is still evaluated. */
  private forced(source: Written, value: boolean): Written {
    return this.make.gate(value ? 'OR' : 'AND', [
      source,
      this.make.contact(value ? 'TRUE' : 'FALSE'),
    ]);
  }

  protected marked({ inSeries, negated, stuck }: AnyPin, source: Written): Written {
    const { make } = this;
    if (stuck !== undefined) return this.forced(source, stuck);
    const power = inSeries
      ? make.gate('AND', [source, make.contact(inSeries.expression, inSeries.outputs[0].negated)])
      : source;
    return negated ? make.gate('NOT', [power]) : power;
  }

  protected renaming(box: XmlElement, block: string): Splice[] {
    return [
      this.set(field(box, 'BoxType'), quoted(block)),
      this.set(field(box, 'CallType'), callType(block)),
    ];
  }

  /**
   * Expresses a mutation of an assignment target as changes to its operand and flags. `rest` is the
   * input pin with any mutations that flags cannot express.
   */
  protected targetFlags({ id, operand }: AssignmentTarget): { changes: Splice[]; rest?: AnyPin } {
    const element = this.get(id);
    const [pin] = element.inputs;
    const before = this.index.elements.get(id)!.inputs[0];
    if (!this.edited.has(id)) return { changes: [] };
    const isControl = element.kind !== 'write';
    if (element.omitted && !isControl && pin.type?.name !== 'BOOL')
      throw new Unwritable('an assignment of a value other than BOOL cannot be left out');
    // An omitted coil becomes a set coil with no power, which never changes its variable.
    const storage = element.omitted && !isControl ? 'set' : pin.storage;
    const negated = pin.negated && !element.omitted;
    const kind = isControl ? flagsOf(operand) & ~FLAG.negation : storage ? FLAG.set : 0;
    const flags = kind | Number(storage ? storage === 'reset' : negated);
    const changes = this.operandChanges(
      operand,
      textOfElement(element) || valueOf(operand, 'Operand').trim(),
      flags,
    );
    const rest = {
      ...pin,
      negated: before.negated !== (negated && !!storage),
      stuck: element.omitted ? false : pin.stuck,
    };
    const isPlain =
      rest.negated === before.negated &&
      rest.stuck === undefined &&
      !pin.inSeries &&
      !pin.edge &&
      sameWire(pin.wire, before.wire);
    return { changes, rest: isPlain ? undefined : rest };
  }
}
