import { Byte, encode, Int, type Tag, type TagObject } from 'nbt-ts';
import { parseState } from '../../src/voxel/state';

const DATA_VERSIONS = { '1.13': 1631, '1.15': 2230, '1.16': 2586, '1.21': 4671, '26.3': 5023, '26.4': 5100 };

export type Era = keyof typeof DATA_VERSIONS;

export interface ChunkPlan {
  x: number;
  z: number;
  /** A state's text, by world position. Air when it returns nothing. */
  block(x: number, y: number, z: number): string | undefined;
  /** From 1.18. */
  biome?(x: number, y: number, z: number): string;
  era?: Era;
  /** The lowest and highest section. */
  sections?: [number, number];
  /** Added to the chunk's own fields, or put in their place. */
  fields?: TagObject;
  sectionFields?(sectionY: number): TagObject;
}

export function packLongs(values: ArrayLike<number>, bits: number, spanning = false): BigInt64Array {
  const perLong = Math.floor(64 / bits);
  const longs = new BigInt64Array(Math.ceil(spanning ? (values.length * bits) / 64 : values.length / perLong));
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0) continue;
    const bit = spanning ? i * bits : Math.floor(i / perLong) * 64 + (i % perLong) * bits;
    const shifted = BigInt(values[i]) << BigInt(bit & 63);
    longs[bit >> 6] |= shifted;
    if (shifted >> 64n) longs[(bit >> 6) + 1] |= shifted >> 64n;
  }
  return longs;
}

export function packNibbles(length: number, at: (index: number) => number): Int8Array {
  return Int8Array.from({ length: length / 2 }, (_, i) => (at(2 * i) & 15) | (at(2 * i + 1) << 4));
}

function paletted(names: string[], leastBits: number, spanning = false) {
  const palette = [...new Set(names)];
  const places = new Map(palette.map((name, index) => [name, index]));
  const bits = Math.max(leastBits, Math.ceil(Math.log2(palette.length)));
  return {
    palette,
    data: packLongs(
      names.map((name) => places.get(name) ?? 0),
      bits,
      spanning,
    ),
  };
}

function container(palette: Tag[], data: BigInt64Array): TagObject {
  return palette.length > 1 ? { palette, data } : { palette };
}

function blockEntries(palette: string[], era: Era): Tag[] {
  const isShort = era.startsWith('26');
  if (isShort && palette.every((text) => !text.includes('['))) return palette;
  return palette.map(parseState).map(({ name, properties }): Tag => {
    if (Object.keys(properties).length === 0) return isShort ? { '': name } : { Name: name };
    return isShort ? { id: name, properties: { ...properties } } : { Name: name, Properties: { ...properties } };
  });
}

/** A finished, unlit chunk of 1.13 or later, as uncompressed NBT. */
export function chunkNbt(plan: ChunkPlan): Uint8Array {
  const { x, z, era = '1.21', sections: [min, max] = [0, 0], biome = () => 'minecraft:plains' } = plan;
  const isWrapped = DATA_VERSIONS[era] < DATA_VERSIONS['1.21'];
  const sections: Tag[] = [];
  for (let y = min; y <= max; y++) {
    const cells = (side: number, at: ChunkPlan['block']) =>
      Array.from({ length: side ** 3 }, (_, i) => {
        const [dx, dy, dz] = [i % side, Math.floor(i / side ** 2), Math.floor(i / side) % side].map(
          (n) => (n * 16) / side,
        );
        return at(x * 16 + dx, y * 16 + dy, z * 16 + dz) ?? 'minecraft:air';
      });
    const blocks = paletted(cells(16, plan.block), 4, DATA_VERSIONS[era] < DATA_VERSIONS['1.16']);
    const entries = blockEntries(blocks.palette, era);
    const biomes = (side: number) => {
      const { palette, data } = paletted(cells(side, biome), 1);
      return container(palette, data);
    };
    const stored: TagObject = isWrapped
      ? { Palette: entries, BlockStates: blocks.data }
      : { block_states: container(entries, blocks.data), biomes: biomes(era === '26.4' ? 16 : 4) };
    if (era === '26.4') stored.noise_biomes = biomes(4);
    sections.push({ Y: new Byte(y), ...stored, ...plan.sectionFields?.(y) });
  }
  const status = { [era === '26.4' ? 'status' : 'Status']: era === '1.13' ? 'postprocessed' : 'minecraft:full' };
  const fields = {
    xPos: new Int(x),
    zPos: new Int(z),
    ...status,
    [isWrapped ? 'Sections' : 'sections']: sections,
    ...plan.fields,
  };
  return encode('', { DataVersion: new Int(DATA_VERSIONS[era]), ...(isWrapped ? { Level: fields } : fields) });
}

interface NumericPlan {
  x: number;
  z: number;
  /** An id and a data value, by world position. */
  block(x: number, y: number, z: number): [id: number, data: number] | undefined;
  /** How many sections. */
  height?: number;
  fields?: TagObject;
}

/** A finished chunk of 1.12 in full daylight, as uncompressed NBT. */
export function numericChunkNbt({ x, z, block, height = 1, fields }: NumericPlan): Uint8Array {
  const Sections = Array.from({ length: height }, (_, y) => {
    const blocks = Array.from(
      { length: 4096 },
      (_, i) => block(x * 16 + (i & 15), y * 16 + (i >> 8), z * 16 + ((i >> 4) & 15)) ?? [0, 0],
    );
    return {
      Y: new Byte(y),
      Blocks: Int8Array.from(blocks, ([id]) => id),
      Add: packNibbles(4096, (i) => blocks[i][0] >> 8),
      Data: packNibbles(4096, (i) => blocks[i][1]),
      SkyLight: new Int8Array(2048).fill(-1),
      BlockLight: new Int8Array(2048),
    };
  });
  const Level = { xPos: new Int(x), zPos: new Int(z), TerrainPopulated: new Byte(1), Sections, ...fields };
  return encode('', { DataVersion: new Int(1343), Level });
}
