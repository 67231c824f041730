import type { TypedBlock } from '../../core/blocks/catalog.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import type { Rules } from '../../core/profiles.js';
import { remember } from '../../core/support/maps.js';
import type { InputPin, MaybeType, Pin, Wire, ReadElement } from '../diagram/diagram.js';
import { textOf } from '../files/xml.js';
import type { ExporterTraits, Part, ElementRole } from './drawing.js';
import { attribute, vendorElements, type Place } from './place.js';
import { shapeKey, type Shape, type Socket } from './shapes.js';
import {
  ownPins,
  standardPins,
  type MatchedPin,
  type MatchedPins,
} from '../common/standard-pins.js';
import { Wiring, type Extra } from './wiring.js';

export interface BodyContext {
  readonly place: Place;
  readonly dialect: ExporterTraits;
  readonly rules: Rules;
  /**
   * The standard block with this name. Undefined if a POU or an action has the name, since those
   * take precedence.
   */
  standard(name: string): TypedBlock | undefined;
}

/** The fields that are specific to one kind of element. */
type Kind<E = ReadElement> = E extends ReadElement
  ? Omit<E, 'id' | 'label' | 'inputs' | 'outputs'>
  : never;

/** A pin that can be given a wire explicitly, in place of the connection in the file. */
interface WiredPin extends MatchedPin<Socket> {
  readonly wire?: Wire;
}

interface Plan {
  readonly role?: ElementRole;
  readonly id?: string;
  readonly label?: string;
  readonly inputs?: readonly WiredPin[];
  readonly outputs?: readonly MatchedPin<Socket>[];
}

const POWER = { name: 'OUT', type: TYPES.BOOL };

/**
 * Converts the file's shapes to a Diagram's elements, in file order. Auxiliary elements, such as
 * the read of a contact's variable, precede the shape's main element.
 */
export function readParts(shapes: readonly Shape[], context: BodyContext): Part[] {
  return new PartReader(shapes, context).read();
}

class PartReader {
  private readonly slots = new Map<Shape, MatchedPins<Socket>>();
  private readonly wiring: Wiring;
  private readonly rails: ReadonlySet<string>;

  constructor(
    private readonly shapes: readonly Shape[],
    private readonly context: BodyContext,
  ) {
    const { dialect, place } = context;
    this.wiring = new Wiring(shapes, (block) => this.pinsOf(block), dialect, place);
    this.rails = new Set(
      shapes
        .filter(({ xml }) => xml.name === 'leftPowerRail')
        .map(({ sheet, localId }) => shapeKey(sheet, localId)),
    );
  }

  read(): Part[] {
    const parts: Part[] = [];
    let done = 0;
    for (const shape of this.shapes) {
      const own = this.partsOf(shape);
      while (done < this.wiring.extras.length) parts.push(this.extra(this.wiring.extras[done++]));
      parts.push(...own, ...this.assignments(shape));
    }
    const drivers = new Set(
      parts.flatMap(({ element }) => element.inputs.map(({ wire }) => wire?.element)),
    );
    return parts.filter(({ element, origin }) => origin.role !== 'rail' || drivers.has(element.id));
  }

  private partsOf(shape: Shape): Part[] {
    const { text: expression } = shape;
    const inputs = [{ name: 'IN', socket: shape.inputs[0] }];
    const outputs = [{ name: 'OUT', socket: shape.outputs[0] }];
    switch (shape.xml.name) {
      case 'block':
        return [this.block(shape)];
      case 'contact':
        return this.contact(shape);
      case 'inVariable':
        return expression ? [this.part(shape, { kind: 'read', expression }, { outputs })] : [];
      case 'outVariable':
        if (expression) return [this.part(shape, { kind: 'write', expression }, { inputs })];
        this.context.place.assume(`${shape.label} has no text, so it writes nothing`);
        return [];
      case 'inOutVariable':
        return [this.part(shape, { kind: 'update', expression }, { inputs, outputs })];
      case 'coil': {
        const power = [{ ...inputs[0], type: TYPES.BOOL }];
        return [this.part(shape, { kind: 'write', expression, coil: true }, { inputs: power })];
      }
      case 'leftPowerRail':
        return [
          this.part(
            shape,
            { kind: 'read', expression: 'TRUE' },
            { role: 'rail', outputs: [POWER] },
          ),
        ];
      case 'label':
        return [this.part(shape, { kind: 'label', target: expression }, {})];
      case 'jump':
        return [this.part(shape, { kind: 'jump', target: expression }, { inputs })];
      case 'return':
        return [this.part(shape, { kind: 'return' }, { inputs })];
      default:
        return [];
    }
  }

  private pinsOf(block: Shape): MatchedPins<Socket> {
    return remember(this.slots, block, () => {
      const typed = this.context.standard(block.text);
      return typed
        ? standardPins(block, typed, (cause) => this.context.place.refusal(block, cause))
        : ownPins(block);
    });
  }

  private block(shape: Shape): Part {
    const slots = this.pinsOf(shape);
    const [code] = vendorElements(shape.xml, 'STCode');
    if (code) return this.part(shape, { kind: 'code', code: textOf(code) }, slots);
    if (shape.text === '') throw this.context.place.refusal(shape, 'it has no typeName');
    const type = this.context.standard(shape.text)?.definition.name ?? shape.text;
    const instance = attribute(shape.xml, 'instanceName');
    const label = [type, shape.id, instance && `(${instance})`].filter(Boolean).join(' ');
    return this.part(
      shape,
      { kind: 'block', type, ...(instance && { instance }) },
      { ...slots, label },
    );
  }

  private contact(shape: Shape): Part[] {
    const read = { kind: 'read', expression: shape.text } as const;
    const outputs = [{ ...POWER, socket: shape.outputs[0] }];
    const power = this.wiring.driver({ shape, socket: shape.inputs[0] });
    if (shape.outputs[0].modifiers.storage) {
      throw this.context.place.refusal(shape, 'a contact cannot set or reset');
    }
    if (power ? this.isAtRail(shape) : this.isPoweredWithoutRail(shape)) {
      return [this.part(shape, read, { outputs })];
    }
    const id = `${shape.id}.read`;
    const inputs = [
      { name: 'IN1', type: TYPES.BOOL, wire: power },
      { name: 'IN2', type: TYPES.BOOL, wire: { element: id, pin: 'OUT' } },
    ];
    return [
      this.part(shape, read, { role: 'operand', id, label: `variable of ${shape.label}`, outputs }),
      this.part(shape, { kind: 'block', type: 'AND' }, { role: 'gate', inputs, outputs: [POWER] }),
    ];
  }

  private isAtRail({ inputs: [{ links }], sheet }: Shape): boolean {
    return (
      links.length > 0 && links.every(({ localId }) => this.rails.has(shapeKey(sheet, localId)))
    );
  }

  private isPoweredWithoutRail(contact: Shape): boolean {
    const isPowered = this.rails.size === 0;
    const reading = isPowered
      ? 'the ladder has no rail, so it begins a rung'
      : 'it passes no power';
    this.context.place.assume(`nothing is wired to ${contact.label}: ${reading}`);
    return isPowered;
  }

  private extra(extra: Extra): Part {
    const { shape, socket, id, role } = extra;
    const where = shape.xml.name === 'block' ? `${socket.name} of ${shape.label}` : shape.label;
    if (role === 'inline') {
      const read = { kind: 'read', expression: socket.expression ?? '' } as const;
      return this.part(shape, read, {
        role,
        id,
        label: `value at ${where}`,
        outputs: [{ name: 'OUT' }],
      });
    }
    const inputs = this.wiring
      .branches(extra)
      .map((wire, i) => ({ name: `IN${i + 1}`, type: TYPES.BOOL, wire }));
    const plan = { role, id, label: `branches into ${where}`, inputs, outputs: [POWER] };
    return this.part(shape, { kind: 'block', type: 'OR' }, plan);
  }

  /**
   * Makes a write for each output pin that names its target variable inside the pin, as CODESYS
   * does.
   */
  private assignments(shape: Shape): Part[] {
    if (shape.xml.name !== 'block') {
      if (!shape.outputs[0].expression) return [];
      throw this.context.place.refusal(shape, 'an assignment inside its output is not supported');
    }
    return this.pinsOf(shape).outputs.flatMap(({ name, socket }, i) => {
      if (!socket?.expression) return [];
      return this.part(
        shape,
        { kind: 'write', expression: socket.expression },
        {
          role: 'assigned',
          id: `${shape.id}.out${i + 1}`,
          label: `assignment of ${socket.expression} at ${shape.label}`,
          inputs: [{ name: 'IN', wire: { element: shape.id, pin: name } }],
        },
      );
    });
  }

  private part(shape: Shape, kind: Kind, plan: Plan): Part {
    const { role = 'shape', id = shape.id, label = shape.label, inputs = [], outputs = [] } = plan;
    const inputPin = (slot: WiredPin): InputPin<MaybeType> => {
      const wire = slot.socket ? this.wiring.driver({ shape, socket: slot.socket }) : slot.wire;
      return { ...pinOf(slot), ...(wire && { wire }) };
    };
    const { position, size } = shape;
    const element = {
      ...kind,
      id,
      label,
      ...(position && { position }),
      ...(size && id === shape.id && { size }),
      inputs: inputs.map(inputPin),
      outputs: outputs.map(pinOf),
    };
    const sockets = (slots: readonly MatchedPin<Socket>[]): (Socket | undefined)[] =>
      slots.map(({ socket }) => socket);
    return { element, origin: { role, shape, inputs: sockets(inputs), outputs: sockets(outputs) } };
  }
}

function pinOf({ name, type, socket }: MatchedPin<Socket>): Pin<MaybeType> {
  return {
    name,
    type,
    negated: false,
    ...socket?.modifiers,
    ...(socket?.anchor && { anchor: socket.anchor }),
  };
}
