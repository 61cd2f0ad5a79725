import { Float, Int } from 'nbt-ts';
import { littleEndianNbt } from '../../support/little-endian-nbt';
import { ints, xyz } from './writers';

/** 2 × 2 × 2: a double chest, and above it granite and a flooded fence. A pig stands beside them. */
export function mcStructure(): Buffer {
  const chest = (x: number, pairx: number) => ({
    block_entity_data: { id: 'Chest', ...xyz([x, 64, 200]), pairx: new Int(pairx), pairz: new Int(200) },
  });
  const block_palette = [
    { name: 'minecraft:chest', states: { 'minecraft:cardinal_direction': 'north' } },
    { name: 'minecraft:stone', states: { stone_type: 'granite' } },
    { name: 'minecraft:oak_fence', states: {} },
    { name: 'minecraft:water', states: { liquid_depth: new Int(0) } },
  ];
  return littleEndianNbt({
    format_version: new Int(1),
    size: ints([2, 2, 2]),
    structure: {
      block_indices: [ints([0, -1, 1, 2, 0, -1, -1, -1]), ints([-1, -1, -1, 3, -1, -1, -1, -1])],
      entities: [{ identifier: 'minecraft:pig', Pos: [101.5, 65, 200.5].map((value) => new Float(value)) }],
      palette: { default: { block_palette, block_position_data: { 0: chest(100, 101), 4: chest(101, 100) } } },
    },
    structure_world_origin: ints([100, 64, 200]),
  });
}
