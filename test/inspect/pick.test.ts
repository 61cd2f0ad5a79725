import fc from 'fast-check';
import { Byte } from 'nbt-ts';
import { describe, expect, it } from 'vitest';
import { builtInLook } from '../../src/blocks/built-in';
import { Picker } from '../../src/inspect/pick/picker';
import { measure, teleportCommand } from '../../src/inspect/pick/places';
import { pointAt, throughBox, throughBoxes } from '../../src/inspect/pick/ray';
import { beganInGround, nearGround } from '../../src/inspect/pick/shortcut';
import { chunkNbt, packNibbles } from '../support/chunks';
import { sourceOf, worldFiles } from '../support/regions';

const picker = new Picker(builtInLook);
const rayOf = (origin, to) => {
  const direction = to.map((value, axis) => value - origin[axis]);
  return { origin, direction: direction.map((part) => part / Math.hypot(...direction)) };
};

function worldOf(block, chunks = [[0, 0]], plan = {}) {
  const { source } = sourceOf(
    worldFiles(chunks.map(([x, z]) => ({ x, z, nbt: chunkNbt({ x, z, block, sections: [0, 0], ...plan }) }))),
  );
  return (from, to, { top = 400, throughWater = false } = {}) => {
    const ray = rayOf(from, to);
    const box = { min: [from[0] - 6000, -64, from[2] - 6000], max: [from[0] + 6000, top, from[2] + 6000] };
    return picker.pick(source, { ray, stretches: throughBoxes(ray, [box]), throughWater });
  };
}
const onFloor = (things) => (x, y, z) => things[`${x} ${y} ${z}`] ?? (y <= 3 ? 'minecraft:stone' : undefined);

describe('picking', () => {
  it('finds the same block as testing every cube, across chunk and region borders', async () => {
    const isSolid = (x, y, z) => (Math.imul(x * 73 + y * 179 + z * 283, 0x9e3779b1) >>> 0) % 61 === 0;
    const pick = worldOf(
      (x, y, z) => (isSolid(x, y, z) ? 'minecraft:stone' : undefined),
      [
        [0, 0],
        [-1, 0],
        [0, -1],
        [-1, -1],
      ],
    );
    const cubes = Array.from({ length: 32 * 32 * 16 }, (_, i) => [(i & 31) - 16, i >> 10, ((i >> 5) & 31) - 16]).filter(
      ([x, y, z]) => isSolid(x, y, z),
    );
    const within = (from, to, odd) => fc.integer({ min: from * 100, max: to * 100 }).map((value) => value / 100 + odd);
    const eyes = fc.tuple(within(-40, 40, 0.0013), within(17, 40, 0.0029), within(-40, 40, 0.0047));
    const targets = fc.tuple(within(-16, 16, 0.0031), within(0, 15, 0.0017), within(-16, 16, 0.0071));
    let hits = 0;
    await fc.assert(
      fc.asyncProperty(eyes, targets, async (eye, target) => {
        const reach = (min) =>
          throughBox(rayOf(eye, target), { min, max: min.map((value) => value + 1) })?.[0] ?? Infinity;
        const [nearest] = cubes.filter((cube) => reach(cube) < Infinity).sort((a, b) => reach(a) - reach(b));
        hits += nearest ? 1 : 0;
        expect((await pick(eye, target))?.position).toEqual(nearest);
      }),
      { seed: 7, numRuns: 120 },
    );
    expect(hits).toBeGreaterThan(20);
  });

  it('is exact five kilometres off at the edge of the world', async () => {
    const x = 29_999_000;
    const pick = worldOf(onFloor({ [`${x} 4 8`]: 'minecraft:gold_block' }), [[x >> 4, 0]]);
    const [eye, target] = [
      [x - 5000, 300, 8.5],
      [x, 4.5, 8.5],
    ];
    const found = await pick(eye, target);
    expect(found).toMatchObject({ position: [x, 4, 8], state: 'minecraft:gold_block' });
    expect(pointAt(rayOf(eye, target), found.distance)[1]).toBeCloseTo(4.5, 3);
  });

  it('goes by the shape: over a slab, past a torch and through a barrier, but not through glass', async () => {
    const slab = 'minecraft:oak_slab[type=bottom,waterlogged=false]';
    const pick = worldOf(
      onFloor({ '2 4 2': slab, '4 4 2': 'minecraft:torch', '6 4 2': 'minecraft:barrier', '8 4 2': 'minecraft:glass' }),
    );
    const along = async (y, z) => (await pick([0.5, y, z], [1.5, y, z]))?.state;
    expect(await along(4.25, 2.5)).toBe(slab);
    expect(await along(4.55, 2.5)).toBe('minecraft:torch');
    expect(await along(4.55, 2.1)).toBe('minecraft:glass');
    expect((await pick([2.5, 9, 2.5], [2.5, 0, 2.5])).box).toEqual({ min: [2, 4, 2], max: [3, 4.5, 3] });
  });

  it('stops at water, unless told not to or under it', async () => {
    const pick = worldOf((_, y) => (y <= 3 ? 'minecraft:sand' : y <= 8 ? 'minecraft:water[level=0]' : undefined));
    expect((await pick([4.5, 20, 4.5], [4.5, 0, 4.5])).position).toEqual([4, 8, 4]);
    expect((await pick([4.5, 20, 4.5], [4.5, 0, 4.5], { throughWater: true })).state).toBe('minecraft:sand');
    expect((await pick([4.5, 7, 4.5], [4.5, 0, 4.5])).state).toBe('minecraft:sand');
  });

  it('starts at a cut, and sees the far wall of a cave from inside rock', async () => {
    const pick = worldOf((_, y) => (y === 5 || y === 6 ? undefined : 'minecraft:stone'));
    expect((await pick([4.5, 40, 4.5], [4.5, 0, 4.5], { top: 11 })).position).toEqual([4, 10, 4]);
    expect((await pick([4.5, 12.5, 4.5], [4.5, 0, 4.5])).position).toEqual([4, 4, 4]);
  });

  it('tells the biome, and the light on the face rather than in the block', async () => {
    const light = (level) => packNibbles(4096, (index) => (index >> 8 > 3 ? level : 0));
    const sectionFields = () => ({ SkyLight: light(13), BlockLight: light(7) });
    const pick = worldOf(onFloor({}), [[0, 0]], {
      biome: () => 'minecraft:desert',
      fields: { isLightOn: new Byte(1) },
      sectionFields,
    });
    expect(await pick([4.5, 20, 4.5], [4.5, 0, 4.5])).toMatchObject({
      biome: 'minecraft:desert',
      light: { sky: 13, block: 7 },
    });
    expect((await worldOf(onFloor({}))([4.5, 20, 4.5], [4.5, 0, 4.5])).light).toBeNull();
  });
});

it('writes a teleport that the version takes, and keeps a folder name out of it', () => {
  expect(teleportCommand([-3.5, 64, 10], 'minecraft:overworld', 4671)).toBe('/tp @s -3.5 64.0 10.0');
  expect(teleportCommand([1.25, 64, 1], 'minecraft:the_end', 4671)).toBe(
    '/execute in minecraft:the_end run tp @s 1.25 64.0 1.0',
  );
  expect(teleportCommand([1.5, 64, 1.5], 'minecraft:the_end', 1343)).toBe('/tp 1.5 64.0 1.5');
  expect(teleportCommand([1.5, 64, 1.5], 'a:b run op me', 4671)).toBe('/tp @s 1.5 64.0 1.5');
});

it('measures between blocks', () => {
  expect(measure([-0.5, 10, 0], [2, 22, -4])).toEqual({
    offset: [3, 12, -4],
    straight: 13,
    level: 5,
    size: [4, 13, 5],
    blocks: 260,
  });
});

it('skips far chunks only where the ray clears the ground, and notices when that began too late', () => {
  const ray = rayOf([0, 264, 0], [4000, 64, 0]);
  const whole: [number, number][] = [[0, 5000]];
  const { stretches: kept, distance } = nearGround(ray, whole, (x) => (x > 2000 && x < 2010 ? 200 : 64));
  expect(distance).toBeGreaterThan(2000);
  expect(distance).toBeLessThan(2015);
  const isKept = (distance) => kept.some(([from, to]) => distance >= from && distance <= to);
  expect([100, 1000, 2005, 3000, 3800, 4005].map(isKept)).toEqual([true, false, true, false, true, true]);
  expect([0, kept[1][0] - 0.4, 4005].map((distance) => beganInGround(distance, kept, whole))).toEqual([
    false,
    true,
    false,
  ]);
  expect(nearGround(rayOf([0, 9000, 0], [90, 64, 0]), [[8000, 9500]], () => null).stretches).toEqual([[8000, 9500]]);
});
