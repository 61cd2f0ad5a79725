import { OCTANTS, SHAPED_FACE, TRANSLUCENT_GROUP, Y_SHIFT, Y_STEPS, Z_SHIFT } from '../../mesh/quad-format';
import type { Vec3 } from '../../voxel/camera';
import { FACE_NORMALS } from '../../voxel/face';
import type { GpuSection } from '../gpu-tiles';
import type { QuadArena } from './quad-arena';

/** Quads sorted in one frame. Sections that miss their turn keep their last order a little longer. */
export const SORT_BUDGET = 6000;
const INDEX_RANGE = 2 ** 18;

/**
 * Orders a section's translucent quads far to near within each octant. `eye` is relative to the section's corner.
 * Returns the number of quads sorted: none if the eye is still in the same block.
 */
export function sortTranslucent(section: GpuSection, eye: Vec3, arena: QuadArena): number {
  // Beyond the section's sides, moving further out changes no order between blocks.
  const block = eye.map((along) => Math.max(-1, Math.min(32, Math.floor(along))));
  if (!section.sortable || section.sortable.from === String(block)) return 0;
  section.sortable.from = String(block);
  const { words } = section.sortable;
  const first = section.offsets[TRANSLUCENT_GROUP * OCTANTS];
  const keys = new Float64Array(words.length / 2);
  for (let i = 0; i < keys.length; i++) {
    const place = words[i * 2];
    const face = words[i * 2 + 1] & 7;
    const normal = face < SHAPED_FACE ? FACE_NORMALS[face] : [0, 0, 0];
    // Twice the Manhattan distance to the face's centre, which is exact for faces on a grid.
    const distance =
      Math.abs(2 * ((place & 31) - block[0]) + normal[0]) +
      Math.abs(2 * (Math.floor(((place >> Y_SHIFT) & 1023) / Y_STEPS) - block[1]) + normal[1]) +
      Math.abs(2 * (((place >> Z_SHIFT) & 31) - block[2]) + normal[2]);
    keys[i] = (255 - distance) * INDEX_RANGE + i;
  }
  for (let octant = 0; octant < OCTANTS; octant++) {
    const bucket = TRANSLUCENT_GROUP * OCTANTS + octant;
    keys.subarray(section.offsets[bucket] - first, section.offsets[bucket + 1] - first).sort();
  }
  const sorted = new Uint32Array(words.length);
  keys.forEach((key, i) => {
    sorted[i * 2] = words[(key % INDEX_RANGE) * 2];
    sorted[i * 2 + 1] = words[(key % INDEX_RANGE) * 2 + 1];
  });
  arena.write(section.start + first, sorted);
  return keys.length;
}
