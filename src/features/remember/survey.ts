import type { Remote } from 'comlink';
import { SLOTS, slotOf } from '../../formats/anvil/region/region';
import type { RegionFile } from '../../formats/anvil/world';
import { RegionMap } from '../../lod/region-map';
import type { SaveSpec } from '../../stream/source-spec';
import { checksumOfText, mergeStamps, UNKNOWN } from '../../stream/stamps/stamp';
import type { TerrainWorker } from '../../stream/terrain-worker';
import { ancestorTile, childTiles, chunksOfTile, REGION_LEVEL, type Tile, tileKey } from '../../voxel/tile';

/** Reaches a worker that reads the dimension, or rejects. */
type AskWorker = <T>(task: (worker: Remote<TerrainWorker>) => Promise<T>) => Promise<T>;

const keyOf = ({ x, z }: { x: number; z: number }): string => tileKey({ level: REGION_LEVEL, x, z });
const regionKeyOf = (tile: Tile): string => keyOf(ancestorTile(tile, REGION_LEVEL));
const slotsOf = (tile: Tile): number[] => chunksOfTile(tile).map(([x, z]) => slotOf(x, z));

/** What is known of the region files of one dimension, as they were when they were handed over. */
export class Survey {
  /** How often files were replaced by newer ones. */
  renewals = 0;
  private map = new RegionMap([]);
  private files = new Map<string, RegionFile>();
  private readonly fingerprints = new Map<string, Promise<string | null>>();
  private readonly stamps = new Map<string, Uint32Array>();
  private readonly scans = new Map<string, Promise<void>>();

  constructor(
    readonly spec: SaveSpec,
    private readonly ask: AskWorker,
  ) {
    this.list();
  }

  childrenOf(tile: Tile): Tile[] {
    return childTiles(tile).filter((child) => this.map.has(child));
  }

  /** Equal while no file beneath the tile has changed, come or gone. Null if one cannot be read. */
  async fingerprint(tile: Tile): Promise<string | null> {
    const all = await Promise.all(this.filesUnder(tile).map((file) => this.fingerprintOf(file)));
    if (all.length === 0 || all.includes(null)) return null;
    return tile.level > REGION_LEVEL ? `${all.length}|${checksumOfText(all.join())}` : all[0];
  }

  /** By slot, to be added to. */
  known(region: { x: number; z: number }): Uint32Array {
    const stamps = this.stamps.get(keyOf(region)) ?? new Uint32Array(SLOTS);
    this.stamps.set(keyOf(region), stamps);
    return stamps;
  }

  /** In the order of `chunksOfTile`. Null unless all are known. */
  stampsOf(tile: Tile): Uint32Array | null {
    const known = this.known(ancestorTile(tile, REGION_LEVEL));
    const stamps = new Uint32Array(slotsOf(tile).map((slot) => known[slot]));
    return stamps.includes(UNKNOWN) ? null : stamps;
  }

  learn(tile: Tile, stamps: Uint32Array): void {
    const known = this.known(ancestorTile(tile, REGION_LEVEL));
    for (const [index, slot] of slotsOf(tile).entries()) known[slot] = stamps[index];
  }

  /** As `stampsOf`, reading the file if need be. */
  async scan(tile: Tile): Promise<Uint32Array | null> {
    const key = regionKeyOf(tile);
    const file = this.files.get(key);
    if (file && !this.scans.has(key) && !this.stampsOf(tile)) {
      const known = this.known(file);
      const scanned = this.ask((worker) => worker.scan(file, null)).then(({ stamps }) => mergeStamps(known, stamps));
      this.scans.set(
        key,
        scanned.catch(() => {}),
      );
    }
    await this.scans.get(key);
    return this.stampsOf(tile);
  }

  /** The spec now holds newer copies of these files, or no longer holds them. */
  renew(changes: readonly { file: RegionFile; stamps: Uint32Array }[]): void {
    this.renewals++;
    this.list();
    for (const { file, stamps } of changes) {
      this.fingerprints.delete(file.path);
      this.stamps.set(keyOf(file), stamps);
    }
  }

  private list(): void {
    const { regions } = this.spec.dimension;
    this.map = new RegionMap(regions);
    this.files = new Map(regions.map((file) => [keyOf(file), file]));
  }

  private filesUnder(tile: Tile): RegionFile[] {
    if (tile.level > REGION_LEVEL) return this.childrenOf(tile).flatMap((child) => this.filesUnder(child));
    const file = this.files.get(regionKeyOf(tile));
    return file ? [file] : [];
  }

  private fingerprintOf(file: RegionFile): Promise<string | null> {
    const fingerprint =
      this.fingerprints.get(file.path) ?? this.ask((worker) => worker.fingerprint(file)).catch(() => null);
    this.fingerprints.set(file.path, fingerprint);
    return fingerprint;
  }
}
