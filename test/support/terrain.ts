import { BlockTable } from '../../src/blocks/block-table';
import { builtInLook } from '../../src/blocks/built-in';
import { CUT_OUT_GROUP, GROUPS, OCTANTS, type TileMesh, TRANSLUCENT_GROUP } from '../../src/mesh/quad-format';
import { type BuildOptions, TileBuilder } from '../../src/stream/tile-builder';
import { type Column, type ColumnSource, PlainIndices } from '../../src/voxel/column';
import { biomes, states } from '../../src/voxel/names';
import { sectionHeight, type Tile, tileWidth } from '../../src/voxel/tile';

export interface Plan {
  /** A block's name without its namespace, or nothing for air. */
  block(x: number, y: number, z: number): string | undefined;
  /** Without it the chunks have no light. */
  sky?(x: number, y: number, z: number): number;
  biome?: string;
  has?(chunkX: number, chunkZ: number): boolean;
  /** The lowest and highest section. */
  sections?: [number, number];
}

const table = new BlockTable(builtInLook);

function columnOf({ block, sky, biome = 'plains', sections: [min, max] = [0, 1] }: Plan, x: number, z: number): Column {
  const sections = Array.from({ length: max - min + 1 }, (_, s) => {
    const places = new Map<string, number>();
    const indices = new Uint16Array(4096);
    const skyLight = new Uint8Array(2048);
    for (let i = 0; i < 4096; i++) {
      const [blockX, y, blockZ] = [x * 16 + (i & 15), (min + s) * 16 + (i >> 8), z * 16 + ((i >> 4) & 15)];
      const name = block(blockX, y, blockZ) ?? 'air';
      if (!places.has(name)) places.set(name, places.size);
      indices[i] = places.get(name);
      if (sky) skyLight[i >> 1] |= sky(blockX, y, blockZ) << ((i & 1) * 4);
    }
    const palette = [...places.keys()].map((name) => states.id(`minecraft:${name}`));
    const blocks = palette.length > 1 ? new PlainIndices(indices) : null;
    const biomePalette = [biomes.id(`minecraft:${biome}`)];
    return { palette, blocks, biomePalette, biomeCells: null, biomeShift: 2 as const, skyLight, blockLight: 0 };
  });
  return { x, z, minSection: min, sections, hasLight: Boolean(sky) };
}

export function sourceOf(plan: Plan): ColumnSource {
  return {
    chunksIn: async () => [],
    async read(chunks, visit) {
      for (const [x, z] of chunks) if (plan.has?.(x, z) ?? true) visit(columnOf(plan, x, z));
    },
    forget() {},
  };
}

export function builderOf(plan: Plan, options: Partial<BuildOptions> = {}): TileBuilder {
  return new TileBuilder(sourceOf(plan), table, { cutY: null, hasSky: true, blockIds: null, ...options });
}

/** A quad as the vertex shader reads it, in block coordinates. */
interface Quad {
  /** Null for one that is not a plain rectangle. */
  face: number | null;
  min: number[];
  max: number[];
  area: number;
  texture: string;
  isCutOut: boolean;
  isTranslucent: boolean;
  /** At its first corner. */
  sky: number;
  blockLight: number;
}

export function quadsOf(mesh: TileMesh, { level, x, z }: Tile): Quad[] {
  const scale = [2 ** level, sectionHeight(level) / 32, 2 ** level];
  return mesh.sections.flatMap(({ words, offsets, materials, y }) => {
    const count = offsets[GROUPS * OCTANTS];
    const origin = [x * tileWidth(level), y * sectionHeight(level), z * tileWidth(level)];
    return Array.from({ length: count }, (_, i) => {
      const [place, surface] = [words[i * 2], words[i * 2 + 1]];
      const face = surface & 7;
      const [width, height] = [((surface >> 3) & 31) + 1, ((place >> 20) & 1023) + 1];
      const corner = [
        (place & 31) + +(face === 5),
        (((place >> 10) & 1023) + +(face === 1)) / 32,
        ((place >> 5) & 31) + +(face === 3),
      ];
      const size = [
        [width, 0, height],
        [width, height / 32, 0],
        [0, height / 32, width],
        [1, 1, 1],
      ][face >> 1];
      const paint = (count + (surface >>> 16)) * 2;
      const materialWord = (count + (words[paint + 1] & 0xffff)) * 2;
      return {
        face: face < 6 ? face : null,
        min: corner.map((value, axis) => origin[axis] + value * scale[axis]),
        max: corner.map((value, axis) => origin[axis] + (value + size[axis]) * scale[axis]),
        area: size.reduce((area, length, axis) => area * (length * scale[axis] || 1), 1),
        texture: materials.find(({ word }) => word === materialWord).texture,
        isCutOut: i >= offsets[CUT_OUT_GROUP * OCTANTS] && i < offsets[TRANSLUCENT_GROUP * OCTANTS],
        isTranslucent: i >= offsets[TRANSLUCENT_GROUP * OCTANTS],
        sky: (words[paint] >> 4) & 15,
        blockLight: words[paint] & 15,
      };
    });
  });
}

export async function nearQuads(plan: Plan, isNear = true, options: Partial<BuildOptions> = {}): Promise<Quad[]> {
  const tile = { level: 0, x: 0, z: 0 };
  const { mesh } = await builderOf(plan, options).run({ kind: 'blocks', tile, isNear, knownHashes: null });
  return quadsOf(mesh, tile);
}

export async function farQuads(plan: Plan, level: number, options: Partial<BuildOptions> = {}): Promise<Quad[]> {
  const tile = { level, x: 0, z: 0 };
  const job = { kind: 'voxels', tile, origin: { kind: 'chunks' }, wantsMesh: true } as const;
  return quadsOf((await builderOf(plan, options).run(job)).mesh, tile);
}

/** The upward faces over a point, highest first. */
export function topsAt(quads: Quad[], x: number, z: number): Quad[] {
  return quads
    .filter(({ face, min, max }) => face === 1 && min[0] <= x && x < max[0] && min[2] <= z && z < max[2])
    .sort((a, b) => b.min[1] - a.min[1]);
}

/** A repeatable number from 0 to 1 for each place. */
export function noise(seed: number, x: number, y: number, z: number): number {
  let bits = seed ^ Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca6b) ^ Math.imul(z, 0xc2b2ae35);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return ((bits ^ (bits >>> 13)) >>> 8) / 2 ** 24;
}
