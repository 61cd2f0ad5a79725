import { MAP_SIDE } from '../../inspect/overlays/question';
import type { RegionPos } from '../../lod/region-map';
import type { Viewer } from '../../viewer/viewer';
import type Inspection from './feature';
import { NearbyRegions, regionsNear } from './nearby-regions';

/** 256 kB each, and more than the widest minimap shows. */
const KEPT_REGIONS = 128;
/** A recording's terrain keeps changing, and is painted again at most this often. */
const REPAINT_MS = 3000;

/** Pictures of regions from above, for the minimap. */
export class MapTiles {
  private inputs: unknown[] = [];
  private began = { at: 0, chunksRead: 0 };
  /** The earlier pictures, shown while the same terrain is painted again. */
  private earlier: NearbyRegions<ImageBitmap> | null = null;
  private regions: NearbyRegions<ImageBitmap> | null = null;

  constructor(
    private readonly viewer: Viewer,
    private readonly inspection: Inspection,
    private readonly changed: () => void,
  ) {}

  /** The regions within `reach` blocks, with those pictures that are ready. The rest are asked for. */
  around(x: number, z: number, reach: number): { region: RegionPos; picture?: ImageBitmap }[] {
    const { terrain, state } = this.viewer;
    const { cutY, subject, dimension } = state.getState();
    const inputs = [subject, dimension, terrain.content, cutY];
    const { chunksRead } = terrain.stream;
    const isDue = performance.now() - this.began.at > REPAINT_MS && this.regions?.fraction === 1;
    const isOutdated = subject?.kind === 'replay' && chunksRead !== this.began.chunksRead && isDue;
    if (!this.regions || isOutdated || inputs.some((input, i) => input !== this.inputs[i])) {
      this.earlier = subject === this.inputs[0] && dimension === this.inputs[1] ? this.regions : null;
      this.stop();
      this.inputs = inputs;
      this.began = { at: performance.now(), chunksRead };
      this.regions = new NearbyRegions(KEPT_REGIONS, {
        read: (region) => this.paint(region, cutY),
        added: this.changed,
      });
    }
    const { regions } = this;
    const near = regionsNear(terrain.stream.regions.list, x, z, reach);
    // The minimap waits until the view has drawn its first terrain.
    if (terrain.stream.drawn.length > 0) this.inspection.run(() => regions.want(near));
    return near.map((region) => ({ region, picture: regions.get(region) ?? this.earlier?.get(region) }));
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
