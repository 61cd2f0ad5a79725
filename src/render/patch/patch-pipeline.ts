import { type Material, Vector2, Vector3, type WebGLRenderer } from 'three';
import { daylight, type Scene, sunDirection } from '../../shaders/uniforms/scene';
import { uniformValues } from '../../shaders/uniforms/values';
import type { Camera } from '../../voxel/camera';
import { ATMOSPHERE_GLSL, builtInShading, type SceneUniforms, terrainMaterial } from '../materials';
import type { Frame, Pipeline } from '../pipeline';
import { outputsOf, PATCH_DEPTH_GLSL, prefixOf } from './assemble';
import type { GlTexture } from './gl-texture';
import backdropSource from './glsl/backdrop.frag?raw';
import bufferViewSource from './glsl/buffer-view.frag?raw';
import developSource from './glsl/develop.frag?raw';
import echoSource from './glsl/echo.frag?raw';
import gradeSource from './glsl/grade.glsl?raw';
import presentSource from './glsl/present.frag?raw';
import { outputTo, PatchPasses } from './patch-passes';
import type { PatchPrograms } from './patch-programs';
import { sceneOf } from './scene-of';
import { ScreenPass } from './screen-pass';
import { Targets } from './targets';

/** One draw buffer in place of the picture. `channel` is 0 to 3, or -1 for the first three. */
export interface BufferView {
  colortex: number;
  channel: number;
}

const HIGHLIGHTS_FROM = 0.8;
const MAX_RENDER_SCALE = 2;

/** Packs thicken their fog towards the render distance, and are tuned for Voxy's long one and a camera near the ground. */
const leastReach = ({ y }: Camera): number => Math.max(4096, y * 16);

/** Draws terrain through a Voxy patch, and then stands in for the pack's later passes. */
export class PatchPipeline implements Pipeline {
  view: BufferView | null = null;
  /** For `frameTimeCounter`. */
  seconds = 0;
  private readonly targets: Targets;
  private readonly screenUniforms = {
    uGrade: { value: new Vector3() },
    uClipPlanes: { value: new Vector2() },
    uViewSize: { value: new Vector2() },
  };
  private readonly screenPasses = new Map<string, ScreenPass>();
  private readonly unpatched: Material;
  private programs: PatchPrograms | null = null;
  private layout = '';
  private frames = 0;
  private previousCamera: Camera | null = null;

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly sceneUniforms: SceneUniforms,
  ) {
    this.targets = new Targets(renderer);
    this.unpatched = terrainMaterial(sceneUniforms, builtInShading(null), 'translucent');
  }

  get bytes(): number {
    return this.targets.bytes;
  }

  /** Disposes of the patch before. */
  use(programs: PatchPrograms | null): void {
    this.programs?.dispose();
    this.programs = programs;
    this.releaseBuffers();
  }

  releaseBuffers(): void {
    this.targets.release();
  }

  draw(frame: Frame): void {
    const { programs, targets, view } = this;
    if (!programs) return;
    const { width, height } = this.renderer.domElement;
    const layout = `${width} ${height} ${view?.colortex}`;
    if (layout !== this.layout) targets.release();
    this.layout = layout;
    const scene = this.describe(frame, programs);
    const size = [width, height].map((length, axis) => {
      const scaled = Math.trunc(length * Math.min(MAX_RENDER_SCALE, programs.patch.renderScale[axis]));
      return Math.max(1, Math.min(this.renderer.capabilities.maxTextureSize, scaled));
    });
    let sky: GlTexture | undefined;
    const passes: PatchPasses = new PatchPasses(programs, frame, targets, size, {
      scene,
      uniform: uniformValues(programs.patch, scene),
      // What opaque terrain reads too is likely its fog; what water alone reads is likely what it reflects.
      picture: (sampler) => {
        const { pass } = programs.opaque;
        const isReflected = !view && !pass.readAsColour.includes(sampler);
        if (isReflected) return this.drawEcho(passes.buffer(pass.drawBuffers[programs.verdict.colour] ?? 0));
        sky ??= this.drawBackdrop(targets.texture('sky', 'RGBA16F', size));
        return sky;
      },
    });
    if (view) this.drawBuffer(passes, programs, view);
    else this.drawPicture(frame, passes, programs);
  }

  private describe(
    { camera, threeCamera, environment, viewDistance }: Frame,
    { patch, verdict }: PatchPrograms,
  ): Scene {
    const { width, height } = this.renderer.domElement;
    const scene = sceneOf(environment, {
      camera,
      previousCamera: this.previousCamera ?? camera,
      fov: threeCamera.fov,
      width,
      height,
      seconds: this.seconds,
      frame: this.frames++,
      reach: Math.max(viewDistance * 16, patch.hasLaterPasses && verdict.kind === 'lit' ? leastReach(camera) : 0),
    });
    this.previousCamera = camera;
    const { power, exposure, isBright } = verdict.grade;
    const [byDay, byNight] = exposure;
    const { uGrade, uClipPlanes, uViewSize } = this.screenUniforms;
    uGrade.value.set(power, byNight + (byDay - byNight) * daylight(scene), isBright ? HIGHLIGHTS_FROM : 1);
    uClipPlanes.value.set(threeCamera.near, threeCamera.far);
    uViewSize.value.set(width, height);
    // The sun in the sky is to stand where the pack's light comes from.
    this.sceneUniforms.uSunDirection.value.fromArray(sunDirection(scene, patch.constants.sunPathRotation));
    return scene;
  }

  private drawPicture(frame: Frame, passes: PatchPasses, programs: PatchPrograms): void {
    const { renderer, targets } = this;
    const { opaque, translucent, patch, verdict } = programs;
    const isLit = verdict.kind === 'lit';
    const colortex = opaque.pass.drawBuffers[verdict.colour] ?? 0;
    const colour = this.drawBackdrop(passes.buffer(colortex));
    // Some packs keep translucent colour in a buffer of its own.
    const candidates = translucent ? outputsOf(translucent.pass) : [];
    const lit = candidates.find(({ location }) => location === programs.translucentColour);
    const output = lit ?? outputTo(translucent?.pass, colortex) ?? candidates.at(0);
    const translucentColortex =
      translucent && output && prefixOf(output) === '' ? translucent.pass.drawBuffers[output.location] : colortex;
    const isApart = translucentColortex !== colortex;
    passes.drawOpaque(isLit ? 1 / verdict.grade.power : 0);
    if (isApart) targets.clear(passes.buffer(translucentColortex));
    if (translucent) passes.drawTranslucent(translucent, translucentColortex);

    const picture = targets.texture('picture', 'RGBA8', this.screenUniforms.uViewSize.value.toArray());
    targets.drawTo([picture]);
    frame.drawSky();
    this.screenPass(ATMOSPHERE_GLSL + gradeSource + developSource).draw(renderer, {
      uColour: colour,
      uTranslucent: passes.buffer(translucentColortex),
      uDepth: passes.depth,
      uPatchDepth: passes.patchDepth,
      uMerge: isApart && output ? (patch.blending[output.location] ? 1 : 2) : 0,
      uIsLit: isLit,
    });
    renderer.setRenderTarget(null);
    this.screenPass(PATCH_DEPTH_GLSL + presentSource).draw(renderer, {
      uPicture: picture,
      uPatchDepth: passes.patchDepth,
      uSmoothsEdges: isLit,
    });
    frame.drawLayers('world');
    if (!translucent) frame.drawTranslucent(this.unpatched);
    frame.drawLayers('top');
  }

  private drawBuffer(passes: PatchPasses, { translucent }: PatchPrograms, { colortex, channel }: BufferView): void {
    const uBuffer = passes.buffer(colortex);
    passes.drawOpaque(0);
    if (translucent) passes.drawTranslucent(translucent, colortex);
    this.renderer.setRenderTarget(null);
    const source = `#define SAMPLER ${passes.prefix(colortex)}sampler2D\n${bufferViewSource}`;
    this.screenPass(source).draw(this.renderer, { uBuffer, uChannel: channel });
  }

  private drawBackdrop(texture: GlTexture): GlTexture {
    this.targets.drawTo([texture]);
    this.screenPass(ATMOSPHERE_GLSL + gradeSource + backdropSource).draw(this.renderer);
    return texture;
  }

  private drawEcho(uColour: GlTexture): GlTexture {
    const echo = this.targets.texture('echo', 'RGBA16F', uColour.spec.size);
    this.targets.drawTo([echo]);
    this.screenPass(echoSource).draw(this.renderer, { uColour });
    return echo;
  }

  private screenPass(source: string): ScreenPass {
    const pass =
      this.screenPasses.get(source) ?? new ScreenPass(source, { ...this.sceneUniforms, ...this.screenUniforms });
    this.screenPasses.set(source, pass);
    return pass;
  }
}
