import { numberAt, type PlainCompound, toPlain } from '../../../nbt/plain';
import { needsBlockEntity, withBlockEntity } from '../../../voxel/bedrock/block-entities';
import { isWater, waterlogged } from '../../../voxel/bedrock/java-twin';
import {
  type ChunkSection,
  type Column,
  PlainIndices,
  SECTION_BLOCKS,
  stateAt,
  unpackRaw,
} from '../../../voxel/column';
import { applyEdits } from '../../../voxel/legacy/shapes';
import { traitsOf } from '../../../voxel/legacy/traits';
import { AIR } from '../../../voxel/names';
import type { StoredChunk } from '../chunk-store';
import { TAG } from '../keys';
import type { Paletted } from './cells';
import { readCompounds } from './compounds';
import { AS_TWINS, subChunksOf } from './sub-chunk';
import { type ChunkBiomes, readBiomes, surfaceHeight, usualBiomes } from './surface';

/** Daylight may reach this far under a chunk's lowest surface, through an opening at its side. */
const COVER = 8;
const ONLY_AIR: Paletted<number> = { palette: [AIR], cells: null };

export type ReportPart = (part: string, file: string | undefined, error: unknown) => void;

/** A chunk's Java twins, without what neighbours and block entities add. A damaged part is reported and left out. */
export function buildColumn(chunk: StoredChunk, report: ReportPart): Column {
  const blocks = new Map<number, Paletted<number>>();
  for (const { y, file, layers } of subChunksOf(chunk)) {
    try {
      const [first = ONLY_AIR, second] = layers(AS_TWINS);
      const section = second ? flooded(first, second) : first;
      if (section.cells || section.palette[0] !== AIR) blocks.set(y, section);
    } catch (error) {
      report(`the blocks from y = ${y * 16} to ${y * 16 + 15}`, file, error);
    }
  }
  const biomes = biomesOf(chunk, report);
  const lastBiomes = biomes.sections.length - 1;
  const minSection = Math.min(biomes.minSection, ...blocks.keys());
  const maxSection = Math.max(biomes.minSection + lastBiomes, ...blocks.keys());
  const sections: ChunkSection[] = [];
  for (let y = minSection; y <= maxSection; y++) {
    const { palette, cells } = blocks.get(y) ?? ONLY_AIR;
    const biome = biomes.sections[Math.max(0, Math.min(lastBiomes, y - biomes.minSection))];
    sections.push({
      palette,
      blocks: cells,
      biomePalette: biome.palette,
      biomeCells: biome.cells,
      biomeShift: biome.cells ? 0 : 2,
      skyLight: 0,
      blockLight: 0,
    });
  }
  const surface = chunk.dimension === 0 ? surfaceHeight(chunk) : undefined;
  const coveredBelow = surface === undefined ? undefined : surface - COVER;
  return { x: chunk.x, z: chunk.z, minSection, sections, hasLight: false, coveredBelow };
}

function biomesOf(chunk: StoredChunk, report: ReportPart): ChunkBiomes {
  try {
    return readBiomes(chunk) ?? usualBiomes(chunk);
  } catch (error) {
    report('the biomes', (chunk.values.get(TAG.data3d) ?? chunk.values.get(TAG.data2d))?.file, error);
    return usualBiomes(chunk);
  }
}

const wetCells = new Uint16Array(SECTION_BLOCKS);
const knownWetStates = new Map<number, number>();

function wetStateOf(state: number): number {
  if (!knownWetStates.has(state)) knownWetStates.set(state, waterlogged(state));
  return knownWetStates.get(state) as number;
}

/** The first layer, waterlogged where the second has water. */
function flooded(first: Paletted<number>, second: Paletted<number>): Paletted<number> {
  const isWet = second.palette.map((state) => Number(isWater(state)));
  if (!isWet.includes(1)) return first;
  const wetStates = first.palette.map(wetStateOf);
  if (wetStates.every((state, i) => state === first.palette[i])) return first;
  if (second.cells) second.cells.unpack(isWet, wetCells);
  else wetCells.fill(1);
  const { palette } = first;
  let values: Uint16Array | undefined;
  const wetEntries: number[] = [];
  for (let i = wetCells.indexOf(1); i >= 0; i = wetCells.indexOf(1, i + 1)) {
    const entry = first.cells?.at(i) ?? 0;
    if (wetStates[entry] === palette[entry]) continue;
    if (!values) {
      values = new Uint16Array(SECTION_BLOCKS);
      if (first.cells) unpackRaw(first.cells, values);
    }
    wetEntries[entry] ??= palette.push(wetStates[entry]) - 1;
    values[i] = wetEntries[entry];
  }
  return values ? { palette, cells: new PlainIndices(values) } : first;
}

/** Completes the beds, banners, skulls, pots, chests and the like of a column. From afar only a bed's colour shows. */
export function applyBlockEntities(chunk: StoredChunk, column: Column, isFar: boolean, report: ReportPart): void {
  const isWanted = (state: number): boolean => (isFar ? traitsOf(state).name === 'red_bed' : needsBlockEntity(state));
  const entry = chunk.values.get(TAG.blockEntities);
  if (!entry || !column.sections.some(({ palette }) => (palette as number[]).some(isWanted))) return;
  for (const tag of readCompounds(entry.value, (error) => report('the block entities', entry.file, error))) {
    const entity = toPlain(tag) as PlainCompound;
    const [x, y, z] = ['x', 'y', 'z'].map((axis) => numberAt(entity, axis));
    if (x === undefined || y === undefined || z === undefined || x >> 4 !== chunk.x || z >> 4 !== chunk.z) continue;
    const before = stateAt(column, x, y, z);
    const state = withBlockEntity(before, entity);
    if (state !== before) applyEdits(column, [[x, y, z, state]]);
  }
}
