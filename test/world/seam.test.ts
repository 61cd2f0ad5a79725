import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_CONFIG } from '../../src/cli/follow/config';
import { Follower } from '../../src/cli/follow/follower';
import { inputAt, openWorld } from '../../src/cli/input';
import { folderOfDimension, OutFolder } from '../../src/cli/publish/out-folder';
import { publishWhole } from '../../src/cli/publish/publish';
import { buildRegions } from '../../src/cli/publish/regions';
import { OfferedTree } from '../../src/cli/server/offered-tree';
import { InspectWorker } from '../../src/features/inspect/inspect-worker';
import { contentOf } from '../../src/features/live/content';
import { findWorlds } from '../../src/formats/registry';
import { chunkEntry, REGION_CHUNKS, splitBundle } from '../../src/store/format/bundle';
import { cameraAxes } from '../../src/voxel/camera';
import { OVERWORLD } from '../../src/voxel/game';
import { chunk, Disk, openTab, specOf as saveSpecOf, truePicture, visit } from '../features/remember/tab';
import { readerOf, search } from '../inspect/whole-search';
import { lodescope } from '../support/command';
import { folderOfFiles, specOf } from '../support/files';
import { blockOf, bundlersHere, flatChunk, surfaceOf } from '../support/live';
import { worldFiles } from '../support/regions';
import { viewerWith } from '../support/viewer';
import { zipOf } from '../support/zip';
import { registerToys, type Toy, toyBytes } from './toy-format';

const TOY: Toy = { chunks: { '0,0': 'stone', '1,0': 'gold_block', '40,0': 'sand' } };
const EDITED: Toy = { chunks: { '0,0': 'stone', '1,0': 'clay', '-1,0': 'dirt' } };
const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

beforeEach(() => {
  vi.stubGlobal('indexedDB', new IDBFactory());
  registerToys();
});

async function inspectorOn(files) {
  const spec = saveSpecOf((await findWorlds(specOf(files), 'drop')).found[0]);
  const worker = new InspectWorker();
  worker.open(spec, spec);
  const pick = (x: number, z: number) =>
    worker.pick({
      ray: { origin: [x + 0.5, 30, z + 0.5], direction: [0, -1, 0] },
      stretches: [[0, 30]],
      throughWater: false,
    });
  return { worker, pick };
}

async function served(folder: string, location: string) {
  const config = { ...DEFAULT_CONFIG, dirtyTrackingInterval: 1 };
  const follower = new Follower(await inputAt(folder), folderOfFiles({}), config, bundlersHere());
  onTestFinished(() => follower.close());
  return follower.dimension(location, OVERWORLD);
}

/** The block of each of these chunks of row 0 in the site, and how many chunks the build read. */
async function built(folder: string, xs: number[], site = folderOfFiles({})) {
  const out = await OutFolder.open(site, folder, folderOfFiles({ 'index.html': '<head></head>' }));
  const { world, spec, report } = await openWorld(await inputAt(folder));
  const result = { site, read: 0 };
  const progress = (_done, _total, read) => Object.assign(result, { read });
  const work = { save: { world, tree: spec }, out, bundlers: bundlersHere(), report, progress };
  await publishWhole(work);
  const regions = await buildRegions({ ...work, progress() {} }, { index: 1, count: 1 });
  const blocks = xs.map((x) => {
    const bundle = readFileSync(
      join(site, folderOfDimension(OVERWORLD), regions.find((one) => one.x === x >> 5).chunks),
    );
    return blockOf(splitBundle(bundle, REGION_CHUNKS)[chunkEntry(x, 0)]);
  });
  return { ...result, blocks };
}

describe.each(['bare', 'furnished'])('a %s format', (format) => {
  const name = `town.${format}`;
  const files = { [name]: toyBytes(TOY) };
  const hasRecords = format === 'furnished';
  const diskOf = (toy: Toy, disk = new Disk([]), time = 1000) => {
    disk.remove('level.dat');
    disk.write({ [name]: toyBytes(toy) }, time);
    return disk;
  };

  test('opens in the viewer from a zip', async () => {
    const { viewer, api } = viewerWith();
    await api.open([new File([zipOf(files)], 'towns.zip')]);
    expect(viewer.state.getState().subject).toMatchObject({ name, dimensions: [{ id: OVERWORLD, regions: 2 }] });
    const stored = hasRecords ? 'toy:gold_block' : undefined;
    expect(await api.blockAt(20, 8, 3)).toEqual({ state: 'minecraft:gold_block', biome: 'minecraft:plains', stored });
  });

  test.each([0, 5])('is drawn at level %i as a Java save of the same blocks is', async (level) => {
    const { picture } = await visit(diskOf({ chunks: { '0,0': 'lime_concrete' } }), { level });
    expect(Object.keys(picture)).toEqual([`${level}/0/0`]);
    expect(picture).toEqual(await truePicture(new Disk([chunk(0, 0)]), level));
  });

  test('is picked, and has overlays and a World panel', async () => {
    const { worker, pick } = await inspectorOn(files);
    const { block, record, chunk } = await pick(16, 0);
    expect(block).toMatchObject({ position: [16, 8, 0], state: 'minecraft:gold_block' });
    expect(record?.inventories[0].stacks[0].id).toBe(hasRecords ? 'minecraft:apple' : undefined);
    expect(chunk.entities.map(({ id }) => id)).toEqual(hasRecords ? ['minecraft:pig'] : []);
    expect(await worker.players()).toHaveLength(Number(hasRecords));
    const labels = async (kind) =>
      (await worker.classify({ kind }, { x: 0, z: 0 })).categories.map(({ label }) => label);
    expect(await labels('size')).toEqual(['Not recorded']);
    expect(await labels('damaged')).toHaveLength(1);
    expect(await worker.worldInfo()).toMatchObject({ seed: null, totalBytes: files[name].length, dataFiles: [] });
  });

  test('is searched', async () => {
    const reader = await readerOf(specOf(files));
    expect((await search(reader, 'block', 'gold_block')).tally).toEqual({ 'minecraft:gold_block': 9 * 256 });
    expect((await search(reader, 'item', 'apple')).tally).toEqual(hasRecords ? { 'minecraft:apple': 15 } : {});
  });

  test('is described, counted and queried by the command', async () => {
    const folder = folderOfFiles(files);
    expect((await lodescope('info', folder, '--json')).json()).toMatchObject({
      format,
      dimensions: [{ regions: 2, chunks: 3 }],
    });
    const each = 9 * 256;
    expect((await lodescope('stats', folder, '--json')).json().blocks).toEqual({
      'minecraft:stone': each,
      'minecraft:gold_block': each,
      'minecraft:sand': each,
    });
    const counts = ['chunks', 'entities', 'items', 'players'].map(
      (table) => `(SELECT count(*) FROM ${table}) AS ${table}`,
    );
    const [row] = (await lodescope('sql', folder, `SELECT ${counts}`, '--json')).json();
    expect(Object.values(row)).toEqual(hasRecords ? [3, 3, 3, 1] : [3, 0, 0, 0]);
  });

  test('is cached until its file changes, even to one of the same size and time', async () => {
    const disk = diskOf(TOY);
    const first = await visit(disk);
    expect(first.read).toBeGreaterThan(0);
    expect(await visit(disk)).toMatchObject({ picture: first.picture, read: 0 });
    diskOf({ chunks: { ...TOY.chunks, '40,0': 'clay' } }, disk);
    const { picture } = await visit(disk);
    expect(picture).not.toEqual(first.picture);
    expect(picture).toEqual(await truePicture(disk));
  });

  test('is followed in a dropped folder', async () => {
    const disk = diskOf(TOY);
    const tab = await openTab(await disk.drop());
    const before = await tab.picture();
    await tab.poll();
    expect(tab.marked).toEqual([]);
    diskOf(EDITED, disk, 2000);
    await tab.poll();
    expect(await tab.picture()).not.toEqual(before);
    expect(await tab.picture()).toEqual(await truePicture(disk));
  });

  test('is served and followed, without the files beside it', async () => {
    const folder = folderOfFiles({ ...files, 'passwords.txt': 'secret' });
    const offered = await (await OfferedTree.open(await inputAt(folder))).list();
    expect(offered.map(({ path }) => path)).toEqual([name]);
    const dimension = await served(folder, name);
    const look = async (x: number) => surfaceOf(await dimension.tile({ level: 4, x, z: 0 }));
    expect(await look(0)).toEqual(['gold_block', 'stone']);
    writeFileSync(join(folder, name), toyBytes(EDITED));
    await until(async () => expect([await look(0), await look(-1)]).toEqual([['clay', 'stone'], ['dirt']]));
    expect(blockOf(await dimension.chunk(1, 0))).toBe('clay');
  });

  test('is built into a site, and again only when it has changed', async () => {
    const folder = folderOfFiles(files);
    const { site, ...first } = await built(folder, [0, 1, 40]);
    expect(first).toEqual({ blocks: ['stone', 'gold_block', 'sand'], read: 3 });
    expect((await built(folder, [], site)).read).toBe(0);
    writeFileSync(join(folder, name), toyBytes(EDITED));
    expect((await built(folder, [-1, 1], site)).blocks).toEqual(['dirt', 'clay']);
  });
});

describe('a save over an approximate world', () => {
  const behind = (name: string) =>
    toyBytes({ chunks: { '0,0': name, '1,0': name, '40,0': name }, world: { isApproximate: true } });
  const files = { ...worldFiles([flatChunk(0, 0)]), 'far.bare': behind('sand') };

  test('shows it only where the save has no chunk, and says so', async () => {
    const { pick } = await inspectorOn(files);
    const picked = await Promise.all([0, 16, 640].map((x) => pick(x, 0)));
    expect(picked.map(({ block, isApproximate }) => [block.state, isApproximate])).toEqual([
      ['minecraft:stone', undefined],
      ['minecraft:sand', true],
      ['minecraft:sand', true],
    ]);
  });

  test('counts the save alone, and serves and builds both', async () => {
    const folder = folderOfFiles(files);
    expect((await lodescope('stats', folder, '--json')).json().blocks).toEqual({ 'minecraft:stone': 9 * 256 });
    expect((await built(folder, [0, 1, 40])).blocks).toEqual(['stone', 'sand', 'sand']);
    const dimension = await served(folder, '');
    expect(surfaceOf(await dimension.tile({ level: 4, x: 1, z: 0 }))).toEqual(['sand']);
  });

  test('can still be drawn from a dropped folder in which the game has written to the backdrop alone', async () => {
    const disk = new Disk([chunk(0, 0)]);
    disk.write(
      { 'data/far.bare': toyBytes({ chunks: { '1,0': 'sand' }, world: { isApproximate: true, root: 'world/' } }) },
      1000,
    );
    const tab = await openTab(await disk.drop());
    await tab.picture();
    disk.write(
      { 'data/far.bare': toyBytes({ chunks: { '1,0': 'clay' }, world: { isApproximate: true, root: 'world/' } }) },
      2000,
    );
    await tab.poll();
    expect((await tab.worker.blockAt(16, 8, 0)).state).toBe('minecraft:clay');
  });

  test('is cached until either changes', async () => {
    const disk = new Disk([chunk(0, 0)]);
    disk.write({ 'far.bare': behind('sand') }, 1000);
    const first = await visit(disk);
    expect(await visit(disk)).toMatchObject({ picture: first.picture, read: 0 });
    disk.write({ 'far.bare': behind('clay') }, 2000);
    const { picture } = await visit(disk);
    expect(picture).not.toEqual(first.picture);
    expect(picture).toEqual(await truePicture(disk));
  });
});

test('a block of a served world has its stored name too', async () => {
  const files = { 'a.furnished': toyBytes(TOY) };
  const live = await served(folderOfFiles(files), 'a.furnished');
  const client = { regions: [], chunk: (x, z) => live.chunk(x, z), chunksIn: async () => [], close() {} };
  class Served {
    remoteFor = () => ({ connect: async (id) => contentOf(client, id) });
  }
  const { viewer, api } = viewerWith([Served]);
  await api.open([new File([files['a.furnished']], 'a.furnished')]);
  expect(viewer.terrain.content.save).toBeUndefined();
  expect(await api.blockAt(20, 8, 3)).toMatchObject({ state: 'minecraft:gold_block', stored: 'toy:gold_block' });
});

test('several formats find their worlds in one drop, and one that fails costs only its own', async () => {
  const drop = { 'a.bare': toyBytes(TOY), 'b.furnished': 'no JSON', 'c.zip': zipOf(worldFiles([flatChunk(0, 0)])) };
  const { found, problems } = await findWorlds(specOf(drop), 'drop');
  expect(found.map(({ world, location }) => [world.format, location]).sort()).toEqual([
    ['anvil', 'c.zip/'],
    ['bare', 'a.bare'],
  ]);
  expect(problems).toMatchObject([{ severity: 'warning', file: 'b.furnished' }]);
});

test('a world that states its bounds opens with all of them in view', async () => {
  const { viewer, api } = viewerWith();
  await api.open([new File([toyBytes({ ...TOY, bounds: { min: [0, 0, 0], max: [655, 8, 15] } })], 'a.bare')]);
  const camera = api.getCamera();
  const { forward, right, up } = cameraAxes(camera);
  const tangent = Math.tan((viewer.settings.getState().fov * Math.PI) / 360);
  const offCentre = [0, 656].flatMap((x) => {
    const along = (axis) => axis[0] * (x - camera.x) + axis[1] * -camera.y + axis[2] * -camera.z;
    return [(along(right) * 3) / 4, along(up)].map((across) => Math.abs(across) / along(forward) / tangent);
  });
  expect(Math.min(...offCentre)).toBeGreaterThan(0);
  expect(Math.max(...offCentre)).toSatisfy((share) => share > 0.6 && share < 1);
});

test('a provisional world gains its other regions in the viewer and in the command', async () => {
  const bytes = toyBytes({ ...TOY, world: { isProvisional: true } });
  const { viewer, api } = viewerWith();
  const counts = new Set();
  viewer.state.subscribe(({ subject }) => subject && counts.add(subject.dimensions[0].regions));
  await api.open([new File([bytes], 'a.bare')]);
  await api.settled();
  expect([...counts]).toEqual([1, 2]);
  expect(viewer.terrain.stream.regions.list).toHaveLength(2);
  expect((await lodescope('info', folderOfFiles({ 'a.bare': bytes }), '--json')).json().dimensions[0].regions).toBe(2);
});
