import type { FileEntry } from '../../files/file-tree';
import { openTree } from '../../files/open-tree';
import { loadFormat, openDrawnDimension } from '../../formats/registry';
import { Fingerprints, revisionsOf } from '../../world/fingerprints';
import type { RegionScan, Revisions } from '../../world/revisions';
import type { DimensionSpec, Region } from '../../world/world';

async function openRevisions({ files, world, dimension }: DimensionSpec): Promise<Revisions> {
  // What is damaged is reported when it is drawn.
  const reader = await openDrawnDimension(await openTree(files), world, dimension, {
    showUnfinished: true,
    report() {},
  });
  return revisionsOf(reader, new Fingerprints(files, openTree));
}

/** A worker's service that tells whether a dimension's regions are as they were, without decoding their chunks. */
export class RegionChecker {
  private spec!: DimensionSpec;
  private fingerprints!: Fingerprints;
  private own = new Set<string>();
  private revisions: Promise<Revisions> | null = null;

  open(spec: DimensionSpec): void {
    this.spec = spec;
    this.fingerprints = new Fingerprints(spec.files, openTree);
    this.own = new Set(spec.dimension.regions.map(({ x, z }) => `${x},${z}`));
    this.revisions = null;
  }

  /** Equal while the files that hold the region are unchanged. */
  async fingerprint(region: Region): Promise<string> {
    const { fingerprints, own } = this;
    const { format, backdrop } = this.spec.world;
    const { regionFiles } = await loadFormat(format);
    if (!regionFiles) return fingerprints.ofAllFiles();
    const ofFile = own.has(`${region.x},${region.z}`)
      ? await fingerprints.ofFile(regionFiles.pathOf(region), own.size)
      : '';
    return backdrop ? `${ofFile}|${backdrop.decodingKey}` : ofFile;
  }

  async scan(region: Region, known: Uint32Array | null = null): Promise<RegionScan> {
    this.revisions ??= openRevisions(this.spec);
    return (await this.revisions).scan(region, known);
  }

  /** The same in other files than those that are open. */
  async scanIn(spec: DimensionSpec, regions: [Region, known: Uint32Array][]): Promise<RegionScan[]> {
    const revisions = await openRevisions(spec);
    const scans: RegionScan[] = [];
    for (const [region, known] of regions) scans.push(await revisions.scan(region, known));
    return scans;
  }

  /** The dimension's regions by the paths of their files. Null if its format has no file to each region. */
  async regionsByPath(): Promise<Map<string, Region> | null> {
    const { world, dimension } = this.spec;
    const { regionFiles } = await loadFormat(world.format);
    return regionFiles ? new Map(dimension.regions.map((region) => [regionFiles.pathOf(region), region])) : null;
  }

  /** The region that each of these new files holds, if any. */
  async regionsIn(files: FileEntry[]): Promise<(Region | null)[]> {
    const { regionFiles } = await loadFormat(this.spec.world.format);
    return files.map((file) => regionFiles?.regionIn(file) ?? null);
  }
}
