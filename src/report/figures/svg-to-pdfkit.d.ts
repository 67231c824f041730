/** The part of the package that is used here; it ships no types. */
declare module 'svg-to-pdfkit' {
  export default function drawSvg(
    document: PDFKit.PDFDocument,
    svg: string,
    x: number,
    y: number,
    options: { fontCallback(family: string, bold: boolean): string },
  ): void;
}
