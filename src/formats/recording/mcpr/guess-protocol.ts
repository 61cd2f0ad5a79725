import { type Segments, SMALL_PIECE_BYTES } from '../archive/segments';
import type { Phase } from '../packets/context';
import { Decoder } from '../packets/decoder';
import { loadVersion, PROTOCOLS, versionName } from '../protocol/version';
import { RecordSplitter } from './records';

const SAMPLE_BYTES = 2 << 20;
const SAMPLE_PACKETS = 5000;
const LAST_LOGIN_PACKET = 5;
const FIRST_FORMAT_WITH_LOGIN = 14;

/** The first packets of a stream: as many as are whole, if it is damaged. */
export async function firstPackets(segments: Segments, count = SAMPLE_PACKETS): Promise<Uint8Array[]> {
  const packets: Uint8Array[] = [];
  const splitter = new RecordSplitter((_, bytes, start, end) => {
    if (packets.length < count) packets.push(bytes.slice(start, end));
  });
  let size = 0;
  try {
    for await (const piece of segments.pieces(SMALL_PIECE_BYTES)) {
      splitter.push(piece);
      size += piece.length;
      if (packets.length >= count || size >= SAMPLE_BYTES) break;
    }
  } catch {
    // Indexing meets the same damage, and reports it.
  }
  return packets;
}

export function firstPhase(formatVersion: number | null, firstPacket: Uint8Array | undefined): Phase {
  const mayLogIn = (formatVersion ?? FIRST_FORMAT_WITH_LOGIN) >= FIRST_FORMAT_WITH_LOGIN;
  const id = firstPacket?.[0] ?? 0;
  // 1.8's join packet has the id 1, which no recorded login begins with.
  return mayLogIn && id !== 1 && id <= LAST_LOGIN_PACKET ? 'login' : 'play';
}

/** From 1.20.5 the server names its version among the packs that it offers. */
function namedVersion(packets: Uint8Array[]): string | undefined {
  const texts = packets.slice(0, 20).map((packet) => String.fromCharCode(...packet.subarray(0, 200)));
  return /minecraft.core.(\d+(?:\.\d+)+)/s.exec(texts.join(' '))?.[1];
}

/** For a recording that has lost its metadata: the newest version under which its first packets make the most sense. */
export async function guessProtocol(packets: Uint8Array[]): Promise<number | null> {
  const named = namedVersion(packets) ?? '';
  let best: { protocol: number | null; score: number } = { protocol: null, score: Number.NEGATIVE_INFINITY };
  for (const protocol of PROTOCOLS) {
    const decoder = new Decoder(await loadVersion(protocol), firstPhase(null, packets[0]));
    for (const packet of packets) decoder.packet(0, packet, 0, packet.length, 0);
    const { terrain, entities, playerNames } = decoder.context.history;
    const chunks = terrain.latest?.loads.size ?? 0;
    const known = [...entities.live.values()].filter(({ type }) => type !== 'unknown').length;
    const isNamed = versionName(protocol)?.split(' to ').includes(named);
    const score = chunks + known + playerNames.size - decoder.failed + (isNamed ? packets.length : 0);
    if (chunks > 0 && score >= best.score) best = { protocol, score };
  }
  return best.protocol;
}
