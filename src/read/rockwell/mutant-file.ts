import type { Edit, InputPin, MaybeType, ReadElement } from '../diagram/diagram.js';
import { ADDED_VARIABLE } from '../diagram/project.js';
import { XmlPatch, type NewElement } from '../files/xml-patch.js';
import { child, type XmlDocument } from '../files/xml.js';
import { attribute, type Container } from './export.js';
import { computationNamed } from './instructions.js';

export type LogixPin = InputPin<MaybeType>;

/** From this version on, exports spell EQU as EQ, MOV as MOVE and so on. */
const RENAMING_VERSION = 36;

/** Converts an IEC literal to Logix syntax: `DINT#5` becomes `5`, and TRUE becomes `1`. */
export const operandText = (expression: string): string =>
  ({ TRUE: '1', FALSE: '0' })[expression as 'TRUE'] ?? expression.replace(/^[A-Z]+#/, '');

/** Collects the changes that one mutation makes to a copy of the L5X file. */
export class L5xMutant {
  readonly patch: XmlPatch;
  private readonly edited: Map<string, ReadElement>;
  private readonly tags: NewElement[] = [];

  constructor(
    readonly document: XmlDocument,
    readonly container: Container,
    readonly originals: ReadonlyMap<string, ReadElement>,
    readonly edit: Edit,
  ) {
    this.patch = new XmlPatch(document);
    this.edited = new Map(edit.elements.map((element) => [element.id, element]));
  }

  /** The mutated version of the element, or the original if it is unchanged. */
  element(id: string): ReadElement | undefined {
    return this.edited.get(id) ?? this.originals.get(id);
  }

  replace(element: ReadElement): void {
    this.edited.set(element.id, element);
  }

  get changed(): ReadElement[] {
    return [...this.edited.values()];
  }

  /** The mnemonic for a block in the export's Logix version, such as EQU or EQ. */
  mnemonic(block: string): string {
    const { names } = computationNamed(block)!;
    const version = parseInt(attribute(this.document.root, 'SoftwareRevision'));
    return version >= RENAMING_VERSION ? names.at(-1)! : names[0];
  }

  /**
   * Declares a new tag and returns its name. It is a BOOL, or a structure with the given BOOL
   * `members`.
   */
  addTag(type = 'BOOL', members: Readonly<Record<string, string>> = {}): string {
    let number = this.tags.length + 1;
    while (this.container.tags.has(`${ADDED_VARIABLE}${number}`.toUpperCase())) number += 1000;
    const Name = ADDED_VARIABLE + number;
    const content = Object.entries(members).map(([member, Value]) => ({
      name: 'DataValueMember',
      attributes: { Name: member, DataType: 'BOOL', Value },
    }));
    const value =
      type === 'BOOL'
        ? { name: 'DataValue', attributes: { DataType: type, Radix: 'Decimal', Value: 0 } }
        : { name: 'Structure', attributes: { DataType: type }, content };
    const isProgram = this.container.kind === 'program';
    this.tags.push({
      name: isProgram ? 'Tag' : 'LocalTag',
      attributes: {
        Name,
        TagType: isProgram ? 'Base' : undefined,
        DataType: type,
        ExternalAccess: 'None',
      },
      content: [
        {
          name: isProgram ? 'Data' : 'DefaultData',
          attributes: { Format: 'Decorated' },
          content: [value],
        },
      ],
    });
    return Name;
  }

  bytes(): Uint8Array {
    const { kind, element } = this.container;
    const name = kind === 'program' ? 'Tags' : 'LocalTags';
    const list = child(element, name);
    if (list) for (const tag of this.tags) this.patch.append(list, tag);
    else if (this.tags.length > 0)
      this.patch.insertBefore(child(element, 'Routines')!, { name, content: this.tags });
    return this.patch.bytes();
  }
}
