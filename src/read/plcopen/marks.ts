import type { MaybeType, Pin } from '../diagram/diagram.js';
import type { Part } from './drawing.js';
import type { BodyContext } from './parts.js';

type Mark = 'negated' | 'edge' | 'storage';

/**
 * Whether the part is a variable box. An expression inside a pin counts too, since a mutant that
 * adds a modifier to it draws it as a box.
 */
function isVariableBox({ origin: { role, shape } }: Part): boolean {
  return (
    role === 'inline' ||
    role === 'assigned' ||
    (role === 'shape' && shape.xml.name.endsWith('Variable'))
  );
}

/**
 * The marks (negation, edge, set or reset) that Beremiz and OpenPLC ignore on this pin: all of them
 * on a variable box, and elsewhere those combined with a negation.
 */
export function lostMarks(part: Part, pin: Pin<MaybeType>): Mark[] {
  const marks = (['negated', 'edge', 'storage'] as const).filter((mark) => pin[mark]);
  if (isVariableBox(part)) return marks;
  return pin.negated ? marks.filter((mark) => mark !== 'negated') : [];
}

function describe(mark: Mark, pin: Pin<MaybeType>): string {
  if (mark === 'negated') return 'negation';
  return mark === 'edge' ? `${pin.edge} edge` : `${pin.storage} mark`;
}

/**
 * Describes the pin's behaviour if all its marks are applied. On an output, the edge is detected
 * before the negation.
 */
function applied(pin: Pin<MaybeType>, isInput: boolean): string {
  if (!pin.negated || !(pin.edge ?? pin.storage)) return 'it is applied';
  if (pin.storage) return `the variable is ${pin.storage} while the wire is FALSE`;
  return isInput
    ? `the value is negated, and then its ${pin.edge} edge is taken`
    : `it gives TRUE in every scan but that of a ${pin.edge} edge`;
}

/**
 * Keeps or drops the pin modifiers that Beremiz and OpenPLC ignore, according to the runtime
 * profile, and warns of each.
 */
export function withMarksRead(parts: readonly Part[], { place, rules }: BodyContext): Part[] {
  return parts.map((part) => {
    const { element, origin } = part;
    const read = <P extends Pin<MaybeType>>(pin: P, isInput: boolean): P => {
      const lost = lostMarks(part, pin);
      if (lost.length === 0) return pin;
      const where = `${element.kind === 'block' ? `pin ${pin.name} of ` : ''}${origin.shape.label}`;
      const marks = lost.map((mark) => describe(mark, pin)).join(' and ');
      const what = isVariableBox(part) ? `has a ${marks}` : `is negated and has a ${marks}`;
      if (rules.marks === 'applied') {
        place.warn(
          `${where} ${what}. Here ${applied(pin, isInput)}, but Beremiz and OpenPLC drop the ${marks}; --profile says which runtime is yours`,
        );
        return pin;
      }
      place.warn(`${where} ${what}. The ${marks} is dropped, as this runtime's editor does`);
      return {
        ...pin,
        negated: pin.negated && !lost.includes('negated'),
        edge: undefined,
        storage: undefined,
      };
    };
    const inputs = element.inputs.map((pin) => read(pin, true));
    const outputs = element.outputs.map((pin) => read(pin, false));
    return { ...part, element: { ...element, inputs, outputs } };
  });
}
