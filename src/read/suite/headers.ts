import type { Machine, Port } from '../../core/machine/machine.js';
import { appendTo, remember } from '../../core/support/maps.js';
import { columnKey, type Role } from './sheet.js';
import { ADDRESS, isScans, isUnit, timeUnit } from './units.js';

/**
 * Whether a column holds a variable's input value, its expected value, or an `actual` value
 * recorded from the plant.
 */
export type Side = 'input' | 'expected' | 'actual';

/** A parsed column header. It may match an input, an output and a role such as `test` all at once. */
export interface Meaning {
  /** The header's text, or the name to which the `columns` setting maps it. */
  readonly text: string;
  readonly isMapped: boolean;
  /** The text without its unit, its address and a word such as `Expected`. */
  readonly name: string;
  readonly side?: Side;
  readonly unit?: string;
  readonly address?: string;
  /** The index of the matching input of the Machine. `output` is the same for outputs. */
  readonly input?: number;
  readonly output?: number;
  readonly role?: Role;
  /**
   * For a header such as `Main.level` that is not itself a variable, the variable that its last
   * part names.
   */
  readonly qualified?: Qualified;
}

export interface Qualified extends Pick<Meaning, 'input' | 'output'> {
  /** The prefix before the variable's name, such as `Main.`. */
  readonly qualifier: string;
}

/** The column in which fbdmut says what it added to a sheet. */
export const MARK_HEADER = 'fbdmut';

const NUMBER = '(ID|NO|NR|NUM|NUMBER)?';
const ROLES: readonly (readonly [Role, RegExp])[] = [
  ['test', new RegExp(`^(TEST|TESTCASE|TC|CASE|SCENARIO|TESTFALL)(NAME|${NUMBER})$`)],
  ['cycle', new RegExp(`^(CYCLE|SCAN|ZYKLUS)${NUMBER}$`)],
  ['step', new RegExp(`^(TEST)?(STEP|SCHRITT)${NUMBER}$`)],
  ['hold', /^((HOLD|WAIT|WAITING|DWELL)(FOR|TIME)?|(STEP)?DURATION|DAUER|WARTEZEIT)$/],
  ['repeat', /^(REPEAT(S|ROWS)?|REPETITIONS?)$/],
  ['timestamp', /^(TIMESTAMP(UTC)?|ZEITSTEMPEL|ELAPSED(TIME)?|CLOCK|RELATIVETIME)$/],
  ['ignore', /^(IGNORE|FBDMUT|PASSED|RUNNOTES)$/],
];

const SIDES: readonly (readonly [Side, RegExp])[] = [
  ['expected', /^(exp|expect|expected|expectation|check|soll|erwartet|out|outputs?)$/i],
  ['actual', /^(act|actual|observed|measured|ist)$/i],
  ['input', /^(in|inputs?)$/i],
];

export function sideOf(word: string): Side | undefined {
  return SIDES.find(([, words]) => words.test(word.replace(/[.:]$/, '')))?.[0];
}

/**
 * A key for loose matching: only letters and digits, in upper case, so that `Contactor Closed`
 * matches `contactor_closed`.
 */
export function wordsKey(name: string): string {
  const upper = name
    .normalize('NFKC')
    .toUpperCase()
    .replace(/#|№|N°/g, 'NO');
  return upper.replace(/(?<=\d)[.,_](?=\d)/g, '\0').replace(/[^\p{L}\p{N}\0]|-(?=\D)/gu, '');
}

/** Normalises an address, so that `%IX0.1`, `%i0.1` and `I0.1` compare equal. */
function addressKey(address: string): string {
  return columnKey(address).replace(/^%?([IQM])X?/, '%$1');
}

/** Looks up inputs or outputs by an approximate name. An ambiguous name finds nothing. */
class PortIndex {
  private readonly exact = new Map<string, number>();
  private readonly loose = new Map<string, number[]>();
  private readonly members = new Map<string, number[]>();
  private readonly addresses = new Map<string, number>();

  constructor(ports: readonly Port[]) {
    ports.forEach(({ name, address = name.startsWith('%') ? name : '' }, index) => {
      // If several ports have the same name, the last one wins.
      const earlier = this.exact.get(columnKey(name));
      this.exact.set(columnKey(name), index);
      const others = this.loose.get(wordsKey(name))?.filter((other) => other !== earlier) ?? [];
      this.loose.set(wordsKey(name), [...others, index]);
      if (address) this.addresses.set(addressKey(address), index);
      // In a task, variables are named `program.variable`, so index them without the program too.
      const member = /^\p{L}[^.]*\.(\p{L}.*)$/u.exec(name)?.[1];
      if (member) appendTo(this.members, wordsKey(member), index);
    });
  }

  named(name: string): number | undefined {
    const fits = this.loose.get(wordsKey(name)) ?? this.members.get(wordsKey(name));
    return this.exact.get(columnKey(name)) ?? (fits?.length === 1 ? fits[0] : this.at(name));
  }

  at(address: string): number | undefined {
    return this.addresses.get(addressKey(address));
  }
}

type Parts = Pick<Meaning, 'name' | 'side' | 'unit' | 'address'>;

/**
 * The ways to parse a header, from treating it all as the name to stripping the most from it (unit,
 * address, `Expected`).
 */
function readingsOf(text: string): Parts[] {
  const address = ADDRESS.exec(text)?.[0];
  let [side, unit]: [Side?, string?] = [];
  const name = text
    .replace(ADDRESS, '')
    .replace(/\(([^()]*)\)|\[([^[\]]*)\]/g, (all, round?: string, square?: string) => {
      const inside = (round ?? square ?? '').trim();
      if (sideOf(inside)) side = sideOf(inside);
      else if (isUnit(inside) || (square && !/^-?\d[-\d, ]*$/.test(inside))) unit = inside;
      else if (inside) return all;
      return ' ';
    });
  const words = name
    .split(/[\s_:/]+|(?<=^exp)\.|(?<=^expected)(?=\p{L})/iu)
    .filter((word) => /[^-–,]/.test(word));
  const readings: Parts[] = [{ name: words.join(' '), side, unit, address }];
  const next = (): number => readings.push({ name: words.join(' '), side, unit, address });
  const last = words.at(-1) ?? '';
  // A single letter counts as a unit only in lower case, since `Timer S` and `Valve D` are names.
  if (words.length > 1 && !unit && (timeUnit(last) || isScans(last)) && !/^[A-Z]$/.test(last)) {
    unit = words.pop();
    if (words.length > 1 && words.at(-1) === 'in') words.pop();
    next();
  }
  for (const end of [0, 0, -1]) {
    const found = sideOf(words.at(end) ?? '');
    if (!found) continue;
    words.splice(end, 1);
    side ??= found;
    next();
  }
  return readings;
}

/** Matches column headers to one program's inputs and outputs, and to roles such as `test`. */
export class Headers {
  private readonly inputs: PortIndex;
  private readonly outputs: PortIndex;
  private readonly map: Map<string, string>;
  private readonly known = new Map<string, Meaning>();

  constructor(
    readonly machine: Machine,
    readonly columnMap: Readonly<Record<string, string>> = {},
  ) {
    this.inputs = new PortIndex(machine.inputs);
    this.outputs = new PortIndex(machine.outputs);
    this.map = new Map(Object.entries(columnMap).map(([from, to]) => [columnKey(from), to]));
  }

  meaningOf(header: string): Meaning {
    return remember(this.known, header, () => {
      const written = header.normalize('NFKC').slice(0, 300);
      const bare = readingsOf(written)[0];
      const target = this.map.get(columnKey(header)) ?? this.map.get(columnKey(bare.name));
      const meaning = this.read(target ?? written);
      const unit = meaning.unit ?? (target && (bare.unit ?? readingsOf(written).at(-1)?.unit));
      return { ...meaning, text: target ?? header, isMapped: target !== undefined, unit };
    });
  }

  /**
   * Counts the distinct variables that a row's cells name. `columns` also counts roles such as
   * `test`.
   */
  count(cells: readonly string[]): { variables: number; columns: number } {
    const [variables, roles] = [new Set<string>(), new Set<Role>()];
    for (const cell of cells) {
      if (!/\p{L}/u.test(cell)) continue;
      const { role, qualified, ...own } = this.meaningOf(cell);
      const { input, output } = qualified ?? own;
      if ((input ?? output) !== undefined) variables.add(`${input} ${output}`);
      else if (role) roles.add(role);
    }
    return { variables: variables.size, columns: variables.size + roles.size };
  }

  private read(text: string): Omit<Meaning, 'text' | 'isMapped'> {
    const readings = readingsOf(text);
    const roleOf = ({ name, side }: Parts): Role | undefined =>
      side ? undefined : ROLES.find(([, pattern]) => pattern.test(wordsKey(name)))?.[0];
    const owned = readings.find(roleOf);
    const role = owned && roleOf(owned);
    const least = readings[readings.length - 1];
    const { address } = least;
    // Prefer the address to the name, since the name beside it may be that of the sensor or the
    // terminal.
    const byAddress = (ports: PortIndex): number | undefined =>
      address === undefined ? undefined : ports.at(address);
    const isLocated = (byAddress(this.inputs) ?? byAddress(this.outputs)) !== undefined;
    const find = (ports: PortIndex, { name, side }: Parts, wanted: Side): number | undefined =>
      side && side !== wanted ? undefined : isLocated ? byAddress(ports) : ports.named(name);
    const found = (isLocated ? [least] : [{ name: text }, ...readings])
      .map((parts) => ({
        ...parts,
        input: find(this.inputs, parts, 'input'),
        output: find(this.outputs, parts, 'expected'),
      }))
      .filter(({ input, output }) => (input ?? output) !== undefined);
    // `Expected y` is for the output y, even if an input is called expected_y.
    const output = found.find((one) => one.output !== undefined)?.output;
    // `level [%]` matches `level` before its unit is stripped, since matching ignores symbols. So
    // take the unit from the most stripped reading.
    const sign = /^[%‰°]$/.test(least.unit ?? '') ? least.unit : undefined;
    if (found.length > 0) return { unit: sign, ...found[0], output, role };
    const qualified = readings.map((parts) => this.qualified(parts)).find(Boolean);
    return { ...(owned ?? least), role, qualified };
  }

  /**
   * Finds the variable that ends a dotted header. Trace recorders prefix a name with its device,
   * program or data block.
   */
  private qualified({ name, side }: Parts): Qualified | undefined {
    for (const { index } of name.matchAll(/\.(?=["\p{L}])/gu)) {
      const end = name.slice(index + 1);
      const input = side && side !== 'input' ? undefined : this.inputs.named(end);
      const output = side && side !== 'expected' ? undefined : this.outputs.named(end);
      if ((input ?? output) !== undefined)
        return { qualifier: name.slice(0, index + 1), input, output };
    }
    return undefined;
  }
}
