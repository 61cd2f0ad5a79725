import type { BlockTable } from '../blocks/block-table';
import type { BiomeTint } from '../blocks/look';
import { type BlockVolume, VOLUME_SIDE } from '../voxel/block-volume';
import { ABSENT, type RunColumns } from '../voxel/run-columns';
import { packTint } from './quad-format';

const CELLS = VOLUME_SIDE / 4;
const KINDS: BiomeTint[] = ['grass', 'foliage', 'water', 'dryFoliage'];
const UNKNOWN = -1;
const NO_BIOME = -2;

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
  /** Cell colours for one section, by kind, cell layer, z and x: as they are, and blurred. */
  private readonly colours = new Int32Array(4 * 8 * CELLS * CELLS);
  private readonly cells = new Int32Array(4 * 8 * CELLS * CELLS);
  private isUsed = true;

  constructor(private readonly table: BlockTable) {}

  beginSection(): void {
    if (!this.isUsed) return;
    this.colours.fill(UNKNOWN);
    this.cells.fill(UNKNOWN);
    this.isUsed = false;
  }

  /** Packed, at volume coordinates. */
  ofBlock(volume: BlockVolume, kind: BiomeTint, x: number, layer: number, z: number): number {
    const cellX = (x - 2) >> 2;
    const cellZ = (z - 2) >> 2;
    const at = ((KINDS.indexOf(kind) * 8 + (((layer - 1) >> 2) & 7)) * CELLS + cellZ) * CELLS + cellX;
    const a = this.blurred(volume, kind, at, layer);
    const b = this.blurred(volume, kind, at + 1, layer);
    const c = this.blurred(volume, kind, at + CELLS, layer);
    const d = this.blurred(volume, kind, at + CELLS + 1, layer);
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

  private blurred(volume: BlockVolume, kind: BiomeTint, at: number, layer: number): number {
    if (this.cells[at] === UNKNOWN) this.cells[at] = this.blur(volume, kind, at, layer);
    return this.cells[at];
  }

  private blur(volume: BlockVolume, kind: BiomeTint, middle: number, layer: number): number {
    const { colours } = this;
    this.isUsed = true;
    for (let row = middle - CELLS; row <= middle + CELLS; row += CELLS) {
      for (let at = row - 1; at <= row + 1; at++) {
        if (colours[at] === UNKNOWN) {
          const biome = volume.biomeAt((at % CELLS) * 4, layer, (Math.floor(at / CELLS) % CELLS) * 4);
          colours[at] = biome < 0 ? NO_BIOME : this.table.biome(biome)[kind];
        }
        if (colours[at] !== NO_BIOME) this.blend.add(colours[at], 1);
      }
    }
    return this.blend.take();
  }
}
