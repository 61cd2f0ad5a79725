import type { FileEntry, FileTree } from '../../files/file-tree';
import { objectOf } from '../../files/json-values';
import { decodeText } from '../../files/text';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import { installationOf } from '../../world/packs-beside';

/** The game's list of `{name, uuid}`, and Forge's map from UUID to name, which never forgets a player. The later counts. */
const NAME_FILES = ['usernamecache.json', 'usercache.json'];
const MAX_BYTES = 16 << 20;
const MAX_NAME = 64;

/** The files that may name the players of the world at `root`: in its server's or game's folder, or dropped into its own. */
export function nameFilesOf(files: readonly FileEntry[], root: string): string[] {
  const paths = [installationOf(root), root].flatMap((folder) =>
    folder === null ? [] : NAME_FILES.map((name) => folder + name),
  );
  return paths.filter((path) => files.some((file) => file.path === path && file.size > 0));
}

function keyOf(uuid: string): string {
  return uuid.trim().toLowerCase().replaceAll('-', '');
}

/** Gives a player's name by UUID. A file that cannot be read is reported, and its players keep their UUIDs. */
export async function readPlayerNames(
  tree: FileTree,
  paths: readonly string[],
  report: ReportProblem,
): Promise<(uuid: string) => string | undefined> {
  const names = new Map<string, string>();
  for (const file of paths) {
    try {
      const bytes = await tree.read(file, 0, MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) throw new Error(`it is past the limit of ${MAX_BYTES >> 20} MB`);
      const json: unknown = JSON.parse(decodeText(bytes));
      // The game lists the latest player first.
      const pairs = Array.isArray(json)
        ? json
            .map(objectOf)
            .map(({ uuid, name }) => [uuid, name])
            .reverse()
        : Object.entries(objectOf(json));
      for (const [uuid, name] of pairs) {
        if (typeof uuid === 'string' && typeof name === 'string' && name.trim())
          names.set(keyOf(uuid), name.trim().slice(0, MAX_NAME));
      }
    } catch (error) {
      report({
        severity: 'warning',
        file,
        message: `${file} cannot be read, so it names no players: ${messageOf(error)}.`,
      });
    }
  }
  return (uuid) => names.get(keyOf(uuid));
}
