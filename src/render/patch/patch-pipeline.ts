import { Vector3 } from 'three';
import { daylight, type FrameState, sunDirection } from '../../shaders/uniforms/frame-state';
import { uniformValues } from '../../shaders/uniforms/values';
import { type Camera, RADIANS } from '../../voxel/camera';
import { fastShading, fastSky } from '../fast/fast-pipeline';
import type { Pass, Target } from '../passes/pass';
import type { Frame, Pipeline } from '../pipeline';
import type { ScreenShader, Shading } from '../shaders';
import { boundsOf } from '../view';
import type { WorldRenderer } from '../world-renderer';
import { outputsOf, prefixOf } from './assemble';
import { frameStateOf } from './frame-state-of';
import { outputTo, PatchPasses } from './patch-passes';
import type { PatchPrograms } from './patch-programs';
import { createPatchScreens, type PatchScreens } from './patch-screens';

/** One draw buffer in place of the picture. `channel` is 0 to 3, or -1 for the first three. */
export interface BufferView {
  colortex: number;
  channel: number;
}

const HIGHLIGHTS_FROM = 0.8;
const MAX_RENDER_SCALE = 2;
/** Packs know only perspective, so for an orthographic view they are told of a very long lens. */
const LONG_LENS_FOV = 0.01 / RADIANS;

/** Packs thicken their fog towards the render distance, and are tuned for Voxy's long one and a camera near the ground. */
const leastReach = ({ y }: Camera): number => Math.max(4096, y * 16);

/** Draws terrain through a Voxy patch, and then stands in for the pack's later passes. */
export class PatchPipeline implements Pipeline {
  /** For `frameTimeCounter`. */
  seconds = 0;
  private readonly grade = new Vector3();
  private readonly screens: PatchScreens;
  private readonly unpatched: Shading;
  private readonly sky: ScreenShader;
  private programs: PatchPrograms | null = null;
  private bufferView: BufferView | null = null;
  private frames = 0;
  private previousCamera: Camera | null = null;

  constructor(private readonly renderer: WorldRenderer) {
    this.screens = createPatchScreens({ ...renderer.uniforms, uGrade: { value: this.grade } });
    this.unpatched = fastShading(renderer.uniforms);
    this.sky = fastSky(renderer.uniforms);
  }

  /** Disposes of the patch before. */
  use(programs: PatchPrograms | null): void {
    this.programs?.dispose();
    this.programs = programs;
    this.renderer.releaseTargets();
  }

  showBuffer(view: BufferView | null): void {
    if (view?.colortex !== this.bufferView?.colortex) this.renderer.releaseTargets();
    this.bufferView = view;
  }

  passes(frame: Frame): Pass[] {
    const { programs, bufferView } = this;
    if (!programs) return [];
    const { opaque, patch, classification } = programs;
    const state = this.describe(frame, programs);
    const size = [state.width, state.height].map((length, axis) => {
      const scaled = Math.trunc(length * Math.min(MAX_RENDER_SCALE, patch.renderScale[axis]));
      return Math.max(1, Math.min(this.renderer.three.capabilities.maxTextureSize, scaled));
    });
    const colortex = opaque.pass.drawBuffers[classification.colour] ?? 0;
    const supplies = { state, uniform: uniformValues(patch, state), reflected: bufferView ? undefined : colortex };
    const passes = new PatchPasses(programs, this.screens, frame, size, supplies);
    if (bufferView) return this.bufferPasses(frame, passes, programs, bufferView);
    const picture: Target = { name: 'picture', format: 'RGBA8', size: [state.width, state.height], smooth: true };
    return [
      ...this.developPasses(frame, passes, programs, colortex, picture),
      ...this.presentPasses(frame, passes, programs, picture),
    ];
  }

  private describe(
    { view, environment, ellipse, videoSeconds }: Frame,
    { patch, classification }: PatchPrograms,
  ): FrameState {
    const { lens, roll } = view;
    const camera = { ...view.camera, roll };
    const { width, height } = view.crop ?? view.picture;
    const hasFog = patch.hasLaterPasses && classification.kind === 'lit';
    const state = frameStateOf(environment, {
      camera,
      previousCamera: this.previousCamera ?? camera,
      fov: lens.kind === 'perspective' ? lens.fov : LONG_LENS_FOV,
      width,
      height,
      crop: view.crop && lens.kind === 'perspective' ? boundsOf(view) : undefined,
      seconds: videoSeconds ?? this.seconds,
      frame: videoSeconds === undefined ? this.frames++ : Math.round(videoSeconds * 60),
      reach: Math.max(ellipse.spec.viewDistance * 16, hasFog ? leastReach(camera) : 0),
    });
    this.previousCamera = camera;
    const { power, exposure, isBright } = classification.grade;
    const [byDay, byNight] = exposure;
    this.grade.set(power, byNight + (byDay - byNight) * daylight(state), isBright ? HIGHLIGHTS_FROM : 1);
    // The sun in the sky is to stand where the pack's light comes from.
    this.renderer.uniforms.uSunDirection.value.fromArray(sunDirection(state, patch.constants.sunPathRotation));
    return state;
  }

  private developPasses(
    { painter }: Frame,
    passes: PatchPasses,
    { translucent, translucentColour, patch, classification }: PatchPrograms,
    colortex: number,
    picture: Target,
  ): Pass[] {
    const uIsLit = classification.kind === 'lit';
    // Some packs keep translucent colour in a buffer of its own.
    const candidates = translucent ? outputsOf(translucent.pass) : [];
    const lit = candidates.find(({ location }) => location === translucentColour);
    const output = lit ?? outputTo(translucent?.pass, colortex) ?? candidates.at(0);
    const translucentColortex =
      translucent && output && prefixOf(output) === '' ? translucent.pass.drawBuffers[output.location] : colortex;
    const isApart = translucentColortex !== colortex;
    const uMerge = isApart && output ? (patch.blending[output.location] ? 1 : 2) : 0;
    return [
      passes.backdrop(passes.buffer(colortex)),
      ...passes.opaque(colortex, uIsLit ? 1 / classification.grade.power : 0),
      ...(isApart ? [passes.cleared(translucentColortex)] : []),
      ...(translucent ? passes.translucent(translucent, translucentColortex) : []),
      { name: 'sky', writes: [picture], draw: () => painter.screen(this.sky) },
      {
        name: 'develop',
        reads: {
          uColour: passes.buffer(colortex),
          uTranslucent: passes.buffer(translucentColortex),
          uDepth: passes.depth,
          uPatchDepth: passes.patchDepth,
        },
        writes: [picture],
        draw: (inputs) => painter.screen(this.screens.develop, { ...inputs, uMerge, uIsLit }),
      },
    ];
  }

  /** Entities, and translucent terrain that the patch has no program for, keep the built-in shading. */
  private presentPasses(
    { painter, list }: Frame,
    passes: PatchPasses,
    programs: PatchPrograms,
    picture: Target,
  ): Pass[] {
    const uSmoothsEdges = programs.classification.kind === 'lit';
    const unpatched: Pass = {
      name: 'translucent',
      writes: 'canvas',
      draw: () => painter.translucent(list, this.unpatched),
    };
    return [
      {
        name: 'present',
        reads: { uPicture: picture, uPatchDepth: passes.patchDepth },
        writes: 'canvas',
        draw: (inputs) => painter.screen(this.screens.present, { ...inputs, uSmoothsEdges }),
      },
      { name: 'entities', writes: 'canvas', draw: () => painter.layerSurfaces(this.unpatched) },
      ...(programs.translucent ? [] : [unpatched]),
      { name: 'decorations', writes: 'canvas', draw: () => painter.layerDecorations() },
    ];
  }

  private bufferPasses(
    { painter }: Frame,
    passes: PatchPasses,
    { translucent }: PatchPrograms,
    view: BufferView,
  ): Pass[] {
    const { colortex, channel: uChannel } = view;
    return [
      passes.cleared(colortex),
      ...passes.opaque(colortex, 0),
      ...(translucent ? passes.translucent(translucent, colortex) : []),
      {
        name: 'buffer view',
        reads: { uBuffer: passes.buffer(colortex) },
        writes: 'canvas',
        draw: (inputs) => painter.screen(this.screens.bufferView[passes.prefix(colortex)], { ...inputs, uChannel }),
      },
    ];
  }
}
