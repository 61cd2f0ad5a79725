import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@playwright/test';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

/** Room for moving water and for edges that another rasteriser rounds differently. One wrong block is far more. */
const MAX_DIFFERING_SHARE = 0.001;

/** Compares with `e2e/pictures/<name>.png`, or rewrites that file under Playwright's `--update-snapshots`. */
export async function expectPicture(actual: PNG, name: string): Promise<void> {
  const path = fileURLToPath(new URL(`../pictures/${name}.png`, import.meta.url));
  const info = test.info();
  if (['all', 'changed'].includes(info.config.updateSnapshots)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, PNG.sync.write(actual, { colorType: 2 }));
    return;
  }
  const expected = PNG.sync.read(readFileSync(path));
  const { width, height } = expected;
  expect([actual.width, actual.height]).toEqual([width, height]);
  const difference = new PNG({ width, height });
  const share =
    pixelmatch(expected.data, actual.data, difference.data, width, height, { threshold: 0.08 }) / (width * height);
  if (share > MAX_DIFFERING_SHARE) {
    for (const [kind, picture] of Object.entries({ actual, diff: difference })) {
      const file = info.outputPath(`${name}-${kind}.png`);
      writeFileSync(file, PNG.sync.write(picture));
      await info.attach(`${name}-${kind}.png`, { path: file });
    }
  }
  expect.soft(share, `the share of ${name}.png that differs`).toBeLessThanOrEqual(MAX_DIFFERING_SHARE);
}
