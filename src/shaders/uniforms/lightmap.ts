import { daylight, type FrameState } from './frame-state';

const mix = (a: number, b: number, share: number): number => a + (b - a) * share;

/** The game's table of light colours: 16 by 16 RGBA, block light across and sky light up. */
export function lightmapPixels(state: FrameState): Uint8Array {
  const ambient = state.sky === 'nether' ? 0.1 : 0;
  const brightness = (level: number): number => mix(level / (60 - 3 * level), 1, ambient);
  const sun = mix(0.2, 1, daylight(state) * (1 - 0.3 * state.rain));
  const skyTint = [mix(sun, 1, 0.35), mix(sun, 1, 0.35), 1];
  const pixels = new Uint8Array(16 * 16 * 4).fill(255);
  for (let i = 0; i < 256; i++) {
    const block = brightness(i & 15) * 1.5;
    const torch = [block, block * (block * 0.36 + 0.64), block * (block * block * 0.6 + 0.4)];
    const sky = state.sky === 'overworld' ? brightness(i >> 4) * mix(0.05, 1, sun) : 0;
    for (const channel of [0, 1, 2]) {
      const lit = mix(torch[channel] + sky * skyTint[channel], 1, state.nightVision);
      const light = Math.min(1, state.sky === 'end' ? mix(lit, [0.99, 1.12, 1][channel], 0.25) : mix(lit, 0.75, 0.04));
      pixels[i * 4 + channel] = Math.round(255 * mix(mix(light, 1 - (1 - light) ** 4, state.brightness), 0.75, 0.04));
    }
  }
  return pixels;
}
