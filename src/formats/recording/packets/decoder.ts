import { messageOf } from '../../../voxel/problem';
import { V1_16, V1_20_2 } from '../protocol/releases';
import type { Version } from '../protocol/version';
import { chatHandlers } from './chat';
import { PacketContext, type PacketHandler, type Phase } from './context';
import { entityHandlers } from './entities';
import { customPayload } from './mod-loaders';
import { motionHandlers } from './motion';
import { terrainHandlers } from './terrain';
import { configurationHandlers, worldHandlers } from './world';

const LOGIN_PACKETS = [
  'disconnect',
  'encryption_begin',
  'success',
  'compress',
  'login_plugin_request',
  'cookie_request',
];
const playHandlers = { ...worldHandlers, ...terrainHandlers, ...entityHandlers, ...motionHandlers, ...chatHandlers };
const loginHandlers: Record<string, PacketHandler> = {
  success(reader, context) {
    context.phase = reader.protocol >= V1_20_2 ? 'configuration' : 'play';
    context.history.selfUuid = reader.protocol >= V1_16 ? reader.uuid() : reader.string().replaceAll('-', '');
  },

  login_plugin_request(reader, context) {
    reader.varint();
    customPayload(reader, context);
  },
};

interface Failure {
  count: number;
  /** Of the first. */
  time: number;
  cause: string;
}

interface PacketTable {
  names: string[];
  handlers: (PacketHandler | undefined)[];
}

function table(names: string[], handlers: Record<string, PacketHandler>): PacketTable {
  return { names, handlers: names.map((name) => (name === 'custom_payload' ? customPayload : handlers[name])) };
}

/** Turns packets into a history. One that will not decode is counted and skipped. */
export class Decoder {
  readonly context: PacketContext;
  packets = 0;
  /** By the packet's name. */
  readonly failures = new Map<string, Failure>();
  private readonly tables: Record<Phase, PacketTable>;

  constructor(version: Version, phase: Phase) {
    this.context = new PacketContext(version, phase);
    this.tables = {
      login: table(LOGIN_PACKETS, loginHandlers),
      configuration: table(version.configuration, configurationHandlers),
      play: table(version.play, playHandlers),
    };
  }

  get failed(): number {
    return [...this.failures.values()].reduce((sum, { count }) => sum + count, 0);
  }

  /** Roughly the memory that the history takes. */
  get indexBytes(): number {
    const { history, payloads, batchedMoves } = this.context;
    return (
      6 * this.packets +
      8 * batchedMoves +
      16 * history.activity.total +
      300 * payloads +
      800 * history.entities.spawned
    );
  }

  /** `base` is the stream offset of `bytes[0]`. */
  packet = (time: number, bytes: Uint8Array, start: number, end: number, base: number): void => {
    const { context } = this;
    const { reader, history, phase } = context;
    const { names, handlers } = phase === 'play' ? this.tables.play : this.tables[phase];
    if (time > history.time) history.time = time;
    this.packets++;
    context.base = base;
    reader.open(bytes, start, end);
    let id = -1;
    try {
      id = reader.varint();
      if (id < 0 || id >= names.length) this.fail('unknown', `there is no packet ${id} in the ${phase} phase`);
      else handlers[id]?.(reader, context);
    } catch (error) {
      this.fail(names[id] ?? 'unknown', messageOf(error));
    }
  };

  /** Runs a container's own kind of record, and counts it like a packet. */
  record(name: string, handler: PacketHandler, bytes: Uint8Array, start: number, end: number): void {
    const { context } = this;
    this.packets++;
    context.reader.open(bytes, start, end);
    try {
      handler(context.reader, context);
    } catch (error) {
      this.fail(name, messageOf(error));
    }
  }

  private fail(name: string, cause: string): void {
    const failure = this.failures.get(name);
    if (failure) failure.count++;
    else this.failures.set(name, { count: 1, time: this.context.time, cause });
  }
}
