import {
  BIOME_CELLS,
  type ChunkSection,
  type Column,
  LIGHT_BYTES,
  type Light,
  SECTION_BLOCKS,
} from '../../../voxel/column';
import { numericBiome } from '../../../voxel/legacy/biomes';
import { AIR, biomes, DEFAULT_BIOME } from '../../../voxel/names';
import { withNamespace } from '../../../voxel/state';
import type { Payload } from '../history/chunk-history';
import type { DimensionHistory } from '../history/dimension-history';
import type { BlockStates } from '../protocol/block-states';
import {
  CHUNK_COLUMNS,
  type ChunkPacket,
  type PalettedContainer,
  readBiomeContainers,
  readChunk,
  readChunkBiomes,
  readPlainColumn,
} from '../protocol/chunk-packet';
import { type LightLayers, readLight } from '../protocol/light-packet';
import { PacketReader } from '../protocol/reader';
import { V1_9, V1_13, V1_15 } from '../protocol/releases';
import { byColumn, type Paletted, paletted, statesOf, unpacked } from './unpack';

const FULL_LIGHT = 15;
const LAYER_BYTES = 128;

/** As in the game, a section with no sky light of its own has that of the lowest layer above it. */
function skyLightBelow(above: Light): Light {
  if (typeof above === 'number') return above;
  const light = new Uint8Array(LIGHT_BYTES);
  for (let at = 0; at < LIGHT_BYTES; at += LAYER_BYTES) light.set(above.subarray(0, LAYER_BYTES), at);
  return light;
}

/** Lays one chunk's packets and block changes over each other, in their order. */
export class ColumnBuilder {
  readonly blockEntities: Uint8Array[] = [];
  /** A section is unpacked, to ids in `states`, only once a block in it changes. */
  private readonly blocks: (PalettedContainer | Uint16Array | undefined)[] = [];
  private readonly blockStates: BlockStates;
  private sectionBiomes: PalettedContainer[] = [];
  private chunkBiomes: ArrayLike<number> | null = null;
  private readonly light: LightLayers = { sky: [], block: [] };

  constructor(
    private readonly protocol: number,
    private readonly terrain: DimensionHistory,
  ) {
    this.blockStates = terrain.names.blockStates;
  }

  add({ kind, mask }: Payload, bytes: Uint8Array, isFirst: boolean): void {
    const reader = new PacketReader(this.protocol, bytes);
    if (kind === 'light') this.addLight(readLight(reader));
    else if (kind === 'biomes') this.sectionBiomes = readBiomeContainers(reader, this.terrain.shape);
    else
      this.addChunk(
        this.protocol < V1_9 ? readPlainColumn(bytes, mask, isFirst) : readChunk(reader, this.terrain.shape),
      );
  }

  setBlock(place: number, state: number): void {
    const y = place >> 12;
    let ids = this.blocks[y];
    if (!(ids instanceof Uint16Array)) {
      ids = statesOf(this.blocksOf(y));
      this.blocks[y] = ids;
    }
    ids[place & 4095] = this.blockStates.id(state);
  }

  finish(x: number, z: number, trustsLight: boolean): Column {
    const { minSection, sectionCount, hasSky } = this.terrain.shape;
    const { sky, block } = this.light;
    const hasLight = trustsLight && (hasSky ? sky.some((layer) => layer !== 0) : block.length > 0);
    const isByColumn = this.chunkBiomes !== null && this.protocol < V1_15;
    const columnBiomes = isByColumn ? byColumn(this.biomeRange(0, CHUNK_COLUMNS)) : null;
    const sections: ChunkSection[] = [];
    let skyLight = sky[sectionCount + 1] ?? (hasSky ? FULL_LIGHT : 0);
    for (let y = sectionCount - 1; y >= 0; y--) {
      skyLight = hasLight ? (sky[y + 1] ?? skyLightBelow(skyLight)) : 0;
      const { palette, indices } = this.blocksOf(y);
      const cells = columnBiomes ?? this.biomesOf(y);
      sections[y] = {
        palette,
        blocks: indices,
        biomePalette: cells.palette,
        biomeCells: cells.indices,
        biomeShift: columnBiomes?.indices ? 0 : 2,
        skyLight,
        blockLight: hasLight ? (block[y + 1] ?? 0) : 0,
      };
    }
    return { x, z, minSection, sections, hasLight };
  }

  private addChunk(chunk: ChunkPacket): void {
    chunk.blocks.forEach((section, y) => {
      this.blocks[y] = section;
    });
    this.sectionBiomes = chunk.sectionBiomes;
    if (chunk.biomes) this.chunkBiomes = readChunkBiomes(new PacketReader(this.protocol, chunk.biomes));
    if (chunk.blockEntities?.length) this.blockEntities.push(chunk.blockEntities);
    this.addLight(chunk.light);
  }

  private addLight(layers: LightLayers): void {
    Object.assign(this.light.sky, layers.sky);
    Object.assign(this.light.block, layers.block);
  }

  private blocksOf(y: number): Paletted {
    const section = this.blocks[y];
    if (!section) return { palette: [AIR], indices: null };
    if (section instanceof Uint16Array) return paletted(section);
    const blocks = unpacked(section, SECTION_BLOCKS, this.blockStates.id);
    // The shapes of old blocks are edited in afterwards, which needs plain indices.
    return this.blockStates.numeric && section.palette ? paletted(statesOf(blocks)) : blocks;
  }

  private biomesOf(y: number): Paletted {
    const container = this.sectionBiomes[y];
    if (container) return unpacked(container, BIOME_CELLS, this.biome);
    const isCovered = (y + 1) * BIOME_CELLS <= (this.chunkBiomes?.length ?? 0);
    return isCovered ? this.biomeRange(y * BIOME_CELLS, BIOME_CELLS) : { palette: [DEFAULT_BIOME], indices: null };
  }

  private biomeRange(start: number, count: number): Paletted {
    const ids = new Uint16Array(count);
    for (let i = 0; i < count; i++) ids[i] = Math.min(0xffff, (this.chunkBiomes?.[start + i] ?? 0) >>> 0);
    return paletted(ids, this.biome);
  }

  private readonly biome = (id: number): number => {
    const names = this.terrain.biomes;
    const name = names.length > 0 ? names[id] : this.terrain.names.modBiome(id);
    if (name) return biomes.id(withNamespace(name));
    return names.length === 0 && id <= 255 ? numericBiome(id, this.protocol < V1_13) : DEFAULT_BIOME;
  };
}
