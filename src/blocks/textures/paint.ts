import type { Texture } from '../look';
import { makeTexture, toRgb } from '../texture';
import { isKnownTexture } from './averages';
import { Canvas, type Painter, type PaintRule } from './canvas';
import { CRAFTED_RULES } from './crafted';
import { FLOWER_RULES } from './flowers';
import { GROUND_RULES } from './ground';
import { hashOf } from './guesses';
import { LIGHT_RULES } from './lights';
import { MACHINE_RULES } from './machines';
import { grain } from './patterns';
import { PLANT_RULES } from './plants';
import { WOOD_RULES } from './wood';

const RULES: readonly PaintRule[] = [
  ...WOOD_RULES,
  ...GROUND_RULES,
  ...LIGHT_RULES,
  ...CRAFTED_RULES,
  ...PLANT_RULES,
  ...FLOWER_RULES,
  ...MACHINE_RULES,
];
const ANIMATED = /^(water|lava)_(still|flow)$|^nether_portal$|fire_0$|campfire_fire$/;
const FRAMES = 16;

const painted = new Map<string, Texture>();

/** Moves the visible pixels until their mean is the texture's true average. Clipping at 0 and 255 takes a few rounds. */
function matchAverage({ values, colour }: Canvas): void {
  toRgb(colour).forEach((target, channel) => {
    for (let round = 0; round < 4; round++) {
      let [sum, weight] = [0, 0];
      for (let at = 0; at < values.length; at += 4) {
        sum += Math.min(255, values[at + channel]) * values[at + 3];
        weight += values[at + 3];
      }
      const gain = (target + 8) / (sum / (weight || 1) + 8);
      if (Math.abs(gain - 1) < 0.002) return;
      for (let at = channel; at < values.length; at += 4) values[at] = Math.max(0, (values[at] + 8) * gain - 8);
    }
  });
}

function paint(name: string, painter: Painter, phase: number): Uint8Array {
  const canvas = new Canvas(name, phase);
  painter(canvas);
  if (canvas.matchesAverage) matchAverage(canvas);
  return new Uint8Array(new Uint8ClampedArray(canvas.values).buffer);
}

/** Our own picture for one of the game's texture names, or a guess for any other name. Painted on first use. */
export function paintedTexture(name: string): Texture {
  const known = painted.get(name);
  if (known) return known;
  const painter = RULES.find(([pattern]) => pattern.test(name))?.[1] ?? grain;
  const frames = Array.from({ length: ANIMATED.test(name) ? FRAMES : 1 }, (_, frame) =>
    paint(name, painter, frame / FRAMES),
  );
  const ticks = frames.map(() => (/fire|water_flow/.test(name) ? 1 : 4));
  const key = `built-in:${isKnownTexture(name) ? name : hashOf(String.fromCharCode(...frames[0]))}`;
  const texture = makeTexture(key, frames[0], frames.length > 1 ? { frames, ticks } : undefined);
  painted.set(name, texture);
  return texture;
}
