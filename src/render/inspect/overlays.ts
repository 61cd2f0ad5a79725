import { toRgb } from '../../blocks/texture';
import type { Camera } from '../../voxel/camera';
import type { Overlay } from '../fast/fast-pipeline';
import { type ChunkAtlas, LAYER_SIDE, TABLE_SIDE } from './chunk-atlas';
import source from './overlay.frag?raw';

export const GRID_COLOURS = { chunk: 0xffffff, region: 0xffc83d };

const vec3 = (colour: number): string => `vec3(${toRgb(colour).join(', ')}) / 255.0`;

/** Colours the terrain from an atlas, or without one draws the borders of chunks and regions on it. */
export function terrainOverlay(atlas: ChunkAtlas | null, camera: () => Camera): Overlay {
  const defines = atlas
    ? { SIDE: atlas.side, TABLE_SIDE, LAYER_SIDE }
    : { CHUNK_LINE: vec3(GRID_COLOURS.chunk), REGION_LINE: vec3(GRID_COLOURS.region) };
  const following = (part: (blocks: number) => number) => ({
    get value(): number[] {
      return [camera().x, camera().z].map(part);
    },
  });
  return {
    glsl: [...Object.entries(defines).map(([name, value]) => `#define ${name} ${value}`), source].join('\n'),
    uniforms: {
      uOverlayCamera: following((blocks) => blocks - Math.floor(blocks / 512) * 512),
      uOverlayRegion: following((blocks) => Math.floor(blocks / 512)),
      uOverlayTable: { value: atlas?.table },
      uOverlayPages: { value: atlas?.pages },
      uOverlayPalette: { value: atlas?.palette },
    },
  };
}
