import { createReadStream } from 'node:fs';
import { createInflateRaw } from 'node:zlib';
import { requirePeer } from '../../scripts/protocol/peers';
import { openNodeTree } from '../../src/cli/disk-tree';
import { readDirectory } from '../../src/files/zip/directory';
import { dataOffset } from '../../src/files/zip/unpack';
import { RecordSplitter } from '../../src/formats/recording/mcpr/records';
import type { Recording } from '../../src/formats/recording/recording';
import type { PacketRecordingReader } from '../../src/formats/recording/recording-reader';
import { findRecordings, loadRecordingFormat } from '../../src/formats/registry';

export interface Timed {
  packets: number;
  /** Of processor time, on all threads. */
  ms: number;
}

async function timed(work: () => Promise<number>): Promise<Timed> {
  const start = process.cpuUsage();
  const packets = await work();
  const { user, system } = process.cpuUsage(start);
  return { packets, ms: (user + system) / 1000 };
}

export async function open(path: string): Promise<Recording> {
  const [location] = await findRecordings({ kind: 'disk', path, followLinks: true }, openNodeTree);
  const format = await loadRecordingFormat(location.format);
  const reader = await format.open(await openNodeTree(location.tree), location, ({ message }) =>
    console.error(message),
  );
  return (reader as PacketRecordingReader).recording;
}

/** As for the peer, opening the zip and loading the version's tables come before the clock starts. */
export async function timeIndexing(path: string): Promise<Timed> {
  const recording = await open(path);
  return timed(async () => {
    await recording.index();
    return recording.decoder.packets;
  });
}

// biome-ignore lint/suspicious/noExplicitAny: the peers are installed on demand, without their types
type Untyped = any;

function loadLight(chunk: Untyped, packet: Untyped): void {
  const masks = [packet.skyLightMask, packet.blockLightMask, packet.emptySkyLightMask, packet.emptyBlockLightMask];
  if (packet.skyLight) chunk.loadParsedLight(packet.skyLight, packet.blockLight, ...masks);
  else if (packet.data) chunk.loadLight(packet.data, ...masks);
}

function loadChunk(chunk: Untyped, packet: Untyped): void {
  chunk.load(packet.chunkData, packet.bitMap, true, packet.groundUp);
  if (packet.biomes) chunk.loadBiomes(packet.biomes);
  loadLight(chunk, packet);
}

/** Native zlib, minecraft-protocol on every packet and prismarine-chunk on all blocks, biomes and light. It keeps nothing. */
export async function timePeer(path: string): Promise<Timed> {
  const { context } = (await open(path)).decoder;
  const { protocol } = context.version;
  const version = context.version.name.split(' ').at(-1);
  const [{ createDeserializer }, Chunk] = [requirePeer('minecraft-protocol'), requirePeer('prismarine-chunk')(version)];
  const states = protocol >= 764 ? ['login', 'configuration', 'play'] : ['login', 'play'];
  const parsers = states
    .slice(states.indexOf(context.phase))
    .map((state) => createDeserializer({ state, version, isServer: false, noErrorLogging: true }));
  const tree = await openNodeTree({ kind: 'disk', path, followLinks: true });
  const [file] = await tree.list();
  const archive = { ...file, read: (start: number, end: number) => tree.read(file.path, start, end) };
  const entry = (await readDirectory(archive)).get('recording.tmcpr');
  if (!entry) throw new Error(`${path} has no stream`);
  const first = await dataOffset(archive, entry);
  return timed(async () => {
    let packets = 0;
    const splitter = new RecordSplitter((_, bytes, start, end) => {
      const { name, params } = parsers[0].parsePacketBuffer(
        Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start),
      ).data;
      if (name === 'success' || name === 'finish_configuration') parsers.shift();
      if (name === 'map_chunk') loadChunk(new Chunk(), params);
      if (name === 'update_light') loadLight(new Chunk(), params);
      packets++;
    });
    const packed = createReadStream(path, { start: first, end: first + entry.packedSize - 1 });
    for await (const piece of packed.pipe(createInflateRaw({ chunkSize: 1 << 18 }))) splitter.push(piece);
    return packets;
  });
}
