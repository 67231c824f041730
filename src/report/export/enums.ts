import type { Machine, Port } from '../../core/machine/machine.js';
import type { EnumType } from '../../core/machine/scalar-type.js';
import type { Value } from '../../core/machine/sort.js';
import { literal } from './expressions.js';
import { Identifiers, propertyAccess, propertyKey } from './text.js';

/**
 * The constant objects that stand for a Machine's enum types in exported code. An exported module
 * and its test use the same ones.
 */
export class Enums {
  private readonly objects = new Map<EnumType, string>();

  constructor({ inputs, outputs }: Machine) {
    const identifiers = new Identifiers();
    for (const { type } of [...inputs, ...outputs]) {
      if (type.kind !== 'enum' || this.objects.has(type)) continue;
      // The suffix avoids clashes, since no other top-level name in a module or a test has it.
      this.objects.set(type, `${identifiers.claim(type.name)}_ENUM`);
    }
  }

  names(): string[] {
    return [...this.objects.values()];
  }

  nameOf({ type }: Port): string | undefined {
    return type.kind === 'enum' ? this.objects.get(type) : undefined;
  }

  declarations(): string[] {
    return [...this.objects].map(([{ members, sort }, name]) => {
      const rows = members.map((m) => `  ${propertyKey(m.name)}: ${literal(sort, m.value)},\n`);
      return `\nexport const ${name} = {\n${rows.join('')}} as const;`;
    });
  }

  /** A port's value as an expression. `module` is the name under which the module is imported. */
  valueText(port: Port, value: Value, module: string): string {
    const { type } = port;
    const member = type.kind === 'enum' && type.members.find((m) => m.value === value);
    if (!member) return literal(type.sort, value);
    return propertyAccess(`${module}.${this.nameOf(port)}`, member.name);
  }
}
