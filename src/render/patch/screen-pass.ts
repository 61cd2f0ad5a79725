import { AlwaysDepth, BufferGeometry, Camera, GLSL3, Mesh, RawShaderMaterial, type WebGLRenderer } from 'three';
import screenVertex from '../glsl/sky.vert?raw';
import { PRECISION, type Uniforms } from '../materials';

const NO_CAMERA = new Camera();

/** A fragment shader run on every pixel of the current target. It gets the view's ray as `vRay`. */
export class ScreenPass {
  readonly material: RawShaderMaterial;
  private readonly mesh: Mesh;

  constructor(fragment: string, shared: Uniforms) {
    this.material = new RawShaderMaterial({
      glslVersion: GLSL3,
      vertexShader: PRECISION + screenVertex,
      fragmentShader: PRECISION + fragment,
      uniforms: { ...shared },
      depthFunc: AlwaysDepth,
    });
    this.mesh = new Mesh(new BufferGeometry().setIndex([0, 1, 2]), this.material);
    this.mesh.frustumCulled = false;
  }

  /** Every call must give values for the same names. */
  draw(renderer: WebGLRenderer, values: Record<string, unknown> = {}): void {
    for (const [name, value] of Object.entries(values)) this.material.uniforms[name] = { value };
    renderer.render(this.mesh, NO_CAMERA);
  }

  dispose(): void {
    this.material.dispose();
    this.mesh.geometry.dispose();
  }
}
