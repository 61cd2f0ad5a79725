// Forge, NeoForge and Fabric tell the client which number each mod's block, entity, item and biome has.
import { isCompound, type Plain, valueAt } from '../../../nbt/plain';
import { withNamespace } from '../../../voxel/state';
import { joined } from '../archive/segments';
import type { ModRegistry } from '../protocol/game-names';
import { PacketReader } from '../protocol/reader';
import { V1_9, V1_20_2, V1_21_2 } from '../protocol/releases';
import type { PacketContext, PacketHandler } from './context';
import { spawn } from './entities';
import { readPosition } from './motion';

type RegistryList = [name: string, ids: Iterable<[id: number, name: string]>][];

/** Forge named them in the plural until 1.13. */
const REGISTRIES: [RegExp, ModRegistry][] = [
  [/^minecraft:blocks?$/, 'blocks'],
  [/^minecraft:(entities|entity_type)$/, 'entities'],
  [/^minecraft:items?$/, 'items'],
  [/^minecraft:(biomes?|worldgen\/biome)$/, 'biomes'],
];
const MAX_FABRIC_BYTES = 32 << 20;
/** The number that starts each message that we read, by Forge's channel. */
const FORGE = { oldRegistry: 3, oldSpawn: 2, loginRegistry: 3, playSpawn: 0, handshakeRegistry: 4, handshakeSpawn: 7 };

/** Names go into block states and labels, so what the game would not allow in one is replaced. */
function identifier(name: string): string {
  return withNamespace(name.slice(0, 200).replace(/[^\w:./|-]/g, '_'));
}

function register(context: PacketContext, registries: RegistryList): void {
  for (const [name, ids] of registries) {
    const registry = REGISTRIES.find(([pattern]) => pattern.test(withNamespace(name)))?.[1];
    if (!registry) continue;
    context.names = context.names.with(registry, new Map(Array.from(ids, ([id, text]) => [id, identifier(text)])));
  }
  // Before 1.20.2 Fabric sends its registries after the join packet, but before any chunk.
  const dimension = context.history.terrain.latest;
  if (dimension?.loads.size === 0) dimension.names = context.names;
}

function readForgeIds(reader: PacketReader): [number, string][] {
  return reader.list(() => {
    const name = reader.string();
    return [reader.varint(), name];
  });
}

/** Forge for 1.8.0 sends one list, in which a first character of 1 marks a block and 2 an item. */
function readSharedList(reader: PacketReader): RegistryList {
  const ids = readForgeIds(reader);
  const marked = (mark: string): [number, string][] =>
    ids.flatMap(([id, name]) => (name[0] === mark ? [[id, name.slice(1)]] : []));
  return [
    ['blocks', marked('\u0001')],
    ['items', marked('\u0002')],
  ];
}

/** Names are grouped by namespace, and in each by runs of ids. A run starts relative to the last id before it. */
function readFabricIds(reader: PacketReader): [number, string][] {
  const ids: [number, string][] = [];
  let last = 0;
  reader.list(() => {
    const namespace = reader.string() || 'minecraft';
    reader.list(() => {
      let next = last + reader.varint();
      reader.list(() => ids.push([next++, `${namespace}:${reader.string()}`]));
      last = next - 1;
    });
  });
  return ids;
}

function readFabricRegistries(protocol: number, bytes: Uint8Array): RegistryList {
  function read(hasAttributes: boolean): RegistryList {
    const reader = new PacketReader(protocol, bytes);
    const groups = reader.list(() => {
      const namespace = reader.string() || 'minecraft';
      return reader.list((): RegistryList[number] => {
        const name = `${namespace}:${reader.string()}`;
        if (hasAttributes) reader.u8();
        return [name, readFabricIds(reader)];
      });
    });
    if (reader.remaining > 0) throw new Error('its registries are followed by other data');
    return groups.flat();
  }
  // A byte of attributes was added in a release of Fabric API and not of the game, so both layouts are tried.
  try {
    return read(protocol >= V1_21_2);
  } catch {
    return read(protocol < V1_21_2);
  }
}

function entriesOf(value: Plain | undefined): [string, Plain | undefined][] {
  return isCompound(value) ? Object.entries(value) : [];
}

/** Forge from 1.13 spawns a mod's entity with a message of its own, by its id in the registry. */
const forgeSpawn: PacketHandler = (reader, context) => {
  const [type, id, uuid] = [context.names.entity(reader.varint()), reader.i32(), reader.uuid()];
  const position = readPosition(reader);
  spawn(context, { id, type, uuid, position, pitch: reader.u8(), yaw: reader.u8(), headYaw: reader.u8() });
};

const CHANNELS: Record<string, PacketHandler> = {
  // Forge for 1.8 to 1.12.
  'FML|HS'(reader, context) {
    if (reader.u8() !== FORGE.oldRegistry) return;
    // The shared list starts with its length, which is in the hundreds, and a registry with a boolean.
    if (reader.bytes[reader.pos] > 1) return register(context, readSharedList(reader));
    reader.bool();
    register(context, [[reader.string(), readForgeIds(reader)]]);
  },

  // There a mod numbers its own entities, and nothing gives their names.
  FML(reader, context) {
    if (reader.u8() !== FORGE.oldSpawn) return;
    const [id, type] = [reader.i32(), identifier(`${reader.string()}:entity_${reader.i32()}`)];
    if (reader.protocol >= V1_9) reader.uuid();
    const position = readPosition(reader);
    spawn(context, { id, type, position, yaw: reader.u8(), pitch: reader.u8(), headYaw: reader.u8() });
  },

  // Forge for 1.13 to 1.20.1, while logging in.
  'fml:loginwrapper'(reader, context) {
    if (reader.string() !== 'fml:handshake') return;
    reader.count();
    if (reader.u8() !== FORGE.loginRegistry) return;
    const name = reader.string();
    if (reader.bool()) register(context, [[name, readForgeIds(reader)]]);
  },

  'fml:play'(reader, context) {
    if (reader.u8() === FORGE.playSpawn) forgeSpawn(reader, context);
  },

  // Forge from 1.20.2.
  'forge:handshake'(reader, context) {
    const message = reader.varint();
    if (message === FORGE.handshakeSpawn && context.phase === 'play') forgeSpawn(reader, context);
    if (message !== FORGE.handshakeRegistry) return;
    reader.varint();
    register(context, [[reader.string(), readForgeIds(reader)]]);
  },

  'neoforge:frozen_registry'(reader, context) {
    register(context, [[reader.string(), reader.list(() => [reader.varint(), reader.string()])]]);
  },

  // Fabric used this channel for NBT until 1.18, and took it up again for the packed lists in one piece.
  'fabric:registry/sync'(reader, context) {
    const { protocol } = reader;
    if (protocol >= V1_20_2) return register(context, readFabricRegistries(protocol, reader.slice(reader.remaining)));
    const registries = entriesOf(valueAt(reader.nbt(), 'registries'));
    register(
      context,
      registries.map(([name, ids]) => [name, entriesOf(ids).map(([text, id]) => [Number(id), text])]),
    );
  },

  // The packed lists in slices, with an empty one at the end.
  'fabric:registry/sync/direct'(reader, context) {
    const slices = context.fabricSlices;
    if (reader.remaining === 0)
      return register(context, readFabricRegistries(reader.protocol, joined(slices.splice(0))));
    const size = slices.reduce((sum, slice) => sum + slice.length, reader.remaining);
    if (size > MAX_FABRIC_BYTES || slices.length >= 1024)
      throw new Error("Fabric's registries are past the limit of 32 MB");
    slices.push(reader.slice(reader.remaining).slice());
  },

  'replaymod:enabled_packs_data': (reader, { registries }) => registries.readEnabledPacks(reader),
};

/** A message on a mod's channel, in any phase. */
export const customPayload: PacketHandler = (reader, context) => {
  const channel = reader.string();
  if (Object.hasOwn(CHANNELS, channel)) CHANNELS[channel](reader, context);
};
