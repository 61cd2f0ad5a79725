import { AutoQuality, isSoftwareRenderer } from '../render/auto-quality';
import type { FancyPipeline } from '../render/fancy/fancy-pipeline';
import type { WorldRenderer } from '../render/world-renderer';
import { Observable } from '../voxel/observable';
import { messageOf } from '../voxel/problem';
import type { Settings } from './api';
import type { Quality } from './settings';
import type { ViewerState } from './state';
import type { WorkQueue } from './work-queue';

type Preset = Exclude<Quality, 'AUTO'>;

export interface QualityState {
  /** What is drawn now. */
  shown: Preset;
  /** Why Fancy and Cinematic fall back to Fast here. */
  refusal: string | null;
}

interface Parts {
  state: Observable<ViewerState>;
  settings: Observable<Settings>;
  work: WorkQueue;
}

/** Gives the renderer the preset that the quality setting stands for. Fast is drawn until Fancy's code is ready. */
export class QualityChoice extends Observable<QualityState> {
  private readonly auto: AutoQuality;
  private fancy: FancyPipeline | null = null;
  private isPreparing = false;

  constructor(
    private readonly parts: Parts,
    private readonly renderer: WorldRenderer | null,
  ) {
    super({ shown: 'FAST', refusal: null });
    this.auto = new AutoQuality(renderer !== null && !isSoftwareRenderer(renderer.gl));
    parts.settings.subscribe(() => this.choose());
    parts.state.subscribe(({ graphics }) => {
      // Fancy's targets may be what the GPU had no room for.
      if (graphics === 'lost') this.auto.ruleOutFancy();
    });
  }

  /** The share of the resolution to draw at while the camera moves. */
  get movingScale(): number {
    return this.isAuto ? this.auto.rung.movingScale : 1;
  }

  /** The GPU's time for a frame. Those of a user's pack, or timed by a hidden tab's slow timers, say nothing. */
  measure(costMs: number | null, wasMoving: boolean): void {
    if (costMs === null || !this.isAuto || this.renderer?.pipeline || document.hidden) return;
    this.auto.measure(costMs, wasMoving);
  }

  /** Call before each frame. */
  choose(): void {
    const { renderer, fancy } = this;
    const { quality } = this.parts.settings.getState();
    const wanted = quality === 'AUTO' ? this.auto.rung.preset : quality;
    if (!renderer) return;
    if (wanted !== 'FAST' && !this.isPreparing) void this.parts.work.track(this.prepare(renderer));
    if (wanted !== 'FAST') fancy?.use(wanted);
    renderer.preset = wanted === 'FAST' ? null : fancy;
    const shown = renderer.preset ? wanted : 'FAST';
    if (shown !== this.getState().shown) this.update({ shown });
  }

  private get isAuto(): boolean {
    return this.parts.settings.getState().quality === 'AUTO';
  }

  private async prepare(renderer: WorldRenderer): Promise<void> {
    this.isPreparing = true;
    try {
      const { FancyPipeline } = await import('../render/fancy/fancy-pipeline');
      this.fancy = await FancyPipeline.prepare(renderer);
    } catch (error) {
      this.auto.ruleOutFancy();
      this.update({ refusal: messageOf(error) });
    }
    this.choose();
  }
}
