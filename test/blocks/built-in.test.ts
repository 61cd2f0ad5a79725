import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builtInAppearance, builtInLook } from '../../src/blocks/built-in';
import { makeTexture } from '../../src/blocks/texture';
import { boundsOf, quadsOf } from './quads';
import { statesOf, VANILLA_BLOCKS } from './vanilla';

const { appearance } = builtInLook;
const INVISIBLE = 'air barrier bubble_column cave_air lava light moving_piston structure_void void_air water'.split(
  ' ',
);

function isWellFormed({ positions, uvs }) {
  return positions.every((at) => at >= -1 && at <= 2) && uvs.every((at) => at >= 0 && at <= 1);
}

describe('the blocks of the game', () => {
  it('are all known and drawn, in every state and with no properties at all', { timeout: 120_000 }, () => {
    const [guessed, invisible, malformed] = [new Set(), new Set(), new Set()];
    for (const block of VANILLA_BLOCKS) {
      // Neither property changes a shape, and they would double the run twice over.
      for (const state of [
        block.name,
        ...statesOf(block).filter((text) => !/waterlogged=true|note=[1-9]/.test(text)),
      ]) {
        const look = appearance(state);
        if (look.guessed) guessed.add(block.name);
        if (look.models.length === 0) invisible.add(block.name);
        else if (!look.models[0].quads.every(isWellFormed)) malformed.add(block.name);
      }
    }
    expect([...guessed]).toEqual([]);
    expect([...malformed]).toEqual([]);
    expect([...invisible]).toEqual(INVISIBLE);
  });

  it('include those of 26.2 and 26.3', () => {
    const cuts = (stem) => ['slab', 'stairs', 'wall'].map((shape) => `${stem}_${shape}`);
    const rocks = ['sulfur', 'cinnabar'].flatMap((rock) => [
      ...[rock, `polished_${rock}`, `${rock}_bricks`, `chiseled_${rock}`],
      ...[rock, `polished_${rock}`, `${rock}_brick`].flatMap(cuts),
    ]);
    const poplar = VANILLA_BLOCKS.filter(({ name }) => /birch_(?!leaves)/.test(name)).map(({ name }) =>
      name.replace('birch', 'poplar'),
    );
    const others = `potent_sulfur sulfur_spike red_poplar_leaves orange_poplar_leaves yellow_poplar_leaves red_shrub
      shelf_mushroom straw_bed lime_wool_slab red_wool_stairs light_gray_concrete_slab black_concrete_stairs`;
    expect([...rocks, ...poplar, ...others.split(/\s+/)].filter((name) => appearance(name).guessed)).toEqual([]);
  });

  it.each([
    ['grass', 'short_grass'],
    ['grass_path', 'dirt_path'],
    ['sign', 'oak_sign'],
    ['chain', 'iron_chain'],
  ])('look the same under the old name %s', (old, current) => expect(appearance(old)).toEqual(appearance(current)));
});

describe('light', { timeout: 60_000 }, () => {
  it('is that of the game in each default state', () => {
    const wrong = VANILLA_BLOCKS.filter(({ name, light }) => appearance(name).emission !== light);
    // Lichen with no side set gives none in the game, but is never saved so.
    expect(wrong.map(({ name }) => name)).toEqual(['glow_lichen']);
  });

  it.each([
    ['furnace[lit=true]', 13],
    ['campfire[lit=false]', 0],
    ['redstone_lamp[lit=true]', 15],
    ['red_candle[candles=3,lit=true]', 9],
    ['sea_pickle[pickles=4,waterlogged=true]', 15],
    ['sea_pickle[pickles=4,waterlogged=false]', 0],
    ['respawn_anchor[charges=2]', 7],
    ['waxed_weathered_copper_bulb[lit=true]', 8],
    ['cave_vines_plant[berries=true]', 14],
    ['light[level=6]', 6],
  ])('of %s is %i', (state, level) => expect(appearance(state).emission).toBe(level));
});

describe('fluids', () => {
  it.each([
    'kelp',
    'kelp_plant',
    'seagrass',
    'tall_seagrass',
    'bubble_column',
    'tube_coral_fan',
    'oak_slab[waterlogged=true]',
  ])('fill %s', (state) =>
    expect(appearance(state).fluid).toMatchObject({ kind: 'water', level: 0, still: { tint: 'water' } }),
  );

  it.each(['oak_slab', 'tube_coral[waterlogged=false]', 'tube_coral_block', 'water_cauldron[level=3]'])(
    'leave %s dry',
    (state) => expect(appearance(state).fluid).toBeNull(),
  );

  it('keep their level', () => {
    expect(appearance('lava[level=4]').fluid).toMatchObject({ kind: 'lava', level: 4, still: { tint: null } });
  });
});

describe('from afar', () => {
  it.each([
    ['stone', 'solid'],
    ['oak_stairs', 'solid'],
    ['oak_leaves', 'solid'],
    ['snow[layers=1]', 'cover'],
    ['red_carpet', 'cover'],
    ['rail', undefined],
    ['oak_fence', undefined],
    ['short_grass', undefined],
  ])('%s is %s', (state, role) => expect(appearance(state).far?.role).toBe(role));

  it('grass is green on top and snowy grass is not', () => {
    expect(appearance('grass_block').far).toMatchObject({
      top: { tint: 'grass' },
      side: { texture: { alpha: 'tint-mask' } },
    });
    expect(appearance('grass_block[snowy=true]').far.top.tint).toBeNull();
  });
});

it.each([
  ['oak_leaves', 'foliage'],
  ...['jungle', 'acacia', 'dark_oak', 'mangrove'].map((tree) => [`${tree}_leaves`, 'foliage']),
  ['spruce_leaves', 0x619961],
  ['vine', 'foliage'],
  ['lily_pad', 0x208030],
  ['birch_leaves', 0x80a755],
  ['cherry_leaves', null],
  ['pale_oak_leaves', null],
  ['large_fern', 'grass'],
  ['seagrass', null],
  ['leaf_litter', 'dryFoliage'],
  ['redstone_wire[power=15]', 0xff3300],
  ['melon_stem[age=7]', 0xe0c71c],
])('tints %s with %s', (state, tint) => expect(quadsOf(state)[0].tint).toBe(tint));

describe('unknown blocks', { timeout: 60_000 }, () => {
  it.each([
    ['mod:ash_stairs[facing=east,half=top,shape=inner_left]', 'oak_stairs[facing=east,half=top,shape=inner_left]'],
    ['minecraft:ash_slab[type=top]', 'oak_slab[type=top]'],
    ['mod:nagastone_stairs_mossy_right[facing=west]', 'oak_stairs[facing=west]'],
    ['mod:blockStairsMarble[data=6]', 'oak_stairs[facing=south,half=top]'],
    ['mod:canopy_doubleslab[data=0]', 'stone'],
    ['mod:thing[facing=east,half=upper,hinge=left,open=true]', 'oak_door[facing=east,half=upper,hinge=left,open=true]'],
    ['mod:thing[east=true,north=false,south=false,west=false]', 'oak_fence[east=true]'],
    ['mod:fir_sapling', 'oak_sapling'],
    ['mod:nagastone_head', 'stone'],
    ['mod:barrier', 'stone'],
    ['legacy:block_1234', 'stone'],
  ])('%s is shaped like %s', (state, like) => {
    const corners = (of) => quadsOf(of).map(({ positions }) => positions);
    expect(appearance(state).guessed).toBe(true);
    expect(corners(state)).toEqual(corners(like));
  });

  it('take their tint, light and fluid from the name', () => {
    expect(appearance('mod:canopy_leaves')).toMatchObject({ isLeaves: true, far: { top: { tint: 'foliage' } } });
    expect(appearance('mod:paper_lamp').emission).toBeGreaterThan(0);
    expect(appearance('mod:paper_lamp[lit=false]').emission).toBe(0);
    expect(appearance('mod:light_blue_tiles').emission).toBe(0);
    expect(appearance('mod:crude_oil[level=2]').fluid.level).toBe(2);
  });

  it('share a few textures, however many they are', () => {
    const keys = Array.from({ length: 200 }, (_, id) => quadsOf(`legacy:block_${id + 300}`)[0].texture.key);
    expect(new Set(keys).size).toBeLessThan(10);
  });

  it('are always visible, whatever their name and properties', () => {
    const word = fc.oneof(
      fc.constantFrom(...new Set(VANILLA_BLOCKS.flatMap(({ name }) => name.split('_'))), 'constructor'),
      fc.string(),
    );
    const property = fc.tuple(
      fc.constantFrom(...new Set(VANILLA_BLOCKS.flatMap(({ properties }) => properties.map(([key]) => key))), 'data'),
      fc.oneof(word, fc.integer()),
    );
    const isVisible = ({ texture }) =>
      texture.alpha === 'tint-mask' || texture.pixels.some((value, at) => at % 4 === 3 && value > 0);
    fc.assert(
      fc.property(fc.array(word, { maxLength: 3 }), fc.array(property, { maxLength: 3 }), (words, properties) => {
        const state = `mod:${words.join('_')}[${properties.map((pair) => pair.join('=')).join()}]`;
        const { guessed, fluid, models } = appearance(state);
        return guessed && (fluid !== null || (models[0].quads.some(isVisible) && models[0].quads.every(isWellFormed)));
      }),
      { seed: 4, numRuns: 600 },
    );
  });
});

describe('with a texture lookup', () => {
  const picture = makeTexture('pack', new Uint8Array(16).fill(255));
  const only = (wanted) => (name) => (name === wanted ? picture : undefined);
  const keysOf = (state, wanted) =>
    builtInAppearance(state, only(wanted)).models[0].quads.map(({ texture }) => texture.key);

  it('replaces the textures that it has and keeps the others', () => {
    expect(new Set(keysOf('oak_log', 'minecraft:block/oak_log_top'))).toEqual(new Set(['pack', 'built-in:oak_log']));
    expect(new Set(keysOf('mod:ash_stairs', 'mod:block/ash_planks'))).toEqual(new Set(['pack']));
  });

  it.each([
    ['chest[type=left]', 'chest/normal_left'],
    ['exposed_copper_chest', 'chest/copper_exposed'],
    ['red_bed[part=head]', 'bed/red'],
    ['birch_wall_sign', 'signs/birch'],
    ['shulker_box', 'shulker/shulker'],
    ['zombie_head', 'zombie/zombie'],
  ])('dresses %s in its sheet, at the same size', (state, sheet) => {
    const { quads } = builtInAppearance(state, only(`minecraft:entity/${sheet}`)).models[0];
    expect(quads.every(({ texture }) => texture === picture)).toBe(true);
    expect(boundsOf(quads)).toEqual(boundsOf(quadsOf(state)));
  });
});
