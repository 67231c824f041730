import { fit } from '../../core/machine/sort.js';
import type { Rules } from '../../core/profiles.js';
import { groupBy } from '../../core/support/maps.js';
import type { Context } from './context.js';
import type { History } from './memory/history.js';
import { blameOn } from './memory/initial.js';
import type { BitField } from './memory/overlap.js';
import { allCells, usedCells, type Cell, type Slot } from './memory/slot.js';

type Addressing = Exclude<Rules['addresses'], 'separate'>;

const UNIT_BITS: Readonly<Record<string, number>> = { B: 8, W: 16, D: 32, L: 64 };

/** A located variable's place in its area of memory, in bits. The end is not included. */
interface Extent {
  readonly slot: Slot;
  readonly address: string;
  readonly area: string;
  readonly start: number;
  readonly end: number;
}

function extentOf(slot: Slot, address: string, addressing: Addressing): Extent | undefined {
  const [, area, unit, index, bit] = /^%([IQM])([XBWDL]?)(\d+)(?:\.(\d+))?$/i.exec(address) ?? [];
  const unitBits = UNIT_BITS[unit?.toUpperCase()] as number | undefined;
  // Skip hierarchical addresses such as %IW2.5.7, which name a device's channel and not a memory
  // offset.
  if (!area || (bit === undefined) === (unitBits === undefined)) return undefined;
  const step = addressing === 'by-size' ? (unitBits ?? 8) : 8;
  const start = Number(index) * step + Number(bit ?? 0);
  const sizes = allCells(slot).map(({ type }) => Math.max(type.sort.bits, unitBits ? 8 : 1));
  const end = sizes.reduce((sum, size) => sum + size, start);
  return { slot, address, area: area.toUpperCase(), start, end };
}

/** Pairs of used variables that share bits, with the wider one first. */
function overlappingPairs(
  context: Context,
  history: History,
  addressing: Addressing,
): [Extent, Extent][] {
  const isUsed = (cell: Cell): boolean => history.isWritten(cell) || history.starts.isTaken(cell);
  const extents = context.globals
    .locatedVariables()
    .filter(({ variable, slot }) => /^%Q/i.test(variable.address!) || usedCells(slot).some(isUsed))
    .flatMap(({ variable, slot }) => extentOf(slot, variable.address!, addressing) ?? []);
  const pairs: [Extent, Extent][] = [];
  for (const area of groupBy(extents, (extent) => extent.area).values()) {
    let widest: Extent | undefined;
    for (const extent of area.sort((a, b) => a.start - b.start || b.end - a.end)) {
      if (widest && extent.start < widest.end) pairs.push([widest, extent]);
      else widest = extent;
    }
  }
  return pairs;
}

function fieldOf(outer: Extent, inner: Extent, addressing: Addressing): BitField | undefined {
  const [word, cell] = [outer.slot, inner.slot];
  if (word.kind !== 'cell' || cell.kind !== 'cell' || inner.end > outer.end) return undefined;
  if (word.type.sort.kind !== 'int' || cell.type.sort.kind === 'float') return undefined;
  const offset = inner.start - outer.start;
  if (addressing !== 'big-endian') return { word, offset };
  const bytesAfter = Math.floor((outer.end - inner.end) / 8);
  return { word, offset: 8 * bytesAfter + (offset % 8) };
}

/**
 * The variables whose addresses lie within a wider variable on this runtime. Only the wider one can
 * then be an input.
 */
export function overlapsOf(context: Context, history: History): Map<Cell, BitField> {
  const rule = context.project.rules.addresses;
  const addressing = rule === 'separate' ? 'by-size' : rule;
  const overlaps = new Map<Cell, BitField>();
  for (const [outer, inner] of overlappingPairs(context, history, addressing)) {
    const named = ({ slot, address }: Extent): string =>
      slot.name === address ? address : `${slot.name} at ${address}`;
    const both = `${named(outer)} and ${named(inner)}`;
    const field = fieldOf(outer, inner, addressing);
    context.noteRule('addresses', both);
    if (rule === 'separate') {
      if (!field && !context.settings.profile)
        context.warn(`${both} are taken as separate, but overlap under codesys.`);
      continue;
    }
    if (!field) {
      throw blameOn({ file: context.project.file })(
        `${both} overlap, which is supported only where one lies within an integer`,
        'Move one of them to another address.',
      );
    }
    if (addressing === 'by-size' && inner.start > 7)
      context.warn(`${both} are taken to overlap, which depends on the device's addressing mode.`);
    const cell = inner.slot as Cell;
    const { word, offset } = field;
    const bits = BigInt.asUintN(cell.type.sort.bits, BigInt(cell.initial)) << BigInt(offset);
    word.initial = fit(word.type.sort, BigInt(word.initial) | bits);
    if (cell.role === 'driven' || cell.role === 'transient')
      throw blameOn({ file: context.project.file })(
        `${both} overlap, so the settings must name ${word.name}`,
      );
    cell.role = 'held';
    cell.initial = fit(
      cell.type.sort,
      (BigInt(word.initial) >> BigInt(offset)) & ((1n << BigInt(cell.type.sort.bits)) - 1n),
    );
    overlaps.set(cell, field);
  }
  return overlaps;
}
