import { expect, test } from 'vitest';
import { itemsOf, materialRows, materialsOf } from '../../src/inspect/counts/materials';
import { csvFile } from '../../src/inspect/csv';

const layers = (sectionY: number, ...counts: number[]) =>
  new Map([[sectionY, Float64Array.from({ length: 16 }, (_, y) => counts[y] ?? 0)]]);

test.each([
  ['oak_slab[type=double]', 'oak_slab', 2],
  ['oak_door[half=lower]', 'oak_door', 1],
  ['oak_door[half=upper]', '', 0],
  ['oak_stairs[half=top]', 'oak_stairs', 1],
  ['red_bed[part=head]', '', 0],
  ['wall_torch[facing=east]', 'torch', 1],
  ['oak_wall_hanging_sign', 'oak_hanging_sign', 1],
  ['cobblestone_wall', 'cobblestone_wall', 1],
  ['water[level=0]', 'water_bucket', 1],
  ['water[level=3]', '', 0],
  ['potted_dead_bush', 'flower_pot,dead_bush', 1],
  ['potted_azalea_bush', 'flower_pot,azalea', 1],
  ['red_candle[candles=3]', 'red_candle', 3],
  ['potatoes[age=7]', 'potato', 1],
  ['beetroots', 'beetroot_seeds', 1],
  ['torchflower', 'torchflower', 1],
  ['piston_head', '', 0],
])('%s takes %s × %i', (state, items, each) => {
  const found = itemsOf(state);
  expect([String(found.ids).replaceAll('minecraft:', ''), found.each]).toEqual([items, each]);
});

test('materials add up by item, within the layers asked for', () => {
  const byState = new Map([
    ['minecraft:torch', layers(-1, 1, 2)],
    ['minecraft:wall_torch[facing=east]', layers(0, 4, 8)],
  ]);
  const countIn = (minY?: number, maxY?: number) => materialsOf(byState, minY, maxY).map(({ count }) => count);
  expect([countIn(), countIn(-15, 0), countIn(1, 1), countIn(5, 5)]).toEqual([[15], [6], [8], []]);
});

test('the CSV has stacks of the right size, and a name that looks like a formula stays text', () => {
  const byState = new Map([
    ['minecraft:stone', layers(0, 1730)],
    ['minecraft:oak_sign', layers(0, 20)],
    ['=cmd:a', layers(0, 1)],
  ]);
  expect(csvFile(materialRows(materialsOf(byState))).split('\r\n')).toEqual([
    '\ufeffitem,count,stack_size,stacks,remainder,shulker_boxes',
    'minecraft:stone,1730,64,27,2,2',
    'minecraft:oak_sign,20,16,1,4,1',
    "'=cmd:a,1,64,0,1,1",
    '',
  ]);
});
