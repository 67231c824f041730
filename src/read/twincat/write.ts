import { readFileSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { remember } from '../../core/support/maps.js';
import { Unwritable, refusalOfWriting } from '../common/unwritable.js';
import type { Edit } from '../diagram/diagram.js';
import type { TextEdit } from '../diagram/project.js';
import { XmlPatch } from '../files/xml-patch.js';
import { spliceText } from '../files/xml-text.js';
import { child, textOf } from '../files/xml.js';
import type { MutantWriter } from '../format.js';
import type { Splice } from '../st/source.js';
import { Tokens, type Token } from '../st/tokens.js';
import { field } from './archive.js';
import { linesIn } from './boxes.js';
import { declarationOf, type PlcObject } from './objects.js';
import type { TwincatPou } from './pous.js';
import type { ProjectFiles } from './project-files.js';
import { TreeWriter } from './write-tree.js';

/**
 * Changes the declared type of one instance. If it shares a declaration (`a, b : TON`), it is moved
 * to a new one.
 */
function retyping(object: PlcObject, name: string, type: string): Splice[] {
  const all: Token[] = [];
  for (const tokens = new Tokens({ text: declarationOf(object) }); !tokens.done;)
    all.push(tokens.next());
  const at = all.findIndex(
    ({ key }, i) => key === name.toUpperCase() && [',', ':'].includes(all[i + 1]?.key),
  );
  const colon = all.findIndex(({ key }, i) => i > at && key === ':');
  const end = all.findIndex(({ key }, i) => i > colon && (key === ';' || key === ':='));
  if (at < 0 || end < 0) throw new Unwritable(`the declaration of ${name} cannot be changed`);
  const comma = [all[at + 1], all[at - 1]].find(({ key }) => key === ',');
  if (!comma) return [{ start: all[end - 1].start, end: all[end - 1].end, text: type }];
  if (all[end].key !== ';')
    throw new Unwritable(
      `${name} shares its declaration and its initial values with other instances`,
    );
  return [
    ...[all[at], comma].map(({ start, end }) => ({ start, end, text: '' })),
    { start: all[end].end, end: all[end].end, text: ` ${all[at].text} : ${type};` },
  ];
}

export function twincatWriter(
  pous: readonly TwincatPou[],
  objects: readonly PlcObject[],
  files: readonly string[],
  { folder, list }: ProjectFiles,
): MutantWriter {
  const nameOf = (file: string): string => relative(folder, file).split(sep).join('/');

  const prepare = (edit: Edit | TextEdit): Map<PlcObject, XmlPatch> => {
    const { object, bodies } = pous.find(({ pou }) => pou.name === edit.pou) ?? {};
    const { xml, networks } = bodies?.get(edit.action) ?? {};
    if (!object || !xml) throw new Unwritable('the fault is in no body of the project');
    const patches = new Map([[object, new XmlPatch(object.document)]]);
    const patch = patches.get(object)!;
    const retype = (instance: string, type: string): void => {
      const [name, owner] = instance.trim().split('.').reverse();
      const declares = (one: PlcObject): boolean =>
        (owner
          ? one.xml.name === 'GVL' && one.name.toUpperCase() === owner.toUpperCase()
          : one === object || one.xml.name === 'GVL') &&
        one.declarations.variables.some(
          (variable) => variable.name.toUpperCase() === name.toUpperCase(),
        );
      const home = [object, ...objects].find(declares);
      if (!home)
        throw new Unwritable(
          `${instance} has no declaration of its own, so it cannot get another type`,
        );
      const source = { text: declarationOf(home), element: child(home.xml, 'Declaration')! };
      spliceText(
        remember(patches, home, () => new XmlPatch(home.document)),
        home.document,
        source,
        retyping(home, name, type),
      );
    };
    if (!('splices' in edit)) {
      const writer = new TreeWriter(object.document, networks!, edit);
      writer.write(patch);
      for (const [instance, type] of writer.retyped) retype(instance, type);
      return patches;
    }
    if (edit.retyped) retype(edit.retyped.instance, edit.retyped.type);
    const snippet = edit.box && field(networks!.places.get(edit.box), 'STSnippet');
    let from = 0;
    for (const element of snippet ? linesIn(snippet) : [xml]) {
      const text = textOf(element);
      const [shift, to] = snippet ? [1 - from, from + text.length - 2] : [0, text.length];
      const own = edit.splices.filter(({ start }) => from <= start && start <= to);
      if (snippet && own.some(({ end, text }) => end > to || text.includes('\n')))
        throw new Unwritable('the change spans lines of an EXECUTE box');
      const moved = own.map((splice) => ({
        ...splice,
        start: splice.start + shift,
        end: splice.end + shift,
      }));
      spliceText(patch, object.document, { text, element }, moved);
      from = to + 1;
    }
    return patches;
  };

  const isAlone = files.length === 1;
  // Without a .plcproj, opening a POU file loads only its own folder. So if the files span folders,
  // the mutant's entry point is the root folder.
  const entry =
    list || files.every((file) => dirname(file) === dirname(files[0])) ? nameOf(files[0]) : '.';
  return {
    layout: isAlone ? { extension: 'TcPOU' } : { entry },
    whyUnwritable: (edit) => refusalOfWriting(() => prepare(edit)),
    write: (edit) =>
      new Map(
        Array.from(prepare(edit), ([{ document }, patch]) => [
          nameOf(document.file),
          patch.bytes(),
        ]),
      ),
    companions: () =>
      new Map(isAlone ? [] : files.map((file) => [nameOf(file), readFileSync(file)])),
  };
}
