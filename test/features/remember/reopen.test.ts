import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { treeOfFiles } from '../../../src/files/dropped';
import { findWorlds } from '../../../src/formats/registry';
import { DATABASE, DATABASE_VERSION, RELEASE, TileDatabase } from '../../../src/store/browser/tile-database';
import { worldFiles } from '../../support/regions';
import { zipOf } from '../../support/zip';
import { chunk, Disk, meadow, openTab, truePicture, visit } from './tab';

beforeEach(() => vi.stubGlobal('indexedDB', new IDBFactory()));
afterEach(() => vi.restoreAllMocks());

/** Whatever the database holds, the picture is right, and the next visit reads nothing. */
async function expectRebuilt(disk: Disk) {
  const picture = await truePicture(disk);
  expect(await visit(disk)).toMatchObject({ picture, problems: [] });
  expect(await visit(disk)).toMatchObject({ picture, problems: [], read: 0 });
}

async function rewrite(store: string, change: (value, index: number, all) => unknown) {
  const database = await openDB(DATABASE);
  const [keys, values] = [await database.getAllKeys(store), await database.getAll(store)];
  expect(keys.length).toBeGreaterThan(0);
  for (const [i, key] of keys.entries()) await database.put(store, change(values[i], i, values), key);
  database.close();
}

test.each([2, 3, 4, 5, 7])('a world reopens at level %i without reading a chunk', async (level) => {
  const disk = new Disk();
  const first = await visit(disk, { level });
  expect(first.read).toBeGreaterThanOrEqual(6);
  expect(Object.keys(first.picture).map((key) => Number(key[0]))).toContain(level);
  expect(await visit(disk, { level })).toMatchObject({ picture: first.picture, read: 0 });
});

test('only the chunks that changed or came are read again, though their times in the header are the same', async () => {
  const disk = new Disk();
  const first = await visit(disk);
  disk.save([chunk(0, 0), chunk(1, 0, 'red'), chunk(5, 5), ...meadow().slice(3)]);
  const picture = await truePicture(disk);
  expect(picture).not.toEqual(first.picture);
  expect(await visit(disk)).toMatchObject({ picture, read: 2 });
  expect(await visit(disk)).toMatchObject({ picture, read: 0 });
  expect(await visit(disk, { level: 2 })).toMatchObject({ picture: await truePicture(disk, 2), read: 2 });
});

test('a region that comes or goes changes the tiles above it', async () => {
  const disk = new Disk();
  await visit(disk);
  disk.save([...meadow(), chunk(0, 40)]);
  expect(await visit(disk)).toMatchObject({ picture: await truePicture(disk), read: 1 });
  disk.remove('region/r.1.0.mca');
  expect(await visit(disk)).toMatchObject({ picture: await truePicture(disk), read: 0 });
});

test('a copy of a world is not decoded again', async () => {
  const { picture } = await visit(new Disk());
  const copy = new Disk([]);
  copy.save(meadow(), 2000);
  expect(await visit(copy)).toMatchObject({ picture, read: 0 });
});

test('two worlds with the same name, files, sizes, times and headers never share a picture', async () => {
  const [green, blue] = [new Disk(meadow('lime')), new Disk(meadow('blue'))];
  expect(await truePicture(green)).not.toEqual(await truePicture(blue));
  for (const disk of [green, blue, green]) expect((await visit(disk)).picture).toEqual(await truePicture(disk));
});

test('a zip reopens, and another of the same name and time is not taken for it', async () => {
  const reads = [];
  for (const colour of ['lime', 'lime', 'blue']) {
    const zip = new File([await zipOf(worldFiles(meadow(colour)))], 'world.zip', { lastModified: 1 });
    const tab = await openTab((await findWorlds(treeOfFiles([zip]), zip.name)).found[0]);
    expect(await tab.picture()).toEqual(await truePicture(new Disk(meadow(colour))));
    reads.push(tab.stream.chunksRead > 0);
  }
  expect(reads).toEqual([true, false, true]);
});

test.each([2, 5])('a damaged chunk is still listed after a reopen at level %i, until it is mended', async (level) => {
  const disk = new Disk();
  const files = worldFiles(meadow());
  files['region/r.1.0.mca'][3 * 4096 + 40] ^= 255;
  disk.write(files, 1000);
  const { problems } = await visit(disk, { level });
  expect(problems[0]).toMatchObject({ severity: 'error', chunk: [33, 0], file: 'world/region/r.1.0.mca' });
  expect(await visit(disk, { level })).toMatchObject({ problems: [problems[0]], read: 0 });
  disk.save(meadow());
  expect(await visit(disk, { level })).toMatchObject({
    picture: await truePicture(disk, level),
    problems: [],
    read: 1,
  });
});

test('a hole left by a file that could not be read is not kept', async () => {
  const disk = new Disk();
  const found = await disk.drop();
  disk.remove('region/r.1.0.mca');
  const tab = await openTab(found);
  await tab.picture();
  expect(tab.problems).not.toEqual([]);
  disk.save(meadow(), 1000);
  await expectRebuilt(disk);
});

test('two tabs that write different worlds under one name at once each see their own', async () => {
  const disks = [new Disk(meadow('lime')), new Disk(meadow('blue'))];
  const pictures = await Promise.all(disks.map((disk) => truePicture(disk)));
  for (let round = 0; round < 2; round++) {
    expect((await Promise.all(disks.map((disk) => visit(disk)))).map(({ picture }) => picture)).toEqual(pictures);
  }
  await expectRebuilt(disks[0]);
});

test('a tab goes on when another clears the storage', async () => {
  const disk = new Disk();
  await visit(disk);
  const tab = await openTab(await disk.drop());
  await tab.picture();
  const other = new TileDatabase();
  await other.clear(null);
  expect(other.state.getState().tileSets).toEqual([]);
  tab.lookAt(3);
  expect(await tab.picture()).toEqual(await truePicture(disk, 3));
});

function failPuts(fails: (count: number) => boolean, fail: (store: IDBObjectStore) => void) {
  const { put } = IDBObjectStore.prototype;
  let count = 0;
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...call) {
    if (fails(count++)) fail(this);
    return put.apply(this, call);
  });
}

const noRoom = () => {
  throw new DOMException('', 'QuotaExceededError');
};

test('with a full quota the picture is right, and the storage says that it is full', async () => {
  const disk = new Disk();
  const full = failPuts((count) => count >= 30, noRoom);
  const { picture, problems, database } = await visit(disk);
  expect({ picture, problems }).toEqual({ picture: await truePicture(disk), problems: [] });
  expect(database.state.getState().status).toBe('full');
  full.mockRestore();
  await expectRebuilt(disk);
});

test('a full quota first costs the world that was used longest ago', async () => {
  const [older, newer] = [new Disk(), new Disk()];
  older.write(worldFiles(meadow(), 'Older'));
  await visit(older);
  failPuts((count) => count === 0, noRoom);
  const { database } = await visit(newer);
  expect((await database.list()).map(({ name }) => name)).toEqual(['Test world']);
  expect((await visit(newer)).read).toBe(0);
});

test.each([
  ['has no IndexedDB', () => vi.stubGlobal('indexedDB', undefined)],
  ['refuses to open one', () => vi.spyOn(indexedDB, 'open').mockImplementation(noRoom)],
])('a private window that %s draws the world', async (_, forbid) => {
  const disk = new Disk();
  forbid();
  const { picture, problems, database } = await visit(disk);
  expect(Object.keys(picture)).toEqual(['5/0/0']);
  expect(problems).toEqual([]);
  expect(database.state.getState().status).toBe('unavailable');
});

test.each([0, 1, 2, 3])('a tab killed at write %i of an update leaves nothing wrong', async (last) => {
  const disk = new Disk();
  await visit(disk);
  disk.save(meadow('red'));
  const killed = failPuts(
    (count) => count >= last,
    (store) => store.transaction.abort(),
  );
  await visit(disk);
  killed.mockRestore();
  await expectRebuilt(disk);
});

test.each([
  ['has a bit flipped', (value) => value.map((byte, i) => (i === value.length - 99 ? byte ^ 1 : byte))],
  ['is cut short', (value) => value.slice(0, value.length >> 1)],
  ['is of another type', () => ({ bytes: 'none' })],
  ["is another tile's", (_, i, all) => all.at(i - 1)],
])('an entry that %s is made again', async (_, damage) => {
  const disk = new Disk();
  await visit(disk);
  await rewrite('tiles', damage);
  await rewrite('shelves', () => null);
  expect((await visit(disk)).read).toBe(6);
  await expectRebuilt(disk);
});

test("an older release's entries are never read, and are deleted", async () => {
  const disk = new Disk();
  await visit(disk);
  const database = await openDB(DATABASE);
  const older = (key) => key.replace(RELEASE, '0.0.0|');
  for (const store of ['tiles', 'shelves']) {
    for (const key of await database.getAllKeys(store)) {
      const value = await database.get(store, key);
      await database.put(store, store === 'tiles' ? value : { ...value, id: older(key) }, older(key));
      await database.delete(store, key);
    }
  }
  expect((await visit(disk)).read).toBeGreaterThanOrEqual(6);
  expect((await database.getAllKeys('tiles')).filter((key) => !key.startsWith(RELEASE))).toEqual([]);
});

test.each([DATABASE_VERSION, DATABASE_VERSION + 1])(
  'a database of another layout, version %i, is replaced',
  async (v) => {
    (await openDB(DATABASE, v, { upgrade: (database) => void database.createObjectStore('sections') })).close();
    await expectRebuilt(new Disk());
  },
);

test('the bytes counted are those stored, also after tiles are replaced', async () => {
  const disk = new Disk();
  await visit(disk);
  disk.save([...meadow('red'), chunk(9, 9)]);
  const [{ bytes }] = await (await visit(disk)).database.list();
  expect(bytes).toBe((await (await openDB(DATABASE)).getAll('tiles')).reduce((sum, { length }) => sum + length, 0));
});

test('dragging the cut keeps few tile sets, and never costs the largest', async () => {
  const database = new TileDatabase();
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => ++now);
  for (let cut = 0; cut < 8; cut++) {
    const label = { id: `${RELEASE}${cut}|`, world: 'a', name: 'A', dimension: 'minecraft:overworld' };
    await database.write(label, [{ key: label.id, value: new Uint8Array(cut === 0 ? 99 : 1), replaces: false }]);
    await database.tidy(label);
  }
  expect((await database.list()).map(({ id }) => id.at(-2))).toEqual(['7', '6', '5', '0']);
});
