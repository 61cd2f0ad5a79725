import type { Look, Surface } from '../../blocks/look';
import { averageColour, fromRgb, mixColours, toRgb } from '../../blocks/texture';
import { biomeAt, blockIndex, type Column, type ColumnSource } from '../../voxel/column';
import { biomes, states } from '../../voxel/names';
import { isAirName } from '../../voxel/state';
import { REGION_BLOCKS } from '../../voxel/tile';
import { MAP_SIDE } from './question';

const WATER_HIDES_AT = 12;

/** The highest block at or below `from` that is wanted. */
function topOf(
  column: Column,
  x: number,
  z: number,
  from: number,
  isWanted: (state: number) => boolean,
): [y: number, state: number] | null {
  const { sections, minSection } = column;
  for (let y = Math.min(from, (minSection + sections.length) * 16 - 1); y >= minSection * 16; y--) {
    const { palette, blocks } = sections[(y >> 4) - minSection];
    const state = palette[blocks?.at(blockIndex(x, y, z)) ?? 0];
    if (isWanted(state)) return [y, state];
    if (!blocks) y &= ~15;
  }
  return null;
}

function remembered<T>(compute: (id: number) => T): (id: number) => T {
  const known: T[] = [];
  return (id) => {
    if (known[id] === undefined) known[id] = compute(id);
    return known[id];
  };
}

/** Calls `visit` for each point of a grid of `side` × `side` over a region that has a chunk. */
async function eachPoint(
  source: ColumnSource,
  [regionX, regionZ]: readonly [number, number],
  side: number,
  visit: (column: Column, x: number, z: number, index: number) => void,
): Promise<void> {
  const step = REGION_BLOCKS / side;
  await source.read(await source.chunksIn(regionX, regionZ), (column) => {
    const [left, top] = [(column.x & 31) * 16, (column.z & 31) * 16];
    for (let z = 0; z < 16; z += step) {
      for (let x = 0; x < 16; x += step) visit(column, x, z, ((top + z) * side + left + x) / step);
    }
  });
}

/** The biome at the top block, or at the cut, by point. */
export async function surfaceBiomes(
  source: ColumnSource,
  region: readonly [number, number],
  side: number,
  cutY: number | null,
  visit: (index: number, biome: number) => void,
): Promise<void> {
  const isBlock = remembered((state) => !isAirName(states.name(state)));
  await eachPoint(source, region, side, (column, x, z, index) => {
    const top = topOf(column, x + 2, z + 2, cutY ?? Infinity, isBlock);
    if (top) visit(index, biomeAt(column, x + 2, top[0], z + 2));
  });
}

/** Draws regions from above. */
export class MapPainter {
  private readonly paintOf = remembered((state) => {
    const { far, fluid } = this.look.appearance(states.name(state));
    const surface: Surface | undefined = far?.top ?? fluid?.still;
    const isWater = fluid?.kind === 'water';
    return surface ? { colour: averageColour(surface.texture.pixels), tint: surface.tint, isWater } : null;
  });
  private readonly tintsOf = remembered((biome) => this.look.biome(biomes.name(biome)));

  constructor(private readonly look: Look) {}

  /** RGBA, north up, clear where there is no block. */
  async paint(
    source: ColumnSource,
    region: readonly [number, number],
    cutY: number | null,
  ): Promise<Uint8ClampedArray<ArrayBuffer>> {
    const pixels = new Uint8ClampedArray(MAP_SIDE * MAP_SIDE * 4);
    const heights = new Float32Array(MAP_SIDE * MAP_SIDE).fill(Number.NaN);
    const isSeen = (state: number): boolean => this.paintOf(state) !== null;
    const isGround = (state: number): boolean => this.paintOf(state)?.isWater === false;
    await eachPoint(source, region, MAP_SIDE, (column, x, z, index) => {
      const top = topOf(column, x, z, cutY ?? Infinity, isSeen);
      if (!top) return;
      const ground = topOf(column, x, z, top[0], isGround);
      const biome = biomeAt(column, x, top[0], z);
      const depth = ground ? top[0] - ground[0] : Infinity;
      const water = mixColours(this.tintsOf(biome).water, 0x0c2850, Math.min(0.6, 0.15 + depth / 60));
      const land = ground ? this.colourOf(ground[1], biome) : water;
      const colour = depth === 0 ? land : mixColours(land, water, Math.min(1, 0.55 + (0.45 * depth) / WATER_HIDES_AT));
      pixels.set([...toRgb(colour), 255], 4 * index);
      heights[index] = top[0];
    });
    for (let index = MAP_SIDE; index < heights.length; index++) {
      const shade = 1 + 0.06 * Math.max(-4, Math.min(4, heights[index] - heights[index - MAP_SIDE] || 0));
      for (let channel = 0; channel < 3; channel++) pixels[4 * index + channel] *= shade;
    }
    return pixels;
  }

  private colourOf(state: number, biome: number): number {
    const { colour = 0, tint = null } = this.paintOf(state) ?? {};
    if (tint === null) return colour;
    const factors = toRgb(typeof tint === 'string' ? this.tintsOf(biome)[tint] : tint);
    return fromRgb(toRgb(colour).map((value, channel) => (value * factors[channel]) / 255));
  }
}
