import { areaVector } from './bake';
import type { Appearance, ModelQuad, Surface } from './look';

/** The least share of the ground that a block must hide to be seen from afar. */
const MIN_FOOTPRINT = 0.6;
const MIN_COVERED = 0.75;
const MIN_SOLID_HEIGHT = 0.4;
const MIN_SOLID_SIDES = 1.5;

function largest(quads: readonly ModelQuad[], areaOf: (quad: ModelQuad) => number): Surface {
  const { texture, tint } = quads.reduce((best, quad) => (areaOf(quad) > areaOf(best) ? quad : best));
  return { texture, tint };
}

function visibleShare({ texture: { pixels, alpha } }: ModelQuad): number {
  if (alpha !== 'cutout') return 1;
  let visible = 0;
  for (let at = 3; at < pixels.length; at += 4) visible += pixels[at] >> 7;
  return (visible * 4) / pixels.length;
}

/** What a model amounts to from afar, judged by how much of the block it fills. */
export function farLook(quads: readonly ModelQuad[]): Appearance['far'] {
  const topArea = (quad: ModelQuad): number => Math.max(0, areaVector(quad)[1]);
  const sideArea = (quad: ModelQuad): number => Math.hypot(areaVector(quad)[0], areaVector(quad)[2]);
  const sum = (of: (quad: ModelQuad) => number): number => quads.reduce((total, quad) => total + of(quad), 0);
  if (sum(topArea) < MIN_FOOTPRINT) return null;
  const top = largest(quads, topArea);
  const height = sum((quad) => topArea(quad) * quad.positions[1]) / sum(topArea);
  if (height >= MIN_SOLID_HEIGHT && sum(sideArea) >= MIN_SOLID_SIDES) {
    return { role: 'solid', top, side: largest(quads, sideArea) };
  }
  const covers = height < MIN_SOLID_HEIGHT && sum((quad) => topArea(quad) * visibleShare(quad)) >= MIN_COVERED;
  return covers ? { role: 'cover', top, side: top } : null;
}
