import { RegionChecker } from '../../../src/stream/stamps/region-checker';
import { WorldFinder } from '../../../src/stream/world-finder';
import { Session } from '../../../src/tasks/session';
import { regionsDrawn } from '../../../src/world/backdrop';
import { localPool } from '../../support/pool';
import 'fake-indexeddb/auto';
import { FolderFollower } from '../../../src/features/remember/folder-follower';
import { RememberedTiles } from '../../../src/features/remember/remembered-tiles';
import { SaveStamps } from '../../../src/features/remember/save-stamps';
import { filesFromDrop, treeOfFiles } from '../../../src/files/dropped';
import { findWorlds } from '../../../src/formats/registry';
import { TileDatabase } from '../../../src/store/browser/tile-database';
import { TileSet } from '../../../src/store/browser/tile-set';
import { labelOf } from '../../../src/store/browser/tile-set-label';
import { TerrainStream } from '../../../src/stream/terrain-stream';
import { TerrainWorker } from '../../../src/stream/terrain-worker';
import { tileKey } from '../../../src/voxel/tile';
import { checksumOfText } from '../../../src/world/revisions';
import { chunkNbt } from '../../support/chunks';
import { type Files, type RegionEntry, worldFiles } from '../../support/regions';

/** In place of cloning a message, since Node's clone of a `File` loses its time. */
export const keepingFiles = (message) => message;

export const LOOK = { packs: [], mappings: [], world: null };

export function chunk(x: number, z: number, colour = 'lime'): RegionEntry {
  return { x, z, nbt: chunkNbt({ x, z, block: (_x, y) => (y < 9 ? `minecraft:${colour}_concrete` : undefined) }) };
}

/** Three chunks in each of two regions. */
export const meadow = (colour?: string) => [0, 1, 2, 32, 33, 34].map((x) => chunk(x, 0, colour));

/** A folder on disk, as a browser shows it: a `File` cannot be read once its file has been written again. */
export class Disk {
  private readonly files = new Map<string, { bytes: Uint8Array; time: number }>();

  constructor(chunks = meadow()) {
    this.save(chunks, 1000);
  }

  save(chunks: RegionEntry[], time = Date.now()): void {
    this.write(worldFiles(chunks), time);
  }

  write(files: Files, time = Date.now()): void {
    for (const [path, bytes] of Object.entries(files)) {
      const old = this.files.get(`/world/${path}`);
      if (!old || Buffer.compare(old.bytes, bytes) !== 0) this.files.set(`/world/${path}`, { bytes, time });
    }
  }

  remove(path: string): void {
    this.files.delete(`/world/${path}`);
  }

  async drop() {
    const item = { kind: 'file', webkitGetAsEntry: () => this.entry('/world'), getAsFile: () => null };
    const { found } = await findWorlds(treeOfFiles(await filesFromDrop({ items: [item] })), 'world');
    return found[0];
  }

  private entry(fullPath: string) {
    const name = fullPath.split('/').at(-1);
    const isFile = this.files.has(fullPath);
    const file = (done, fail) => {
      const state = this.files.get(fullPath);
      if (!state) return fail();
      const made = new File([state.bytes], name, { lastModified: state.time });
      const stale = { arrayBuffer: () => Promise.reject(new DOMException('', 'NotReadableError')) };
      made.slice = (...range) => (this.files.get(fullPath) === state ? Blob.prototype.slice.apply(made, range) : stale);
      done(made);
    };
    const createReader = () => {
      const inside = [...this.files.keys()].filter((path) => path.startsWith(`${fullPath}/`));
      const names = new Set(inside.map((path) => path.slice(fullPath.length + 1).split('/')[0]));
      const left = [...names].map((child) => this.entry(`${fullPath}/${child}`));
      return { readEntries: (done) => done(left.splice(0)) };
    };
    const getParent = (done) => done(this.entry(fullPath.replace(/\/[^/]+$/, '')));
    return { name, fullPath, isFile, isDirectory: !isFile, file, createReader, getParent };
  }
}

export function specOf({ world, tree }, index = 0) {
  return { kind: 'save', files: tree, dimension: world.dimensions[index], world, showUnfinished: false };
}

/** The real stream, worker and store over a world. `level` is that of the tiles in view. */
export async function openTab(found, { level = 5, remembers = true, database = new TileDatabase() } = {}) {
  const spec = specOf(found);
  const worker = new TerrainWorker();
  worker.configure({ source: { ...spec } });
  const problems = [];
  const workers = {
    threadCount: 99,
    call: async (task) => task(worker),
    tellAll: async (message) => [await message(worker)],
  };
  const sink = {
    addTextures() {},
    upload(tile, mesh) {
      const sums = mesh.sections.map((section) => checksumOfText(JSON.stringify(section)));
      return { tile, sums, bytes: 1, bottom: 0, top: 16, sections: [] };
    },
    free() {},
  };
  const report = (result) => problems.push(...result.problems);
  const stream = new TerrainStream(workers, sink, { changed() {}, report });
  const threads = localPool(
    { stamps: () => new RegionChecker(), finder: () => new WorldFinder() },
    1,
    undefined,
    keepingFiles,
  );
  const stamps = new SaveStamps(spec, threads);
  const tileSet = new TileSet(database, labelOf(spec, null, LOOK));
  await tileSet.listed;
  stream.openStore = () => (remembers ? new RememberedTiles(tileSet, stamps, (more) => problems.push(...more)) : null);
  stream.setMemoryBudget(2 ** 28);
  stream.reset(regionsDrawn(spec.world, spec.dimension));

  function lookAt(wanted: number): void {
    const eye = [256, 4e6, 256];
    const detailDistance = (4e6 * 0.45) / 2 ** wanted / 1.5;
    stream.setView({ eye, focus: eye, forward: [0, -1, 0], range: 4096, detailDistance, nearDistance: 0 });
  }

  /** Waits for the picture, and gives a checksum of each mesh in it. */
  async function picture() {
    while (!stream.isSettled) await new Promise((resolve) => setTimeout(resolve, 1));
    await database.flush();
    const meshes = stream.drawn.filter(({ sums }) => sums.length > 0);
    return Object.fromEntries(meshes.map(({ tile, sums }) => [tileKey(tile), sums]));
  }

  const marked = [];
  const renewed = (chunks) => {
    marked.push(...chunks);
    stream.markChanged(chunks);
  };
  const follower = new FolderFollower(stamps, {
    workers,
    finder: new Session(threads, 'finder'),
    isShown: () => true,
    renewed,
  });
  const poll = async () => follower.catchUp(await follower.list());
  lookAt(level);
  return { stream, worker, database, problems, marked, lookAt, picture, poll };
}

export async function visit(disk: Disk, options = {}) {
  const { picture, stream, problems, database } = await openTab(await disk.drop(), options);
  return { picture: await picture(), read: stream.chunksRead, problems, database };
}

/** As a browser that has never seen it draws it. */
export async function truePicture(disk: Disk, level = 5) {
  return (await visit(disk, { level, remembers: false })).picture;
}
