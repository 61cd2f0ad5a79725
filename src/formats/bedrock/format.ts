import type { FileEntry, FileTree } from '../../files/file-tree';
import { folderOf } from '../../files/paths';
import type { Problem } from '../../voxel/problem';
import type { Finding, WorldFormat } from '../../world/format';
import { ChunkStore } from './chunk-store';
import { BedrockColumns } from './columns';
import { describeWorld } from './describe-world';
import { Database } from './leveldb/database';
import { keyOf } from './leveldb/encoding';
import { endsLikeTable } from './leveldb/table';
import { scanRegions } from './regions';
import { type BedrockWorld, databaseFolder } from './world';

const DATABASE_FILE = /(^|\/)db\/(CURRENT|MANIFEST-\d+|\d+\.(ldb|sst|log))$/;
const WORLD_FILE = /(^|\/)(level\.dat(_old)?|levelname\.txt|world_icon\.\w+)$/;
const TABLES_TRIED = 4;

const ENCRYPTED =
  'is an encrypted Bedrock world, as those from the Marketplace and the China Edition are. Only the game can open it.';

/** Bedrock Edition's worlds: a `level.dat` beside a LevelDB database in `db`. */
export const bedrock: WorldFormat<BedrockWorld> = {
  title: 'Minecraft Bedrock world',

  async find({ tree, files, candidates, name, found: others, refuse }) {
    const roots = new Set(candidates.map(({ path }) => folderOf(DATABASE_FILE.test(path) ? folderOf(path) : path)));
    const found: Finding<BedrockWorld>[] = [];
    for (const root of roots) {
      const own = files.filter(({ path }) => [root, databaseFolder(root)].includes(folderOf(path)));
      const stored = own.filter(({ path }) => DATABASE_FILE.test(path));
      const isOtherWorld = others.some(({ world }) => world.root === root);
      if (stored.length === 0) {
        if (!isOtherWorld) refuse(root, 'is a Bedrock world without its db folder, which holds the terrain.');
        continue;
      }
      // Other programs keep LevelDB databases too.
      const isSurelyWorld = !isOtherWorld && own.some(({ path }) => WORLD_FILE.test(path));
      if (await isEncrypted(tree, stored)) {
        if (isSurelyWorld) refuse(root, ENCRYPTED);
        continue;
      }
      const problems: Problem[] = [];
      const world = await describeWorld(tree, own, { root, name, share: 1 / roots.size }, (one) => problems.push(one));
      if (world.dimensions.length > 0) found.push({ world, paths: [root], problems });
      else if (isSurelyWorld)
        refuse(root, `is a Bedrock world with no terrain. ${problems[0]?.message ?? 'Its database holds no chunks.'}`);
    }
    return found;
  },

  async complete(tree, world) {
    // Damage is reported when the chunks are read.
    const database = await Database.open(tree, databaseFolder(world.root), () => {});
    const dimensions = (await scanRegions(database)).dimensions(database.storedBytes);
    return dimensions.length > 0 ? { ...world, dimensions } : world;
  },

  servedFiles: () => (path) => DATABASE_FILE.test(path) || WORLD_FILE.test(path),

  async open(tree, { root }, { number }, { report, wantsRecords }) {
    const store = new ChunkStore(tree, root, number, report);
    const columns = new BedrockColumns(store);
    return {
      columns,
      revisions: columns.revisions,
      records: wantsRecords ? new (await import('./records')).BedrockRecords(store, report) : undefined,
      noteOn: (x, y, z) => columns.noteOn(x, y, z),
      refresh: async () => store.reopen(),
    };
  },
};

/** Encryption leaves no table with its proper end, and `CURRENT` or the manifest unreadable. Damage rarely does both. */
async function isEncrypted(tree: FileTree, files: readonly FileEntry[]): Promise<boolean> {
  const tables = files.filter(({ path, size }) => /\.(ldb|sst)$/.test(path) && size > 0).slice(0, TABLES_TRIED);
  const ends = await Promise.all(tables.map((table) => endsLikeTable(tree, table).catch(() => true)));
  if (ends.includes(true)) return false;
  const headOf = async (file: FileEntry | undefined): Promise<string> =>
    file ? keyOf(await tree.read(file.path, 0, 64).catch(() => new Uint8Array(0))) : '';
  const isNoise = (head: string): boolean => /[^\0]/.test(head) && !/^MANIFEST-|leveldb\./.test(head);
  const [current, manifest] = [/CURRENT$/, /MANIFEST-\d+$/].map((name) => files.find(({ path }) => name.test(path)));
  const noisy = [await headOf(current), await headOf(manifest)].map(isNoise);
  return tables.length > 0 ? tables.length > 1 || noisy.includes(true) : !noisy.includes(false);
}
