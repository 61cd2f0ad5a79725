import type { FileEntry, FileTree } from '../files/file-tree';
import { baseName } from '../files/paths';
import type { ReportProblem } from '../voxel/problem';
import type { RegionFile } from './world';

const EXACT_NAME = /^r\.-?\d+\.-?\d+\.\w+$/i;
/** Finds the position in `Copy of r.0.-1 (2).mca` and `r_0_-1.mca` too. */
const POSITION_IN_NAME = /(?:^|[^a-z])r[._ ](-?\d{1,5})[._ ](-?\d{1,5})(?!\d)/i;

type Candidate = RegionFile & FileEntry;

/** One file for each position, out of the region files of one folder. */
export async function chooseRegions(
  _tree: FileTree,
  files: readonly FileEntry[],
  report: ReportProblem,
): Promise<RegionFile[]> {
  const candidates: Candidate[] = [];
  for (const file of withoutStaleMcRegion(files)) {
    const match = POSITION_IN_NAME.exec(baseName(file.path));
    if (match) candidates.push({ ...file, x: Number(match[1]) || 0, z: Number(match[2]) || 0 });
    else
      report({
        severity: 'warning',
        file: file.path,
        message: `${file.path} is left out: its name gives no position.`,
      });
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
