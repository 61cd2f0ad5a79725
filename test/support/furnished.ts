import { Byte, encode, Float, Int } from 'nbt-ts';
import { chunkNbt } from './chunks';
import { levelDat } from './level';
import { type Files, regionBytes } from './regions';

export const MARKUP = '<img src=x onerror=alert(1)>';
export const SEED = -9007199254740993n;

const at = (x: number, y: number, z: number) => ({ x: new Int(x), y: new Int(y), z: new Int(z) });
const stack = (id: string, count: number, components = {}) => ({
  id: `minecraft:${id}`,
  count: new Int(count),
  components,
});
const facing = (yaw: number) => [new Float(yaw), new Float(0)];

const bundle = stack('bundle', 1, { 'minecraft:bundle_contents': [stack('emerald', 5)] });
const shulker = stack('red_shulker_box', 1, {
  'minecraft:custom_name': { text: MARKUP, color: 'gold' },
  'minecraft:container': [
    { slot: new Int(0), item: stack('diamond', 64) },
    { slot: new Int(10), item: bundle },
  ],
});
const book = stack('written_book', 1, {
  'minecraft:written_book_content': {
    title: { raw: 'Notes' },
    author: 'Alex',
    pages: [{ raw: '§lFirst' }, { raw: 'Second' }],
  },
});
const Items = [stack('oak_planks', 12), book, shulker].map((item, slot) => ({ ...item, Slot: new Byte(4 * slot) }));
const THINGS: Record<string, string> = {
  '20 9 24': 'minecraft:chest[facing=north,type=single,waterlogged=false]',
  '24 9 24': 'minecraft:oak_sign[rotation=8,waterlogged=false]',
};
const BLOCK_ENTITIES = [
  { id: 'minecraft:chest', ...at(20, 9, 24), Items },
  {
    id: 'minecraft:sign',
    ...at(24, 9, 24),
    front_text: { messages: [{ text: MARKUP }, { text: 'Shop', color: 'dark_red' }, { text: '' }, { text: '' }] },
  },
];

/** 4 × 4 chunks of flat ground up to y = 8, desert from x = 32. Chunk 1, 1 has a chest, a sign, a pig and a player. */
export function furnishedWorld(): Files {
  const chunks = Array.from({ length: 16 }, (_, i) => {
    const [x, z] = [i % 4, i >> 2];
    const nbt = chunkNbt({
      x,
      z,
      sections: [0, 0],
      block: (blockX, y, blockZ) =>
        THINGS[`${blockX} ${y} ${blockZ}`] ?? (y <= 8 ? 'minecraft:white_concrete' : undefined),
      biome: (blockX) => (blockX < 32 ? 'minecraft:plains' : 'minecraft:desert'),
      fields: i === 5 ? { block_entities: BLOCK_ENTITIES, InhabitedTime: 20n * 3600n * 60n } : { InhabitedTime: 0n },
    });
    return { x, z, nbt };
  });
  const pig = {
    id: 'minecraft:pig',
    Pos: [28.5, 9, 24.5],
    Rotation: facing(90),
    CustomName: 'Truffle',
    Health: new Float(10),
  };
  const entities = encode('', { DataVersion: new Int(4671), Position: Int32Array.of(1, 1), Entities: [pig] });
  const Player = {
    Pos: [24.5, 9, 28.5],
    Rotation: facing(180),
    Dimension: 'minecraft:overworld',
    Inventory: [{ ...stack('apple', 3), Slot: new Byte(0) }],
  };
  const settings = {
    WorldGenSettings: { seed: SEED },
    GameRules: { keepInventory: 'true' },
    DataVersion: new Int(4671),
    Player,
  };
  return {
    'level.dat': levelDat('Furnished', settings),
    'region/r.0.0.mca': regionBytes(chunks),
    'entities/r.0.0.mca': regionBytes([{ x: 1, z: 1, nbt: entities }]),
  };
}
