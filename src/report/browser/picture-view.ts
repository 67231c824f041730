import type { Picture } from '../drawing/placed.js';
import { TONES, type Tone } from '../html/standing.js';
import { fill, shape } from './dom.js';
import type { Mark } from './listing.js';
import { arrowMarker, countSymbol, elementSymbol } from './symbols.js';

/** The tones (colour classes) of results that need the user's attention. */
const ALARMS: readonly Tone[] = ['survived', 'undecided', 'partly', 'unobserved'];

/**
 * The number shown on a marker of this tone. For a tone in `ALARMS` it is the total of all those
 * tones. Killed mutants are not added, since they would then look like survivors.
 */
function countOf(marks: readonly Mark[], tone: Tone): number {
  const alike = ALARMS.includes(tone) ? ALARMS : [tone];
  return marks.reduce((sum, mark) => sum + (alike.includes(mark.tone) ? mark.count : 0), 0);
}

/**
 * A picture as SVG. The element has its final size from the start, but stays empty until `draw` is
 * called.
 */
export class PictureView {
  readonly svg: SVGSVGElement;
  /** One symbol for each of the picture's elements. Empty until `draw` is called. */
  symbols: SVGGElement[] = [];
  private wires: SVGPolylineElement[] = [];
  private readonly counts = shape('g');

  constructor(
    readonly picture: Picture,
    isRung: boolean,
  ) {
    const { x, y, width, height } = picture.bounds;
    this.svg = shape('svg', {
      class: isRung ? 'drawing rung' : 'drawing',
      viewBox: `${x} ${y} ${width} ${height}`,
    });
    this.svg.style.setProperty('--width', `${width}px`);
  }

  get isDrawn(): boolean {
    return this.svg.hasChildNodes();
  }

  draw(): void {
    const { elements, wires, junctions } = this.picture;
    this.symbols = elements.map(elementSymbol);
    this.wires = wires.map(({ points, hasArrow }) =>
      shape('polyline', {
        class: 'wire',
        points: points.map(({ x, y }) => `${x},${y}`).join(' '),
        'marker-end': hasArrow ? 'url(#arrow)' : undefined,
      }),
    );
    fill(this.svg, [
      wires.some(({ hasArrow }) => hasArrow) && arrowMarker(),
      shape('g', {}, this.wires),
      ...junctions.map(({ x, y }) => shape('circle', { class: 'junction', cx: x, cy: y, r: 2.2 })),
      ...this.symbols,
      this.counts,
    ]);
  }

  /**
   * Shows the marks, which are keyed by the index of the drawing's element. A marked symbol becomes
   * a button.
   */
  mark(marks: ReadonlyMap<number, readonly Mark[]>): void {
    const counts = this.symbols.map((symbol, i) => {
      const element = this.picture.elements[i];
      const own = element.members.flatMap((member) => marks.get(member) ?? []);
      const tone = TONES.find((candidate) => own.some((mark) => mark.tone === candidate));
      const attributes = { 'data-tone': tone, role: 'button', tabindex: '-1' };
      for (const [name, value] of Object.entries(attributes)) {
        if (tone) symbol.setAttribute(name, value!);
        else symbol.removeAttribute(name);
      }
      return tone && countSymbol(element, countOf(own, tone), tone);
    });
    fill(this.counts, counts);
  }

  highlight(isChosen: (symbol: number) => boolean, wires: ReadonlySet<number> = new Set()): void {
    this.symbols.forEach((symbol, i) => symbol.classList.toggle('chosen', isChosen(i)));
    this.wires.forEach((wire, i) => {
      const isLit = this.picture.wires[i].members.some((member) => wires.has(member));
      wire.classList.toggle('chosen', isLit);
      // Bring the wire to the front, since other wires from the same output overlap it.
      if (isLit) wire.parentNode!.append(wire);
    });
  }
}
