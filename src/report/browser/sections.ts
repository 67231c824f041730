import type { Picture, PlacedDrawing } from '../drawing/placed.js';
import { rungPicture } from '../drawing/rung-layout.js';
import { DrawnWiring } from '../drawing/wiring.js';
import type { Drawing } from '../results/details.js';
import { muted, tag } from './dom.js';
import { PictureView } from './picture-view.js';

/**
 * One section of the drawing pane: a single network with its heading, or a whole drawing laid out
 * as in its file.
 */
export interface DrawingSection {
  readonly root: HTMLElement;
  /** The indexes of the drawing's elements that are in this section. */
  readonly members: readonly number[];
  /** The section's searchable text, in lower case. */
  readonly text: string;
  /** The section's picture, laid out on the first call. Undefined if there is nothing to draw. */
  view(): PictureView | undefined;
}

function pictureOf({ bounds, elements, wires, junctions }: PlacedDrawing): Picture {
  return {
    bounds,
    junctions,
    elements: elements.map((element, i) => ({ ...element, members: [i] })),
    wires: wires.map(({ points, to }, i) => ({
      points,
      members: [i],
      hasArrow: elements[to].shape === 'state',
    })),
  };
}

export function wholeSection(layout: PlacedDrawing): DrawingSection {
  const view = new PictureView(pictureOf(layout), false);
  const root = tag('div', { class: 'whole' }, [view.svg]);
  return { root, members: [...layout.elements.keys()], text: '', view: () => view };
}

/** One section for each network of the drawing. `width` is the minimum width of a rung. */
export function networkSections(drawing: Drawing, width: number): DrawingSection[] {
  return drawing.networks!.map(({ number, language, title, comment }, index) => {
    const members = DrawnWiring.of(drawing).networks.get(index) ?? [];
    const isLadder = language === 'LD';
    const name = `${isLadder ? 'Rung' : 'Network'} ${number}`;
    const body = tag('div', { class: 'network-body' });
    const root = tag('div', { class: 'network' }, [
      tag('h3', {}, [tag('span', { class: 'number' }, [name]), title && ` ${title}`]),
      comment && tag('p', { class: 'comment' }, [comment]),
      body,
    ]);
    let view: PictureView | undefined;
    const layOut = (): void => {
      const picture =
        members.length > 0 &&
        rungPicture(drawing, members, { isLadder, width: isLadder ? width : undefined });
      view = picture ? new PictureView(picture, true) : undefined;
      if (picture)
        body.style.cssText = `--width: ${picture.bounds.width}px; --height: ${picture.bounds.height}px`;
      body.append(
        view?.svg ?? muted(members.length > 0 ? 'Too large to draw.' : 'It holds no logic.'),
      );
    };
    const texts = [
      name,
      title,
      comment,
      ...members.map((member) => drawing.elements[member].title),
    ];
    return {
      root,
      members,
      text: texts.join(' ').toLowerCase(),
      view: () => {
        if (!body.hasChildNodes()) layOut();
        return view;
      },
    };
  });
}
