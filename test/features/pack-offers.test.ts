import { expect, test } from 'vitest';
import { filesOfOffers, findOffers } from '../../src/features/packs/pack-offers';
import { findWorlds } from '../../src/formats/registry';
import { specOf, under } from '../support/files';
import { bareWorld } from '../support/level';
import { zipOf } from '../support/zip';

const dummies = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));
const PACKS = dummies(
  'mods/trees.jar',
  'mods/off.jar.disabled',
  'resourcepacks/A.zip',
  'resourcepacks/B/pack.mcmeta',
  'resourcepacks/B/assets/minecraft/x.png',
  'resourcepacks/C.zip',
  ...['1.9.4', '1.21.11', '26.1', '1.21.11-forge-61'].map((version) => `versions/${version}/${version}.jar`),
);
const game = (files = {}) => under('.minecraft/', { ...under('saves/W/', bareWorld('W')), ...PACKS, ...files });

async function offersIn(files, version = '1.21.11') {
  const [{ packsBeside }] = (await findWorlds(specOf(files), 'drop')).found;
  return packsBeside ? findOffers(packsBeside, version) : [];
}

const pathsOf = (offers) => offers.map(({ paths }) => paths.map((path) => path.replace('.minecraft/', '')));

test("the game's folder offers the world's jar, its mods and its packs", async () => {
  expect(pathsOf(await offersIn(game()))).toEqual([
    ['versions/1.21.11/1.21.11.jar'],
    ['mods/trees.jar'],
    ['resourcepacks/A.zip', 'resourcepacks/B/', 'resourcepacks/C.zip'],
  ]);
  expect(pathsOf(await offersIn(game(), '1.16.5'))[0]).toEqual(['versions/26.1/26.1.jar']);
});

test('only the packs that are on in the game are offered, in its order', async () => {
  const options = 'fov:0.0\r\nresourcePacks:["vanilla","file/C.zip","file/B"]\r\nincompatibleResourcePacks:[]\r\n';
  expect(pathsOf(await offersIn(game({ 'options.txt': options })))[2]).toEqual([
    'resourcepacks/C.zip',
    'resourcepacks/B/',
  ]);
});

test("a zipped server's mods are taken out of the zip", async () => {
  const zip = await zipOf({ ...under('world/', bareWorld('W')), ...dummies('mods/trees.jar') });
  const { files } = await filesOfOffers(await offersIn({ 'server.zip': zip }));
  expect(await Promise.all(files.map(({ file }) => file.text()))).toEqual(['mods/trees.jar']);
});

test("another server's mods, and the world's own pack, are not offered", async () => {
  const others = dummies('b/mods/trees.jar', 'a/world/resourcepacks/resources.zip');
  expect(await offersIn({ ...under('a/world/', bareWorld('W')), ...others })).toEqual([]);
});
