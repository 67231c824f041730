import { groupBy } from '../../core/support/maps.js';
import type { PlacedDrawing } from '../drawing/placed.js';
import type { DrawingPlace } from '../results/details.js';
import { button, fill, tag } from './dom.js';
import { matcher, type Mark } from './listing.js';
import { part } from './parts.js';
import type { PictureView } from './picture-view.js';
import { networkSections, wholeSection, type DrawingSection } from './sections.js';
import { Viewport } from './viewport.js';

/** The number of networks drawn at a time. The browser handles user input between batches. */
const BATCH = 6;
const [MIN_RUNG_WIDTH, MAX_RUNG_WIDTH] = [480, 1100];
const STEPS: Readonly<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

export interface CanvasState {
  readonly subject: number;
  readonly marks: readonly Mark[];
  /**
   * `places` are the selected elements. `wires` are the wires to highlight, as indexes into the
   * drawing that holds `places[0]`.
   */
  readonly places: readonly DrawingPlace[];
  readonly wires: readonly number[];
  readonly search: string;
}

function layoutNote(layout: PlacedDrawing | null): string {
  if (!layout) return 'Laid out from its structure';
  const { kind, positions } = layout;
  if (positions === 'none') return 'Too large to lay out, and the file has no usable positions';
  if (kind === 'text') return 'Structured Text';
  if (kind === 'ladder')
    return 'Ladder, as the equivalent blocks: these results are too old to hold its rungs';
  if (kind === 'chart') return 'State chart; the initial state is at the top';
  return positions === 'file' ? 'Positions from the file' : 'Laid out automatically';
}

/**
 * The pane that shows one of a subject's drawings at a time, with counts of mutants or requirements
 * marked on its elements.
 */
export class Canvas {
  readonly root: HTMLElement;
  private readonly viewport = new Viewport();
  private readonly chooser = tag('select', { 'aria-label': 'Drawing' });
  private readonly note = tag('span', { class: 'muted' });
  private state: CanvasState = { subject: -1, marks: [], places: [], wires: [], search: '' };
  private index = 0;
  private sections: readonly DrawingSection[] = [];
  private views: PictureView[] = [];
  private marks = new Map<number, Mark[]>();

  constructor(private readonly pick: (drawing: number, elements: readonly number[]) => void) {
    this.chooser.addEventListener('change', () => this.open(this.chooser.selectedIndex));
    this.viewport.root.addEventListener('keydown', (event) => this.step(event));
    const zoom = (label: string, text: string, act: () => void): HTMLElement =>
      button({ 'aria-label': label, title: label }, [text], act);
    const tools = tag('div', { class: 'tools' }, [
      this.chooser,
      this.note,
      zoom('Zoom out', '−', () => this.viewport.zoom(0.8)),
      zoom('Zoom in', '+', () => this.viewport.zoom(1.25)),
      zoom('Fit to the window', 'Fit', () => this.viewport.fit()),
    ]);
    this.root = tag('section', { class: 'canvas', 'aria-label': 'The program' }, [
      tools,
      this.viewport.root,
    ]);
  }

  show(state: CanvasState): void {
    const before = this.state;
    const { drawings } = part('drawings', state.subject);
    const isNew = state.subject !== before.subject;
    this.state = state;
    this.root.hidden = drawings.length === 0;
    if (this.root.hidden) return;
    const [first] = state.places.filter(([drawing]) => drawing in drawings);
    const isSearched = state.search !== before.search || isNew;
    const wanted =
      first?.[0] ?? (isSearched ? this.bestDrawing(isNew ? 0 : this.index) : this.index);
    if (isNew || wanted !== this.index) this.open(wanted);
    else {
      if (state.marks !== before.marks) this.mark();
      for (const view of this.views) this.highlight(view);
    }
    const found = this.showSearch();
    if (first) this.reveal(first[1]);
    else if (isSearched && found) this.drawAround(found).root.scrollIntoView({ block: 'start' });
  }

  /**
   * The index of a drawing with a network that matches the search, or else of the one with the most
   * marks.
   */
  private bestDrawing(otherwise: number): number {
    const { subject, search, marks } = this.state;
    const matches = matcher(search);
    const { drawings } = part('drawings', subject);
    const isFound = (index: number): boolean =>
      !!drawings[index].networks?.some(({ title, comment }) =>
        matches([title, comment].join(' ').toLowerCase()),
      );
    const found = search.trim() ? [otherwise, ...drawings.keys()].find(isFound) : undefined;
    const [most] = [...groupBy(marks, ({ place }) => place[0])].sort(
      ([, a], [, b]) => b.length - a.length,
    );
    return found ?? most?.[0] ?? otherwise;
  }

  private open(index: number): void {
    const { drawings, layouts } = part('drawings', this.state.subject);
    const layout = layouts[index];
    const width = Math.min(
      MAX_RUNG_WIDTH,
      Math.max(MIN_RUNG_WIDTH, this.viewport.root.clientWidth - 80),
    );
    const sections = layout ? [wholeSection(layout)] : networkSections(drawings[index], width);
    [this.index, this.sections, this.views] = [index, sections, []];
    this.note.textContent = layoutNote(layout);
    this.viewport.open(
      sections.map(({ root }) => root),
      layout?.kind === 'text' ? undefined : layout?.bounds.width,
    );
    this.mark();
    const drawFrom = (first: number): void => {
      if (sections !== this.sections || first >= sections.length) return;
      for (const section of sections.slice(first, first + BATCH)) this.draw(section);
      requestAnimationFrame(() => setTimeout(() => drawFrom(first + BATCH)));
    };
    drawFrom(0);
  }

  private draw(section: DrawingSection): void {
    const view = section.view();
    if (!view || view.isDrawn) return;
    view.draw();
    view.symbols.forEach((symbol, i) => {
      const { members } = view.picture.elements[i];
      if (members.length > 0)
        symbol.addEventListener('click', () => this.pick(this.index, members));
    });
    this.views.push(view);
    view.mark(this.marks);
    this.highlight(view);
  }

  /**
   * Draws the section and its neighbours now, since drawing the neighbours later would shift the
   * section in the view.
   */
  private drawAround(section: DrawingSection): DrawingSection {
    const index = this.sections.indexOf(section);
    for (const one of this.sections.slice(Math.max(0, index - BATCH / 2), index + BATCH / 2 + 1))
      this.draw(one);
    return section;
  }

  private mark(): void {
    const byDrawing = groupBy(this.state.marks, ({ place }) => place[0]);
    this.marks = groupBy(byDrawing.get(this.index) ?? [], ({ place }) => place[1]);
    for (const view of this.views) view.mark(this.marks);
    const { subjects } = part('index');
    const owner = subjects.length > 1 ? `${subjects[this.state.subject].name}: ` : '';
    fill(
      this.chooser,
      part('drawings', this.state.subject).drawings.map(({ name }, i) =>
        tag('option', {}, [owner + name + (byDrawing.has(i) ? ' •' : '')]),
      ),
    );
    this.chooser.selectedIndex = this.index;
  }

  private highlight(view: PictureView): void {
    const { places, wires } = this.state;
    const chosen = new Set(
      places.flatMap(([drawing, element]) => (drawing === this.index ? element : [])),
    );
    view.highlight(
      (i) => view.picture.elements[i].members.some((member) => chosen.has(member)),
      new Set(places[0]?.[0] === this.index ? wires : []),
    );
  }

  /** Highlights the networks that match the search, and returns the first of them. */
  private showSearch(): DrawingSection | undefined {
    const matches = matcher(this.state.search);
    const isFound = ({ text }: DrawingSection): boolean =>
      this.state.search.trim() !== '' && matches(text);
    for (const section of this.sections) section.root.classList.toggle('found', isFound(section));
    return this.sections.find(isFound);
  }

  private reveal(element: number): void {
    const section = this.sections.find(({ members }) => members.includes(element));
    const view = section && this.drawAround(section).view();
    const symbol =
      view?.symbols[view.picture.elements.findIndex(({ members }) => members.includes(element))];
    if (section) this.viewport.reveal(symbol ?? section.root, section.root);
  }

  /**
   * Keyboard navigation: Enter focuses the first marked element, the arrow keys move between them,
   * and Enter again selects one.
   */
  private step(event: KeyboardEvent): void {
    const marked = [...this.viewport.root.querySelectorAll<SVGElement>('[data-tone]')];
    const index = marked.indexOf(event.target as SVGElement);
    if (event.key === 'Enter' && index < 0) marked[0]?.focus();
    else if (index < 0 || event.altKey) return;
    else if (event.key === 'Enter' || event.key === ' ')
      marked[index].dispatchEvent(new Event('click'));
    else if (event.key in STEPS) marked[index + STEPS[event.key]]?.focus();
    else return;
    event.preventDefault();
  }
}
