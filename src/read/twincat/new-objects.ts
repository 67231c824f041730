import { FLAG } from './archive.js';

/** A serialised network object: its class name and its inner XML. */
export interface Written {
  readonly type: string;
  readonly inner: string;
}

/**
 * The GUIDs of the classes that a mutant may add. The archive's `TypeList` must list each class
 * that is used.
 */
export const CLASSES: Readonly<Record<string, string>> = {
  BoxTreeAssign: '{9873c309-1f09-4ebf-9078-42d8057ef11b}',
  BoxTreeBox: '{acfc6f68-8e3a-4af5-bf81-3dd512095a46}',
  BoxTreeDemux: '{b1d55618-017c-4bc5-990a-55c2f27d9d3a}',
  BoxTreeOperand: '{9de7f100-1b87-424c-a62e-45b0cfc85ed2}',
  Operator: '{bffb3c53-f105-4e85-aba2-e30df579d75f}',
  ParamList: '{71496971-9e0c-4677-a832-b9583b571130}',
};

export const quoted = (text: string): string =>
  `"${text.replace(/[&<>]|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`)}"`;

export const tagged = ({ type, inner }: Written, name?: string): string =>
  `<o${name ? ` n="${name}"` : ''} t="${type}">${inner}</o>`;

/** A block's name as the `CallType` field spells it: `Add` for ADD. */
export const callType = (block: string): string => block[0] + block.slice(1).toLowerCase();

const value = (name: string, text: string | number | boolean): string =>
  `<v n="${name}">${text}</v>`;

const flags = (bits: number): string =>
  tagged(
    {
      type: 'Flags',
      inner: value('Flags', bits) + value('Fixed', false) + value('Extensible', false),
    },
    'Flags',
  );

const outputs = (items: string): string =>
  tagged({ type: 'OutputItemList', inner: `<l2 n="OutputItems">${items}</l2>` }, 'OutputItems');

/** Creates the XML objects that a mutant adds, numbering their Ids from `nextId`. */
export class NewObjects {
  constructor(private nextId: number) {}

  contact(text: string, isNegated = false): Written {
    return {
      type: 'BoxTreeOperand',
      inner: this.operand('Operand', text, isNegated ? FLAG.negation : 0) + this.id(),
    };
  }

  gate(block: string, inputs: readonly Written[]): Written {
    const parameters = (name: string): string =>
      tagged({ type: 'ParamList', inner: '<l2 n="Names" /><l2 n="Types" />' }, name);
    const fields = [
      value('BoxType', quoted(block)),
      this.operand('Instance', '', 0),
      outputs('<n />'),
      flags(0),
      `<n n="InputFlags" /><l2 n="InputItems">${inputs.map((input) => tagged(input)).join('')}</l2>`,
      parameters('InputParam'),
      parameters('OutputParam'),
      `<v n="CallType" t="Operator">${callType(block)}</v>`,
      value('EN', false) + value('ENO', false),
    ];
    return { type: 'BoxTreeBox', inner: fields.join('') + this.id() };
  }

  /**
   * A branch point. With `input`, it defines the branch point `key`; without, it reads that branch
   * point's value.
   */
  fanOut(key: number, input?: Written): Written {
    const source = input ? tagged(input, 'Input') : '<n n="Input" />';
    return { type: 'BoxTreeDemux', inner: value('VarId', key) + source + this.id() };
  }

  assignment(target: Written, source: Written): Written {
    return {
      type: 'BoxTreeAssign',
      inner: outputs(tagged(target)) + flags(0) + tagged(source, 'RValue') + this.id(),
    };
  }

  freshKey(): number {
    return this.nextId++;
  }

  private id(): string {
    return value('Id', `${this.nextId++}L`);
  }

  private operand(name: string, text: string, bits: number): string {
    const isInstance = name === 'Instance';
    const fields = [
      isInstance ? '<n n="Operand" />' : value('Operand', quoted(text)),
      value('Type', isInstance ? '""' : '"BOOL"'),
      ...['Comment', 'SymbolComment', 'Address'].map((own) => value(own, '""')),
      flags(bits),
      value('LValue', false) + value('Boolean', !isInstance) + value('IsInstance', isInstance),
    ];
    return tagged({ type: 'Operand', inner: fields.join('') + this.id() }, name);
  }
}
