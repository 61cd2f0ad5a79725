import {
  type ChunkPos,
  type ChunkSection,
  type Column,
  type ColumnSource,
  LIGHT_BYTES,
  type Light,
  SECTION_BLOCKS,
} from '../../voxel/column';
import { states } from '../../voxel/names';
import { palettize } from '../../voxel/palettize';
import { chunkInSlot, SLOTS } from '../../world/slots';
import type { Row, RowPos } from './row';
import type { PlacedRow, Rows } from './rows';

const LAYER = 256;
/** As `Row.lights` has it. */
const OPEN_SKY = 15;

/** A store as chunks, each from the finest row that covers it. */
export class StoreColumns implements ColumnSource {
  constructor(
    private readonly rows: Rows,
    private readonly floor: number,
  ) {}

  async chunksIn(x: number, z: number): Promise<ChunkPos[]> {
    const chunks: ChunkPos[] = [];
    for (const { position, members } of byRow(
      Array.from({ length: SLOTS }, (_, slot) => chunkInSlot({ x, z }, slot)),
    )) {
      if (await this.rows.has(position)) chunks.push(...members);
      else {
        const coarser = await this.rows.covering(position);
        if (coarser) chunks.push(...members.filter((chunk) => generatedColumns(coarser, chunk)));
      }
    }
    return chunks;
  }

  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    for (const { position, members } of byRow(chunks)) {
      const placed = await this.rows.covering(position);
      for (const chunk of members) {
        const column = placed && buildColumn(placed, chunk, this.floor);
        if (column) visit(column);
      }
    }
  }

  forget(): void {}
}

function byRow(chunks: readonly ChunkPos[]): Iterable<{ position: RowPos; members: ChunkPos[] }> {
  const groups = new Map<string, { position: RowPos; members: ChunkPos[] }>();
  for (const chunk of chunks) {
    const position = { level: 0, x: chunk[0] >> 2, z: chunk[1] >> 2 };
    const key = `${position.x},${position.z}`;
    if (!groups.get(key)?.members.push(chunk)) groups.set(key, { position, members: [chunk] });
  }
  return groups.values();
}

/** By `z << 4 | x`, the row's column, or -1 where it was not generated. Null when none was. */
function generatedColumns(placed: PlacedRow, [chunkX, chunkZ]: ChunkPos): Int16Array | null {
  const columns = new Int16Array(LAYER);
  let hasAny = false;
  for (let i = 0; i < LAYER; i++) {
    const column = placed.columnAt(chunkX * 16 + (i & 15), chunkZ * 16 + (i >> 4));
    columns[i] = placed.row.isGenerated(column) ? column : -1;
    hasAny ||= columns[i] >= 0;
  }
  return hasAny ? columns : null;
}

function buildColumn(placed: PlacedRow, chunk: ChunkPos, floor: number): Column | null {
  const columns = generatedColumns(placed, chunk);
  if (!columns) return null;
  const { row } = placed;
  const first = columns.find((column) => column >= 0) as number;
  const biomeIds = new Uint16Array(SECTION_BLOCKS);
  let highest = 0;
  columns.forEach((column, i) => {
    biomeIds[i] = row.biomeOf(column < 0 ? first : column);
    const surface = column < 0 ? -1 : row.surfaceRun(column);
    if (surface >= 0 && surface < row.ends[column]) highest = Math.max(highest, row.topOf(surface));
  });
  for (let at = LAYER; at < SECTION_BLOCKS; at *= 2) biomeIds.copyWithin(at, 0, at);
  const { palette: biomePalette, blocks: biomeCells } = palettize(biomeIds);

  const height = (highest + 16) & ~15;
  const cells = new Uint16Array(height * LAYER);
  const lights = new Uint8Array(height * LAYER).fill(OPEN_SKY);
  columns.forEach((column, i) => {
    if (column >= 0) layOut(row, column, cells.subarray(i), lights.subarray(i));
  });
  const sections = Array.from({ length: height / 16 }, (_, index): ChunkSection => {
    const [start, end] = [index * SECTION_BLOCKS, (index + 1) * SECTION_BLOCKS];
    const [skyLight, blockLight] = [0, 4].map((shift) => packLight(lights.subarray(start, end), shift));
    return { ...palettize(cells.subarray(start, end)), biomePalette, biomeCells, biomeShift: 0, skyLight, blockLight };
  });
  return { x: chunk[0], z: chunk[1], minSection: floor >> 4, sections, hasLight: true };
}

/** Writes a column's states and light into every 256th cell. A run has one light, which is that at its top. */
function layOut(row: Row, column: number, cells: Uint16Array, lights: Uint8Array): void {
  /** What is left of the sky light in the water above, or null out of water. */
  let underWater: number | null = null;
  for (let run = row.starts[column]; run < row.ends[column]; run++) {
    const state = row.stateOf(run);
    const block = row.lights[run] & 0xf0;
    const isWet = holdsWater(state);
    let sky: number = Math.min(row.lights[run] & 15, isWet ? (underWater ?? OPEN_SKY) : OPEN_SKY);
    const above = row.topOf(run) * LAYER;
    // A solid run has the light of the block above it, which is more exact than that of a long run of air.
    if (above < lights.length && underWater === null) {
      lights[above] = Math.max(lights[above] & 0xf0, block) | Math.max(lights[above] & 15, sky);
    }
    const highest = Math.min(above / LAYER, Math.ceil(cells.length / LAYER)) - 1;
    for (let y = highest; y >= row.bottoms[run]; y--) {
      if (isWet && sky > 0) sky--;
      cells[y * LAYER] = state;
      lights[y * LAYER] = block | sky;
    }
    underWater = isWet ? sky : null;
  }
}

const wetness: boolean[] = [];

function holdsWater(state: number): boolean {
  wetness[state] ??= /:(water|kelp|kelp_plant|(tall_)?seagrass|bubble_column)\b|waterlogged=true/.test(
    states.name(state),
  );
  return wetness[state];
}

function packLight(lights: Uint8Array, shift: number): Light {
  const packed = new Uint8Array(LIGHT_BYTES);
  let any = 0;
  for (let i = 0; i < LIGHT_BYTES; i++) {
    packed[i] = ((lights[2 * i] >> shift) & 15) | ((lights[2 * i + 1] >> shift) << 4);
    any |= packed[i];
  }
  return any === 0 ? 0 : packed;
}
