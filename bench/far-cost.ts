import { BlockTable } from '../src/blocks/block-table';
import { builtInLook } from '../src/blocks/built-in';
import { openNodeTree } from '../src/cli/disk-tree';
import type { FileTree } from '../src/files/file-tree';
import { findWorlds, openDimension } from '../src/formats/registry';
import { TileBuilder } from '../src/stream/tile-builder';
import { REGION_LEVEL } from '../src/voxel/tile';

const table = new BlockTable(builtInLook);

/** Keeps every file that is read, so that only computing is timed. */
function inMemory(tree: FileTree): FileTree {
  const files = new Map<string, Promise<Uint8Array>>();
  const listed = tree.list();
  return {
    list: () => listed,
    async read(path, start, end) {
      if (!files.has(path)) files.set(path, tree.read(path));
      return ((await files.get(path)) as Uint8Array).subarray(start, end);
    },
  };
}

/** Gives a function that makes the far levels of a world's region 0, 0 afresh, and tells the CPU µs for each chunk. */
export async function farCostOf(path: string): Promise<() => Promise<number>> {
  const [{ world, tree: spec }] = (await findWorlds({ kind: 'disk', path, followLinks: true }, path, openNodeTree))
    .found;
  const tree = inMemory(await openNodeTree(spec));
  return async () => {
    const { columns } = await openDimension(tree, world, world.dimensions[0], { showUnfinished: false, report() {} });
    // What a reader does once, such as replaying a log, is not a cost of each region.
    await columns.read([[-1, -1]], () => {});
    const builder = new TileBuilder(columns, table, { cutY: null, hasSky: true, blockIds: null });
    const start = process.cpuUsage();
    await builder.run({
      kind: 'voxels',
      tile: { level: REGION_LEVEL, x: 0, z: 0 },
      origin: { kind: 'chunks' },
      wantsMesh: true,
    });
    const { user, system } = process.cpuUsage(start);
    return (user + system) / (await columns.chunksIn(0, 0)).length;
  };
}
