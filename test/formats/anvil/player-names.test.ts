import { expect, test } from 'vitest';
import { servedFiles } from '../../../src/formats/anvil/file-rules';
import { textOf } from '../../../src/world/text';
import { readerOf } from '../../inspect/whole-search';
import { specOf, under } from '../../support/files';
import { bareWorld, datFile } from '../../support/level';
import { zipOf } from '../../support/zip';

const UUIDS = ['0a', '0b'].map((start) => `${start}000000-0000-4000-8000-000000000000`);
const world = {
  ...bareWorld('World'),
  ...Object.fromEntries(UUIDS.map((uuid) => [`playerdata/${uuid}.dat`, datFile({ Pos: [0.5, 64, 0.5] })])),
};
const cache = JSON.stringify([
  { name: 'Alex', uuid: UUIDS[0].toUpperCase(), expiresOn: '2020-01-01 00:00:00 +0000' },
  { name: 'Formerly', uuid: UUIDS[0] },
  null,
]);
const server = { ...under('server/world/', world), 'server/usercache.json': cache };

async function namesIn(files) {
  const reader = await readerOf(specOf(files));
  const names = [];
  for await (const { name } of (await reader.dimension()).records.players()) names.push(textOf(name));
  return { names, problems: reader.problems };
}

test.each([
  ['a server', () => server],
  ['a zipped server', async () => ({ 'server.zip': await zipOf(server) })],
  ['the game', () => ({ ...under('.minecraft/saves/World/', world), '.minecraft/usercache.json': cache })],
  ['a drop of both', () => ({ ...under('world/', world), 'usercache.json': Buffer.from(`\ufeff${cache}`, 'utf16le') })],
  ['Forge', () => ({ ...under('world/', world), 'usernamecache.json': JSON.stringify({ [UUIDS[0]]: 'Alex' }) })],
])('players are named by the cache of %s', async (_, make) => {
  expect(await namesIn(await make())).toEqual({ names: ['Alex', UUIDS[1]], problems: [] });
});

test("a damaged cache is named, and another server's is not used", async () => {
  const files = { ...server, 'server/usercache.json': '[{"name"', 'other/usercache.json': cache };
  expect(await namesIn(files)).toMatchObject({ names: UUIDS, problems: [{ file: 'server/usercache.json' }] });
});

test('the command serves the cache, and nothing else beside the world', () => {
  const files = [...Object.keys(server), 'server/ops.json', 'usercache.json'].map((path) => ({ path, size: 1 }));
  expect(['server/usercache.json', 'server/ops.json', 'usercache.json'].map(servedFiles(files))).toEqual([
    true,
    false,
    false,
  ]);
});
