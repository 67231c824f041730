import type { Archive } from './archive.js';
import type { WrittenValue } from './edits.js';
import { escaped } from './markup.js';
import {
  FONT,
  THIN_LINE_COLOR,
  XML_DECLARATION,
  looksOf,
  type CellLook,
  type Page,
} from './page.js';

const MEDIA_TYPE = 'application/vnd.oasis.opendocument.spreadsheet';
const MM_PER_CHARACTER = 2;

const namespace = (prefix: string, name = prefix): string =>
  `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`;

export const STYLE_NAMESPACES = `${namespace('style')} ${namespace('fo', 'xsl-fo-compatible')}`;

/** The XML of one cell. `comment` is the XML of a cell comment (`annotation`) to keep in it. */
export function odsCell(value: WrittenValue, style: string, comment = ''): string {
  const start = `<table:table-cell table:style-name="${style}"`;
  if (value === '') return `${start}>${comment}</table:table-cell>`;
  const type = typeof value === 'number' ? `"float" office:value="${value}"` : '"string"';
  const lines = `${value}`.split('\n').map((line) => `<text:p>${escaped(line)}</text:p>`);
  return `${start} office:value-type=${type}>${comment}${lines.join('')}</table:table-cell>`;
}

export function writeOds(archive: Archive, page: Page): void {
  const entry = (path: string, type: string): string =>
    `<manifest:file-entry manifest:full-path="${path}" manifest:media-type="${type}"/>`;
  const entries = entry('/', MEDIA_TYPE) + entry('content.xml', 'text/xml');
  archive.set('mimetype', MEDIA_TYPE);
  archive.set(
    'META-INF/manifest.xml',
    `${XML_DECLARATION}<manifest:manifest ${namespace('manifest')} manifest:version="1.2">${entries}</manifest:manifest>`,
  );
  archive.set('content.xml', XML_DECLARATION + contentXml(page));
}

function contentXml(page: Page): string {
  const looks = looksOf(page);
  const columnStyles = page.widths.map(
    (width, i) =>
      `<style:style style:name="co${i}" style:family="table-column"><style:table-column-properties style:column-width="${Math.ceil(width * MM_PER_CHARACTER)}mm"/></style:style>`,
  );
  const rows = page.rows.map((cells, index) => {
    const inner = cells.map(({ value, look }) => odsCell(value, `ce${looks.get(look)}`)).join('');
    const row = `<table:table-row>${inner || '<table:table-cell/>'}</table:table-row>`;
    return index === page.headerRow
      ? `<table:table-header-rows>${row}</table:table-header-rows>`
      : row;
  });
  const namespaces = ['office', 'table', 'text'].map((prefix) => namespace(prefix)).join(' ');
  return [
    `<office:document-content ${namespaces} ${STYLE_NAMESPACES} office:version="1.2">`,
    '<office:automatic-styles>',
    columnStyles.join(''),
    Array.from(looks, ([look, number]) => cellStyle(look, `ce${number}`)).join(''),
    `</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="${escaped(page.name)}">`,
    page.widths.map((_, i) => `<table:table-column table:style-name="co${i}"/>`).join(''),
    rows.join(''),
    '</table:table></office:spreadsheet></office:body></office:document-content>',
  ].join('');
}

function cellStyle(
  { bold, size = FONT.size, color = '000000', fill, box }: CellLook,
  name: string,
): string {
  const thin = `0.75pt solid #${THIN_LINE_COLOR}`;
  const borders = ['left', 'right', 'top', 'bottom'].map(
    (side) =>
      ` fo:border-${side}="${side === 'top' && box === 'medium' ? '1.75pt solid #000000' : thin}"`,
  );
  const boxed = box ? `${borders.join('')} style:vertical-align="middle"` : '';
  return [
    `<style:style style:name="${name}" style:family="table-cell">`,
    `<style:table-cell-properties${fill ? ` fo:background-color="#${fill}"` : ''}${boxed}/>`,
    box ? '<style:paragraph-properties fo:text-align="center"/>' : '',
    `<style:text-properties fo:font-family="${FONT.name}" fo:font-size="${size}pt" fo:color="#${color}"${bold ? ' fo:font-weight="bold"' : ''}/>`,
    '</style:style>',
  ].join('');
}
