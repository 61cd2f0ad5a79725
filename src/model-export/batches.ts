import type { Texture } from '../blocks/look';
import { ALPHA_MODE, ALPHA_MODES, EMISSION_SHIFT, IS_WATER, NO_TINT, type SectionMesh } from '../mesh/quad-format';
import { QuadReader } from '../mesh/quad-reader';
import { sectionHeight, type Tile, tileWidth } from '../voxel/tile';
import type { Bounds } from '../world/world';

export interface MeshedTile {
  tile: Tile;
  sections: SectionMesh[];
}

/** What a batch's quads have in common. */
export interface BatchMaterial {
  texture: string;
  alpha: Texture['alpha'];
  emission: number;
  isWater: boolean;
  /** For a `tint-mask` texture, which glTF cannot express: the sRGB tint, from 0 to 1, to paint into a copy of it. */
  paintedTint: number[] | null;
}

/** The quads of one material, four vertices each, in blocks from the box's low corner. */
export interface Batch extends BatchMaterial {
  quads: number;
  positions: Float32Array<ArrayBuffer>;
  uvs: Float32Array<ArrayBuffer>;
  /** Linear RGBA. Null if no quad is tinted. */
  tints: Uint8Array<ArrayBuffer> | null;
}

/** Painted tints this close share a texture, or every step of a blend between biomes would need its own. */
const TINT_TOLERANCE = 0.035;
const SHARED_FLAGS = ALPHA_MODE | IS_WATER | (15 << EMISSION_SHIFT);

const unpackTint = (tint: number): number[] => [(tint >> 11) / 31, ((tint >> 5) & 63) / 63, (tint & 31) / 31];
const linear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const linearSteps = (most: number): Uint8Array =>
  Uint8Array.from({ length: most + 1 }, (_, step) => Math.round(linear(step / most) * 255));
const [FIVE_BITS, SIX_BITS] = [linearSteps(31), linearSteps(63)];

/** Sorts quads by material. The first pass counts them, so that the second writes each vertex once. */
export function batchesOf(tiles: readonly MeshedTile[], { min, max }: Bounds): Batch[] {
  const sorter = new BatchSorter();
  const sections = tiles.flatMap(({ tile, sections: own }) =>
    own.map((section) => {
      const width = tileWidth(tile.level);
      const [x, y, z] = [tile.x * width, section.y * sectionHeight(tile.level), tile.z * width];
      const reader = new QuadReader(section, tile.level, [min[0] - x, max[0] + 1 - x, min[2] - z, max[2] + 1 - z]);
      return { reader, corner: [x - min[0], y - min[1], z - min[2]], owners: sorter.sort(section, reader) };
    }),
  );
  const batches = sorter.tallies.map(
    ({ material, quads, isTinted }): Batch => ({
      ...material,
      quads: 0,
      positions: new Float32Array(quads * 12),
      uvs: new Float32Array(quads * 8),
      tints: isTinted ? new Uint8Array(quads * 16).fill(255) : null,
    }),
  );
  for (const { reader, corner, owners } of sections) {
    for (let quad = 0; quad < reader.count; quad++) append(batches[owners[quad]], reader, quad, corner);
  }
  return batches;
}

function append(batch: Batch, reader: QuadReader, quad: number, corner: number[]): void {
  const { positions, uvs, tints } = batch;
  const at = batch.quads++;
  reader.read(quad);
  for (let i = 0; i < 12; i++) positions[at * 12 + i] = corner[i % 3] + reader.positions[i];
  for (let i = 0; i < 8; i++) uvs[at * 8 + i] = reader.uvs[i];
  if (!tints) return;
  const tint = reader.tintOf(quad);
  for (let i = at * 16; i < at * 16 + 16; i += 4) {
    tints[i] = FIVE_BITS[tint >> 11];
    tints[i + 1] = SIX_BITS[(tint >> 5) & 63];
    tints[i + 2] = FIVE_BITS[tint & 31];
  }
}

class BatchSorter {
  readonly tallies: { material: BatchMaterial; quads: number; isTinted: boolean }[] = [];
  /** By texture and flags: one batch, or one for each painted tint. */
  private readonly known = new Map<string, number[]>();

  /** Returns the batch of each quad. */
  sort(section: SectionMesh, reader: QuadReader): Uint32Array {
    const textures = new Map(section.materials.map(({ word, texture }) => [word, texture]));
    const owners = new Uint32Array(reader.count);
    const byPaint = new Map<number, number>();
    for (let quad = 0; quad < reader.count; quad++) {
      const material = reader.materialOf(quad);
      const tint = reader.tintOf(quad);
      const paint = (material - reader.count * 2) * 0x8000 + tint;
      let batch = byPaint.get(paint);
      if (batch === undefined) {
        batch = this.batchFor(textures.get(material) ?? '', reader.flagsOf(material), tint);
        byPaint.set(paint, batch);
      }
      owners[quad] = batch;
      this.tallies[batch].quads++;
    }
    return owners;
  }

  private batchFor(texture: string, flags: number, tint: number): number {
    const key = `${texture}|${flags & SHARED_FLAGS}`;
    const alpha = ALPHA_MODES[flags & ALPHA_MODE];
    const paintedTint = alpha === 'tint-mask' ? unpackTint(tint) : null;
    const isClose = (value: number, channel: number): boolean =>
      Math.abs(value - (paintedTint?.[channel] ?? 0)) <= TINT_TOLERANCE;
    const candidates = this.known.get(key) ?? [];
    let batch = candidates.find((index) => this.tallies[index].material.paintedTint?.every(isClose) ?? true);
    if (batch === undefined) {
      const emission = (flags >> EMISSION_SHIFT) & 15;
      const material = { texture, alpha, emission, isWater: (flags & IS_WATER) !== 0, paintedTint };
      batch = this.tallies.push({ material, quads: 0, isTinted: false }) - 1;
      this.known.set(key, [...candidates, batch]);
    }
    if (tint !== NO_TINT && !paintedTint) this.tallies[batch].isTinted = true;
    return batch;
  }
}
