import {
  DoubleSide,
  FrontSide,
  GLSL3,
  type IUniform,
  Matrix3,
  Matrix4,
  RawShaderMaterial,
  Vector3,
  Vector4,
} from 'three';
import atmosphereSource from './glsl/atmosphere.glsl?raw';
import shadingSource from './glsl/shading.frag?raw';
import skyFragment from './glsl/sky.frag?raw';
import skyVertex from './glsl/sky.vert?raw';
import surfaceSource from './glsl/surface.frag?raw';
import terrainVertex from './glsl/terrain.vert?raw';
import varyings from './glsl/varyings.glsl?raw';
import type { GpuTiles } from './gpu-tiles';

export const PRECISION = 'precision highp float;\nprecision highp int;\n';
/** Declares `skyColour(direction)`, `withHaze(colour, position)` and the light uniforms. */
export const ATMOSPHERE_GLSL: string = atmosphereSource;

export type Uniforms = Record<string, IUniform>;
export type SceneUniforms = ReturnType<typeof createSceneUniforms>;

const vector = (): IUniform<Vector3> => ({ value: new Vector3() });

/** Set once a frame, and shared by every material that draws the world. */
export function createSceneUniforms({ arena, textures }: GpuTiles) {
  return {
    uQuads: arena.texture.uniform,
    uQuadWidthBits: { value: arena.widthBits },
    uTextures: textures.texture.uniform,
    uViewProjection: { value: new Matrix4() },
    uViewRays: { value: new Matrix3() },
    uCameraFraction: vector(),
    uCutHeight: { value: 0 },
    /** The camera's position, with x and z wrapped to 1,024 blocks so that they stay exact. */
    uCameraWrapped: vector(),
    uSunDirection: vector(),
    uLightDirection: vector(),
    uDirectLight: vector(),
    uSkyLight: vector(),
    uAmbientLight: vector(),
    uZenithColour: vector(),
    uHorizonColour: vector(),
    uNadirColour: vector(),
    uGlowColour: vector(),
    uSkyFeatures: vector(),
    uHaze: { value: new Vector4() },
  } satisfies Uniforms;
}

/** How terrain is lit. */
interface Shading {
  /** Follows glsl/surface.frag: declares the outputs, and a `main` that calls `findSurface()`. */
  fragment: string;
  /** Defines `vec2 ndcOffset()`, which shifts every vertex on screen. */
  vertex?: string;
  uniforms?: Uniforms;
}

/** Colours the terrain over the built-in shading. */
export interface Overlay {
  /** Defines `vec3 overlay(Surface s, vec3 colour)`. */
  glsl: string;
  uniforms: Uniforms;
}

export function builtInShading(overlay: Overlay | null): Shading {
  const glsl = overlay?.glsl ?? 'vec3 overlay(Surface s, vec3 colour) { return colour; }';
  return { fragment: [atmosphereSource, glsl, shadingSource].join('\n'), uniforms: overlay?.uniforms };
}

export function terrainMaterial(
  scene: SceneUniforms,
  shading: Shading,
  pass: 'opaque' | 'translucent',
): RawShaderMaterial {
  const isTranslucent = pass === 'translucent';
  const header = (direction: 'in' | 'out'): string =>
    `${PRECISION}${isTranslucent ? '#define TRANSLUCENT_PASS\n' : ''}${varyings.replaceAll('VARYING ', `${direction} `)}`;
  return new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: [header('out'), shading.vertex ?? 'vec2 ndcOffset() { return vec2(0.0); }', terrainVertex].join('\n'),
    fragmentShader: [header('in'), surfaceSource, shading.fragment].join('\n'),
    uniforms: { ...scene, ...shading.uniforms },
    transparent: isTranslucent,
    depthWrite: !isTranslucent,
    side: isTranslucent ? DoubleSide : FrontSide,
    forceSinglePass: true,
  });
}

/** Fills whatever nothing else has drawn on. */
export function skyMaterial(scene: SceneUniforms): RawShaderMaterial {
  return new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: PRECISION + skyVertex,
    fragmentShader: PRECISION + atmosphereSource + skyFragment,
    uniforms: scene,
    depthWrite: false,
  });
}
