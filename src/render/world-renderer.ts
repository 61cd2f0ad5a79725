import { LinearSRGBColorSpace, WebGLRenderer } from 'three';
import { atmosphereOf } from './atmosphere';
import { CanvasSize } from './canvas-size';
import { FastPipeline, type Overlay } from './fast/fast-pipeline';
import { createFrameUniforms, type FrameUniforms, setAtmosphereUniforms, setViewUniforms } from './frame-uniforms';
import { GpuTiles } from './gpu-tiles';
import type { Layer } from './layer';
import { Painter } from './painter';
import { PassRunner } from './passes/pass-runner';
import type { FrameRequest, Pipeline } from './pipeline';
import { DrawList } from './terrain/draw-list';
import { depthRangeOf, Projection } from './view';

/** Draws frames: culls the terrain, asks a pipeline for its passes, and runs them. */
export class WorldRenderer {
  readonly three: WebGLRenderer;
  readonly tiles: GpuTiles;
  readonly uniforms: FrameUniforms;
  readonly canvasSize: CanvasSize;
  readonly painter: Painter;
  /** What the last frame drew. */
  readonly list: DrawList;
  readonly layers = new Set<Layer>();
  /** A user's pack. It goes before `preset`, and an overlay before both. */
  pipeline: Pipeline | null = null;
  /** Null for Fast. */
  preset: Pipeline | null = null;
  private readonly runner: PassRunner;
  private readonly fast: FastPipeline;
  private overlaid: FastPipeline | null = null;
  private lastPipeline: Pipeline | null = null;

  /** Null where the browser has no WebGL2. */
  static create(canvas: HTMLCanvasElement): WorldRenderer | null {
    const context = canvas.getContext('webgl2', { alpha: false, antialias: true, powerPreference: 'high-performance' });
    return context && new WorldRenderer(canvas, context);
  }

  private constructor(
    canvas: HTMLCanvasElement,
    readonly gl: WebGL2RenderingContext,
  ) {
    this.three = new WebGLRenderer({ canvas, context: gl });
    // Our shaders write sRGB themselves.
    this.three.outputColorSpace = LinearSRGBColorSpace;
    this.three.autoClear = false;
    this.three.sortObjects = false;
    this.tiles = new GpuTiles(this.three);
    this.uniforms = createFrameUniforms(this.tiles);
    this.canvasSize = new CanvasSize(this.three);
    this.painter = new Painter(this.three, this.layers);
    this.list = new DrawList(this.tiles.arena);
    this.runner = new PassRunner(this.three);
    this.fast = new FastPipeline(this.uniforms);
    this.prepareContext();
  }

  get gpuBytes(): number {
    return this.tiles.bytes + this.list.bytes + this.runner.targets.bytes;
  }

  get drawCalls(): number {
    return this.three.info.render.calls;
  }

  /** One more frame of the same request would improve the picture. */
  get isRefining(): boolean {
    return this.list.isUnfinished || Boolean(this.lastPipeline?.isRefining);
  }

  /** The last frame would look different at another tick. */
  get showsAnimation(): boolean {
    return this.list.culled.showsAnimation && !this.lastPipeline?.isStill;
  }

  /** Also after a lost context has come back. */
  prepareContext(): void {
    this.three.info.autoReset = false;
    // Flat varyings cost an extra shader stage on Metal and Direct3D unless they come from the first vertex.
    const provoking = this.gl.getExtension('WEBGL_provoking_vertex');
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
    this.canvasSize.forget();
    this.releaseTargets();
  }

  setOverlay(overlay: Overlay | null): void {
    this.overlaid?.dispose();
    this.overlaid = overlay && new FastPipeline(this.uniforms, overlay);
  }

  /** The next frame makes again the targets that it needs. */
  releaseTargets(): void {
    this.runner.targets.release();
    this.lastPipeline?.forget?.();
  }

  /** The canvas must have the size of the view's crop, or else of its picture. */
  draw(request: FrameRequest): void {
    const { list, painter, uniforms } = this;
    const { view, environment, cutY, haze, fadeDistance } = request;
    const pipeline: Pipeline = this.overlaid ?? this.pipeline ?? this.preset ?? this.fast;
    if (pipeline !== this.lastPipeline) this.releaseTargets();
    this.lastPipeline = pipeline;

    list.build(request, view);
    const placed = [...this.layers].map((layer) => ({ layer, distance: layer.update(view.camera) }));
    const nearestOf = (some: typeof placed): number => Math.min(...some.map(({ distance }) => distance));
    const layers = {
      nearest: nearestOf(placed.filter(({ layer }) => layer.surfaces)),
      revision: placed.map(({ layer }) => layer.revision).join(),
    };
    const { nearest, farthest } = list.culled;
    const projection = new Projection(view, depthRangeOf(view, Math.min(nearest, nearestOf(placed)), farthest));
    setAtmosphereUniforms(uniforms, atmosphereOf(environment), { cameraY: view.camera.y, haze, fadeDistance });
    const hasLargeTextures = this.tiles.textures.hasLarge;
    const passes = pipeline.passes({ ...request, projection, list, painter, layers, hasLargeTextures });
    if (!pipeline.isStill) this.tiles.textures.animate(request.tick);
    this.three.info.reset();
    this.runner.run(passes, (own = projection) => setViewUniforms(uniforms, own, cutY));
  }

  /** The frame just drawn: rows from the top, four bytes a pixel. Call it in the task that drew the frame. */
  readCanvas(): Uint8Array {
    const { gl } = this;
    if (gl.isContextLost()) throw new Error('the browser took away the graphics context');
    const [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    const [fromBottom, fromTop] = [0, 1].map(() => new Uint8Array(width * height * 4));
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, fromBottom);
    for (let y = 0; y < height; y++) {
      fromTop.set(fromBottom.subarray(y * width * 4, (y + 1) * width * 4), (height - 1 - y) * width * 4);
    }
    return fromTop;
  }

  /** Frees everything on the GPU by losing the context, so the canvas cannot be used again. */
  dispose(): void {
    this.layers.clear();
    this.pipeline = null;
    this.preset = null;
    this.three.dispose();
    if (!this.gl.isContextLost()) this.three.forceContextLoss();
  }
}
