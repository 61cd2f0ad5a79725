import { DoubleSide } from 'three';
import { SHADER_LAYOUT, SHADER_SCALES } from '../../mesh/quad-format';
import { EAST, NORTH, SOUTH, UP, WEST } from '../../voxel/face';
import { glslConstants, type SurfaceKind } from '../shaders';
import fragment from './glsl/terrain.frag?raw';
import vertex from './glsl/terrain.vert?raw';
import varyings from './glsl/varyings.glsl?raw';
import { TEXTURE_ID_LAYOUT } from './texture-slots';

const CONSTANTS = [
  glslConstants('uint', { ...SHADER_LAYOUT, ...TEXTURE_ID_LAYOUT, UP, NORTH, SOUTH, WEST, EAST }),
  glslConstants('float', SHADER_SCALES),
];

function terrain(defines: string[], hasHoles: boolean): SurfaceKind {
  const stage = (direction: 'in' | 'out', source: string): string[] => [
    ...defines.map((define) => `#define ${define}`),
    ...CONSTANTS,
    varyings.replaceAll('VARYING ', `${direction} `),
    source,
  ];
  return { vertex: stage('out', vertex), fragment: stage('in', fragment), hasHoles };
}

function translucent(...defines: string[]): SurfaceKind {
  const parameters = { transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true };
  return { ...terrain(['TRANSLUCENT_PASS', ...defines], true), parameters };
}

export const SOLID = terrain([], false);
export const CUT_OUT = terrain([], true);
export const TRANSLUCENT = translucent();
/** These two part the translucent quads between them. */
export const WATER_TOPS = translucent('WATER_TOPS true');
export const ALL_BUT_WATER_TOPS = translucent('WATER_TOPS false');
/** The tops of water from above, as solid faces. Nothing is shaded where the depth test fails. */
export const SOLID_WATER_TOPS = terrain(['TRANSLUCENT_PASS', 'WATER_TOPS true'], false);
