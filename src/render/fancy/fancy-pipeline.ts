import { MS_PER_TICK } from '../../voxel/game';
import { nightVisionOf } from '../atmosphere';
import { programOf } from '../link-facts';
import type { Pass, Values } from '../passes/pass';
import type { Frame, Pipeline } from '../pipeline';
import { Projection } from '../view';
import type { WorldRenderer } from '../world-renderer';
import { type Daylight, daylightOf } from './daylight';
import { FancyPasses, type Mirrored } from './fancy-passes';
import { createFancyShaders, type FancyShaders, materialsOf } from './fancy-shaders';
import { createNoiseTexture } from './noise-texture';
import { type Change, changeBetween, Refinement, type Snapshot } from './refinement';
import { ShadowMaps } from './shadow-maps';

/** The frames that make up a picture at rest. */
const SAMPLES = { FANCY: 8, CINEMATIC: 48 };
/** In blocks. The clouds repeat at this distance, and drift that far in a day. */
const CLOUD_PERIOD = 4096;
const TICKS_A_DAY = 24000;

type FancyKind = keyof typeof SAMPLES;

function lightValues({ view: { camera }, environment, haze }: Frame, daylight: Daylight): Values {
  const drift = (environment.timeOfDay / TICKS_A_DAY) * CLOUD_PERIOD;
  return {
    ...Object.fromEntries(Object.entries(daylight.palette).map(([name, colour]) => [`u${name}`, colour])),
    uNadir: daylight.nadir,
    uToSun: daylight.sunDirection,
    uToLight: daylight.lightDirection ?? [0, 1, 0],
    uLeastLight: daylight.leastLight,
    uHasSkyLight: daylight.hasSkyLight,
    uHazeDensity: daylight.hazeDensity * haze,
    uNight: daylight.hasSkyLight ? daylight.stars * (1 - nightVisionOf(environment.brightness)) : 0,
    uMist: daylight.mist * haze,
    uStars: daylight.stars,
    uSunAndMoon: daylight.sunAndMoon,
    uWaterDepth: environment.waterDepth ?? -1,
    uClouds: [
      ((camera.x + drift) / CLOUD_PERIOD) % 1,
      (camera.z / CLOUD_PERIOD) % 1,
      1 / CLOUD_PERIOD,
      daylight.cloudCover,
    ],
  };
}

/** Shadows, air and water in linear light. At rest it refines its picture, and Cinematic then traces light too. */
export class FancyPipeline implements Pipeline {
  isRefining = false;
  isStill = false;
  private readonly shaders: FancyShaders;
  private readonly noise = createNoiseTexture();
  private readonly shadows: ShadowMaps;
  private kind: FancyKind = 'FANCY';
  private refinement = new Refinement(SAMPLES.FANCY);
  private overview: Mirrored | null = null;
  private last: (Snapshot & { projection: Projection }) | null = null;

  /** Compiles without holding up the page. Rejects, saying why, on a device that cannot draw it. */
  static async prepare(renderer: WorldRenderer): Promise<FancyPipeline> {
    const { three, gl, painter } = renderer;
    if (!three.extensions.has('EXT_color_buffer_float')) throw new Error('This device cannot draw to float buffers.');
    const pipeline = new FancyPipeline(renderer);
    const materials = materialsOf(pipeline.shaders);
    await painter.compile(materials);
    for (const linked of materials.map((material) => programOf(three, material))) {
      if (!linked || gl.isContextLost() || gl.getProgramParameter(linked.program, gl.LINK_STATUS)) continue;
      const log = gl.getShaderInfoLog(linked.fragmentShader) || gl.getProgramInfoLog(linked.program);
      throw new Error(`The graphics driver refused a shader. ${log?.slice(0, 300)}`);
    }
    return pipeline;
  }

  private constructor(renderer: WorldRenderer) {
    this.shaders = createFancyShaders({ ...renderer.uniforms, uNoise: { value: this.noise } });
    this.shadows = new ShadowMaps(this.shaders.caster);
  }

  use(kind: FancyKind): void {
    if (kind === this.kind) return;
    this.kind = kind;
    this.refinement = new Refinement(SAMPLES[kind]);
    this.last = null;
  }

  passes(frame: Frame): Pass[] {
    const { last, refinement } = this;
    const { view, projection, isLoading } = frame;
    const { change, tick } = this.compare(frame);
    const isResting = change === 'none' || change === 'tick';
    const daylight = daylightOf(frame.environment);
    const shadows = this.shadows.update(frame, daylight.lightDirection, change === 'cut' || (isResting && !isLoading));
    const hasMoved = change === 'motion' || (isResting && shadows.hasNewTerrain);
    const sample = refinement.next(hasMoved ? 'motion' : change);
    this.isRefining = !refinement.isFinished || this.shadows.isBehind;
    const fancy = new FancyPasses(frame, this.shaders, {
      ...lightValues(frame, daylight),
      ...shadows.values,
      uSeconds: (tick % TICKS_A_DAY) * (MS_PER_TICK / 1000),
      uSample: sample?.index,
      uWeight: sample?.weight,
      uIsAnimating: change === 'tick',
    });
    if (!sample) return fancy.present();

    const jittered = new Projection({ ...view, jitter: sample.jitter }, projection.range);
    const isTraced = this.isStill && !hasMoved;
    // One traced frame is too noisy to be mirrored.
    const kept = frame.isOverview && !isTraced ? fancy.keepOverview(jittered) : null;
    if (kept || (!view.crop && !frame.isOverview)) this.overview = kept?.overview ?? null;
    return [
      ...shadows.passes,
      ...fancy.opaque(jittered, shadows.target, isTraced),
      ...(kept?.passes ?? []),
      ...fancy.translucent(jittered, shadows.target, view.crop ? this.overview : null),
      ...(isTraced && daylight.lightDirection ? [fancy.shafts(jittered, shadows.target)] : []),
      ...fancy.blend(last && hasMoved ? last.projection.seenFrom(view.camera) : null),
      ...fancy.present(),
    ];
  }

  forget(): void {
    this.last = null;
    this.overview = null;
    this.shadows.forget();
  }

  /** What has changed since the last frame, and the tick to show. A picture at rest keeps its tick unless it animates. */
  private compare(frame: Frame): { change: Change; tick: number } {
    const { last } = this;
    const { nearest, showsAnimation } = frame.list.culled;
    const now = { ...frame, tiles: [...frame.tiles], layerRevision: frame.layers.revision };
    const change = changeBetween(last, now, nearest);
    const isResting = change === 'none' || change === 'tick';
    this.isStill = isResting && this.kind === 'CINEMATIC';
    const keepsTick = last !== null && isResting && (this.isStill || !showsAnimation);
    this.last = keepsTick ? { ...now, tick: last.tick } : now;
    return { change: keepsTick ? 'none' : change, tick: this.last.tick };
  }
}
