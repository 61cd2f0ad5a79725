import { BufferGeometry, LinearSRGBColorSpace, Mesh, PerspectiveCamera, Vector3, WebGLRenderer } from 'three';
import type { Ellipse } from '../lod/ellipse';
import { type Camera, cameraAxes, RADIANS } from '../voxel/camera';
import { SEA_LEVEL } from '../voxel/game';
import { type Atmosphere, atmosphereOf, type Environment } from './atmosphere';
import { DrawList } from './draw-list';
import { Frustum } from './frustum';
import { type GpuTile, GpuTiles } from './gpu-tiles';
import { createSceneUniforms, type Overlay, type SceneUniforms, skyMaterial } from './materials';
import { BuiltInPipeline, type Layer, type Pipeline } from './pipeline';

interface SceneView {
  camera: Camera;
  /** Vertical, in degrees. */
  fov: number;
  ellipse: Ellipse;
  environment: Environment;
  cutY: number | null;
  /** 1 is ordinary. */
  haze: number;
  /** Where terrain has faded into the sky, in blocks from the camera. */
  fadeDistance: number;
}

const MIN_NEAR = 0.1;
const FAR = 1e6;
/** The block at the cut, and what sticks out of it. */
const CUT_ALLOWANCE = 1.6;

/** Draws tiles, sky and layers through three. */
export class WorldRenderer {
  readonly three: WebGLRenderer;
  readonly tiles: GpuTiles;
  readonly uniforms: SceneUniforms;
  /** What the last frame drew. */
  readonly list: DrawList;
  readonly layers = new Set<Layer>();
  /** Replaces the built-in one, except while there is an overlay. */
  pipeline: Pipeline | null = null;
  private builtIn: BuiltInPipeline;
  private overlay: Overlay | null = null;
  private readonly threeCamera = new PerspectiveCamera();
  private readonly sky: Mesh;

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
    // Colours stay in sRGB throughout, as in the game.
    this.three.outputColorSpace = LinearSRGBColorSpace;
    this.three.autoClear = false;
    this.three.sortObjects = false;
    this.tiles = new GpuTiles(this.three);
    this.uniforms = createSceneUniforms(this.tiles);
    this.list = new DrawList(this.tiles.arena);
    this.builtIn = new BuiltInPipeline(this.uniforms, null);
    this.sky = new Mesh(new BufferGeometry().setIndex([0, 1, 2]), skyMaterial(this.uniforms));
    this.sky.frustumCulled = false;
    this.prepareContext();
  }

  get gpuBytes(): number {
    return this.tiles.bytes + this.list.opaque.bytes + this.list.translucent.bytes + (this.pipeline?.bytes ?? 0);
  }

  get drawCalls(): number {
    return this.three.info.render.calls;
  }

  /** Also after a lost context has come back. */
  prepareContext(): void {
    this.three.info.autoReset = false;
    // Flat varyings cost an extra shader stage on Metal and Direct3D unless they come from the first vertex.
    const provoking = this.gl.getExtension('WEBGL_provoking_vertex');
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
  }

  setOverlay(overlay: Overlay | null): void {
    this.overlay = overlay;
    this.builtIn.dispose();
    this.builtIn = new BuiltInPipeline(this.uniforms, overlay);
  }

  /** Frees everything on the GPU by losing the context, so the canvas cannot be used again. */
  dispose(): void {
    this.layers.clear();
    this.pipeline = null;
    this.three.dispose();
    if (!this.gl.isContextLost()) this.three.forceContextLoss();
  }

  /** In device pixels. */
  resize(width: number, height: number): void {
    const canvas = this.three.domElement;
    if (canvas.width !== width || canvas.height !== height) this.three.setSize(width, height, false);
  }

  draw(tiles: readonly GpuTile[], view: SceneView): void {
    const { three, threeCamera, list } = this;
    const { camera, environment } = view;
    const aspect = three.domElement.width / three.domElement.height;
    const atmosphere = atmosphereOf(environment);
    list.build(tiles, camera, new Frustum(camera, view.fov, aspect), view.ellipse);
    const distances = [...this.layers].map((layer) => layer.update(camera, atmosphere) ?? Infinity);
    this.aim(view, aspect, Math.min(list.nearest, ...distances));
    this.light(view, atmosphere);
    three.info.reset();
    ((this.overlay ? null : this.pipeline) ?? this.builtIn).draw({
      renderer: three,
      camera,
      threeCamera,
      environment,
      atmosphere,
      viewDistance: view.ellipse.spec.viewDistance,
      drawOpaque: (material) => three.render(list.opaque.meshWith(material), threeCamera),
      drawTranslucent: (material) => three.render(list.translucent.meshWith(material), threeCamera),
      drawSky: () => three.render(this.sky, threeCamera),
      drawLayers: (stage) => {
        for (const layer of this.layers) if (layer.stage === stage) three.render(layer.object, threeCamera);
      },
    });
  }

  /** The near plane moves out to just short of the nearest thing, which is what keeps depth exact at any range. */
  private aim({ camera, fov, cutY }: SceneView, aspect: number, nearest: number): void {
    const { threeCamera, uniforms } = this;
    const tangent = Math.tan((fov * RADIANS) / 2);
    const nearestDepth = nearest / Math.hypot(1, tangent, tangent * aspect);
    const near = Math.max(MIN_NEAR, nearest === Infinity ? 0 : nearestDepth / 2);
    Object.assign(threeCamera, { fov, aspect, near, far: FAR + near * 100 });
    threeCamera.rotation.set(-camera.pitch * RADIANS, Math.PI - camera.yaw * RADIANS, 0, 'YXZ');
    threeCamera.updateProjectionMatrix();
    threeCamera.updateMatrixWorld();
    uniforms.uViewProjection.value.multiplyMatrices(threeCamera.projectionMatrix, threeCamera.matrixWorldInverse);
    const { right, up, forward } = cameraAxes(camera);
    uniforms.uViewRays.value.fromArray([
      ...right.map((v) => v * tangent * aspect),
      ...up.map((v) => v * tangent),
      ...forward,
    ]);
    uniforms.uCutHeight.value = cutY === null ? FAR * FAR : cutY + CUT_ALLOWANCE - camera.y;
    const position = new Vector3(camera.x, camera.y, camera.z);
    uniforms.uCameraFraction.value.copy(position).sub(position.clone().floor());
    uniforms.uCameraWrapped.value.set(camera.x % 1024, camera.y, camera.z % 1024);
  }

  private light({ camera, haze, fadeDistance }: SceneView, atmosphere: Atmosphere): void {
    const { uniforms } = this;
    uniforms.uSunDirection.value.fromArray(atmosphere.sunDirection);
    uniforms.uLightDirection.value.fromArray(atmosphere.lightDirection);
    uniforms.uDirectLight.value.fromArray(atmosphere.directLight);
    uniforms.uSkyLight.value.fromArray(atmosphere.skyLight);
    uniforms.uAmbientLight.value.fromArray(atmosphere.ambientLight);
    uniforms.uZenithColour.value.fromArray(atmosphere.zenithColour);
    uniforms.uHorizonColour.value.fromArray(atmosphere.horizonColour);
    uniforms.uNadirColour.value.fromArray(atmosphere.nadirColour);
    uniforms.uGlowColour.value.fromArray(atmosphere.glowColour);
    uniforms.uSkyFeatures.value.fromArray(atmosphere.skyFeatures);
    uniforms.uHaze.value.set(atmosphere.hazeDensity * haze, camera.y - SEA_LEVEL, fadeDistance * 0.85, fadeDistance);
  }
}
