import { plainText } from '../wording.js';
import { splitColumns, type Table } from './table.js';

/** Widths in pt: of the text in LNCS or a plain article, and of a column in IEEEtran. */
const TEXT_WIDTH = 340;
const COLUMN_WIDTH = 250;
/** The mean widths of characters at 8 pt, in the wider of those classes' fonts. */
const CHARACTER_WIDTH = 4.3;
const CAPITAL_WIDTH = 6.6;
const COLUMN_GAP = 8;
/**
 * The width limits of the columns that name a row, each and together. A longer name wraps as a
 * paragraph.
 */
const MAX_KEY_WIDTH = 110;
const MAX_KEYS_WIDTH = 200;
/** More lines than this do not fit on a page beside a caption and notes. */
const MAX_LINES = 38;
const MAX_CAPTION_WORDS = 39;
/** LaTeX stops with an error when a few dozen floats wait for a page. */
const MAX_WAITING_FLOATS = 12;

const SYMBOLS = new Map([
  ...[...'&%$#_{}'].map((symbol) => [symbol, `\\${symbol}`] as const),
  // Put these in braces, so that LaTeX does not read a `[` or `*` at the start of a row as an
  // argument of the preceding `\\`.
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

export function latexText(text: string): string {
  const characters = [...plainText(text)];
  const separated = (character: string, i: number): string =>
    character === '-' && characters[i + 1] === '-' ? '-{}' : latexCharacter(character);
  return characters.map(separated).join('');
}

function printedWidth(text: string): number {
  // A letter that pdfLaTeX lacks is printed as its code point.
  const printed = text.replace(/[^\0-\u024f–]/gu, '(U+0000)');
  const capitals = printed.replace(/[^A-Z_mw±+<%]/g, '').length;
  return capitals * CAPITAL_WIDTH + (printed.length - capitals) * CHARACTER_WIDTH;
}

/** A column's width, and whether its cells must wrap to keep to it. */
interface Column {
  readonly width: number;
  readonly wraps: boolean;
}

function columnsOf({ columns, rows, keys }: Table): Column[] {
  const limit = Math.floor(Math.min(MAX_KEY_WIDTH, MAX_KEYS_WIDTH / keys));
  return columns.map((title, i) => {
    const natural = rows.reduce(
      (most, row) => Math.max(most, printedWidth(row[i])),
      printedWidth(title),
    );
    const most = i < keys ? limit : MAX_KEY_WIDTH;
    return { width: Math.min(natural, most), wraps: natural > most };
  });
}

/** Text for a narrow paragraph, in which a long name may break anywhere. */
function breakable(cell: string): string {
  const word = (text: string): string =>
    printedWidth(text) > 50 ? [...text].map(latexText).join('\\allowbreak{}') : latexText(text);
  return cell.split(' ').map(word).join(' ');
}

/** One `tabular` environment, with as many rows as fit on a page. */
interface Tabular {
  readonly text: string;
  readonly lines: number;
  readonly width: number;
}

function tabularsOf(table: Table): Tabular[] {
  const columns = columnsOf(table);
  const isKey = (i: number): boolean => i < table.keys;
  const spec = columns.map(({ width, wraps }, i) =>
    wraps ? `p{${width}pt}` : isKey(i) ? 'l' : 'r',
  );
  const cellText = (cell: string, i: number): string =>
    columns[i].wraps
      ? `\\ragged${isKey(i) ? 'right' : 'left'} ${breakable(cell)}`
      : latexText(cell);
  const line = (cells: readonly string[]): string =>
    `${cells.map(cellText).join(' & ')} \\tabularnewline`;
  const height = (cells: readonly string[]): number =>
    Math.max(1, ...cells.map((cell, i) => Math.ceil(printedWidth(cell) / (columns[i].width || 1))));
  const head = height(table.columns) + 2;
  return pagesOf(table.rows, height, MAX_LINES - head).map((rows) => ({
    text: [
      `\\begin{tabular}{${spec.join('')}}`,
      ...['\\toprule', line(table.columns), '\\midrule', ...rows.map(line), '\\bottomrule'],
      '\\end{tabular}',
    ].join('\n'),
    lines: rows.reduce((lines, row) => lines + height(row), head),
    width: columns.reduce((total, { width }) => total + width + COLUMN_GAP, 0),
  }));
}

function pagesOf<T>(items: readonly T[], height: (item: T) => number, limit: number): T[][] {
  const pages: T[][] = [[]];
  let used = 0;
  for (const item of items) {
    if (used > 0 && used + height(item) > limit) {
      pages.push([]);
      used = 0;
    }
    pages.at(-1)!.push(item);
    used += height(item);
  }
  return pages;
}

/** The first sentences make the caption. The others go below the table, as its notes. */
function splitCaption(text: string): [caption: string, notes: string] {
  const words = text.split(' ');
  if (words.length <= MAX_CAPTION_WORDS) return [text, ''];
  const end = words.slice(0, MAX_CAPTION_WORDS).findLastIndex((word) => word.endsWith('.')) + 1;
  if (end === 0) return [`${words.slice(0, MAX_CAPTION_WORDS - 1).join(' ')} ...`, text];
  return [words.slice(0, end).join(' '), words.slice(end).join(' ')];
}

/**
 * A booktabs table to \input, in one or two columns. One that is too wide or too long is split, and
 * goes on in further floats with the same number, since a longtable cannot stand in two columns.
 */
export function toLatex(table: Table): string {
  const widths = columnsOf(table).map(({ width }) => width + COLUMN_GAP);
  const tabulars = splitColumns(table, widths, TEXT_WIDTH).flatMap(tabularsOf);
  const float = tabulars.some(({ width }) => width > COLUMN_WIDTH) ? 'table*' : 'table';
  const [caption, notes] = splitCaption(plainText(table.caption));
  const floats = pagesOf(tabulars, ({ lines }) => lines, MAX_LINES).flatMap((page, i) => [
    ...(i > 0 && i % MAX_WAITING_FLOATS === 0 ? ['\\clearpage'] : []),
    `\\begin{${float}}`,
    i === 0
      ? `\\caption{${latexText(caption)}}\\label{tab:${table.name}}`
      : '\\addtocounter{table}{-1}\\caption[]{Continued.}',
    '\\centering\\fontsize{8}{9.5}\\selectfont\\setlength{\\tabcolsep}{4pt}\\smallskip',
    page.map(({ text }) => text).join('\n\\par\\medskip\n'),
    ...(i === 0 && notes ? [`\\par\\smallskip\\raggedright ${notesText(notes)}\\par`] : []),
    `\\end{${float}}`,
  ]);
  return `% Needs \\usepackage{booktabs}\n${floats.join('\n')}\n`;
}

/**
 * Formats a table's notes so that long words can break, since a subject's name can be longer than a
 * line.
 */
function notesText(notes: string): string {
  const words = notes.split(' ');
  return words.map((word) => (word.length > 30 ? breakable(word) : latexText(word))).join(' ');
}
