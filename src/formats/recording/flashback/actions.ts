import { MS_PER_TICK } from '../../../voxel/game';
import { timeText } from '../../../world/time-text';
import { MAX_TIME_MS } from '../archive/json';
import { MAX_CHECKPOINTS } from '../archive/segments';
import type { Decoder } from '../packets/decoder';
import { addChunk } from '../packets/terrain';
import { checkPacketSize, PacketReader } from '../protocol/reader';
import { causeOf } from '../recording';
import { ChunkCache } from './chunk-cache';
import { LocalPlayer, moveEntities } from './entity-actions';
import { type CursorSources, FileCursor } from './file-cursor';
import type { Part } from './metadata';

const MAGIC = 0xd780e884 | 0;
/** A part's header lists about ten names. */
const MAX_HEADER_BYTES = 64 << 10;
/** The index of the action's name, and the size of its body. */
const ACTION_HEADER_BYTES = 9;

/** Plays the actions of a recording's parts into the decoder. Damage in one part costs only the rest of that part. */
export class ActionFeed {
  private readonly chunks: ChunkCache;
  private readonly localPlayer = new LocalPlayer();
  private partsDone = 0;
  private cursor: FileCursor | null = null;

  constructor(
    private readonly sources: CursorSources,
    private readonly parts: readonly Part[],
    private readonly decoder: Decoder,
  ) {
    this.chunks = new ChunkCache(sources, decoder.context.version.play.indexOf('map_chunk'));
  }

  get progress(): number {
    return (this.partsDone + (this.cursor?.file.progress ?? 0)) / this.parts.length;
  }

  async *feed(): AsyncGenerator<void> {
    const { history } = this.decoder.context;
    // A snapshot repeats what the part before has led to, so it is played only when that part is not there in full.
    let followsOn = false;
    for (const { name, durationMs, forcesSnapshot } of this.parts) {
      const end = Math.min(MAX_TIME_MS, history.time + (durationMs ?? MAX_TIME_MS));
      try {
        yield* this.feedPart(name, end, forcesSnapshot || !followsOn);
        followsOn = true;
      } catch (error) {
        this.sources.warn(`Its ${name} cannot be read past ${timeText(history.time)}: ${causeOf(error)}.`);
        followsOn = false;
      }
      this.cursor = null;
      const isLast = ++this.partsDone === this.parts.length;
      if (durationMs !== null && (followsOn || !isLast)) history.time = end;
    }
    await this.chunks.finish();
  }

  private async *feedPart(name: string, endMs: number, playsSnapshot: boolean): AsyncGenerator<void> {
    const { history } = this.decoder.context;
    const cursor = await FileCursor.open(this.sources, name, Math.max(16, MAX_CHECKPOINTS / this.parts.length));
    const { reader } = cursor;
    this.cursor = cursor;
    const { actions, snapshotBytes } = await readHeader(cursor);
    const snapshotEnd = cursor.offset + snapshotBytes;
    if (!playsSnapshot) yield* skip(cursor, snapshotBytes);
    for (;;) {
      if (reader.remaining < ACTION_HEADER_BYTES) {
        yield;
        await cursor.fill(ACTION_HEADER_BYTES);
        if (reader.remaining === 0) break;
      }
      const isTimed = cursor.offset >= snapshotEnd;
      const action = actions[reader.varint()];
      const size = reader.i32() >>> 0;
      if (action === undefined) throw new Error('an action is not among those that it lists');
      checkPacketSize(size);
      if (reader.remaining < size) {
        yield;
        await cursor.require(size);
      }
      const start = reader.take(size);
      if (action === 'next_tick') {
        if (isTimed) history.time = Math.min(endMs, history.time + MS_PER_TICK);
      } else if (action === 'level_chunk_cached') {
        await this.loadChunk(reader.bytes, start, reader.pos);
        yield;
      } else this.perform(action, cursor, start);
    }
    if (cursor.offset < snapshotEnd) throw new Error('it is cut short');
  }

  /** Any other action holds voice, or finer detail than is drawn. */
  private perform(action: string, { reader: { bytes, pos: end }, base }: FileCursor, start: number): void {
    const { decoder, localPlayer } = this;
    const { context } = decoder;
    if (action === 'move_entities') decoder.record(action, moveEntities, bytes, start, end);
    else if (action === 'create_local_player') decoder.record(action, localPlayer.create, bytes, start, end);
    else if (action === 'game_packet' || action === 'configuration_packet') {
      // No packet that changes the phase is recorded.
      context.phase = action === 'game_packet' ? 'play' : 'configuration';
      decoder.packet(context.time, bytes, start, end, base);
      localPlayer.keepAlive(context);
    }
  }

  private async loadChunk(bytes: Uint8Array, start: number, end: number): Promise<void> {
    const isWhole = end > start && end - start <= 5 && bytes[end - 1] < 128;
    const chunk = isWhole ? await this.chunks.find(new PacketReader(0, bytes.subarray(start, end)).varint()) : null;
    this.decoder.record(
      'cached chunk',
      (_, context) => {
        if (!chunk) throw new Error('the chunk cache does not have it');
        context.payloads++;
        addChunk(context, chunk.x, chunk.z, true, chunk.payload);
      },
      bytes,
      start,
      end,
    );
  }
}

async function readHeader(cursor: FileCursor): Promise<{ actions: string[]; snapshotBytes: number }> {
  const { reader } = cursor;
  await cursor.fill(MAX_HEADER_BYTES);
  if (reader.i32() !== MAGIC) throw new Error("it does not start as Flashback's files do");
  const actions = reader.list(() => reader.string().replace(/^flashback:action\//, ''));
  return { actions, snapshotBytes: reader.i32() >>> 0 };
}

async function* skip(cursor: FileCursor, count: number): AsyncGenerator<void> {
  const { reader } = cursor;
  for (const end = cursor.offset + count; cursor.offset < end; yield) {
    await cursor.require(1);
    reader.take(Math.min(reader.remaining, end - cursor.offset));
  }
}
