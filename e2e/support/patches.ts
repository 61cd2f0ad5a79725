import type { Page } from '@playwright/test';
import { Byte } from 'nbt-ts';
import { emit, manifest } from '../../test/shaders/support';
import { packNibbles } from '../../test/support/chunks';
import { lookFrom, open } from './page';
import { GROUND, smallWorld, square } from './worlds';

export const BLOCK_LIGHT = 6;
export const SKY_LIGHT = 11;
/** Straight down on the middle of the block at x 5, z 9, from 10 blocks above it. */
export const OVER_GROUND = { x: 5.5, y: GROUND + 11, z: 9.5, yaw: 180, pitch: 90 };
export const OVER_GRASS = { ...OVER_GROUND, x: 24.5 };
export const OVER_WATER = { ...OVER_GROUND, z: 24.5 };
/** Facing east, at the west side of the block at x 20, y 12, z 21. */
export const AT_WALL = { x: 17, y: 12.5, z: 21.5, yaw: -90, pitch: 0 };

/** Four chunks in even light: red concrete, grass, a pool, and a wall. */
function block(x: number, y: number, z: number): string | undefined {
  if (x === 20 && z >= 16 && y < 15) return 'minecraft:white_concrete';
  if (y > GROUND) return undefined;
  if (y === GROUND && x >= 16 && z < 16) return 'minecraft:grass_block[snowy=false]';
  if (y === GROUND && x < 16 && z >= 16) return 'minecraft:water[level=0]';
  return 'minecraft:red_concrete';
}

export async function openTestGround(page: Page): Promise<void> {
  const sectionFields = () => ({
    BlockLight: packNibbles(4096, () => BLOCK_LIGHT),
    SkyLight: packNibbles(4096, () => SKY_LIGHT),
  });
  await open(page, smallWorld('Ground', square(2, { block, sectionFields, fields: { isLightOn: new Byte(1) } })));
  await lookFrom(page, OVER_GROUND);
}

/** Opens loose files as a drop does, and waits for the picture. */
export function openTexts(page: Page, texts: Record<string, string>): Promise<void> {
  return page.evaluate(async (texts) => {
    await lodescope.open(Object.entries(texts).map(([name, text]) => new File([text], name)));
    await lodescope.settled();
  }, texts);
}

/** An opaque patch whose parameters are `p` and whose output is `colour`. */
export function openPatch(page: Page, body: string, json = {}, others = {}): Promise<void> {
  return openTexts(page, { 'voxy.json': manifest(json), 'voxy_opaque.glsl': emit(body), ...others });
}

export function problemsOf(page: Page): Promise<string[]> {
  return page.evaluate(() => lodescope.problems().map(({ severity, message }) => `${severity}: ${message}`));
}
