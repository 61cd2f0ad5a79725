import type { BlockTable } from '../blocks/block-table';
import type { BiomeTint } from '../blocks/look';
import { type BlockVolume, VOLUME_SIDE } from '../voxel/block-volume';
import { ABSENT, type RunColumns } from '../voxel/run-columns';
import { packTint } from './quad-format';

const CELLS = VOLUME_SIDE / 4;
const KINDS: Record<BiomeTint, number> = { grass: 0, foliage: 1, dryFoliage: 2, water: 3 };
const UNKNOWN = -1;

/** A weighted mean of colours. */
class Blend {
  private red = 0;
  private green = 0;
  private blue = 0;
  private weight = 0;

  add(rgb: number, weight: number): void {
    this.red += (rgb >> 16) * weight;
    this.green += ((rgb >> 8) & 255) * weight;
    this.blue += (rgb & 255) * weight;
    this.weight += weight;
  }

  take(): number {
    const { red, green, blue, weight } = this;
    this.red = this.green = this.blue = this.weight = 0;
    return weight === 0 ? 0xffffff : ((red / weight) << 16) | ((green / weight) << 8) | (blue / weight);
  }
}

/** Biome colours, blended over about a dozen blocks so that borders fade as they do in the game. */
export class BiomeTints {
  private readonly blend = new Blend();
  /** Blurred cell colours for one section, by kind, cell layer, z and x. */
  private readonly cells = new Int32Array(4 * 8 * CELLS * CELLS);

  constructor(private readonly table: BlockTable) {}

  beginSection(): void {
    this.cells.fill(UNKNOWN);
  }

  /** Packed, at volume coordinates. */
  ofBlock(volume: BlockVolume, kind: BiomeTint, x: number, layer: number, z: number): number {
    const [cellX, cellZ] = [(x - 2) >> 2, (z - 2) >> 2];
    const a = this.cell(volume, kind, cellX, layer, cellZ);
    const b = this.cell(volume, kind, cellX + 1, layer, cellZ);
    const c = this.cell(volume, kind, cellX, layer, cellZ + 1);
    const d = this.cell(volume, kind, cellX + 1, layer, cellZ + 1);
    if (a === b && a === c && a === d) return packTint(a);
    const s = ((x - 2) & 3) + 0.5;
    const t = ((z - 2) & 3) + 0.5;
    this.blend.add(a, (4 - s) * (4 - t));
    this.blend.add(b, s * (4 - t));
    this.blend.add(c, (4 - s) * t);
    this.blend.add(d, s * t);
    return packTint(this.blend.take());
  }

  /** Packed, for a far column. From level 3 a column is as wide as the blend. */
  ofColumn({ biomes, side }: RunColumns, level: number, kind: BiomeTint, x: number, z: number): number {
    const stride = level === 1 ? 2 : 1;
    const reach = level < 3 ? stride : 0;
    for (let nz = z - reach; nz <= z + reach; nz += stride) {
      for (let nx = x - reach; nx <= x + reach; nx += stride) {
        const biome = nx < 0 || nz < 0 || nx >= side || nz >= side ? ABSENT : biomes[nz * side + nx];
        if (biome !== ABSENT) this.blend.add(this.table.biome(biome)[kind], 1);
      }
    }
    return packTint(this.blend.take());
  }

  private cell(volume: BlockVolume, kind: BiomeTint, cellX: number, layer: number, cellZ: number): number {
    const at = ((KINDS[kind] * 8 + (((layer - 1) >> 2) & 7)) * CELLS + cellZ) * CELLS + cellX;
    if (this.cells[at] !== UNKNOWN) return this.cells[at];
    for (let i = 0; i < 9; i++) {
      const biome = volume.biomeAt((cellX + (i % 3) - 1) * 4, layer, (cellZ + Math.floor(i / 3) - 1) * 4);
      if (biome >= 0) this.blend.add(this.table.biome(biome)[kind], 1);
    }
    this.cells[at] = this.blend.take();
    return this.cells[at];
  }
}
