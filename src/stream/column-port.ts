import { expose, type Remote, transfer, wrap } from 'comlink';
import { ReadWatchdog } from '../tasks/watchdog';
import {
  type ChunkPos,
  type ChunkSection,
  type Column,
  type ColumnSource,
  type Indices,
  type Light,
  PlainIndices,
  SECTION_BLOCKS,
  unpackRaw,
} from '../voxel/column';
import { biomes, type NameTable, states } from '../voxel/names';

/** Names in place of ids, which mean nothing in another thread. */
interface PostedPalette {
  names: string[];
  indices: Uint8Array | Uint16Array | null;
}
interface PostedSection extends Pick<ChunkSection, 'biomeShift' | 'skyLight' | 'blockLight'> {
  blocks: PostedPalette;
  biomes: PostedPalette;
}
type PostedColumn = Omit<Column, 'sections'> & { sections: PostedSection[] };

interface ColumnServer {
  chunksIn: ColumnSource['chunksIn'];
  read(chunks: ChunkPos[]): Promise<PostedColumn[]>;
}

const CHUNKS_PER_MESSAGE = 32;
const PATIENCE_SECONDS = 20;
const BUFFER_BYTES = 64 << 10;

const scratch = new Uint16Array(SECTION_BLOCKS);

/** Copies many small arrays into a few buffers, since allocating and transferring one for each costs more. */
class BufferPacker {
  readonly buffers: ArrayBuffer[] = [];
  private used = BUFFER_BYTES;

  copy(values: Uint8Array | Uint16Array, Type: typeof Uint8Array): Uint8Array;
  copy(values: Uint16Array, Type: typeof Uint8Array | typeof Uint16Array): Uint8Array | Uint16Array;
  copy(values: Uint8Array | Uint16Array, Type: typeof Uint8Array | typeof Uint16Array): Uint8Array | Uint16Array {
    const bytes = values.length * Type.BYTES_PER_ELEMENT;
    if (this.used + bytes > BUFFER_BYTES) {
      this.buffers.push(new ArrayBuffer(BUFFER_BYTES));
      this.used = 0;
    }
    const copy = new Type(this.buffers[this.buffers.length - 1], this.used, values.length);
    copy.set(values);
    this.used += bytes;
    return copy;
  }
}

function post(column: Column, packer: BufferPacker): PostedColumn {
  // Old chunks have one set of biomes for all of their sections.
  const copied = new Map<Indices, Uint8Array | Uint16Array>();
  const palette = (table: NameTable, ids: ArrayLike<number>, from: Indices | null, count: number): PostedPalette => {
    if (from && !copied.has(from)) {
      unpackRaw(from, scratch);
      copied.set(from, packer.copy(scratch.subarray(0, count), ids.length > 256 ? Uint16Array : Uint8Array));
    }
    return { names: Array.from(ids, (id) => table.name(id)), indices: (from && copied.get(from)) ?? null };
  };
  const light = (levels: Light): Light => (typeof levels === 'number' ? levels : packer.copy(levels, Uint8Array));
  const sections = column.sections.map((section) => ({
    blocks: palette(states, section.palette, section.blocks, SECTION_BLOCKS),
    biomes: palette(biomes, section.biomePalette, section.biomeCells, section.biomeShift ? 64 : SECTION_BLOCKS),
    biomeShift: section.biomeShift,
    skyLight: light(section.skyLight),
    blockLight: light(section.blockLight),
  }));
  return { x: column.x, z: column.z, minSection: column.minSection, hasLight: column.hasLight, sections };
}

function receive(column: PostedColumn): Column {
  const sections = column.sections.map(({ blocks, biomes: cells, ...rest }) => ({
    ...rest,
    palette: blocks.names.map((name) => states.id(name)),
    blocks: blocks.indices && new PlainIndices(blocks.indices),
    biomePalette: cells.names.map((name) => biomes.id(name)),
    biomeCells: cells.indices && new PlainIndices(cells.indices),
  }));
  return { ...column, sections };
}

/** Lets the terrain worker at the other end of `port` read a source that lives in this thread. */
export function serveColumns(source: ColumnSource, port: MessagePort): void {
  const server: ColumnServer = {
    chunksIn: (x, z) => source.chunksIn(x, z),
    async read(chunks) {
      const columns: PostedColumn[] = [];
      const packer = new BufferPacker();
      await source.read(chunks, (column) => columns.push(post(column, packer)));
      return transfer(columns, packer.buffers);
    },
  };
  expose(server, port);
}

/** The other end of `serveColumns`. Where that has no chunk, `beneath` is asked. */
export class PortSource implements ColumnSource {
  private readonly server: Remote<ColumnServer>;
  /** A port gives no sign when the thread at its other end has died. */
  private readonly watchdog = new ReadWatchdog(PATIENCE_SECONDS);

  constructor(
    port: MessagePort,
    private readonly beneath: ColumnSource | null,
    private readonly closed: AbortSignal,
  ) {
    this.server = wrap<ColumnServer>(port);
    closed.addEventListener('abort', () => port.close());
  }

  async chunksIn(regionX: number, regionZ: number): Promise<ChunkPos[]> {
    const lists = await Promise.all([
      this.ask((server) => server.chunksIn(regionX, regionZ)),
      this.beneath?.chunksIn(regionX, regionZ),
    ]);
    return [...new Map(lists.flatMap((list) => list ?? []).map((chunk) => [String(chunk), chunk])).values()];
  }

  async read(chunks: readonly ChunkPos[], visit: (column: Column) => void): Promise<void> {
    const served = new Set<string>();
    for (let i = 0; i < chunks.length; i += CHUNKS_PER_MESSAGE) {
      for (const column of await this.ask((server) => server.read(chunks.slice(i, i + CHUNKS_PER_MESSAGE)))) {
        served.add(String([column.x, column.z]));
        visit(receive(column));
      }
    }
    const rest = chunks.filter((chunk) => !served.has(String(chunk)));
    if (rest.length > 0) await this.beneath?.read(rest, visit);
  }

  forget(chunks: readonly ChunkPos[]): void {
    this.beneath?.forget(chunks);
  }

  /** Empty once `closed`: the other thread may have ended, and a job that waited for it would keep its place for ever. */
  private ask<T>(question: (server: Remote<ColumnServer>) => Promise<T[]>): Promise<T[]> {
    const { closed } = this;
    const attempt = (): Promise<T[]> =>
      new Promise((resolve, reject) => {
        const giveUp = (): void => resolve([]);
        if (closed.aborted) return giveUp();
        closed.addEventListener('abort', giveUp);
        question(this.server)
          .then(resolve, reject)
          .finally(() => closed.removeEventListener('abort', giveUp));
      });
    return this.watchdog.run('The recording', attempt);
  }
}
