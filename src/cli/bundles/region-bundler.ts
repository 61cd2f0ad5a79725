import { readFile } from 'node:fs/promises';
import { BlockTable } from '../../blocks/block-table';
import { builtInLook } from '../../blocks/built-in';
import type { FileTree } from '../../files/file-tree';
import { openDrawnDimension } from '../../formats/registry';
import type { RegionPos } from '../../lod/region-map';
import {
  chunkEntry,
  entriesIn,
  joinBundle,
  NO_ENTRY,
  openEntry,
  REGION_CHUNKS,
  REGION_TIER,
  STAMPS_ENTRY,
  splitBundle,
} from '../../store/format/bundle';
import { packColumn } from '../../store/format/column-format';
import type { ChunkPos, Column, ColumnSource } from '../../voxel/column';
import type { Problem } from '../../voxel/problem';
import { chunksOfTile, REGION_LEVEL } from '../../voxel/tile';
import { regionsDrawn } from '../../world/backdrop';
import { Fingerprints, revisionsOf } from '../../world/fingerprints';
import type { DimensionReader } from '../../world/format';
import { SLOTS, slotOf } from '../../world/slots';
import type { DimensionSpec } from '../../world/world';
import { openNodeTree } from '../disk-tree';
import { entryOf } from './entries';
import { RegionTiles } from './region-tiles';
import { entryOfStamps, NO_CHUNK, stampsIn, stampsOf, UNREADABLE } from './stamps';

/** One region of a save. */
export interface RegionPlace extends RegionPos {
  /** With no more regions than this one and those round it, whose fences may join its own. */
  spec: DimensionSpec;
}

export interface BundleJob extends RegionPlace {
  /** The paths of the bundles that were made last time. Damaged ones are ignored. */
  earlier: { tiles: string; chunks?: string } | null;
  wantsChunks: boolean;
}

export interface Bundled {
  tiles: Uint8Array;
  chunks: Uint8Array | null;
  /** It was made from the earlier bundles, so `changed` is how it differs from them. */
  isPatch: boolean;
  /** Slots. A chunk that failed stays as it was, and is tried again next time. */
  changed: number[];
  failed: number[];
  chunkCount: number;
  tilesBuilt: number;
  problems: Problem[];
}

interface Contents {
  tiles: Uint8Array[];
  chunks: Uint8Array[] | null;
  stamps: Uint32Array;
}

async function loadEarlier({ earlier, wantsChunks }: BundleJob): Promise<Contents | null> {
  if (!earlier) return null;
  const load = async (path: string, count: number): Promise<Uint8Array[]> => {
    const entries = splitBundle(await readFile(path), count);
    for (const entry of entries) if (entry.length > 0) openEntry(entry);
    return entries;
  };
  const tiles = await load(earlier.tiles, entriesIn(REGION_TIER));
  const chunks = wantsChunks ? await load(earlier.chunks ?? '', REGION_CHUNKS) : null;
  return { tiles, chunks, stamps: stampsIn(tiles[STAMPS_ENTRY]) };
}

/** Turns regions into bundles, under the built-in look. It runs in a worker thread. */
export class RegionBundler {
  private readonly table = new BlockTable(builtInLook);
  private readonly trees = new Map<string, Promise<FileTree>>();

  /** Reads only the chunks that differ from the earlier bundles, and makes only the tiles above those. */
  async bundle(job: BundleJob): Promise<Bundled> {
    const earlier = await loadEarlier(job).catch(() => null);
    const { tiles, chunks, stamps } = earlier ?? {
      tiles: new Array<Uint8Array>(entriesIn(REGION_TIER)).fill(NO_ENTRY),
      chunks: job.wantsChunks ? new Array<Uint8Array>(REGION_CHUNKS).fill(NO_ENTRY) : null,
      stamps: new Uint32Array(SLOTS),
    };
    const problems: Problem[] = [];
    const { files, world, dimension } = job.spec;
    const reader = await this.open(job, problems);
    const top = { level: REGION_LEVEL, x: job.x, z: job.z };
    const all = chunksOfTile(top);
    const region = regionsDrawn(world, dimension).find(({ x, z }) => x === job.x && z === job.z);
    const revisions = revisionsOf(reader, new Fingerprints(files, openNodeTree));
    const now = region ? await stampsOf(revisions, region).catch(() => null) : new Uint32Array(SLOTS);
    const suspects = [...all.keys()].filter((slot) => !now || now[slot] !== stamps[slot]);

    const chunksAt = (slots: number[]): ChunkPos[] => slots.map((slot) => all[slot]);
    const family = new RegionTiles(top, dimension.id, this.table, tiles, chunksAt(suspects));
    const { missing, failed } = await this.read(reader.columns, chunksAt(suspects), problems, (column) => {
      this.table.learnColumn(column);
      family.add(column);
      if (chunks) chunks[chunkEntry(column.x, column.z)] = entryOf(packColumn(column));
    });
    for (const chunk of missing) {
      family.remove(chunk);
      if (chunks) chunks[chunkEntry(...chunk)] = NO_ENTRY;
    }

    const changed = suspects.filter((slot) => !failed.includes(slot));
    for (const slot of changed) stamps[slot] = now?.[slot] ?? UNREADABLE;
    const tilesBuilt = family.save(chunksAt(changed));
    tiles[STAMPS_ENTRY] = entryOfStamps(stamps);
    return {
      tiles: joinBundle(tiles),
      chunks: chunks && joinBundle(chunks),
      isPatch: earlier !== null,
      changed,
      failed,
      chunkCount:
        chunks?.filter(({ length }) => length > 0).length ?? stamps.filter((stamp) => stamp !== NO_CHUNK).length,
      tilesBuilt,
      problems,
    };
  }

  /** An entry for each of these chunks of the region, or null for one that cannot be read just now. */
  async columns(place: RegionPlace, chunks: ChunkPos[]): Promise<(Uint8Array | null)[]> {
    const problems: Problem[] = [];
    const entries = new Map<number, Uint8Array>();
    const { failed } = await this.read((await this.open(place, problems)).columns, chunks, problems, (column) => {
      entries.set(slotOf(column.x, column.z), entryOf(packColumn(column)));
    });
    return chunks.map(([x, z]) => entries.get(slotOf(x, z)) ?? (failed.includes(slotOf(x, z)) ? null : NO_ENTRY));
  }

  async chunksIn(place: RegionPlace): Promise<ChunkPos[]> {
    return (await this.open(place, [])).columns.chunksIn(place.x, place.z);
  }

  /** Of the chunks that were not visited, `missing` ones are absent or unfinished, and `failed` slots are damaged. */
  private async read(
    source: ColumnSource,
    chunks: ChunkPos[],
    problems: readonly Problem[],
    visit: (column: Column) => void,
  ): Promise<{ missing: ChunkPos[]; failed: number[] }> {
    const seen = new Set<number>();
    await source.read(chunks, (column) => {
      seen.add(slotOf(column.x, column.z));
      visit(column);
    });
    const errors = problems.filter(({ severity }) => severity === 'error');
    const hasFailed = ([x, z]: ChunkPos): boolean =>
      errors.some(({ chunk }) => !chunk || (chunk[0] === x && chunk[1] === z));
    const unseen = chunks.filter(([x, z]) => !seen.has(slotOf(x, z)));
    return {
      missing: unseen.filter((chunk) => !hasFailed(chunk)),
      failed: unseen.filter(hasFailed).map(([x, z]) => slotOf(x, z)),
    };
  }

  /** A new reader for each job, since the files may have changed since the last. */
  private async open({ spec }: RegionPlace, problems: Problem[]): Promise<DimensionReader> {
    const key = JSON.stringify(spec.files);
    const opening = this.trees.get(key) ?? openNodeTree(spec.files);
    this.trees.set(key, opening);
    const report = (problem: Problem): number => problems.push(problem);
    return openDrawnDimension(await opening, spec.world, spec.dimension, {
      showUnfinished: spec.showUnfinished,
      report,
    });
  }
}
