import { areaVector } from '../bake';
import type { ModelQuad, Texture } from '../look';
import { withTintedOverlay } from '../texture';
import { cached } from './cached';

/** In blocks: enough for the depth buffer, too little to see. */
const LIFT = 1 / 256;

function isBlank({ alpha, pixels, animation }: Texture): boolean {
  return alpha === 'cutout' && !animation && pixels.every((value, at) => at % 4 !== 3 || value === 0);
}

function isTintedOverlay(base: ModelQuad, overlay: ModelQuad): boolean {
  return (
    base.texture.alpha === 'opaque' &&
    base.tint === null &&
    overlay.tint !== null &&
    !base.texture.animation &&
    !overlay.texture.animation &&
    base.uvs.join() === overlay.uvs.join()
  );
}

function lifted(quad: ModelQuad, layer: number): ModelQuad {
  const area = areaVector(quad);
  const scale = (layer * LIFT) / (Math.hypot(...area) || 1);
  return { ...quad, positions: quad.positions.map((value, at) => value + area[at % 3] * scale) };
}

/**
 * The game draws quads that lie on each other in order. Ours have no order, so a tinted overlay becomes part of the
 * quad under it, and any other is lifted off. `composites` keeps the textures made for that.
 */
export function resolveOverlays(quads: readonly ModelQuad[], composites: Map<string, Texture>): ModelQuad[] {
  const stacks = new Map<string, ModelQuad[]>();
  for (const quad of quads) {
    if (isBlank(quad.texture)) continue;
    const stack = cached(stacks, quad.positions.join(), (): ModelQuad[] => []);
    const [base] = stack;
    if (quad.texture.alpha === 'opaque' && quad.tint === (base?.tint ?? null)) stack.splice(0, stack.length, quad);
    else if (stack.length === 1 && isTintedOverlay(base, quad)) {
      const key = `${base.texture.key}+${quad.texture.key}`;
      const texture = cached(composites, key, () => withTintedOverlay(base.texture, quad.texture));
      stack[0] = { ...base, texture, tint: quad.tint };
    } else stack.push(base ? lifted(quad, stack.length) : quad);
  }
  return [...stacks.values()].flat();
}
