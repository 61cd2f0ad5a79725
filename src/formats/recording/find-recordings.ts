import type { OpenTree, TreeSpec } from '../../files/file-tree';
import { openTree, partOf } from '../../files/open-tree';
import { folderOf, isLitter } from '../../files/paths';
import { isBareStream, isRecordingPath, type RecordingLocation, STREAM_NAME } from './location';

/** Zips are looked into only when little else was given: not the backups and packs of a whole server. */
const MAX_FILES_BESIDE_ZIPS = 8;

/** The recordings in what was dropped and in its zips, the newest first. What cannot be listed holds none. */
export async function findRecordings(spec: TreeSpec, open: OpenTree = openTree): Promise<RecordingLocation[]> {
  const found = await search(spec, open, true);
  return found.sort((a, b) => (b.modified ?? 0) - (a.modified ?? 0) || b.path.localeCompare(a.path));
}

async function search(spec: TreeSpec, open: OpenTree, intoZips: boolean): Promise<RecordingLocation[]> {
  const files = await open(spec)
    .then((tree) => tree.list())
    .catch(() => []);
  const found: RecordingLocation[] = [];
  for (const { path, size, modified = null } of files) {
    const here = (): RecordingLocation => ({
      tree: partOf(spec, [isBareStream(path) ? folderOf(path) : path]),
      path,
      size,
      modified,
    });
    if (isRecordingPath(path)) {
      if (!isLitter(path)) found.push(here());
    } else if (intoZips && files.length <= MAX_FILES_BESIDE_ZIPS && /\.zip$/i.test(path)) {
      const inside = await search({ kind: 'zip', parent: partOf(spec, [path]), path }, open, false);
      found.push(...(inside.some((recording) => recording.path === STREAM_NAME) ? [here()] : inside));
    }
  }
  return found;
}
