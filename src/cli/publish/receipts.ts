import { existsSync } from 'node:fs';
import { readFile, rm, stat } from 'node:fs/promises';
import { CODE_HASH } from '../../voxel/code-hash';
import { folderOfDimension, type OutFolder, TERRAIN_FOLDER } from './out-folder';
import type { BuiltRegion, Shard } from './regions';

const RECEIPT_NAME = /^shard-\d+-of-(\d+)\.json$/;
const MISSING_NAMED = 10;

/** A shard's list of the regions that it built, so that the merge need not read the save. */
interface Receipt {
  lodescope: string;
  regions: BuiltRegion[];
}

const pathOf = ({ index, count }: Shard): string => `${TERRAIN_FOLDER}shard-${index}-of-${count}.json`;

async function receiptNames(out: OutFolder): Promise<string[]> {
  return (await out.enter(TERRAIN_FOLDER)).filter((name) => RECEIPT_NAME.test(name));
}

export async function writeReceipt(out: OutFolder, shard: Shard, regions: BuiltRegion[]): Promise<void> {
  const receipt: Receipt = { lodescope: CODE_HASH, regions };
  await out.put(pathOf(shard), Buffer.from(JSON.stringify(receipt)));
}

export async function dropReceipt(out: OutFolder, shard: Shard): Promise<void> {
  await rm(out.at(pathOf(shard)), { force: true });
}

export async function dropReceipts(out: OutFolder): Promise<void> {
  for (const name of await receiptNames(out)) await rm(out.at(TERRAIN_FOLDER, name), { force: true });
}

/** The regions that all N shards of the latest run built. Rejects unless every shard has finished. */
export async function readReceipts(out: OutFolder): Promise<BuiltRegion[]> {
  const names = await receiptNames(out);
  if (names.length === 0)
    throw new Error(`${out.path} holds no finished shard to merge. Run --shard I/N for each I first.`);
  const times = await Promise.all(names.map(async (name) => (await stat(out.at(TERRAIN_FOLDER, name))).mtimeMs));
  const count = Number(RECEIPT_NAME.exec(names[times.indexOf(Math.max(...times))])?.[1]);
  const regions: BuiltRegion[][] = [];
  const missing: string[] = [];
  const isThere = ({ dimension, tiles, chunks }: BuiltRegion): boolean =>
    [tiles, chunks].every((name) => existsSync(out.at(folderOfDimension(dimension), name)));
  for (let index = 1; index <= count; index++) {
    const receipt: Receipt | null = await readFile(out.at(pathOf({ index, count })), 'utf8')
      .then(JSON.parse)
      .catch(() => null);
    if (receipt?.lodescope === CODE_HASH && receipt.regions.every(isThere)) regions.push(receipt.regions);
    else missing.push(`${index}/${count}`);
  }
  if (missing.length === 0) return regions.flat();
  const more = missing.length > MISSING_NAMED ? ` and ${missing.length - MISSING_NAMED} more` : '';
  throw new Error(
    `Not finished in ${out.path}: shard ${missing.slice(0, MISSING_NAMED).join(', ')}${more}. Run those, then merge.`,
  );
}
