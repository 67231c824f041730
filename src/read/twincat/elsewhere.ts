import { parse } from 'node:path';
import { InputError } from '../../core/support/errors.js';
import { OutsideWrites } from '../diagram/outside-writes.js';
import { readText } from '../files/text.js';
import { MAX_XML_MIB } from '../files/xml.js';
import { parseDeclarations } from '../st/parser.js';

const DECLARATION = /<Declaration><!\[CDATA\[([^]*?)\]\]>/;
const TEXT = /<ST><!\[CDATA\[([^]*?)\]\]>/g;
const OPERAND = /<v n="Operand">"([^"<]+)"<\/v>|<v n="LValue">(true|false)</g;

/**
 * Finds the variables that are written by POUs outside the logic under analysis. The files are
 * searched as text, since parsing a whole project is many times slower. Unreadable files are
 * skipped.
 */
export function writesIn(files: readonly string[]): OutsideWrites {
  const writes = new OutsideWrites();
  for (const file of files) {
    try {
      const { text } = readText(file, MAX_XML_MIB);
      const { variables } = parseDeclarations({ text: DECLARATION.exec(text)?.[1] ?? '' });
      const codes = Array.from(text.matchAll(TEXT), ([, code]) => code);
      let operand = '';
      for (const [, name, isWritten] of text.matchAll(OPERAND)) {
        if (isWritten === 'true' && operand) codes.push(`${operand} := 0;`);
        operand = name ?? '';
      }
      for (const code of codes)
        writes.add({ variables }, parse(file).name, { kind: 'st', code }, false);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return writes;
}
