import { areaVector } from './bake';
import type { Appearance, ModelQuad, Surface, Texture } from './look';

/** The least share of the ground that a block must hide to be seen from afar. */
const MIN_FOOTPRINT = 0.6;
const MIN_COVERED = 0.75;
const MIN_SOLID_HEIGHT = 0.4;
const MIN_SOLID_SIDES = 1.5;

/** The surface whose texture covers the most. */
function prevailing(quads: readonly ModelQuad[], areas: readonly number[]): Surface {
  const totals = new Map<Texture, number>();
  for (const [at, quad] of quads.entries()) totals.set(quad.texture, (totals.get(quad.texture) ?? 0) + areas[at]);
  const totalOf = (quad: ModelQuad): number => totals.get(quad.texture) ?? 0;
  const { texture, tint } = quads.reduce((best, quad) => (totalOf(quad) > totalOf(best) ? quad : best));
  return { texture, tint };
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function visibleShare({ texture: { pixels, alpha } }: ModelQuad): number {
  if (alpha !== 'cutout') return 1;
  let visible = 0;
  for (let at = 3; at < pixels.length; at += 4) visible += pixels[at] >> 7;
  return (visible * 4) / pixels.length;
}

/** What a model amounts to from afar, judged by how much of the block it fills. */
export function farLook(quads: readonly ModelQuad[]): Appearance['far'] {
  const areas = quads.map(areaVector);
  const sides = areas.map(([x, , z]) => Math.hypot(x, z));
  const tops = areas.map(([, y], at) => (y > sides[at] ? y : 0));
  if (sum(tops) < MIN_FOOTPRINT) return null;
  const top = prevailing(quads, tops);
  const height = sum(quads.map((quad, at) => tops[at] * quad.positions[1])) / sum(tops);
  if (height >= MIN_SOLID_HEIGHT) {
    return sum(sides) >= MIN_SOLID_SIDES ? { role: 'solid', top, side: prevailing(quads, sides) } : null;
  }
  const covered = sum(quads.map((quad, at) => tops[at] && tops[at] * visibleShare(quad)));
  return covered >= MIN_COVERED ? { role: 'cover', top, side: top } : null;
}
