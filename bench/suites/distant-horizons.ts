import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ground, rowValues, storeOfValues } from '../../test/formats/distant-horizons/writers';
import { atMost, type Bench } from '../bench';
import { megabytesOf, withMeasuredPage } from '../measured-page';

const TOP_LEVEL = 9;
const LZ4 = 1;

/** A square of `side` regions each way, with every level. All rows hold the same hills. */
function writeStore(path: string, side: number): void {
  const height = (x: number, z: number): number => 70 + Math.round(5 * Math.sin(x / 10.2) + 4 * Math.cos(z / 5.1));
  const values = rowValues({ at: [0, 0, 0], column: (x, z) => ground(height(x, z)), compression: LZ4 });
  const rows = [];
  for (let level = 0; level <= TOP_LEVEL; level++) {
    const count = Math.ceil((side * 8) / 2 ** level);
    // A row that reaches past the square would add terrain that is stored only coarsely.
    if (count * 2 ** level > side * 8) break;
    for (let i = 0; i < count * count; i++) {
      rows.push({ ...values, DetailLevel: level, PosX: i % count, PosZ: Math.floor(i / count) });
    }
  }
  writeFileSync(path, storeOfValues(rows));
}

/** The same view of a small store and of one sixteen times its size, and then all of the large one. */
export default async function distantHorizons(bench: Bench): Promise<void> {
  const megabytes: number[] = [];
  for (const side of [8, 32]) {
    const path = join(bench.scratch, `store-${side}.sqlite`);
    writeStore(path, side);
    await withMeasuredPage(async (page) => {
      const timeView = (camera: object, viewDistance: number, opens: boolean): Promise<string> =>
        page.evaluate<string>(`(async () => {
          const start = performance.now();
          lodescope.setSettings({ viewDistance: ${viewDistance} });
          if (${opens}) await lodescope.open(staged);
          lodescope.setCamera(${JSON.stringify(camera)});
          await lodescope.settled();
          return Math.round(performance.now() - start) + ' ms, ' + lodescope.metrics().chunksRead + ' chunks';
        })()`);
      await page.evaluate('lodescope.settled()');
      await bench.stage(page, [path]);
      const label = `${side * side} regions, ${(statSync(path).size / 1e6).toFixed(0)} MB`;
      bench.row(
        `${label}: open to a settled view`,
        await timeView({ x: 2048, y: 120, z: 2048, yaw: 180, pitch: 20 }, 96, true),
      );
      megabytes.push(await megabytesOf(page));
      bench.row('  Memory', `${megabytes.at(-1)?.toFixed(0)} MB`);
      const above = { x: side * 256, y: side * 400, z: side * 256, yaw: 180, pitch: 90 };
      bench.row('  Then all of it from above', await timeView(above, 4096, false));
    });
  }
  const ratio = megabytes[1] / megabytes[0];
  bench.row('Memory for the same view, large store to small', ratio.toFixed(2), atMost(ratio, 1.2));
}
