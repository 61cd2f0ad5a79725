import { MAP_SIDE } from '../../inspect/survey/question';
import type { RegionPos } from '../../lod/region-map';
import type { Viewer } from '../viewer';
import type Inspection from './feature';
import { NearbyRegions, regionsNear } from './nearby-regions';

/** 256 kB each, and more than the widest minimap shows. */
const KEPT_REGIONS = 128;

/** Pictures of regions from above, for the minimap. */
export class MapTiles {
  private inputs: unknown[] = [];
  private regions: NearbyRegions<ImageBitmap> | null = null;

  constructor(
    private readonly viewer: Viewer,
    private readonly inspection: Inspection,
    private readonly changed: () => void,
  ) {}

  /** The regions within `reach` blocks, with those pictures that are ready. The rest are asked for. */
  around(x: number, z: number, reach: number): { region: RegionPos; picture?: ImageBitmap }[] {
    const { terrain, state } = this.viewer;
    const { cutY } = state.getState();
    const inputs = [terrain.content, cutY];
    if (!this.regions || inputs.some((input, i) => input !== this.inputs[i])) {
      this.stop();
      this.inputs = inputs;
      this.regions = new NearbyRegions(KEPT_REGIONS, {
        read: (region) => this.paint(region, cutY),
        added: this.changed,
      });
    }
    const { regions } = this;
    const near = regionsNear(terrain.stream.regions.list, x, z, reach);
    // The world's own picture comes first.
    if (terrain.stream.drawn.length > 0) this.inspection.run(() => regions.want(near));
    return near.map((region) => ({ region, picture: regions.get(region) }));
  }

  stop(): void {
    this.regions?.stop();
    this.regions = null;
  }

  private async paint(region: RegionPos, cutY: number | null): Promise<ImageBitmap> {
    const { bulk } = await this.inspection.inspector();
    return createImageBitmap(new ImageData(await bulk.call((worker) => worker.paintMap(region, cutY)), MAP_SIDE));
  }
}
