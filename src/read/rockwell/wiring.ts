import { InputError } from '../../core/support/errors.js';
import { appendTo } from '../../core/support/maps.js';
import { type ElementName } from '../common/diagram-builder.js';
import { type XmlElement } from '../files/xml.js';
import { attribute } from './export.js';

/** A reference, a connector or a block on a sheet. */
export interface SheetElement extends ElementName {
  readonly element: XmlElement;
  readonly sheet: XmlElement;
  /** The incoming wires, keyed by upper-case pin name. */
  readonly wires: Map<string, { readonly element: XmlElement; readonly from: SheetElement }>;
  /** Maps the input names of the `Diagram` element to the Logix pin names. */
  readonly pins: Map<string, string>;
}

export const MAX_CHAIN = 400;

const DRAWING = /^(Wire|FeedbackWire|TextBox|Attachment|Description)$/;

export const typeOf = (element: XmlElement): string =>
  attribute(element, element.name === 'AddOnInstruction' ? 'Name' : 'Type');

/** The references, connectors and blocks on an FBD routine's sheets, and the wires between them. */
export class SheetWiring {
  readonly shapes = new Map<string, SheetElement>();
  private readonly senders = new Map<string, SheetElement[]>();

  collect(sheet: XmlElement, number: number): void {
    for (const element of sheet.children.filter(({ name }) => !DRAWING.test(name))) {
      const own = attribute(element, 'ID');
      const id = `s${number}.${own}`;
      if (!/^s\d+\.\d+$/.test(id) || this.shapes.has(id))
        throw new InputError({ cause: `the ID "${own}" is no number, or is used twice` });
      const operand = attribute(element, 'Operand') || attribute(element, 'Routine');
      const label = `${typeOf(element) || element.name} ${number}.${own}${operand && ` (${operand})`}`;
      const shape = { id, label, element, sheet, wires: new Map(), pins: new Map() };
      this.shapes.set(id, shape);
      if (element.name === 'OCon')
        appendTo(this.senders, attribute(element, 'Name').toUpperCase(), shape);
    }
    for (const element of sheet.children.filter(({ name }) => name.endsWith('Wire'))) {
      const [from, to] = ['FromID', 'ToID'].map((end) =>
        this.shapes.get(`s${number}.${attribute(element, end)}`),
      );
      const pin = attribute(element, 'ToParam').toUpperCase();
      if (!from || !to)
        throw new InputError({ cause: 'a wire has an end that is not on the sheet' });
      if (to.wires.has(pin))
        throw new InputError({ cause: `two wires end at one pin of ${to.label}` });
      to.wires.set(pin, { element, from });
    }
  }

  /** The block or reference that feeds a pin. Follows ICon/OCon connectors to the real source. */
  source(
    shape: SheetElement,
    pin: string,
  ): { from: SheetElement; output: string; isFeedback: boolean } | undefined {
    let wire = shape.wires.get(pin.toUpperCase());
    let isFeedback = false;
    for (let hops = 0; wire; hops++) {
      const { from, element } = wire;
      isFeedback ||= element.name === 'FeedbackWire' || from === shape;
      if (from.element.name !== 'ICon')
        return { from, output: attribute(element, 'FromParam'), isFeedback };
      const name = attribute(from.element, 'Name');
      const senders = this.senders.get(name.toUpperCase()) ?? [];
      wire = senders[0]?.wires.get('');
      if (senders.length !== 1 || !wire || hops > MAX_CHAIN)
        throw new InputError({ cause: `the connector ${name} does not have exactly one source` });
    }
    return undefined;
  }
}
