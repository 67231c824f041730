import { plainText } from '../wording.js';
import { splitColumns, type Table } from './table.js';

/** The text width of a plain article, and the mean width of a character at \footnotesize, in pt. */
const TEXT_WIDTH = 345;
const CHARACTER_WIDTH = 4.3;
const CAPITAL_WIDTH = 6.4;
const COLUMN_GAP = 8;
/** A longer name is set as a paragraph. */
const WIDEST_KEY = 110;
/** More lines than this do not fit on a page, so the table must be able to break. */
const FLOAT_LINES = 42;

const SYMBOLS = new Map([
  ...[...'&%$#_{}'].map((symbol) => [symbol, `\\${symbol}`] as const),
  // In braces, these neither start an optional argument after a line break nor form a ligature.
  ...[...'[]*'].map((symbol) => [symbol, `{${symbol}}`] as const),
  ['\\', '\\textbackslash{}'],
  ['~', '\\textasciitilde{}'],
  ['^', '\\textasciicircum{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  ['`', '\\textasciigrave{}'],
  ['"', '\\texttt{\\char34}'],
  ['±', '$\\pm$'],
  ['–', '--'],
  ['ß', '\\ss{}'],
  ['æ', '\\ae{}'],
  ['ø', '\\o{}'],
]);

const ACCENTS = new Map([
  ['\u0300', '`'],
  ['\u0301', "'"],
  ['\u0302', '^'],
  ['\u0303', '~'],
  ['\u0308', '"'],
  ['\u030a', 'r'],
  ['\u030c', 'v'],
  ['\u0327', 'c'],
]);

function latexCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  const known = SYMBOLS.get(character) ?? (code < 127 ? character : undefined);
  if (known) return known;
  const [, letter, mark] = /^([A-Za-z])(.)$/.exec(character.normalize('NFD')) ?? [];
  if (ACCENTS.has(mark)) return `\\${ACCENTS.get(mark)}{${letter}}`;
  // pdfLaTeX stops at a letter that it has no font for, so there the code point is printed.
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return `\\ifdefined\\Umathcode ${character}\\else (${name})\\fi{}`;
}

function latexText(text: string): string {
  const characters = [...plainText(text)];
  const separated = (character: string, i: number): string =>
    character === '-' && characters[i + 1] === '-' ? '-{}' : latexCharacter(character);
  return characters.map(separated).join('');
}

function printedWidth(text: string): number {
  const capitals = text.replace(/[^A-Z_mw]/g, '').length;
  return capitals * CAPITAL_WIDTH + (text.length - capitals) * CHARACTER_WIDTH;
}

function naturalWidths({ columns, rows }: Table): number[] {
  return columns.map((title, i) =>
    rows.reduce((width, row) => Math.max(width, printedWidth(row[i])), printedWidth(title)),
  );
}

/** The column specification, the head and the body of one tabular. */
function parts(table: Table): { spec: string; head: string[]; body: string[] } {
  const wraps = naturalWidths(table).map((width, i) => i < table.keys && width > WIDEST_KEY);
  const alignment = (wrap: boolean, i: number): string =>
    i >= table.keys ? 'r' : wrap ? `p{${WIDEST_KEY}pt}` : 'l';
  const breakable = (cell: string): string =>
    `\\raggedright ${latexText(cell).replaceAll('\\_', '\\_\\allowbreak{}')}`;
  const line = (cells: readonly string[]): string =>
    `${cells.map((cell, i) => (wraps[i] ? breakable(cell) : latexText(cell))).join(' & ')} \\tabularnewline`;
  return {
    spec: wraps.map(alignment).join(''),
    head: ['\\toprule', line(table.columns), '\\midrule'],
    body: table.rows.map(line),
  };
}

/** A booktabs table to \input. It is split if too wide, and a longtable if too long. */
export function toLatex(table: Table): string {
  const natural = naturalWidths(table);
  const widths = natural.map(
    (width, i) => (i < table.keys ? Math.min(width, WIDEST_KEY) : width) + COLUMN_GAP,
  );
  const tabulars = splitColumns(table, widths, TEXT_WIDTH).map(parts);
  const caption = `\\caption{${latexText(table.caption)}}\\label{tab:${table.name}}`;
  const style = '\\footnotesize\\setlength{\\tabcolsep}{4pt}';
  const height = table.rows.reduce(
    (lines, [key]) => lines + Math.ceil(printedWidth(key) / WIDEST_KEY),
    3,
  );
  if (height * tabulars.length <= FLOAT_LINES) {
    const bodies = tabulars.map(({ spec, head, body }) =>
      [`\\begin{tabular}{${spec}}`, ...head, ...body, '\\bottomrule', '\\end{tabular}'].join('\n'),
    );
    const float = [
      '\\begin{table}',
      `\\centering${style}`,
      caption,
      '\\smallskip',
      bodies.join('\n\\par\\medskip\n'),
      '\\end{table}',
    ];
    return `% Needs \\usepackage{booktabs}\n${float.join('\n')}\n`;
  }
  const longtables = tabulars.flatMap(({ spec, head, body }, i) => [
    // Each longtable takes a number of its own, caption or not.
    ...(i === 0 ? [] : ['\\addtocounter{table}{-1}']),
    `\\begin{longtable}{${spec}}`,
    ...(i === 0 ? [`${caption}\\\\`, ...head, '\\endfirsthead'] : []),
    ...[...head, '\\endhead', '\\bottomrule', '\\endfoot'],
    ...body,
    '\\end{longtable}',
  ]);
  return `% Needs \\usepackage{booktabs,longtable}\n{${style}\n${longtables.join('\n')}}\n`;
}
