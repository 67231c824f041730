import type { Archive } from './archive.js';
import type { WrittenValue } from './edits.js';
import { columnLetters } from './grid.js';
import { escaped } from './markup.js';
import {
  FONT,
  THIN_LINE_COLOR,
  XML_DECLARATION,
  looksOf,
  type CellLook,
  type Page,
} from './page.js';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
/**
 * The widest table, in characters, that is scaled to fit one page across. A wider one would be too
 * small to read.
 */
const MAX_PAGE_WIDTH = 200;

export const relationship = (id: string, kind: string, target: string): string =>
  `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`;

export const contentType = (part: string, kind: string): string =>
  `<Override PartName="/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;

export const solidFill = (color: string): string =>
  `<fill><patternFill patternType="solid"><fgColor rgb="FF${color}"/></patternFill></fill>`;

/** The XML of one cell. `prefix` is the namespace prefix that the sheet uses, such as `x:`. */
export function xlsxCell(place: string, value: WrittenValue, style: number, prefix = ''): string {
  const start = `<${prefix}c r="${place}" s="${style}"`;
  if (value === '') return `${start}/>`;
  if (typeof value === 'number') return `${start}><${prefix}v>${value}</${prefix}v></${prefix}c>`;
  // Escape text such as `_x0041_`, which Excel would read as the code of the letter A.
  const text = escaped(value).replace(/_(?=x[\dA-F]{4}_)/g, '_x005F_');
  return `${start} t="inlineStr"><${prefix}is><${prefix}t xml:space="preserve">${text}</${prefix}t></${prefix}is></${prefix}c>`;
}

export function writeXlsx(archive: Archive, page: Page): void {
  const put = (part: string, xml: string): void => archive.set(part, XML_DECLARATION + xml);
  const links = (...all: string[]): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join('')}</Relationships>`;
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    contentType('xl/workbook.xml', 'sheet.main'),
    contentType('xl/worksheets/sheet1.xml', 'worksheet'),
    contentType('xl/styles.xml', 'styles'),
  ];
  const [name, header] = [escaped(page.name), page.headerRow + 1];
  const titles = `'${name}'!$A:$B,'${name}'!$${header}:$${header}`;
  const looks = looksOf(page);
  put(
    '[Content_Types].xml',
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`,
  );
  put('_rels/.rels', links(relationship('rId1', 'officeDocument', 'xl/workbook.xml')));
  put(
    'xl/workbook.xml',
    `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>` +
      `<sheets><sheet name="${name}" sheetId="1" r:id="rId1"/></sheets>` +
      `<definedNames><definedName name="_xlnm.Print_Titles" localSheetId="0">${titles}</definedName></definedNames></workbook>`,
  );
  put(
    'xl/_rels/workbook.xml.rels',
    links(
      relationship('rId1', 'worksheet', 'worksheets/sheet1.xml'),
      relationship('rId2', 'styles', 'styles.xml'),
    ),
  );
  put('xl/styles.xml', stylesXml([...looks.keys()]));
  put('xl/worksheets/sheet1.xml', sheetXml(page, looks));
}

function sheetXml({ rows, headerRow, widths }: Page, looks: ReadonlyMap<CellLook, number>): string {
  const lines = Math.max(...rows[headerRow].map(({ value }) => `${value}`.split('\n').length));
  const data = rows.map((cells, row) => {
    const height = row === headerRow ? ` ht="${4 + 14 * lines}" customHeight="1"` : '';
    const inner = cells.map(({ value, look }, column) =>
      xlsxCell(`${columnLetters(column)}${row + 1}`, value, looks.get(look)!),
    );
    return `<row r="${row + 1}"${height}>${inner.join('')}</row>`;
  });
  const cols = widths.map(
    (width, i) =>
      `<col min="${i + 1}" max="${i + 1}" width="${width.toFixed(1)}" customWidth="1"/>`,
  );
  const pages = Math.ceil(widths.reduce((a, b) => a + b, 0) / MAX_PAGE_WIDTH);
  return [
    `<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">`,
    `<pane ySplit="${headerRow + 1}" topLeftCell="A${headerRow + 2}" activePane="bottomLeft" state="frozen"/>`,
    `</sheetView></sheetViews><cols>${cols.join('')}</cols><sheetData>${data.join('')}</sheetData>`,
    // Paper size 9 is A4.
    `<pageSetup paperSize="9" orientation="landscape" fitToWidth="${pages}" fitToHeight="0"/>`,
    '<headerFooter><oddFooter>&amp;L&amp;F&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter></worksheet>',
  ].join('');
}

/**
 * Builds styles.xml. Style 0 is the default, and style i + 1 is `looks[i]`, with its own font, fill
 * and border.
 */
export function stylesXml(looks: readonly CellLook[]): string {
  const all: CellLook[] = [{}, ...looks];
  const list = (name: string, items: readonly string[]): string =>
    `<${name} count="${items.length}">${items.join('')}</${name}>`;
  const pattern = (type: string): string => `<fill><patternFill patternType="${type}"/></fill>`;
  const fonts = all.map(
    ({ bold, size = FONT.size, color = '000000' }) =>
      `<font>${bold ? '<b/>' : ''}<sz val="${size}"/><color rgb="FF${color}"/><name val="${FONT.name}"/></font>`,
  );
  const fills = [
    pattern('none'),
    pattern('gray125'),
    ...looks.map(({ fill }) => solidFill(fill ?? 'FFFFFF')),
  ];
  const styles = all.map(({ fill, box }, i) => {
    const centred = box ? '<alignment horizontal="center" vertical="center" wrapText="1"/>' : '';
    const parts = `numFmtId="0" fontId="${i}" fillId="${fill ? i + 1 : 0}" borderId="${i}" xfId="0"`;
    return `<xf ${parts} applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">${centred}</xf>`;
  });
  return [
    `<styleSheet ${MAIN}>`,
    list('fonts', fonts),
    list('fills', fills),
    list('borders', all.map(borderXml)),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', styles),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

function borderXml({ box }: CellLook): string {
  const sides = ['left', 'right', 'top', 'bottom'].map((side) => {
    if (!box) return `<${side}/>`;
    if (side === 'top' && box === 'medium') return '<top style="medium"/>';
    return `<${side} style="thin"><color rgb="FF${THIN_LINE_COLOR}"/></${side}>`;
  });
  return `<border>${sides.join('')}</border>`;
}
