import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { FONT_FILES } from '../font.js';
import type { OtherFont } from '../other-fonts.js';

const POINTS_PER_PIXEL = 72 / 96;
const OTHER = 'other-font-';

/** One page of the figure's size: vectors, and text in an embedded font. */
export async function toPdf(svg: string, others: readonly OtherFont[] = []): Promise<Uint8Array> {
  const [, ...pixels] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg)!;
  const document = new PdfDocument({
    size: pixels.map((length) => Number(length) * POINTS_PER_PIXEL),
    margin: 0,
    font: FONT_FILES.normal,
    info: { Creator: 'fbdmut', CreationDate: new Date(0) },
  });
  // Keep the dummy date out of the PDF. PDFKit needs it to derive the file's id, but writes only
  // the enumerable properties of `info`.
  Object.defineProperty(document.info, 'CreationDate', { enumerable: false });
  others.forEach(({ file, member }, index) => document.registerFont(OTHER + index, file, member));
  drawSvg(document, withFonts(svg, others), 0, 0, {
    fontCallback: (family, bold) =>
      family.startsWith(OTHER) ? family : FONT_FILES[bold ? 'bold' : 'normal'],
  });

  document.end();
  return buffer(document);
}

/** PDFKit draws a text in one font, so each run of characters from another becomes a text of its own. */
function withFonts(svg: string, others: readonly OtherFont[]): string {
  return others.reduce((result, { characters }, index) => {
    const run = new RegExp(`[${[...characters].join('')}]+`, 'gu');
    return result.replace(/>[^<>]+</g, (text) =>
      text.replace(run, `<tspan font-family="${OTHER + index}">$&</tspan>`),
    );
  }, svg);
}
