import { expect, test } from 'vitest';
import { findPacks } from '../../../src/blocks/packs/find-packs';
import { writeMappings } from '../../../src/blocks/packs/mappings-file';
import { under } from '../../support/files';
import { cubeBlock, GAME, looseFiles, PACK_META, png, zipped } from '../../support/packs';

const PACK = { ...PACK_META, ...cubeBlock('minecraft:dirt', png([1, 2, 3])) };
const WORLD = { 'level.dat': '', 'region/r.0.0.mca': '', 'datapacks/own/pack.mcmeta': {} };

async function find(files) {
  const { packs, ...rest } = await findPacks(looseFiles(files));
  return { packs: packs.map(({ kind, source }) => `${kind} ${source.name}`), ...rest };
}

test('tells the kinds apart, in folders, zips and zipped folders', async () => {
  const { packs, problems } = await find({
    ...under('Unpacked/', PACK),
    '1.21.jar': zipped(GAME),
    'mods/mod.jar': zipped({ 'fabric.mod.json': {} }),
    'wrapped.zip': zipped(under('Inner/', PACK)),
    'unzip me.zip': zipped({ 'real.zip': zipped(PACK), 'readme.txt': '' }),
    'biomes.zip': zipped({ ...PACK_META, 'data/a/worldgen/biome/b.json': {} }),
  });
  expect(packs).toEqual([
    'resources Unpacked',
    'game 1.21.jar',
    'mod mod.jar',
    'resources wrapped.zip',
    'resources real.zip',
    'data biomes.zip',
  ]);
  expect(problems).toEqual([]);
});

test('leaves worlds and what is in them, but takes a pack dropped beside one', async () => {
  const { packs } = await find({
    ...under('server/world/', WORLD),
    'server/server.jar': zipped(GAME),
    'world.zip': zipped(WORLD),
    'map.zip': zipped({ 'world.zip': zipped(WORLD), 'textures.zip': zipped(PACK) }),
    'pack.zip': zipped(PACK),
    'settings.json': {},
  });
  expect(packs).toEqual(['resources textures.zip', 'resources pack.zip']);
  expect(await findPacks(looseFiles(WORLD))).toBeNull();
});

test('reads mappings files, and names the file that is wrong', async () => {
  const mappings = [{ from: 'a:b', to: 'minecraft:stone', stateForState: false }];
  const found = await find({
    'good.json': Buffer.from(`\ufeff${writeMappings(mappings)}`, 'utf16le'),
    'cut.json': writeMappings(mappings).slice(0, -9),
    'plugin.jar': zipped({ 'plugin.yml': '' }),
  });
  expect(found.mappings).toEqual(mappings);
  expect(found.problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^plugin.jar holds no textures/),
    expect.stringMatching(/^cut.json was not applied: it is not valid JSON/),
  ]);
});
