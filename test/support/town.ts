import { Byte, encode, Int, type TagObject } from 'nbt-ts';
import { chunkNbt } from './chunks';
import { datFile } from './level';
import { regionBytes, worldFiles } from './regions';

export const MARKUP = '<img src=x onerror=alert(1)>';

const at = (x, y, z) => ({ x: new Int(x), y: new Int(y), z: new Int(z) });
const stack = (id: string, count: number, more: TagObject = {}) => ({
  id: `minecraft:${id}`,
  count: new Int(count),
  ...more,
});

const SHULKER_BOX = stack('shulker_box', 1, {
  components: {
    'minecraft:custom_name': '=Loot',
    'minecraft:container': [{ slot: new Int(3), item: stack('diamond', 7) }],
    'minecraft:custom_data': { PublicBukkitValues: { 'shops:price': new Int(12) } },
  },
});

const FIELDS: Record<string, TagObject> = {
  '0,0': {
    InhabitedTime: 7200n,
    ChunkBukkitValues: { 'claims:owner': 'Steve' },
    block_entities: [
      { id: 'minecraft:chest', ...at(5, 9, 6), Items: [stack('diamond', 64), stack('diamond', 2), SHULKER_BOX] },
      { id: 'minecraft:sign', ...at(7, 9, 6), front_text: { messages: ['Welcome', 'home', MARKUP, ''] } },
    ],
  },
  '3,3': {
    structures: {
      starts: { hut: { id: 'minecraft:swamp_hut', Children: [{ BB: Int32Array.of(48, 8, 48, 54, 14, 56) }] } },
    },
    block_entities: [{ id: 'minecraft:hopper', ...at(50, 9, 50), Items: [stack('stick', 3)] }],
  },
};

const ORES = new Set(['10,2,10', '40,2,40', '41,3,40']);

function block(x, y, z) {
  if (ORES.has(`${x},${y},${z}`)) return 'minecraft:diamond_ore';
  if (x === 20 && y === 9 && z < 3) return `minecraft:oak_stairs[facing=${z === 0 ? 'east' : 'west'}]`;
  return y <= 8 ? 'minecraft:stone' : undefined;
}

/** 4 × 4 chunks of stone up to Y 8, with something of every kind that can be searched for. */
export function town() {
  const chunks = Array.from({ length: 16 }, (_, i) => {
    const [x, z] = [i % 4, i >> 2];
    const biome = (blockX) => (blockX >= 56 ? 'minecraft:swamp' : 'minecraft:plains');
    return { x, z, nbt: chunkNbt({ x, z, block, biome, fields: FIELDS[`${x},${z}`] }) };
  });
  const rider = { id: 'minecraft:zombie', Pos: [20.5, 10, 21.25], CustomName: { text: 'Old Bob', bold: new Byte(1) } };
  const horse = {
    id: 'minecraft:horse',
    Pos: [20.5, 9, 21.25],
    Passengers: [rider],
    BukkitValues: { 'pets:seed': 2n ** 63n - 1n },
  };
  const entities = encode('', { DataVersion: new Int(4671), Position: Int32Array.of(1, 1), Entities: [horse] });
  return {
    ...worldFiles(chunks, 'Town', [32, 9, 32]),
    'entities/r.0.0.mca': regionBytes([{ x: 1, z: 1, nbt: entities }]),
    'playerdata/00000000-0000-4000-8000-000000000001.dat': datFile({
      Pos: [30.5, 9, 30.5],
      Dimension: 'minecraft:overworld',
      bukkit: { lastKnownName: 'Alex' },
      EnderItems: [{ id: 'minecraft:diamond', Count: new Byte(5) }],
    }),
  };
}
