import type { Payload } from '../history/chunk-history';
import { History } from '../history/history';
import type { Terrain } from '../history/terrain';
import { BlockStates } from '../protocol/block-states';
import { PacketReader } from '../protocol/reader';
import type { Version } from '../protocol/version';
import { Registries } from './registries';

export type Phase = 'login' | 'configuration' | 'play';

/** Reads one packet into the history. It reads all it needs before it changes anything, so a bad one leaves no trace. */
export type Handler = (reader: PacketReader, context: Context) => void;

/** What the handlers of packets share. */
export class Context {
  readonly history = new History();
  readonly reader: PacketReader;
  readonly registries: Registries;
  /** The dimensions entered since the last join. */
  readonly visited = new Map<string, Terrain>();
  /** The stream offset of the first byte of the reader's buffer. */
  base = 0;
  payloads = 0;
  private states: BlockStates | undefined;

  constructor(
    readonly version: Version,
    public phase: Phase,
  ) {
    this.reader = new PacketReader(version.protocol);
    this.registries = new Registries(version);
  }

  get blockStates(): BlockStates {
    this.states ??= new BlockStates(this.version);
    return this.states;
  }

  get time(): number {
    return this.history.time;
  }

  get terrain(): Terrain {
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
