// Writes the records of Bedrock worlds.
import { Byte, Float, Int } from 'nbt-ts';
import { parseState } from '../../src/voxel/state';
import { type DatabaseShape, databaseFiles, type Put } from './leveldb';
import { int32, littleEndianNbt } from './little-endian-nbt';

export type BlockAt = (x: number, y: number, z: number) => string;

export function chunkKey(x: number, z: number, dimension: number, ...tag: number[]): Buffer {
  return Buffer.concat([int32(x), int32(z), ...(dimension === 0 ? [] : [int32(dimension)]), Buffer.of(...tag)]);
}

/** From text like `stone[stone_type=granite]`, or `stone[val=1]` for an entry from before 1.13. */
export function paletteEntry(text: string): object {
  const { name, properties } = parseState(text);
  if (properties.val) return { name, val: new Int(+properties.val) };
  const states = Object.entries(properties).map(([key, value]) => [
    key,
    Number.isNaN(+value) ? value : key.endsWith('_bit') ? new Byte(+value) : new Int(+value),
  ]);
  return { name, states: Object.fromEntries(states), version: new Int(18168865) };
}

/** One layer of a sub-chunk, or with numbers its biomes. */
export function paletted(valueAt: (x: number, y: number, z: number) => string | number, leastBits = 0): Buffer {
  const indexes = new Map<string | number, number>();
  const cells = Array.from({ length: 4096 }, (_, cell) => {
    const value = valueAt(cell >> 8, cell & 15, (cell >> 4) & 15);
    if (!indexes.has(value)) indexes.set(value, indexes.size);
    return indexes.get(value) as number;
  });
  const palette = [...indexes.keys()];
  const bits = [0, 1, 2, 3, 4, 5, 6, 8, 16].find((count) => count >= leastBits && 2 ** count >= palette.length) ?? 16;
  const header = Buffer.of((bits << 1) | Number(typeof palette[0] === 'number'));
  const entries = palette.map((value) =>
    typeof value === 'number' ? int32(value) : littleEndianNbt(paletteEntry(value)),
  );
  if (bits === 0) return Buffer.concat([header, ...entries]);
  const perWord = Math.floor(32 / bits);
  const words = new Int32Array(Math.ceil(4096 / perWord));
  for (const [cell, index] of cells.entries()) words[Math.floor(cell / perWord)] |= index << ((cell % perWord) * bits);
  return Buffer.concat([header, Buffer.from(words.buffer), int32(palette.length), ...entries]);
}

export function subChunk(index: number, ...layers: BlockAt[]): Buffer {
  return Buffer.concat([Buffer.of(9, layers.length, index), ...layers.map((layer) => paletted(layer))]);
}

export const heights = (height: number): Buffer => Buffer.from(new Int16Array(256).fill(height).buffer);

/** A chunk of today's game. `blockAt` takes world coordinates, and is asked for these sections. */
export function chunkPuts(x: number, z: number, blockAt: BlockAt, { dimension = 0, sections = [0] } = {}): Put[] {
  return [
    [chunkKey(x, z, dimension, 44), Buffer.of(41)],
    ...sections.map(
      (index): Put => [
        chunkKey(x, z, dimension, 47, index),
        subChunk(index, (dx, dy, dz) => blockAt(x * 16 + dx, index * 16 + dy, z * 16 + dz)),
      ],
    ),
  ];
}

export const blockEntity = (id: string, x: number, y: number, z: number, fields = {}): Buffer =>
  littleEndianNbt({ id, x: new Int(x), y: new Int(y), z: new Int(z), ...fields });

export const actor = (identifier: string, position: number[], fields = {}): Buffer =>
  littleEndianNbt({ identifier, Pos: position.map((value) => new Float(value)), ...fields });

export const item = (Name: string, count: number, slot = 0, fields = {}): object => ({
  Name,
  Count: new Byte(count),
  Slot: new Byte(slot),
  ...fields,
});

export function bedrockLevelDat(name: string, fields = {}): Buffer {
  const version = [1, 21, 72, 1, 0].map((part) => new Int(part));
  const nbt = littleEndianNbt({ LevelName: name, lastOpenedWithVersion: version, ...fields });
  return Buffer.concat([int32(10), int32(nbt.length), nbt]);
}

export function bedrockWorld(shape: DatabaseShape, name = 'Bedrock', level = {}): Record<string, Uint8Array> {
  return { 'level.dat': bedrockLevelDat(name, level), 'levelname.txt': Buffer.from(name), ...databaseFiles(shape) };
}

/** 4 × 4 chunks of concrete up to y = 8, with a chest and a pig on it, and a diamond ore in it. */
export function bedrockMeadow(colour: string, log: Put[] = []): Record<string, Uint8Array> {
  const special: Record<string, string> = { '20 9 24': 'chest[facing_direction=2]', '10 2 10': 'diamond_ore' };
  const blockAt: BlockAt = (x, y, z) => special[`${x} ${y} ${z}`] ?? (y > 8 ? 'air' : `concrete[color=${colour}]`);
  const puts = Array.from({ length: 16 }, (_, i) => chunkPuts(i & 3, i >> 2, blockAt)).flat();
  puts.push(
    [chunkKey(1, 1, 0, 49), blockEntity('Chest', 20, 9, 24, { Items: [item('minecraft:emerald', 5)] })],
    [chunkKey(2, 2, 0, 50), actor('minecraft:pig', [40, 9, 40], { CustomName: 'Truffle' })],
  );
  return bedrockWorld({ tables: [puts], log }, 'Meadow');
}
