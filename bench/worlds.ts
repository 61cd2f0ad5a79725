import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openNodeTree } from '../src/cli/disk-tree';
import type { AnvilWorld } from '../src/formats/anvil/world';
import { findWorlds } from '../src/formats/registry';
import { sampleTree } from '../src/formats/sample/sample-tree';

const TILE_TOOL = fileURLToPath(new URL('../../shared/tools/tile-world.mjs', import.meta.url));
const MOSAIC_TOOL = fileURLToPath(new URL('../../shared/tools/mosaic-world.mjs', import.meta.url));

export const canTile: boolean = existsSync(TILE_TOOL);

/** `side` × `side` regions of repeated real terrain. Without the corpus, the sample world stands in at every size. */
export async function makeWorld(scratch: string, side: number): Promise<string> {
  const folder = join(scratch, canTile ? `tiled-${side}` : 'sample');
  if (existsSync(folder)) return folder;
  if (canTile) {
    execFileSync(process.execPath, [TILE_TOOL, folder, String(side)]);
    return folder;
  }
  const tree = sampleTree();
  for (const { path } of await tree.list()) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), await tree.read(path));
  }
  return folder;
}

/** `side` × `side` regions of real terrain with seas and no period. Without the corpus, the sample world stands in. */
export async function makeMosaic(scratch: string, side: number): Promise<string> {
  if (!canTile) return makeWorld(scratch, side);
  const folder = join(scratch, `mosaic-${side}`);
  if (!existsSync(folder)) execFileSync(process.execPath, [MOSAIC_TOOL, folder, String(side)]);
  return folder;
}

/** The region files of a world's first dimension, largest first. */
export async function regionsOf(folder: string): Promise<{ x: number; z: number; path: string }[]> {
  const { found, problems } = await findWorlds({ kind: 'disk', path: folder, followLinks: true }, folder, openNodeTree);
  if (found.length === 0) throw new Error(problems[0].message);
  return (found[0].world as AnvilWorld).dimensions[0].regions
    .toSorted((a, b) => b.size - a.size)
    .map(({ x, z, path }) => ({
      x,
      z,
      path: [join(folder, path), join(dirname(folder), path)].find(existsSync) ?? path,
    }));
}
