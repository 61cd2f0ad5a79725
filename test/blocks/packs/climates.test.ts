import { gzipSync } from 'node:zlib';
import { encode, Float, Int } from 'nbt-ts';
import { expect, test } from 'vitest';
import { builtInLook } from '../../../src/blocks/built-in';
import { createPackLook } from '../../../src/blocks/packs/pack-look';
import { under } from '../../support/files';
import { looseFiles, PACK_META, png, zipped } from '../../support/packs';

const biome = (name, effects, climate = {}) => ({
  ...PACK_META,
  [`data/my/worldgen/biome/${name}.json`]: { temperature: 0.5, downfall: 0.5, ...climate, effects },
});
const level = (Data) => gzipSync(encode('', { Data }));

function lookOf(files, packs = []) {
  const world = { tree: looseFiles(under('save/', files)), root: 'save/' };
  const sources = packs.map((pack) => ({ name: 'pack', tree: looseFiles(pack) }));
  return createPackLook({ packs: sources, mappings: [], world }, ({ message }) => expect.fail(message));
}

test('data packs count in the order of level.dat, and not when disabled', async () => {
  const look = await lookOf({
    'level.dat': level({ DataPacks: { Enabled: ['vanilla', 'file/z', 'file/a.zip'], Disabled: ['file/off'] } }),
    ...under('datapacks/z/', { ...biome('glade', { water_color: 1 }), ...biome('cave/deep', { water_color: 5 }) }),
    'datapacks/a.zip': zipped(
      biome('glade', { water_color: '#102030', grass_color: [1, 0, 0], foliage_color: -16776961 }),
    ),
    ...under('datapacks/off/', biome('glade', { water_color: 3 })),
  });
  expect(look.biome('my:glade')).toMatchObject({ water: 0x102030, grass: 0xff0000, foliage: 0x0000ff });
  expect(look.biome('my:cave/deep').water).toBe(5);
  expect(look.biome('minecraft:swamp')).toEqual(builtInLook.biome('minecraft:swamp'));
});

test("a mod's biome is looked up in the colour map that the world comes with", async () => {
  const resources = zipped({
    ...PACK_META,
    'assets/minecraft/textures/colormap/grass.png': png((x, y) => [x, y, 9], 256),
  });
  const look = await lookOf({ 'resources.zip': resources }, [biome('warm', {}, { temperature: 0.75, downfall: 1 })]);
  expect(look.biome('my:warm').grass).toBe(0x3f3f09);
});

test('biomes written into level.dat are read', async () => {
  const element = { temperature: new Float(1), downfall: new Float(0), effects: { water_color: new Int(7) } };
  const look = await lookOf({
    'level.dat': level({
      registry: [{ name: 'my:listed', element }],
      biomes: [{ biome: { ...element, 'forge:registry_name': 'my:forged' } }],
    }),
  });
  expect([look.biome('my:listed').water, look.biome('my:forged').water]).toEqual([7, 7]);
});
