import type { FileEntry, FileTree } from '../../files/file-tree';
import { baseName } from '../../files/paths';
import { readPlainDatFile } from '../../nbt/dat-file';
import { numberAt } from '../../nbt/plain';
import type { ReportProblem } from '../../voxel/problem';
import { RegionStore } from './region-store';
import type { RegionFile } from './world';

const EXACT_NAME = /^r\.-?\d+\.-?\d+\.\w+$/i;
/** Finds the position in `Copy of r.0.-1 (2).mca` and `r_0_-1.mca` too. */
const POSITION_IN_NAME = /(?:^|[^a-z])r[._ ](-?\d{1,5})[._ ](-?\d{1,5})(?!\d)/i;

const CHUNKS_TO_ASK = 8;

type Position = Pick<RegionFile, 'x' | 'z'>;
type Candidate = RegionFile & FileEntry;

/** One file for each position, out of the region files of one folder. */
export async function chooseRegions(
  tree: FileTree,
  files: readonly FileEntry[],
  report: ReportProblem,
): Promise<RegionFile[]> {
  const candidates: Candidate[] = [];
  for (const file of withoutStaleMcRegion(files)) {
    const position = positionInName(file.path) ?? (await positionInChunks(tree, file));
    if (position) candidates.push({ ...file, ...position });
    else {
      const message = `${file.path} is left out: neither its name nor a chunk in it says where it lies. Name it like r.0.-1.mca.`;
      report({ severity: 'warning', file: file.path, message });
    }
  }
  const chosen = new Map<string, RegionFile>();
  for (const { x, z, path, size } of candidates.sort(bestFirst)) {
    const better = chosen.get(`${x},${z}`);
    if (!better) chosen.set(`${x},${z}`, { x, z, path, size });
    else if (!isMcRegion(path) || isMcRegion(better.path)) {
      const message = `${path} is left out, because ${baseName(better.path)} covers the same place.`;
      report({ severity: 'notice', file: path, message });
    }
  }
  return [...chosen.values()].sort((a, b) => a.z - b.z || a.x - b.x);
}

function positionInName(path: string): Position | undefined {
  const match = POSITION_IN_NAME.exec(baseName(path));
  return match ? { x: Number(match[1]) | 0, z: Number(match[2]) | 0 } : undefined;
}

/** For a file renamed to something like `my base.mca`. Its damage is reported later, when it is read in its place. */
async function positionInChunks(tree: FileTree, file: FileEntry): Promise<Position | undefined> {
  const store = new RegionStore(tree, [{ ...file, x: 0, z: 0 }], () => {});
  let position: Position | undefined;
  await store.read((await store.chunksIn(0, 0)).slice(0, CHUNKS_TO_ASK), ({ nbt }) => {
    const root = readPlainDatFile(nbt);
    const [x, z] = ['xPos', 'zPos'].map((key) => numberAt(root.Level ?? root, key));
    if (x !== undefined && z !== undefined) position ??= { x: x >> 5, z: z >> 5 };
  });
  return position;
}

function isMcRegion(path: string): boolean {
  return /\.mcr$/i.test(path);
}

/** The game converts a whole folder at once and never reads the old files again, not even where a new one was deleted. */
function withoutStaleMcRegion(files: readonly FileEntry[]): readonly FileEntry[] {
  const isConverted = files.some(({ path }) => !isMcRegion(path) && /(^|\/)region\/[^/]+$/i.test(path));
  return isConverted ? files.filter(({ path }) => !isMcRegion(path)) : files;
}

/** The file that the game would read, then the newer. A server that has both formats was converted to linear. */
function bestFirst(a: Candidate, b: Candidate): number {
  const prefer = (test: (path: string) => boolean): number => Number(test(b.path)) - Number(test(a.path));
  return (
    prefer((path) => !isMcRegion(path)) ||
    prefer((path) => EXACT_NAME.test(baseName(path))) ||
    (b.modified ?? 0) - (a.modified ?? 0) ||
    prefer((path) => /\.linear$/i.test(path)) ||
    (a.path < b.path ? -1 : 1)
  );
}
