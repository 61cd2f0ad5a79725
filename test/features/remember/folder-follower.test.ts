import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HALF_WRITTEN_PATIENCE_MS } from '../../../src/features/remember/region-file-changes';
import { worldFiles } from '../../support/regions';
import { chunk, Disk, meadow, openTab, truePicture, visit } from './tab';

beforeEach(() => vi.stubGlobal('indexedDB', new IDBFactory()));
afterEach(() => vi.restoreAllMocks());

const edited = () => meadow().with(2, chunk(2, 0, 'red'));

async function follow(disk: Disk, level = 5) {
  const tab = await openTab(await disk.drop(), { level });
  tab.worker.expectRenewals();
  const before = await tab.picture();
  tab.stream.chunksRead = 0;
  return { ...tab, before };
}

function halfWritten() {
  const files = worldFiles(edited());
  files['region/r.0.0.mca'].fill(0, 4 * 4096 + 60, 5 * 4096);
  return files;
}

test('a save redoes only the changed chunk, and what it made is kept', async () => {
  const disk = new Disk();
  const tab = await follow(disk);
  await tab.poll();
  disk.save(edited());
  await tab.poll();
  const picture = await truePicture(disk);
  expect(picture).not.toEqual(tab.before);
  expect(await tab.picture()).toEqual(picture);
  expect([tab.marked, tab.stream.chunksRead, tab.problems]).toEqual([[[2, 0]], 1, []]);
  expect(await visit(disk)).toMatchObject({ picture, read: 0 });
});

test('so does a save of a world that came from the cache', async () => {
  const disk = new Disk();
  await visit(disk);
  const tab = await follow(disk);
  disk.save(edited());
  await tab.poll();
  expect(await tab.picture()).toEqual(await truePicture(disk));
  expect(tab.stream.chunksRead).toBe(1);
});

test('a new region file appears', async () => {
  const disk = new Disk();
  const tab = await follow(disk);
  disk.save([...meadow(), chunk(-3, 40)]);
  await tab.poll();
  expect(await tab.picture()).toEqual(await truePicture(disk));
  expect(tab.marked).toEqual([[-3, 40]]);
});

test.each([
  ['chunk', halfWritten],
  ['file', () => ({ 'region/r.0.0.mca': worldFiles(edited())['region/r.0.0.mca'].subarray(0, 4 * 4096 + 20) })],
  ['header', () => ({ 'region/r.0.0.mca': new Uint8Array(0) })],
])('a half-written %s is never shown, and is tried again', async (_, files) => {
  const disk = new Disk();
  const tab = await follow(disk);
  disk.write(files(), 2000);
  await tab.poll();
  await tab.poll();
  expect(await tab.picture()).toEqual(tab.before);
  disk.save(edited(), 3000);
  await tab.poll();
  expect(await tab.picture()).toEqual(await truePicture(disk));
  expect(tab.problems).toEqual([]);
});

test('damage that stays is reported in the end, and a deleted region goes', async () => {
  const disk = new Disk();
  const tab = await follow(disk);
  disk.write(halfWritten());
  disk.remove('region/r.1.0.mca');
  await tab.poll();
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + HALF_WRITTEN_PATIENCE_MS);
  await tab.poll();
  expect(await tab.picture()).toEqual(await truePicture(disk));
  expect(tab.problems).toMatchObject([{ chunk: [2, 0] }]);
});

test('work that meets a changed file waits for the new one, and leaves no hole', async () => {
  const disk = new Disk();
  const tab = await follow(disk);
  disk.save(edited());
  const asked = tab.worker.blockAt(33, 8, 0);
  tab.lookAt(1);
  await new Promise((resolve) => setTimeout(resolve, 50));
  await tab.poll();
  expect(await tab.picture()).toEqual(await truePicture(disk, 1));
  expect(tab.problems).toEqual([]);
  expect((await asked).state).toBe('minecraft:red_concrete');
});
