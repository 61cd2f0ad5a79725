import { describe, expect, it } from 'vitest';
import { coloursOfClimate } from '../../src/blocks/biomes/colours';
import { builtInLook } from '../../src/blocks/built-in';
import { averageColour, toRgb } from '../../src/blocks/texture';
import { knownAverage } from '../../src/blocks/textures/averages';
import { quadsOf } from './quads';
import { VANILLA_BLOCKS } from './vanilla';

const distance = (a, b) => Math.max(...toRgb(a).map((value, channel) => Math.abs(value - toRgb(b)[channel])));
const colourOf = (state) => averageColour(quadsOf(state).at(-1).texture.pixels);

describe('textures', { timeout: 60_000 }, () => {
  it.each([
    ['stone', 0x7e7e7e],
    ['oak_planks', 0xa2834f],
    ['sand', 0xdbcfa3],
    ['bricks', 0x976253],
    ['red_wool', 0xa12723],
    ['diamond_ore', 0x798d8d],
  ])('of %s have the average colour of the game', (state, colour) => {
    expect(distance(colourOf(state), colour)).toBeLessThanOrEqual(1);
  });

  it('of everything solid from afar are close to the measured average', () => {
    const surfaces = VANILLA_BLOCKS.map(({ name }) => builtInLook.appearance(name).far).flatMap((far) =>
      far ? [far.top, far.side] : [],
    );
    const textures = [...new Set(surfaces.map(({ texture }) => texture))].filter(({ alpha }) => alpha !== 'tint-mask');
    const wrong = textures.filter(
      ({ key, pixels }) => distance(averageColour(pixels), knownAverage(key.split(':')[1]).colour) > 3,
    );
    expect(textures.length).toBeGreaterThan(400);
    expect(wrong.map(({ key }) => key)).toEqual([]);
  });

  it.each([
    ['stone', 'opaque'],
    ['oak_leaves', 'cutout'],
    ['glass', 'cutout'],
    ['red_stained_glass', 'translucent'],
    ['ice', 'translucent'],
    ['packed_ice', 'opaque'],
  ])('of %s are %s', (state, alpha) => expect(quadsOf(state)[0].texture.alpha).toBe(alpha));

  it('of cubes have holes only where the game has them', () => {
    const seeThrough = /leaves|glass$|ice$|grate$|spawner|vault|mangrove_roots|slime|honey_block/;
    const isCube = (quads) => quads?.length === 6 && quads.every(({ cullFace }) => cullFace !== null);
    const holed = VANILLA_BLOCKS.map(({ name }) => name).filter((name) => {
      const quads = builtInLook.appearance(name).models[0]?.quads;
      return isCube(quads) && quads.some(({ texture }) => /cutout|translucent/.test(texture.alpha));
    });
    expect(holed.filter((name) => !seeThrough.test(name))).toEqual([]);
  });

  it('of modded blocks follow the material or the colour in the name', () => {
    expect(distance(colourOf('mod:carved_mangrove_planks'), colourOf('mangrove_planks'))).toBeLessThanOrEqual(2);
    const [red, green, blue] = toRgb(colourOf('mod:blue_tiles'));
    expect(blue).toBeGreaterThan(Math.max(red, green) * 1.5);
  });
});

describe('biomes', () => {
  it.each([
    ['plains', 0x91bd59, 0x77ab2f, 0x3f76e4],
    ['desert', 0xbfb755, 0xaea42a, 0x3f76e4],
    ['windswept_savanna', 0xbfb755, 0xaea42a, 0x3f76e4],
    ['dark_forest', 0x507a32, 0x59ae30, 0x3f76e4],
    ['swamp', 0x6a7039, 0x6a7039, 0x617b64],
    ['mangrove_swamp', 0x6a7039, 0x8db127, 0x3a7a6a],
    ['wooded_badlands', 0x90814d, 0x9e814d, 0x3f76e4],
    ['deep_lukewarm_ocean', 0x8eb971, 0x71a74d, 0x45adf2],
    ['snowy_taiga', 0x80b497, 0x60a17b, 0x3d57d6],
    ['end_highlands', 0x8eb971, 0x71a74d, 0x3f76e4],
    ['cherry_grove', 0xb6db61, 0xb6db61, 0x5db7ef],
  ])('%s has the colours of the game', (name, grass, foliage, water) => {
    expect(builtInLook.biome(`minecraft:${name}`)).toMatchObject({ grass, foliage, water });
  });

  it.each([
    ['minecraft:snowy_tundra', 'snowy_plains'],
    ['minecraft:wooded_mountains', 'windswept_forest'],
    ['minecraft:giant_tree_taiga_hills', 'old_growth_pine_taiga'],
    ['minecraft:modified_jungle_edge', 'sparse_jungle'],
    ['mod:tropical_rainforest', 'jungle'],
    ['mod:murky_marsh', 'swamp'],
    ['legacy:biome_77', 'plains'],
  ])('%s looks like %s', (name, like) =>
    expect(builtInLook.biome(name)).toEqual(builtInLook.biome(`minecraft:${like}`)),
  );

  it('take the colour maps of a pack, except where the biome sets its own colour', () => {
    const colours = coloursOfClimate({ temperature: 0, downfall: 0, foliage: 7 }, (_, x, y) => x * 256 + y);
    expect(colours).toMatchObject({ grass: 0xffff, foliage: 7 });
  });
});
