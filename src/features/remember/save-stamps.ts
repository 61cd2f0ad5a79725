import { RegionMap } from '../../lod/region-map';
import type { SaveSpec } from '../../stream/source-spec';
import type { RegionChecker } from '../../stream/stamps/region-checker';
import { Session } from '../../tasks/session';
import type { WorkerPool } from '../../tasks/worker-pool';
import { ancestorTile, childTiles, chunksOfTile, REGION_LEVEL, type Tile, tileKey } from '../../voxel/tile';
import { regionsDrawn } from '../../world/backdrop';
import { checksumOfText, mergeStamps, UNKNOWN } from '../../world/revisions';
import { SLOTS, slotOf } from '../../world/slots';
import type { Region } from '../../world/world';

const keyOf = ({ x, z }: { x: number; z: number }): string => tileKey({ level: REGION_LEVEL, x, z });
const regionKeyOf = (tile: Tile): string => keyOf(ancestorTile(tile, REGION_LEVEL));
const slotsOf = (tile: Tile): number[] => chunksOfTile(tile).map(([x, z]) => slotOf(x, z));

/** The fingerprints of a dimension's regions and the stamps of their chunks, in the files that the workers hold. */
export class SaveStamps {
  readonly checker: Session<RegionChecker>;
  /** How often files were replaced by newer ones. */
  renewals = 0;
  private map = new RegionMap([]);
  private regions = new Map<string, Region>();
  private readonly fingerprints = new Map<string, Promise<string | null>>();
  private readonly stamps = new Map<string, Uint32Array>();
  private readonly scans = new Map<string, Promise<void>>();

  constructor(
    readonly spec: SaveSpec,
    pool: WorkerPool,
    ...signals: AbortSignal[]
  ) {
    this.checker = new Session(pool, 'stamps', { setUp: (worker) => worker.open(spec), signals });
    this.list();
  }

  has(region: Region): boolean {
    return this.regions.has(keyOf(region));
  }

  childrenOf(tile: Tile): Tile[] {
    return childTiles(tile).filter((child) => this.map.has(child));
  }

  /** Equal while no file beneath the tile has changed, come or gone. Null if one cannot be read. */
  async fingerprint(tile: Tile): Promise<string | null> {
    const all = await Promise.all(this.regionsUnder(tile).map((region) => this.fingerprintOf(region)));
    if (all.length === 0 || all.includes(null)) return null;
    return tile.level > REGION_LEVEL ? `${all.length}|${checksumOfText(all.join())}` : all[0];
  }

  /** The stamps known of a region, by slot. Callers add to the array. */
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
    const region = this.regions.get(key);
    if (region && !this.scans.has(key) && !this.stampsOf(tile)) {
      const known = this.known(region);
      const scanned = this.checker
        .call((worker) => worker.scan(region))
        .then(({ stamps }) => mergeStamps(known, stamps));
      this.scans.set(
        key,
        scanned.catch(() => {}),
      );
    }
    await this.scans.get(key);
    return this.stampsOf(tile);
  }

  /** The spec now holds newer files for these regions, or none. */
  renew(changes: readonly { region: Region; stamps: Uint32Array }[]): void {
    this.renewals++;
    this.list();
    void this.checker.tellAll((worker) => worker.open(this.spec));
    for (const { region, stamps } of changes) {
      this.fingerprints.delete(keyOf(region));
      this.stamps.set(keyOf(region), stamps);
    }
  }

  private list(): void {
    const regions = regionsDrawn(this.spec.world, this.spec.dimension);
    this.map = new RegionMap(regions);
    this.regions = new Map(regions.map((region) => [keyOf(region), region]));
  }

  private regionsUnder(tile: Tile): Region[] {
    if (tile.level > REGION_LEVEL) return this.childrenOf(tile).flatMap((child) => this.regionsUnder(child));
    const region = this.regions.get(regionKeyOf(tile));
    return region ? [region] : [];
  }

  private fingerprintOf(region: Region): Promise<string | null> {
    const fingerprint =
      this.fingerprints.get(keyOf(region)) ??
      this.checker.call((worker) => worker.fingerprint(region)).catch(() => null);
    this.fingerprints.set(keyOf(region), fingerprint);
    return fingerprint;
  }
}
