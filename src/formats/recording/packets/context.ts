import type { Payload } from '../history/chunk-history';
import type { DimensionHistory } from '../history/dimension-history';
import { History } from '../history/history';
import { GameNames } from '../protocol/game-names';
import { PacketReader } from '../protocol/reader';
import type { Version } from '../protocol/version';
import { Registries } from './registries';

export type Phase = 'login' | 'configuration' | 'play';

/** Reads one packet into the history. It reads all it needs before it changes anything, so a bad one leaves no trace. */
export type PacketHandler = (reader: PacketReader, context: PacketContext) => void;

/** What the handlers of packets share. */
export class PacketContext {
  readonly history = new History();
  readonly reader: PacketReader;
  readonly registries: Registries;
  /** The dimensions entered since the last join, by name and height. */
  readonly visited = new Map<string, DimensionHistory>();
  /** The stream offset of the first byte of the reader's buffer. */
  base = 0;
  payloads = 0;
  /** Entity positions that came many to a packet. */
  batchedMoves = 0;
  /** It is replaced when a mod loader sends a registry. */
  names: GameNames;
  /** The pieces of Fabric's registries so far. */
  readonly fabricSlices: Uint8Array[] = [];
  /** Of the invisible player that ServerReplay records an area through. */
  standInUuid: string | null = null;

  constructor(
    readonly version: Version,
    public phase: Phase,
  ) {
    this.reader = new PacketReader(version.protocol);
    this.registries = new Registries(version);
    this.names = new GameNames(version);
  }

  get time(): number {
    return this.history.time;
  }

  get terrain(): DimensionHistory {
    const terrain = this.history.terrain.latest;
    if (!terrain) throw new Error('it comes before the player has joined');
    return terrain;
  }

  /** Remembers where the reader's bytes from `start` to its position lie in the stream. */
  payload(kind: Payload['kind'], start: number, mask = 0): Payload {
    this.payloads++;
    return { kind, offset: this.base + start, length: this.reader.pos - start, mask };
  }
}
