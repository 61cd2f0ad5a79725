import {
  AlwaysDepth,
  BufferGeometry,
  GLSL3,
  Mesh,
  type ShaderMaterialParameters as Parameters,
  RawShaderMaterial,
} from 'three';
import type { Uniforms } from './frame-uniforms';
import screenVertex from './glsl/screen.vert?raw';
import surfaceSource from './glsl/surface.glsl?raw';
import surfaceMain from './glsl/surface-main.frag?raw';
import viewSource from './glsl/view.glsl?raw';

const PRECISION = 'precision highp float;\nprecision highp int;\nprecision highp sampler2D;';
const PLAIN_PLACEMENT = 'vec4 onScreen(vec4 clip) { return clip; }';

/** Each stage is given as its parts in order, and may use glsl/view.glsl. */
export function createMaterial(vertex: string[], fragment: string[], parameters: Parameters): RawShaderMaterial {
  const [vertexShader, fragmentShader] = [vertex, fragment].map((parts) =>
    [PRECISION, viewSource, ...parts].join('\n'),
  );
  return new RawShaderMaterial({ glslVersion: GLSL3, vertexShader, fragmentShader, ...parameters });
}

/** Gives TypeScript's numbers to GLSL, so that each stands once. */
export function glslConstants(type: 'uint' | 'float', constants: Record<string, number>): string {
  const literal = (value: number): string => (type === 'uint' ? `${value >>> 0}u` : value.toExponential());
  return Object.entries(constants)
    .map(([name, value]) => `const ${type} ${name} = ${literal(value)};`)
    .join('\n');
}

/** A kind of geometry, such as solid terrain or entities: the half of a program that says what is at a pixel. */
export interface SurfaceKind {
  /** Passes its position through `onScreen`. */
  vertex: string[];
  /** Defines `Surface findSurface()`. */
  fragment: string[];
  /** Only then does the program discard, which costs the GPU its early depth test. */
  hasHoles: boolean;
  parameters?: Parameters;
}

export interface ShadingSource {
  /** Declares the outputs, and defines `void shade(Surface s)`. */
  fragment: string[];
  /** Macros for the fragment stage, which the surface's half sees too. */
  defines?: string[];
  /** Defines `vec4 onScreen(vec4 clip)`, to move each vertex. */
  vertex?: string;
  parameters?: Parameters;
  /** Draws solid terrain with the program for cut-out terrain, which spares compiling a large shader twice. */
  hasOneOpaqueProgram?: boolean;
}

/** The half of a program that says what to make of a surface. It joins any kind of surface. */
export class Shading {
  private readonly materials = new Map<SurfaceKind, RawShaderMaterial>();

  constructor(
    private readonly uniforms: Uniforms,
    readonly source: ShadingSource,
  ) {}

  materialFor(kind: SurfaceKind): RawShaderMaterial {
    const { vertex = PLAIN_PLACEMENT, fragment, defines = [], parameters } = this.source;
    const macros = [...defines, ...(kind.hasHoles ? ['HAS_HOLES'] : [])].map((name) => `#define ${name}`);
    const material =
      this.materials.get(kind) ??
      createMaterial([vertex, ...kind.vertex], [...macros, surfaceSource, ...kind.fragment, ...fragment, surfaceMain], {
        uniforms: { ...this.uniforms },
        ...kind.parameters,
        ...parameters,
      });
    this.materials.set(kind, material);
    return material;
  }

  dispose(): void {
    for (const material of this.materials.values()) material.dispose();
    this.materials.clear();
  }
}

/** A fragment shader for every pixel of a target, at the farthest depth. It gets `vPlace`, from 0 to 1 each way. */
export class ScreenShader {
  readonly mesh: Mesh<BufferGeometry, RawShaderMaterial>;

  constructor(uniforms: Uniforms, fragment: string[], parameters: Parameters = {}) {
    const material = createMaterial([screenVertex], ['in vec2 vPlace;', ...fragment], {
      uniforms: { ...uniforms },
      depthFunc: AlwaysDepth,
      ...parameters,
    });
    this.mesh = new Mesh(new BufferGeometry().setIndex([0, 1, 2]), material);
    this.mesh.frustumCulled = false;
  }

  dispose(): void {
    this.mesh.material.dispose();
    this.mesh.geometry.dispose();
  }
}
