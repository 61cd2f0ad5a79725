import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';

type Colour = [red: number, green: number, blue: number];

/** The view without the interface, as the page API gives it. */
export async function pictureOf(page: Page, size?: { width: number; height: number }): Promise<PNG> {
  const url = await page.evaluate(async (wanted) => {
    const reader = new FileReader();
    reader.readAsDataURL(await lodescope.screenshot(wanted));
    return new Promise<string>((resolve) => reader.addEventListener('load', () => resolve(reader.result as string)));
  }, size);
  return PNG.sync.read(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'));
}

/** The mean of a small square, so that textures even out. `x` and `y` run from 0 at the top left to 1. */
export function colourAt({ width, height, data }: PNG, x = 0.5, y = 0.5, side = 9): Colour {
  const [left, top] = [Math.round(x * (width - side)), Math.round(y * (height - side))];
  const sum: Colour = [0, 0, 0];
  for (let i = 0; i < side * side; i++) {
    const at = ((top + Math.floor(i / side)) * width + left + (i % side)) * 4;
    for (const channel of [0, 1, 2]) sum[channel] += data[at + channel];
  }
  return sum.map((total) => Math.round(total / side ** 2)) as Colour;
}

/** The channel that clearly outweighs the others. */
export function hueOf(colour: Colour): 'red' | 'green' | 'blue' | 'none' {
  const [, second, first] = colour.toSorted((a, b) => a - b);
  return first > second * 1.15 + 4 ? (['red', 'green', 'blue'] as const)[colour.indexOf(first)] : 'none';
}

export function brightnessOf([red, green, blue]: Colour): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}
