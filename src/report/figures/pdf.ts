import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { FONT_FILES } from '../font.js';

const POINTS_PER_PIXEL = 72 / 96;

/** One page of the figure's size: vectors, and text in an embedded font. */
export async function toPdf(svg: string): Promise<Uint8Array> {
  const [, ...pixels] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg)!;
  const document = new PdfDocument({
    size: pixels.map((length) => Number(length) * POINTS_PER_PIXEL),
    margin: 0,
    font: FONT_FILES.normal,
    info: { Creator: 'fbdmut', CreationDate: new Date(0) },
  });
  // PDFKit needs a date to derive the file's id from, but writes only what it can enumerate.
  Object.defineProperty(document.info, 'CreationDate', { enumerable: false });
  drawSvg(document, svg, 0, 0, { fontCallback: (_, bold) => FONT_FILES[bold ? 'bold' : 'normal'] });
  document.end();
  return buffer(document);
}
