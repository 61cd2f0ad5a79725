import type { ChunkSection, Column } from '../../../voxel/column';
import { END, NETHER } from '../../../voxel/game';
import { AIR, biomes, DEFAULT_BIOME, states } from '../../../voxel/names';
import { readNumericBiomes, type SectionBiomes } from './numeric-biomes';
import type { NumericBlocks } from './numeric-blocks';
import { onDemand } from './on-demand';
import type { ParsedChunk } from './parse-chunk';
import type { StoredSection } from './parse-section';
import { fillSkyLight } from './sky-light';
import { isLit } from './status';

/** From 18w43a `stone_slab` is a new block, and the old one is `smooth_stone_slab`. */
const NEW_STONE_SLAB = 1802;
const ONLY_AIR = [AIR];

export const numericModule = onDemand(() => import('./numeric-blocks'));

export function isNumeric(chunk: ParsedChunk): boolean {
  return chunk.sections?.length ? chunk.sections.some((section) => section.isNumeric) : Boolean(chunk.tall?.ids);
}

/** Makes one kind of column from the chunks of any era in one dimension. */
export class ColumnBuilder {
  private numericBlocks: NumericBlocks | undefined;
  private readonly noBiomes: SectionBiomes & { biomePalette: number[] };

  constructor(
    private readonly dimensionId: string,
    private readonly numericNames: Readonly<Record<number, string>>,
  ) {
    const name = dimensionId === NETHER ? 'minecraft:nether_wastes' : dimensionId === END ? 'minecraft:the_end' : null;
    this.noBiomes = { biomePalette: [name ? biomes.id(name) : DEFAULT_BIOME], biomeCells: null, biomeShift: 2 };
  }

  /** Numeric blocks are left without the shapes that their neighbours give them. */
  build(chunk: ParsedChunk, x: number, z: number): Column {
    if (!isNumeric(chunk)) {
      const column = this.assemble(chunk, x, z);
      // The game has always stated its version beside palettes. A tool that does not writes today's names.
      if (chunk.dataVersion > 0 && chunk.dataVersion < NEW_STONE_SLAB) column.sections.forEach(drawOldStoneSlabs);
      return column;
    }
    const numeric = numericModule();
    this.numericBlocks ??= new numeric.NumericBlocks(this.numericNames);
    numeric.convertSections(chunk, this.numericBlocks);
    const column = this.assemble(chunk, x, z);
    numeric.applyBlockEntities(chunk, column, this.numericBlocks);
    return column;
  }

  private assemble(chunk: ParsedChunk, x: number, z: number): Column {
    const stored = chunk.sections ?? [];
    let min = Number.POSITIVE_INFINITY;
    let max = Number.NEGATIVE_INFINITY;
    for (const { y, palette, biomePalette } of stored) {
      if (!palette && !biomePalette) continue;
      min = Math.min(min, y);
      max = Math.max(max, y);
    }
    if (min > max) min = max = 0;
    const biomeIds = chunk.extendedBiomeIds ?? chunk.biomeIds;
    const chunkBiomes = biomeIds && readNumericBiomes(biomeIds, isNumeric(chunk), min, this.noBiomes.biomePalette[0]);
    if (chunkBiomes?.range) {
      min = Math.min(min, chunkBiomes.range[0]);
      max = Math.max(max, chunkBiomes.range[1]);
    }
    // From 1.14 to 1.17 air has no palette, and yet may be shaded or lit by a torch.
    if (chunk.biomeIds) for (const { y, skyLight } of stored) if (skyLight && y === max + 1) max = y;

    const byIndex: (StoredSection | undefined)[] = new Array(max - min + 2).fill(undefined);
    for (const section of stored) {
      const index = section.y - min;
      // Of two entries for one height, the game keeps the last that has blocks.
      if (index >= 0 && index < byIndex.length && (section.palette || !byIndex[index]?.palette))
        byIndex[index] = section;
    }
    const sections: ChunkSection[] = [];
    let biome: SectionBiomes = this.noBiomes;
    for (let y = min; y <= max; y++) {
      const section = byIndex[y - min];
      biome = section?.biomePalette ? section : (chunkBiomes?.at(y) ?? biome);
      sections.push({
        palette: section?.palette ?? ONLY_AIR,
        blocks: section?.blocks ?? null,
        biomePalette: biome.biomePalette as number[],
        biomeCells: biome.biomeCells,
        biomeShift: biome.biomeShift,
        skyLight: 0,
        blockLight: section?.blockLight ?? 0,
      });
    }
    const hasLight = isLit(chunk) && (this.dimensionId === NETHER || fillSkyLight(sections, (index) => byIndex[index]));
    return { x, z, minSection: min, sections, hasLight };
  }
}

function drawOldStoneSlabs(section: ChunkSection): void {
  const stored = section.palette as number[];
  const drawn = stored.map((state) => {
    const text = states.name(state);
    return /^minecraft:stone_slab\b/.test(text) ? states.id(text.replace('stone_slab', 'smooth_stone_slab')) : state;
  });
  if (drawn.some((state, index) => state !== stored[index]))
    Object.assign(section, { palette: drawn, storedPalette: stored });
}
