import { type BlockTable, OPAQUE } from '../blocks/block-table';
import type { ChunkSection, Column, Light } from '../voxel/column';

const NOTHING_BURIED = -32768;

const SAMPLES = 24;
/** Odd and far from a multiple of 16 or 256, so that the samples spread over all three axes. */
const SAMPLE_STRIDE = 173;
const SEA_SECTION = 3;

export function isDark(light: Light): boolean {
  if (typeof light === 'number') return light === 0;
  for (let i = light.length - 1; i >= 0; i--) if (light[i] !== 0) return false;
  return true;
}

/** A dimension without a sky saves no sky light, and that must not be read as one great cave. */
export function hasSkyLight(column: Column): boolean {
  const top = column.sections.at(-1);
  return column.hasLight && top !== undefined && !isDark(top.skyLight);
}

function isMostlyRock(section: ChunkSection | undefined, flags: Uint8Array): boolean {
  if (!section) return false;
  const { blocks, palette } = section;
  if (!blocks) return (flags[palette[0]] & OPAQUE) !== 0;
  let opaque = 0;
  for (let i = 0; i < SAMPLES; i++) if (flags[palette[blocks.at(i * SAMPLE_STRIDE + 61)]] & OPAQUE) opaque++;
  return opaque * 5 >= SAMPLES * 3;
}

/**
 * The height below which dark, roofed space is a cave that cannot be seen from outside. Darkness alone does not say
 * so: it is dark under a floating island too. So the column must also be rock, from its foot up.
 */
export function buriedBelow(column: Column, { flags }: BlockTable): number {
  const highest = hasSkyLight(column) ? Number.POSITIVE_INFINITY : column.coveredBelow;
  if (highest === undefined) return NOTHING_BURIED;
  const { sections, minSection } = column;
  const foot = sections.findIndex(({ blocks, palette }) => blocks !== null || flags[palette[0]] & OPAQUE);
  if (!isMostlyRock(sections[foot], flags)) return NOTHING_BURIED;
  let top = Math.max(foot, SEA_SECTION - minSection);
  while (top > foot && !isMostlyRock(sections[top], flags)) top--;
  while (isMostlyRock(sections[top + 1], flags)) top++;
  return Math.min(highest, (minSection + top + 1) * 16);
}

/** The opaque state that most of a few samples have, or -1. */
export function commonRock({ blocks, palette }: ChunkSection, { flags }: BlockTable): number {
  let candidate = -1;
  let lead = 0;
  for (let i = 0; i < 7; i++) {
    const state = palette[blocks ? blocks.at(4095 - i * 3 * SAMPLE_STRIDE) : 0];
    if (!(flags[state] & OPAQUE)) continue;
    if (lead === 0) candidate = state;
    lead += state === candidate ? 1 : -1;
  }
  return candidate;
}
