import type { ChunkSection, Light } from '../../../voxel/column';
import { AIR } from '../../../voxel/names';
import type { StoredSection } from './parse-section';

const LAYER_BYTES = 128;

/**
 * Gives every section its sky light, and says whether that can be trusted. The game stores none for a section that
 * is wholly dark, nor for open air, which takes the light at the bottom of whatever is stored above it.
 */
export function fillSkyLight(
  sections: ChunkSection[],
  storedAt: (index: number) => StoredSection | undefined,
): boolean {
  let above = storedAt(sections.length)?.skyLight ?? null;
  let highest = above;
  let isDark = false;
  let hasBlocks = false;
  for (let index = sections.length - 1; index >= 0; index--) {
    const section = sections[index];
    const stored = storedAt(index);
    const isAir = section.blocks === null && section.palette[0] === AIR;
    hasBlocks ||= !isAir;
    if (stored?.skyLight) {
      above = stored.skyLight;
      highest ??= above;
      isDark = false;
      section.skyLight = above;
    } else {
      isDark ||= stored?.isSkyDark || (above !== null && !isAir);
      section.skyLight = isDark ? 0 : above ? continueDown(above) : 15;
    }
  }
  // Light that is dark even at the top was never worked out, or is of a dimension without a sky.
  return highest ? hasLightAtTop(highest) : !hasBlocks;
}

function hasLightAtTop(light: Uint8Array): boolean {
  for (let i = light.length - LAYER_BYTES; i < light.length; i++) if (light[i] !== 0) return true;
  return false;
}

function continueDown(above: Uint8Array): Light {
  let isEven = above[0] >> 4 === (above[0] & 15);
  for (let i = 1; isEven && i < LAYER_BYTES; i++) isEven = above[i] === above[0];
  if (isEven) return above[0] & 15;
  const light = new Uint8Array(above.length);
  const layer = above.subarray(0, LAYER_BYTES);
  for (let at = 0; at < light.length; at += LAYER_BYTES) light.set(layer, at);
  return light;
}
