import { SAMPLE_DATA_VERSION } from '../sample-world';
import { type Fields, NbtWriter, Tag } from './nbt-writer';
import { HEADER_BYTES, SAVED_AT, SECTOR, UNCOMPRESSED } from './virtual-region';

/** Each stands on the village's level ground or on the pier. */
const FEET_Y = 66;
const ANIMALS: [type: string, x: number, z: number, yaw: number, fields?: Fields][] = [
  ['sheep', 88.5, 352.5, 40],
  ['sheep', 91.2, 355.6, 300, { Color: { byte: 6 }, CustomName: '"Candyfloss"' }],
  ['sheep', 90.1, 350.4, 10, { Age: -12000 }],
  ['sheep', 94.5, 353.2, 110, { Color: { byte: 15 } }],
  ['cow', 100.5, 346.5, 70],
  ['cow', 103.3, 350.8, 350],
  ['pig', 86.6, 342.4, 320],
  ['chicken', 62.4, 340.5, 20],
  ['chicken', 68.7, 341.3, 80],
  ['villager', 37.5, 344.5, 330, { VillagerData: { profession: 'minecraft:farmer', level: 2 } }],
  ['villager', 40.5, 400.5, 0, { VillagerData: { profession: 'minecraft:fisherman', level: 3 } }],
  ['iron_golem', 40.5, 358.5, 0],
  ['cat', 36.5, 409.5, 60, { CustomName: '"Bosun"' }],
];

/** The entities of region 0, 0, a sector to a chunk. */
export function entityFile(): Uint8Array {
  const slotOf = ([, x, z]: (typeof ANIMALS)[number]): number => (z >> 4) * 32 + (x >> 4);
  const slots = [...new Set(ANIMALS.map(slotOf))];
  const out = new NbtWriter(new Uint8Array(HEADER_BYTES + slots.length * SECTOR));
  for (const [index, slot] of slots.entries()) {
    const start = HEADER_BYTES + index * SECTOR;
    const animals = ANIMALS.filter((animal) => slotOf(animal) === slot);
    out.view.setInt32(4 * slot, ((start / SECTOR) << 8) | 1);
    out.view.setInt32(SECTOR + 4 * slot, SAVED_AT);
    out.at = start + 4;
    out.u8(UNCOMPRESSED).compound('').int('DataVersion', SAMPLE_DATA_VERSION);
    out
      .head(Tag.intArray, 'Position')
      .i32(2)
      .i32(slot & 31)
      .i32(slot >> 5);
    out.list('Entities', Tag.compound).i32(animals.length);
    for (const [type, x, z, yaw, fields] of animals) {
      out.list('Pos', Tag.double).i32(3).f64(x).f64(FEET_Y).f64(z);
      out.list('Rotation', Tag.float).i32(2).f32(yaw).f32(0);
      out.fields({ id: `minecraft:${type}`, ...fields }).end();
    }
    out.view.setInt32(start, out.end().at - start - 4);
  }
  return out.bytes;
}
