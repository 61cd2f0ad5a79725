import { transfer } from 'comlink';
import { EntityLayer } from '../../render/entities/entity-layer';
import { RainLayer } from '../../render/entities/rain-layer';
import type { TerrainContent } from '../../viewer/shown-terrain';
import type { Viewer } from '../../viewer/viewer';
import { OVERWORLD } from '../../voxel/game';
import { Observable } from '../../voxel/observable';
import { exactRegions, regionsDrawn } from '../../world/backdrop';
import type { Moment, RecordedPack } from '../../world/recording';
import type { WorkerLink } from './worker-link';

interface MomentViewOptions {
  keepUnloaded: boolean;
  /** The viewer's time of day stays as the user set it. */
  isDayFixed: boolean;
  showsWeather: boolean;
}

const CLEAR = { rain: 0, thunder: 0 };

/** Puts a moment of a recording on screen: its terrain, entities and sky, in the recording's own resource packs. */
export class MomentView {
  readonly options = new Observable<MomentViewOptions>({ keepUnloaded: false, isDayFixed: false, showsWeather: true });
  readonly entities: EntityLayer | null = null;
  private readonly rain: RainLayer | null = null;
  private readonly timeOfDayBefore: number;
  private readonly unsubscribe: () => void;
  private content: TerrainContent | null = null;
  private timeOfDay: number;
  private time = 0;

  constructor(
    private readonly viewer: Viewer,
    private readonly link: WorkerLink,
    private readonly packs: RecordedPack[],
  ) {
    this.usePacks(packs);
    const renderer = viewer.frames.renderer;
    if (renderer) {
      this.entities = new EntityLayer(renderer.uniforms);
      this.rain = new RainLayer(renderer.uniforms);
      renderer.layers.add(this.entities).add(this.rain);
    }
    this.timeOfDayBefore = viewer.state.getState().timeOfDay;
    this.timeOfDay = this.timeOfDayBefore;
    this.unsubscribe = viewer.state.subscribe(({ timeOfDay, cutY }, before) => {
      if (this.entities) this.entities.cutY = cutY;
      // A time of day that the user or a script has set is kept from then on.
      if (timeOfDay !== before.timeOfDay && timeOfDay !== this.timeOfDay) this.options.update({ isDayFixed: true });
    });
  }

  show(moment: Moment): void {
    const { viewer } = this;
    const { dimension, changes, rain, thunder } = moment;
    const { isDayFixed, showsWeather } = this.options.getState();
    if (!this.content || (dimension !== null && dimension !== this.content.dimension)) this.enter(moment);
    else if (changes.length > 0) viewer.terrain.stream.markChanged(changes);
    this.time = moment.time;
    this.entities?.show(moment.entities, moment.time);
    viewer.frames.weather = showsWeather ? { rain, thunder } : CLEAR;
    if (!isDayFixed) this.showTimeOfDay(moment.timeOfDay);
    viewer.frames.request();
  }

  /** Unlike a time that the user sets, the next moment replaces it. */
  showTimeOfDay(timeOfDay: number): void {
    this.timeOfDay = timeOfDay;
    this.viewer.state.update({ timeOfDay });
  }

  /** Call before each frame: no rain falls under a roof. */
  updateRain(): void {
    const { x, y, z } = this.viewer.rig.camera;
    const isSheltered = y < (this.viewer.terrain.stream.ground.heightAt(x, z) ?? y);
    this.rain?.show(isSheltered ? 0 : this.viewer.frames.weather.rain, this.time);
  }

  /** Reads the save that lies beneath the recording again. */
  refresh(): void {
    if (this.content) this.viewer.terrain.refresh(this.content);
  }

  close(): void {
    const { frames } = this.viewer;
    this.unsubscribe();
    this.usePacks([]);
    this.viewer.state.update({ timeOfDay: this.timeOfDayBefore });
    if (!this.entities || !this.rain) return;
    frames.weather = CLEAR;
    for (const layer of [this.entities, this.rain]) {
      frames.renderer?.layers.delete(layer);
      layer.dispose();
    }
  }

  private usePacks(recordedPacks: RecordedPack[]): void {
    if (this.packs.length === 0) return;
    // Otherwise the terrain that is about to go would be built again in the new look.
    this.viewer.terrain.stream.reset([]);
    this.viewer.terrain.setLook({ recordedPacks });
  }

  private enter(moment: Moment): void {
    const { viewer, link } = this;
    const dimension = moment.dimension ?? OVERWORLD;
    const recorded = moment.changes.map(([x, z]) => ({ x: x >> 5, z: z >> 5 }));
    const save = viewer.saves.sourceOf(dimension);
    const all = [...(save ? regionsDrawn(save.world, save.dimension) : []), ...recorded];
    this.content = {
      dimension,
      regions: [...new Map(all.map((region) => [`${region.x} ${region.z}`, region])).values()],
      exactRegions: (save && exactRegions(save.world, save.dimension)?.concat(recorded)) ?? undefined,
      source() {
        const { port1, port2 } = new MessageChannel();
        link.call((worker) => worker.serve(transfer(port1, [port1]))).catch(() => {});
        return { kind: 'port', port: port2, beneath: viewer.saves.sourceOf(dimension) };
      },
    };
    viewer.frames.holdPicture();
    viewer.terrain.show(this.content);
  }
}
