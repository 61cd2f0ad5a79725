import { expectPicture } from './support/expected-picture';
import { lookFrom, open } from './support/page';
import { pictureOf } from './support/pixels';
import { expect, test } from './support/test';
import { smallWorld, square } from './support/worlds';

const FLOOR = 2;
const ROOF = 9;
const SIDE = 16;

/** Rows from north to south, of blocks from west to east. `a/b` stacks b on a, and `_a` sinks a into the floor. */
const SCENES = {
  materials: `
    oak_log oak_planks bricks stone_bricks mossy_cobblestone bookshelf
    sand oak_leaves birch_log[axis=x] diamond_ore furnace[facing=south] crafting_table
    grass_block[snowy=true] glass blue_stained_glass red_wool hay_block snow[layers=3]`,
  shapes: `
    oak_door[facing=north]/oak_door[facing=north,half=upper] oak_fence[east=true] oak_fence_gate cobblestone_wall[east=low] glass_pane[east=true,west=true] red_banner
    oak_stairs[facing=north] brick_stairs[facing=north,shape=outer_left] stone_slab[type=top] chest[facing=south] blue_bed[facing=east] blue_bed[facing=east,part=head]
    oak_sign anvil[facing=east] rail[shape=south_east] oak_trapdoor hopper skeleton_skull[rotation=8]`,
  plants: `
    rose_bush[half=lower]/rose_bush[half=upper] cactus sugar_cane/sugar_cane oak_sapling azalea sunflower[half=lower]/sunflower[half=upper]
    poppy short_grass _farmland[moisture=7]/wheat[age=7] red_mushroom potted_dandelion pink_petals[flower_amount=4]
    _water _water/lily_pad _seagrass _oak_slab[waterlogged=true] _water _water`,
  guesses: `
    mod:fir_log mod:fir_leaves mod:maple_leaves mod:limestone_bricks mod:deepslate_ruby_ore legacy:block_1234
    mod:ash_stairs[facing=north] mod:marble_slab mod:fir_fence[east=true] mod:lavender mod:oak_table mod:fluid_pipe[east=true,up=true]`,
  // This one is roofed over.
  lights: `
    sea_lantern lantern white_concrete jack_o_lantern[facing=south] redstone_lamp[lit=false] soul_lantern
    torch oak_stairs[facing=north] red_candle[candles=3,lit=true] end_rod redstone_torch glowstone`,
};

/** Each scene has a chunk of its own, in a row along x. Walls keep the sky out of the picture. */
function sceneBlocks(): Map<string, string> {
  const blocks = new Map<string, string>();
  Object.values(SCENES).forEach((scene, index) => {
    for (const [row, line] of scene.trim().split('\n').entries()) {
      for (const [column, stack] of line.trim().split(' ').entries()) {
        const bottom = stack.startsWith('_') ? FLOOR : FLOOR + 1;
        for (const [level, state] of stack.replace(/^_/, '').split('/').entries()) {
          blocks.set(`${index * SIDE + 5 + column},${bottom + level},${5 + row * 2}`, state);
        }
      }
    }
  });
  return blocks;
}

test.use({ viewport: { width: 400, height: 260 } });

test('small scenes look as they should', async ({ page }) => {
  const names = Object.keys(SCENES);
  const blocks = sceneBlocks();
  const block = (x, y, z) => {
    const name = names[Math.floor(x / SIDE)];
    const isWall = y <= ROOF && [x % SIDE, z].some((at) => at === 0 || at === SIDE - 1);
    if (isWall || (y === ROOF && name === 'lights')) return 'white_concrete';
    const floor = name === 'plants' ? 'grass_block' : 'light_gray_concrete';
    return blocks.get(`${x},${y},${z}`) ?? (y <= FLOOR ? floor : undefined);
  };
  await open(
    page,
    smallWorld(
      'Scenes',
      square(names.length, { block }).filter(({ z }) => z === 0),
    ),
  );
  for (const [index, name] of names.entries()) {
    await lookFrom(page, { x: index * SIDE + 8, y: FLOOR + 4.6, z: 11.4, yaw: 180, pitch: 46 });
    await expectPicture(await pictureOf(page), name);
  }
  const guessed = await page.evaluate(() => lodescope.problems().flatMap(({ blocks = [] }) => blocks));
  expect(guessed.filter((name) => name === 'mod:ash_stairs')).toHaveLength(1);
  expect(guessed.filter((name) => name.startsWith('minecraft:'))).toEqual([]);
});
