import type { Edit } from '../../diagram/diagram.js';
import { InputError, InternalError } from '../../support/errors.js';
import { XmlPatch } from '../xml-patch.js';
import { child, descendants } from '../xml.js';
import type { Envelope } from './envelope.js';
import { pouName, type ReadPou } from './pou.js';
import { followInstances, keepVariables } from './write-declarations.js';
import { DiagramWriter } from './write-diagram.js';

/** The program's file with the edit made in its text. */
export function writeMutant(main: Envelope, pous: readonly ReadPou[], edit: Edit): Uint8Array {
  const read = pous.find(({ pou }) => pou.name.toUpperCase() === edit.pou.toUpperCase());
  const drawing = read?.drawings.get(edit.action?.toUpperCase() ?? '');
  if (!read || !drawing) throw new InternalError(`${edit.pou} has no diagram to edit`);
  const patch = new XmlPatch(read.envelope.document);
  new DiagramWriter(patch, drawing, read.envelope.dialect, edit).write();
  followInstances(patch, read, drawing, edit);
  keepVariables(patch, read, drawing, edit);
  return read.envelope === main ? patch.bytes() : withLibraryPou(main, read, patch);
}

/** A faulty copy of a library's POU goes into the program's file, where it comes before the library. */
function withLibraryPou(main: Envelope, { xml, envelope }: ReadPou, changed: XmlPatch): Uint8Array {
  for (const [name, value] of envelope.document.root.attributes) {
    if (name.startsWith('xmlns:') && !xml.attributes.has(name))
      changed.setAttribute(xml, name, value);
  }
  const { root } = main.document;
  const patch = new XmlPatch(main.document);
  const list = child(root, 'types', 'pous') ?? descendants(root, 'pous')[0];
  if (!list)
    throw new InputError({
      file: main.document.file,
      cause: `the file has no list of POUs that could hold a mutant of ${pouName(xml)}`,
    });
  patch.append(list, { name: 'pou', source: changed.textOf(xml) });
  return patch.bytes();
}
