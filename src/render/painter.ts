import { Camera, Mesh, type Object3D, type RawShaderMaterial, type WebGLRenderer } from 'three';
import { gpuFinished } from './gpu-finished';
import type { Layer } from './layer';
import type { Values } from './passes/pass';
import type { ScreenShader, Shading, SurfaceKind } from './shaders';
import type { DrawList } from './terrain/draw-list';
import type { QuadBatch } from './terrain/quad-batch';
import { CUT_OUT, SOLID, TRANSLUCENT } from './terrain/surfaces';

/** three wants one, but our shaders take their view from glsl/view.glsl. */
const NO_CAMERA = new Camera();

/**
 * The draw calls that passes are made of. Each goes to the bound targets. `values` are uniforms, and every draw with
 * the same shader must give the same names.
 */
export class Painter {
  constructor(
    private readonly three: WebGLRenderer,
    private readonly layers: Iterable<Layer> = [],
  ) {}

  /** Solid faces go first: with no discard, the GPU rejects what they hide before shading it. */
  opaque(list: DrawList, shading: Shading, values: Values = {}): void {
    this.quads(list.solid, shading.materialFor(shading.source.hasOneOpaqueProgram ? CUT_OUT : SOLID), values);
    this.quads(list.cutOut, shading.materialFor(CUT_OUT), values);
  }

  translucent(list: DrawList, shading: Shading, values: Values = {}, kind: SurfaceKind = TRANSLUCENT): void {
    this.quads(list.translucent, shading.materialFor(kind), values);
  }

  /** The layers' opaque things, such as entities. */
  layerSurfaces(shading: Shading, values: Values = {}): void {
    for (const { surfaces } of this.layers) {
      if (!surfaces?.object.visible) continue;
      const material = shading.materialFor(surfaces.kind);
      for (const mesh of surfaces.object.children) Object.assign(mesh, { material });
      this.render(surfaces.object, material, { ...surfaces.values, ...values });
    }
  }

  /** What the layers put over the finished picture, such as name tags. It needs the picture's depth. */
  layerDecorations(): void {
    for (const { decorations } of this.layers) if (decorations) this.three.render(decorations, NO_CAMERA);
  }

  screen({ mesh }: ScreenShader, values: Values = {}): void {
    this.render(mesh, mesh.material, values);
  }

  /** Resolves when these can be drawn without holding up the page. */
  async compile(materials: RawShaderMaterial[]): Promise<void> {
    const { three } = this;
    const inParallel = three.extensions.has('KHR_parallel_shader_compile');
    const compile = (mesh: Mesh): unknown => three[inParallel ? 'compileAsync' : 'compile'](mesh, NO_CAMERA);
    await Promise.all(materials.map((material) => compile(new Mesh(undefined, material))));
    await gpuFinished(three.getContext() as WebGL2RenderingContext);
  }

  private quads(batch: QuadBatch, material: RawShaderMaterial, values: Values): void {
    if (batch.quads > 0) this.render(batch.meshWith(material), material, values);
  }

  private render(object: Object3D, material: RawShaderMaterial, values: Values): void {
    for (const [name, value] of Object.entries(values)) material.uniforms[name] = { value };
    this.three.render(object, NO_CAMERA);
  }
}
