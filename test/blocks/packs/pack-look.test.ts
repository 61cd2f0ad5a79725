import { describe, expect, test } from 'vitest';
import { builtInLook } from '../../../src/blocks/built-in';
import { createPackLook } from '../../../src/blocks/packs/pack-look';
import { box, cubeBlock, GAME, looseFiles, PACK_META, png, zipped } from '../../support/packs';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const MODELS = 'assets/minecraft/models/block';
const TEXTURES = 'assets/minecraft/textures/block';

async function lookOf(packs, mappings = []) {
  const problems = [];
  const sources = packs.map((files, index) => ({ name: `pack${index}`, tree: looseFiles({ ...PACK_META, ...files }) }));
  const look = await createPackLook({ packs: sources, mappings, world: null }, (problem) => problems.push(problem));
  const appearance = async (state) => {
    await look.prepare([state]);
    return look.appearance(state);
  };
  return { look, problems, appearance, quads: async (state) => (await appearance(state)).models[0].quads };
}

const colourOf = ({ texture }) => [...texture.pixels.subarray(0, 4)];
const stoneModel = (model) => ({ [`${MODELS}/stone.json`]: model, [`${TEXTURES}/red.png`]: png(RED) });

describe('stacking', () => {
  test('the first pack wins, near and far, and a state is loaded once', async () => {
    const { look, appearance } = await lookOf([
      { [`${TEXTURES}/stone.png`]: png(RED) },
      { [`${TEXTURES}/stone.png`]: png(BLUE) },
      GAME,
    ]);
    const { models, far } = await appearance('minecraft:stone');
    expect([...models[0].quads, far.top].map(colourOf)).toEqual(Array(7).fill(RED));
    expect(look.prepare(['minecraft:stone'])).toBeUndefined();
  });

  test("overlays follow the jar's format, or without a jar the newest", async () => {
    const entries = [
      { directory: 'mid', formats: [40, 50] },
      { directory: 'new', min_format: [70, 0], max_format: 80 },
    ];
    const pack = {
      'pack.mcmeta': { pack: { pack_format: 15 }, overlays: { entries } },
      [`${TEXTURES}/stone.png`]: png([1, 1, 1]),
      [`mid/${TEXTURES}/stone.png`]: png(RED),
      [`new/${TEXTURES}/stone.png`]: png(BLUE),
    };
    expect(colourOf((await (await lookOf([pack, GAME])).quads('minecraft:stone'))[0])).toEqual(RED);
    expect(colourOf((await (await lookOf([pack])).quads('minecraft:stone'))[0])).toEqual(BLUE);
  });

  test("a jar inside a mod is read, and its cubes need no game's jar", async () => {
    const inner = zipped({ 'fabric.mod.json': {}, ...cubeBlock('mod:thing', png(RED)) });
    const { appearance } = await lookOf([{ 'fabric.mod.json': {}, 'META-INF/jars/inner.jar': inner }]);
    const { models, guessed } = await appearance('mod:thing');
    expect([guessed, ...models[0].quads.map(colourOf)]).toEqual([false, ...Array(6).fill(RED)]);
  });

  test('a block is found under its other name', async () => {
    const { quads } = await lookOf([{ ...GAME, ...cubeBlock('minecraft:grass_path', png(RED)) }]);
    expect((await quads('minecraft:dirt_path')).map(colourOf)).toEqual(Array(6).fill(RED));
  });

  test('a property that a state leaves out has its default', async () => {
    const multipart = [{ when: { up: 'true' }, apply: { model: 'block/stone' } }];
    const { quads } = await lookOf([{ ...GAME, 'assets/minecraft/blockstates/brick_wall.json': { multipart } }]);
    expect(colourOf((await quads('minecraft:brick_wall'))[0])).toEqual([90, 90, 90, 255]);
  });

  test('a mapping draws from the packs', async () => {
    const { quads } = await lookOf([GAME], [{ from: 'mod:ash', to: 'minecraft:stone', stateForState: false }]);
    expect(colourOf((await quads('mod:ash[age=1]'))[0])).toEqual([90, 90, 90, 255]);
  });
});

describe('without a jar', () => {
  test.each(['block/dark_oak_planks', 'blocks/planks_big_oak'])('%s textures our shapes', async (name) => {
    const state = 'minecraft:dark_oak_fence[east=true,north=false,south=false,west=false]';
    const { quads, problems } = await lookOf([
      {
        [`assets/minecraft/textures/${name}.png`]: png(RED),
        'assets/minecraft/blockstates/dark_oak_fence.json': {
          multipart: [{ apply: { model: 'block/dark_oak_fence_post' } }],
        },
      },
    ]);
    const own = builtInLook.appearance(state).models[0].quads;
    expect((await quads(state)).map((quad) => [quad.positions, colourOf(quad)])).toEqual(
      own.map((quad) => [quad.positions, RED]),
    );
    expect(problems).toEqual([]);
  });

  test("a mod's block whose parent is missing gets our guess in the mod's texture", async () => {
    const model = { parent: 'block/fence_post', textures: { texture: 'mod:block/ash_fence' } };
    const { quads } = await lookOf([
      { ...cubeBlock('mod:ash_fence', png(RED)), 'assets/mod/models/block/ash_fence.json': model },
    ]);
    const fence = await quads('mod:ash_fence[east=false,north=false,south=false,west=false]');
    expect(fence.map(colourOf)).toEqual(fence.map(() => RED));
    expect(Math.min(...fence.map(({ positions }) => positions[0]))).toBe(6 / 16);
  });
});

describe('models', () => {
  test('variants keep their weights and turns', async () => {
    const variants = {
      '': [
        { model: 'block/stone', weight: 3 },
        { model: 'block/stone', y: 90 },
      ],
    };
    const model = {
      textures: { a: 'block/red' },
      elements: [box({ texture: '#a' }, [0, 0, 0], [16, 16, 16], ['north'])],
    };
    const { appearance } = await lookOf([
      { ...stoneModel(model), 'assets/minecraft/blockstates/stone.json': { variants } },
      GAME,
    ]);
    const { models } = await appearance('minecraft:stone');
    expect(models.map(({ weight, quads }) => [weight, quads[0].cullFace])).toEqual([
      [3, 2],
      [1, 5],
    ]);
  });

  test("a mod's leaves take the biome's colour only when they are grey", async () => {
    const leaves = (name, colour) => ({
      ...cubeBlock(`mod:${name}`, png(colour)),
      [`assets/mod/models/block/${name}.json`]: { parent: 'block/leaves', textures: { all: `mod:block/${name}` } },
    });
    const { quads } = await lookOf([{ ...leaves('fir_leaves', [120, 120, 120]), ...leaves('maple_leaves', RED) }]);
    expect([(await quads('mod:fir_leaves'))[0].tint, (await quads('mod:maple_leaves'))[0].tint]).toEqual([
      'foliage',
      null,
    ]);
  });

  test('a texture object can force blending on a few soft pixels', async () => {
    const image = { [`${TEXTURES}/soft.png`]: png((x) => [9, 9, 9, x === 0 ? 100 : 255]) };
    const alphaWith = async (all) => {
      const { quads } = await lookOf([
        { ...image, ...stoneModel({ parent: 'block/cube_all', textures: { all } }) },
        GAME,
      ]);
      return (await quads('minecraft:stone'))[0].texture.alpha;
    };
    expect(await alphaWith({ sprite: 'block/soft', force_translucent: true })).toBe('translucent');
    expect(await alphaWith({ sprite: 'block/soft' })).toBe('opaque');
  });

  test('a tinted overlay and its base become one quad', async () => {
    const elements = [box({ texture: '#base' }), box({ texture: '#over', tintindex: 0 })];
    const { quads } = await lookOf([
      {
        ...cubeBlock('minecraft:grass_block', png(RED)),
        [`${MODELS}/grass_block.json`]: { textures: { base: 'block/grass_block', over: 'block/over' }, elements },
        [`${TEXTURES}/over.png`]: png((_, y) => [7, 7, 7, y === 0 ? 255 : 0]),
      },
    ]);
    const sides = await quads('minecraft:grass_block[snowy=false]');
    expect(sides.map(({ tint, texture }) => [tint, texture.alpha])).toEqual(Array(6).fill(['grass', 'tint-mask']));
    expect([colourOf(sides[0]), [...sides[0].texture.pixels.subarray(-4)]]).toEqual([
      [7, 7, 7, 255],
      [255, 0, 0, 0],
    ]);
  });

  test("a chest keeps its shape, in the jar's sheet", async () => {
    const { quads } = await lookOf([
      {
        ...GAME,
        ...cubeBlock('minecraft:chest', png(BLUE)),
        [`${MODELS}/chest.json`]: { textures: { particle: 'block/chest' } },
        'assets/minecraft/textures/entity/chest/normal.png': png(RED, 64),
      },
    ]);
    const chest = await quads('minecraft:chest[facing=north,type=single]');
    expect(chest.map(colourOf)).toEqual(chest.map(() => RED));
    expect(Math.max(...chest.map(({ positions }) => positions[1]))).toBe(14 / 16);
  });

  test.each([
    ['bell', '[attachment=floor,facing=north]', true],
    ['lectern', '[facing=north,has_book=true]', true],
    ['lectern', '[facing=north,has_book=false]', false],
  ])("%s%s has more than the jar's model: %s", async (name, properties, hasMore) => {
    const { quads } = await lookOf([{ ...GAME, ...cubeBlock(`minecraft:${name}`, png(BLUE)) }]);
    expect((await quads(`minecraft:${name}${properties}`)).length > 6).toBe(hasMore);
  });

  test('animations play in the listed order, at a size that is a power of two', async () => {
    const { quads } = await lookOf([
      {
        [`${TEXTURES}/stone.png`]: png((_, y) => (y < 24 ? RED : BLUE), 24, 48),
        [`${TEXTURES}/stone.png.mcmeta`]: { animation: { frametime: 2, frames: [1, { index: 0, time: 5 }, 9] } },
      },
    ]);
    const [{ texture }] = await quads('minecraft:stone');
    expect([texture.size, texture.animation.ticks]).toEqual([32, [2, 5]]);
    expect(texture.animation.frames.map((frame) => [...frame.subarray(-4)])).toEqual([BLUE, RED]);
  });
});

test.each([
  ['{"parent": ', 'not valid JSON'],
  [{ parent: 'block/stone' }, 'parents form a loop'],
  [{ parent: 'block/nothing' }, 'the model minecraft:block/nothing is in no pack'],
  [
    { parent: 'block/cube_all', textures: { all: 'block/nothing' } },
    'the texture minecraft:block/nothing is in no pack',
  ],
  [{ parent: 'block/cube_all', textures: { all: '#a', a: '#all' } }, 'no face has a texture'],
  [{ elements: [{ from: [0, 0], to: [1, 1, 1] }] }, '"from" is not 3 numbers'],
  [{ elements: Array(2000).fill({}) }, 'more than 1024 elements'],
])('a broken model falls back with one warning: %#', async (model, cause) => {
  const { quads, problems } = await lookOf([stoneModel(model), GAME]);
  for (const state of ['minecraft:stone', 'minecraft:stone[a=b]']) {
    expect((await quads(state)).map(colourOf)).toEqual(Array(6).fill([90, 90, 90, 255]));
  }
  expect(problems).toEqual([
    { severity: 'warning', file: `pack0/${MODELS}/stone.json`, message: expect.stringContaining(cause) },
  ]);
});

test('a broken image gives way to the one below', async () => {
  const { quads, problems } = await lookOf([{ [`${TEXTURES}/stone.png`]: 'a JPEG' }, GAME]);
  expect(colourOf((await quads('minecraft:stone'))[0])).toEqual([90, 90, 90, 255]);
  expect(problems).toMatchObject([{ file: `pack0/${TEXTURES}/stone.png` }]);
});

test('a pack whose file is gone is named and left out, and the others apply', async () => {
  const gone = { name: 'gone.zip', tree: { kind: 'zip', parent: looseFiles({}), path: 'gone.zip' } };
  const red = { name: 'red', tree: looseFiles({ ...PACK_META, [`${TEXTURES}/stone.png`]: png(RED) }) };
  const problems = [];
  const look = await createPackLook({ packs: [gone, red], mappings: [], world: null }, (each) => problems.push(each));
  await look.prepare(['minecraft:stone']);
  expect(colourOf(look.appearance('minecraft:stone').models[0].quads[0])).toEqual(RED);
  expect(problems).toMatchObject([{ severity: 'warning', file: 'gone.zip' }]);
});
