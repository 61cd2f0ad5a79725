import { AdditiveBlending, GreaterDepth, LessEqualDepth, type RawShaderMaterial } from 'three';
import { ENTITIES } from '../entities/entity-surfaces';
import type { Uniforms } from '../frame-uniforms';
import random from '../glsl/random.glsl?raw';
import surface from '../glsl/surface.glsl?raw';
import { glslConstants, ScreenShader, Shading } from '../shaders';
import { ALL_BUT_WATER_TOPS, CUT_OUT, SOLID, WATER_TOPS } from '../terrain/surfaces';
import { MAX_CASCADES } from './cascades';
import accumulate from './glsl/accumulate.frag?raw';
import air from './glsl/air.glsl?raw';
import bounce from './glsl/bounce.glsl?raw';
import clouds from './glsl/clouds.glsl?raw';
import common from './glsl/common.glsl?raw';
import glass from './glsl/glass.frag?raw';
import glow from './glsl/glow.frag?raw';
import light from './glsl/light.frag?raw';
import lighting from './glsl/lighting.glsl?raw';
import present from './glsl/present.frag?raw';
import reproject from './glsl/reproject.frag?raw';
import shadow from './glsl/shadow.glsl?raw';
import shafts from './glsl/shafts.frag?raw';
import sky from './glsl/sky.frag?raw';
import store from './glsl/store.frag?raw';
import storedSurface from './glsl/stored-surface.glsl?raw';
import water from './glsl/water.frag?raw';

export type FancyShaders = ReturnType<typeof createFancyShaders>;

const FLATTENED = 'vec4 onScreen(vec4 clip) { return vec4(clip.xy, max(clip.z, -0.9999), 1.0); }';

export function createFancyShaders(uniforms: Uniforms) {
  const outdoors = [common, air, clouds];
  const lit = [glslConstants('uint', { MAX_CASCADES }), ...outdoors, shadow, lighting];
  const onSurfaces = { depthFunc: GreaterDepth, depthWrite: false };
  return {
    caster: new Shading(uniforms, { fragment: ['void shade(Surface s) {}'], vertex: FLATTENED }),
    store: new Shading(uniforms, { fragment: [storedSurface, store] }),
    water: new Shading(uniforms, { fragment: [...lit, water], parameters: { transparent: false } }),
    glass: new Shading(uniforms, { fragment: [...lit, glass] }),
    light: new ScreenShader(uniforms, [surface, storedSurface, ...lit, light], onSurfaces),
    tracedLight: new ScreenShader(
      uniforms,
      ['#define TRACED', surface, storedSurface, ...lit, bounce, light],
      onSurfaces,
    ),
    sky: new ScreenShader(uniforms, [random, ...outdoors, sky], { depthFunc: LessEqualDepth, depthWrite: false }),
    shafts: new ScreenShader(uniforms, [surface, ...lit, shafts], { blending: AdditiveBlending }),
    accumulate: new ScreenShader(uniforms, [common, accumulate]),
    reproject: new ScreenShader(uniforms, [common, reproject]),
    findGlow: new ScreenShader(uniforms, ['#define FROM_PICTURE', common, glow]),
    shrinkGlow: new ScreenShader(uniforms, [common, glow]),
    spreadGlow: new ScreenShader(uniforms, ['#define SPREADS', common, glow], { blending: AdditiveBlending }),
    present: new ScreenShader(uniforms, [common, present]),
  };
}

/** Every program that a frame may need. */
export function materialsOf(shaders: FancyShaders): RawShaderMaterial[] {
  const { caster, store, water, glass, ...screens } = shaders;
  return [
    ...[caster, store].flatMap((shading) => [SOLID, CUT_OUT, ENTITIES].map((kind) => shading.materialFor(kind))),
    water.materialFor(WATER_TOPS),
    glass.materialFor(ALL_BUT_WATER_TOPS),
    ...Object.values(screens).map(({ mesh }) => mesh.material),
  ];
}
