import { basename } from 'node:path';
import { remember } from '../../core/support/maps.js';
import { Unwritable, refusalOfWriting } from '../common/unwritable.js';
import type { Edit, ReadElement } from '../diagram/diagram.js';
import { ADDED_VARIABLE, type TextEdit, type Variable } from '../diagram/project.js';
import { readBytes, readText, type TextFile } from '../files/text.js';
import { XmlPatch } from '../files/xml-patch.js';
import { MAX_XML_MIB, children, descendants, type XmlDocument } from '../files/xml.js';
import type { MutantWriter, NamedFiles } from '../format.js';
import { spliced } from '../st/source.js';
import type { Needed } from './needed.js';
import type { SiemensOperand } from './operands.js';
import type { ReadBlock } from './project.js';
import { NetworkWriter } from './write-diagram.js';
import { spliceTokens } from './write-scl.js';

const escaped = (text: string): string =>
  text.replace(/[^\p{L}\d_ ]/gu, (mark) => `\\u{${mark.codePointAt(0)!.toString(16)}}`);

/** Writes each mutant as one flat folder with all the files that the block needs. */
export class SiemensWriter implements MutantWriter {
  readonly layout: { entry: string };
  private readonly fileNames = new Map<string, string>();
  private readonly elements = new Map<ReadBlock, Map<string, ReadElement>>();
  private readonly texts = new Map<string, TextFile>();

  constructor(
    private readonly blocks: readonly ReadBlock[],
    private readonly needed: Needed,
    private readonly globals: readonly Variable[],
  ) {
    const taken = new Set<string>();
    for (const [i, file] of needed.files.entries()) {
      const name = taken.has(basename(file).toLowerCase())
        ? `${i}-${basename(file)}`
        : basename(file);
      taken.add(name.toLowerCase());
      this.fileNames.set(file, name);
    }
    this.layout = { entry: this.fileNames.get(needed.files[0])! };
  }

  companions(): NamedFiles {
    return new Map(
      Array.from(this.fileNames, ([file, name]) => [name, readBytes(file, MAX_XML_MIB)]),
    );
  }

  whyUnwritable(edit: Edit | TextEdit): string | undefined {
    return refusalOfWriting(() => this.patched(edit));
  }

  write(edit: Edit | TextEdit): NamedFiles {
    const read = this.blockOf(edit);
    const { source } = read.block;
    const texts = new Map([[source, this.patched(edit)()]]);
    for (const { instance, type } of this.retyped(read, edit)) {
      const operand = read.names.operand(instance);
      if (operand.kind !== 'variable' || operand.path.some(({ indices }) => indices.length > 0))
        continue;
      const file =
        (operand.isGlobal && this.needed.fileOf.get(operand.path[0].name.toUpperCase())) ||
        source.file;
      const holder =
        file === source.file
          ? source
          : remember(this.texts, file, () => readText(file, MAX_XML_MIB));
      const isBlock = operand.isGlobal && operand.path.length === 1;
      const text = redeclared(
        texts.get(holder) ?? holder.text,
        isBlock ? undefined : operand.path.at(-1)!.name,
        type,
        holder === source ? read.block.body?.start : undefined,
      );
      if (text !== holder.text) texts.set(holder, text);
    }
    return new Map(
      Array.from(texts, ([{ file, encode }, text]) => [this.fileNames.get(file)!, encode(text)]),
    );
  }

  private blockOf({ pou }: Edit | TextEdit): ReadBlock {
    return this.blocks.find((one) => one.pou.name === pou)!;
  }

  private elementsOf(read: ReadBlock): Map<string, ReadElement> {
    const { body } = read.pou;
    return remember(
      this.elements,
      read,
      () => new Map(body.kind === 'diagram' ? body.elements.map((one) => [one.id, one]) : []),
    );
  }

  /**
   * Returns a function that builds the mutated text, so that checking whether an edit is writable
   * can skip that cost.
   */
  private patched(edit: Edit | TextEdit): () => string {
    const read = this.blockOf(edit);
    const { source, body, networks } = read.block;
    if ('splices' in edit && body) {
      const splices = edit.splices.map(({ start, end, text }) => ({
        start: start + body.start,
        end: end + body.start,
        text,
      }));
      return () => spliced(source.text, splices);
    }
    const patch = new XmlPatch(source as XmlDocument);
    if ('splices' in edit)
      spliceTokens(
        patch,
        (networks.find(({ id }) => id === edit.box) ?? networks[0]).xml,
        edit.splices,
        read.names,
      );
    else
      new NetworkWriter(read, this.elementsOf(read), edit, patch, this.bitsOf(read, patch)).write();
    return () => patch.textOf({ start: 0, end: source.text.length });
  }

  /**
   * Returns a function that declares a new Boolean variable. Only an FB has static variables, so in
   * an OB a bit that must last between scans gets an unused %M address.
   */
  private bitsOf({ block, names }: ReadBlock, patch: XmlPatch): (lasts: boolean) => SiemensOperand {
    let count = 0;
    return (lasts) => {
      if (lasts && block.kind === 'OB') {
        const bytes = this.globals.map(({ address }) =>
          Number(/^%M\D?(\d+)/i.exec(address ?? '')?.[1] ?? 0),
        );
        return {
          kind: 'address',
          text: `%M${bytes.reduce((most, byte) => Math.max(most, byte), 4000) + 8}.${count++}`,
        };
      }
      const named = (): SiemensOperand => ({
        kind: 'variable',
        isGlobal: false,
        path: [{ name: ADDED_VARIABLE + count, indices: [] }],
      });
      do count++;
      while (names.declaration(named()));
      const [sections] = descendants((block.source as XmlDocument).root, 'Sections');
      const Name = lasts && block.kind === 'FB' ? 'Static' : 'Temp';
      const section = children(sections, 'Section').find(
        ({ attributes }) => attributes.get('Name') === Name,
      );
      const member = {
        name: 'Member',
        attributes: { Name: ADDED_VARIABLE + count, Datatype: 'Bool' },
      };
      if (section) patch.append(section, member);
      else if (sections)
        patch.append(sections, { name: 'Section', attributes: { Name }, content: [member] });
      else throw new Unwritable(`${block.name} has no interface to declare a new variable in`);
      return named();
    };
  }

  private retyped(read: ReadBlock, edit: Edit | TextEdit): { instance: string; type: string }[] {
    if ('splices' in edit) return edit.retyped ? [edit.retyped] : [];
    return edit.elements.flatMap((block) => {
      const before = this.elementsOf(read).get(block.id);
      const isRetyped =
        block.kind === 'block' && before?.kind === 'block' && before.type !== block.type;
      return isRetyped && block.instance ? [{ instance: block.instance, type: block.type }] : [];
    });
  }
}

/**
 * Changes the declared type of a timer, counter or trigger instance to `type`. Without `member`,
 * the instance is the file's instance data block. If several declarations match, the last one
 * before the offset `end` is changed.
 */
function redeclared(
  text: string,
  member: string | undefined,
  type: string,
  end = Infinity,
): string {
  const old = String.raw`(?:TON|TOF|TP|CTU|CTD|[RF]_TRIG)(?![\p{L}])`;
  const name = member && escaped(member);
  const patterns = name
    ? [
        String.raw`<Member Name="${name}" Datatype="${old}`,
        String.raw`(?<![\p{L}\d_#])"?${name}"?\s*(?:\{[^}]*\})?\s*:\s*${old}`,
      ]
    : [String.raw`<InstanceOfName>${old}`, String.raw`^[ \t]*"?${old}`];
  const found = [...text.matchAll(new RegExp(patterns.join('|'), 'gimu'))].findLast(
    ({ index }) => index < end,
  );
  if (!found) return text;
  const changed = found[0].replace(
    new RegExp(`${old}$|(?<=InstructionName := ')${old}`, 'giu'),
    type,
  );
  return text.slice(0, found.index) + changed + text.slice(found.index + found[0].length);
}
