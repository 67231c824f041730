import { appendTo, groupBy } from '../../core/support/maps.js';
import { Partition } from '../../core/support/partition.js';
import type { DiagramNetwork, LadderRole } from '../diagram/diagram.js';
import { child, children, textOf, type XmlElement } from '../files/xml.js';
import type { Part, ElementRole } from './drawing.js';
import { hasPositions } from './order.js';
import { readPoint, type Worksheet } from './shapes.js';
import { isNetworkTitle } from './vocabulary.js';

const MAX_TITLE_LENGTH = 80;

const LADDER_ROLES: Partial<Record<ElementRole, LadderRole>> = {
  rail: 'rail',
  operand: 'contact',
  gate: 'series',
  junction: 'parallel',
  hold: 'hold',
};

interface Group {
  readonly parts: readonly Part[];
  readonly title?: string;
  readonly comments: string[];
}

/** Divides a body into its networks, which PLCopen XML does not mark, and gives each its comments. */
export function withNetworks(
  parts: readonly Part[],
  sheets: readonly Worksheet[],
): { parts: Part[]; networks: DiagramNetwork[] } {
  const bySheet = groupBy(parts, ({ origin }) => origin.shape.sheet);
  const networks: DiagramNetwork[] = [];
  const indexes = new Map<Part, number>();
  for (const sheet of sheets) {
    const own = (bySheet.get(sheet) ?? []).filter(({ origin }) => origin.role !== 'rail');
    const titles = sheet.xml.children.filter(isNetworkTitle);
    const groups = titles.length > 0 ? titledGroups(sheet, own) : connectedGroups(sheet, own);
    for (const group of groups) {
      for (const part of group.parts) indexes.set(part, networks.length);
      const comment = group.comments.join('\n');
      networks.push({
        number: networks.length + 1,
        language: sheet.isLadder ? 'LD' : 'FBD',
        ...(group.title && { title: group.title }),
        ...(comment && { comment }),
      });
    }
  }
  const placed = (part: Part): Part => {
    const { role, shape } = part.origin;
    const ladder = LADDER_ROLES[role] ?? (shape.xml.name === 'contact' ? 'contact' : undefined);
    const network = indexes.get(part);
    const element = {
      ...part.element,
      ...(network !== undefined && { network }),
      ...(ladder && { ladder }),
    };
    return { ...part, element };
  };
  return { parts: parts.map(placed), networks };
}

function commentText(xml: XmlElement): string {
  return textOf(child(xml, 'content')).trim();
}

/**
 * Splits a CODESYS sheet into networks. Each begins with a comment element and then a title
 * element.
 */
function titledGroups(sheet: Worksheet, parts: readonly Part[]): Group[] {
  const partsOf = groupBy(parts, ({ origin }) => origin.shape.xml);
  const groups: (Group & { parts: Part[] })[] = [];
  let comments: string[] = [];
  for (const xml of sheet.xml.children) {
    const own = partsOf.get(xml) ?? [];
    if (xml.name === 'comment') comments.push(...[commentText(xml)].filter(Boolean));
    if (isNetworkTitle(xml) || (groups.length === 0 && own.length > 0)) {
      groups.push({ parts: [], title: textOf(child(xml, 'alternativeText')).trim(), comments });
      comments = [];
    }
    groups.at(-1)?.parts.push(...own);
  }
  return groups;
}

/**
 * Splits a sheet without network titles into groups of elements connected by wires, from top to
 * bottom. A comment belongs to the first group that reaches down to it. A short comment above a
 * group is its title.
 */
function connectedGroups(sheet: Worksheet, parts: readonly Part[]): Group[] {
  const ids = new Set(parts.map(({ element }) => element.id));
  const connected = new Partition<string>();
  for (const { element } of parts) {
    for (const { wire } of element.inputs)
      if (wire && ids.has(wire.element)) connected.join(element.id, wire.element);
  }
  const isPlaced = hasPositions(parts);
  const levelOf = (xml: XmlElement): number =>
    isPlaced ? (readPoint(child(xml, 'position'))?.y ?? 0) : xml.start;
  const spans = [...groupBy(parts, ({ element }) => connected.find(element.id)).values()]
    .map((own) => {
      const levels = own.map(({ origin }) => levelOf(origin.shape.xml)).sort((a, b) => a - b);
      return { parts: own, top: levels[0], bottom: levels[levels.length - 1] };
    })
    .sort((a, b) => a.top - b.top);
  const comments = new Map<number, XmlElement[]>();
  let index = 0;
  for (const xml of children(sheet.xml, 'comment').sort((a, b) => levelOf(a) - levelOf(b))) {
    while (index < spans.length - 1 && spans[index].bottom < levelOf(xml)) index++;
    if (commentText(xml)) appendTo(comments, index, xml);
  }
  return spans.map((span, i) => {
    const own = comments.get(i) ?? [];
    const heading = own.findLast((xml) => levelOf(xml) < span.top && isTitle(commentText(xml)));
    return {
      parts: span.parts,
      title: heading && commentText(heading),
      comments: own.filter((xml) => xml !== heading).map(commentText),
    };
  });
}

function isTitle(text: string): boolean {
  return text.length <= MAX_TITLE_LENGTH && !text.includes('\n');
}
