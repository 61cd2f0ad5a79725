import { type IUniform, Matrix3, Matrix4, Vector2, Vector3, Vector4 } from 'three';
import { SEA_LEVEL } from '../voxel/game';
import type { Atmosphere } from './atmosphere';
import type { GpuTiles } from './gpu-tiles';
import { type Projection, pixelSpan } from './view';

export type Uniforms = Record<string, IUniform>;
export type FrameUniforms = ReturnType<typeof createFrameUniforms>;

/** Haze and water are worked out as if all of an orthographic view were this many blocks away. */
const ORTHOGRAPHIC_DISTANCE = 192;
const NO_CUT = 1e12;

const vector = (): IUniform<Vector3> => ({ value: new Vector3() });

/** Shared by all of a renderer's materials. They are described where the GLSL declares them. */
export function createFrameUniforms({ arena, textures }: GpuTiles) {
  return {
    uQuads: arena.texture.uniform,
    uQuadWidthBits: { value: arena.widthBits },
    uSmallTextures: textures.small.texture.uniform,
    uLargeTextures: textures.large.texture.uniform,
    uCutHeight: { value: 0 },

    uViewProjection: { value: new Matrix4() },
    uRayOrigins: { value: new Matrix3() },
    uRayDirections: { value: new Matrix3() },
    uForward: vector(),
    uSight: { value: new Vector4() },
    uDepthToAhead: { value: new Vector4() },
    uViewSize: { value: new Vector2() },
    uPixelSpan: { value: 0 },
    uCameraFraction: vector(),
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
    uBrightness: { value: 0 },
    uHaze: { value: new Vector4() },
  } satisfies Uniforms;
}

export function setViewUniforms(uniforms: FrameUniforms, projection: Projection, cutY: number | null): void {
  const { view, axes, range } = projection;
  const { x, y, z } = view.camera;
  const { width, height } = view.crop ?? view.picture;
  uniforms.uViewProjection.value = projection.viewProjection;
  uniforms.uRayOrigins.value = projection.rayOrigins;
  uniforms.uRayDirections.value = projection.rayDirections;
  uniforms.uForward.value = axes.forward;
  uniforms.uViewSize.value.set(width, height);
  uniforms.uCameraFraction.value.set(x - Math.floor(x), y - Math.floor(y), z - Math.floor(z));
  uniforms.uCameraWrapped.value.set(x % 1024, y, z % 1024);
  uniforms.uCutHeight.value = cutY === null ? NO_CUT : cutY + 1 - y;
  if (view.lens.kind === 'perspective') {
    uniforms.uSight.value.set(0, 0, 0, 1);
    uniforms.uDepthToAhead.value.set(1, 1, 1 / range.near, 1 / range.far);
    uniforms.uPixelSpan.value = pixelSpan(view);
  } else {
    uniforms.uSight.value.fromArray([...axes.forward, 0]).multiplyScalar(ORTHOGRAPHIC_DISTANCE);
    uniforms.uDepthToAhead.value.set(range.near, range.far, 1, 1);
    uniforms.uPixelSpan.value = pixelSpan(view) / ORTHOGRAPHIC_DISTANCE;
  }
}

export function setAtmosphereUniforms(
  uniforms: FrameUniforms,
  atmosphere: Atmosphere,
  { cameraY, haze, fadeDistance }: { cameraY: number; haze: number; fadeDistance: number },
): void {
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
  uniforms.uBrightness.value = atmosphere.brightness;
  uniforms.uHaze.value.set(atmosphere.hazeDensity * haze, cameraY - SEA_LEVEL, fadeDistance * 0.85, fadeDistance);
}
