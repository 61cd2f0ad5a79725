import { LessEqualDepth } from 'three';
import type { Uniforms } from '../frame-uniforms';
import atmosphereSource from '../glsl/atmosphere.glsl?raw';
import randomSource from '../glsl/random.glsl?raw';
import type { Pass } from '../passes/pass';
import type { Frame, Pipeline } from '../pipeline';
import { ScreenShader, Shading } from '../shaders';
import { SOLID_WATER_TOPS } from '../terrain/surfaces';
import openSeaSource from './glsl/open-sea.frag?raw';
import shadingSource from './glsl/shading.frag?raw';
import skySource from './glsl/sky.frag?raw';

/** Colours the terrain over the built-in shading. */
export interface Overlay {
  /** Defines `vec3 overlay(Surface s, vec3 colour)`. */
  glsl: string;
  uniforms: Uniforms;
}

const NO_OVERLAY: Overlay = { glsl: 'vec3 overlay(Surface s, vec3 colour) { return colour; }', uniforms: {} };
/** Just short of the far plane, where only the sky fails to hide it. */
const BEHIND_TERRAIN = 'vec4 onScreen(vec4 clip) { return vec4(clip.xy, clip.w * 0.9999995, clip.w); }';

export function fastShading(uniforms: Uniforms, overlay = NO_OVERLAY, defines: string[] = []): Shading {
  return new Shading(
    { ...uniforms, ...overlay.uniforms },
    { fragment: [atmosphereSource, overlay.glsl, shadingSource], defines },
  );
}

/** Fills whatever nothing else has drawn on. */
export function fastSky(uniforms: Uniforms): ScreenShader {
  const parameters = { depthFunc: LessEqualDepth, depthWrite: false };
  return new ScreenShader(uniforms, [atmosphereSource, randomSource, skySource], parameters);
}

/** The game's own look, straight to the canvas. */
export class FastPipeline implements Pipeline {
  private readonly terrain: Shading;
  /** For most frames. A software renderer pays for a branch even where no pixel takes it. */
  private readonly plainTerrain: Shading;
  private readonly entities: Shading;
  private readonly openSea: Shading;
  private readonly sky: ScreenShader;

  constructor(uniforms: Uniforms, overlay?: Overlay) {
    this.terrain = fastShading(uniforms, overlay);
    this.plainTerrain = fastShading(uniforms, overlay, ['PLAIN_TERRAIN']);
    this.entities = fastShading(uniforms);
    this.openSea = new Shading(uniforms, {
      fragment: [atmosphereSource, openSeaSource],
      defines: ['PLAIN_TERRAIN'],
      vertex: BEHIND_TERRAIN,
      parameters: { depthWrite: false },
    });
    this.sky = fastSky(uniforms);
  }

  passes({ painter, list, cutY, hasLargeTextures }: Frame): Pass[] {
    const terrain = cutY === null && !hasLargeTextures ? this.plainTerrain : this.terrain;
    return [
      { name: 'terrain', writes: 'canvas', clears: 'all', draw: () => painter.opaque(list, terrain) },
      { name: 'entities', writes: 'canvas', draw: () => painter.layerSurfaces(this.entities) },
      { name: 'sky', writes: 'canvas', draw: () => painter.screen(this.sky) },
      { name: 'open sea', writes: 'canvas', draw: () => painter.translucent(list, this.openSea, {}, SOLID_WATER_TOPS) },
      { name: 'translucent', writes: 'canvas', draw: () => painter.translucent(list, terrain) },
      { name: 'decorations', writes: 'canvas', draw: () => painter.layerDecorations() },
    ];
  }

  dispose(): void {
    for (const shader of [this.terrain, this.plainTerrain, this.entities, this.openSea, this.sky]) shader.dispose();
  }
}
