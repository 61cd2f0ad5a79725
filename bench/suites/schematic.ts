import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Build, gzipped, litematic, litematicRegion, sponge } from '../../test/formats/schematic/writers';
import { atMost, type Bench } from '../bench';

const SIZE: Build['size'] = [200, 75, 200];
const LIMIT_MS = 2000;
const WALLS = ['stone_bricks', 'bricks', 'oak_planks', 'white_concrete', 'sandstone', 'deepslate_tiles'];
const COLOURS = 'white orange magenta yellow lime pink gray cyan purple blue brown green red black'.split(' ');
const FACINGS = ['north', 'south', 'east', 'west'];

/** A town of 100 furnished towers with storeys, windows and lamps, on a slab of mixed rock. */
function town(x: number, y: number, z: number): string | undefined {
  const noise = Math.imul(x * 73_856_093 + y * 19_349_663 + z * 83_492_791, 0x9e3779b1) >>> 12;
  if (y < 8) return y === 7 ? 'grass_block[snowy=false]' : ['stone', 'andesite', 'dirt', 'gravel'][noise % 4];
  const lot = Math.floor(x / 20) * 10 + Math.floor(z / 20);
  const fromWall = Math.min((x % 20) - 2, 17 - (x % 20), (z % 20) - 2, 17 - (z % 20));
  const level = (y - 8) % 5;
  if (fromWall < 0 || y > 28 + 5 * ((lot * 7) % 10)) return undefined;
  const isWindow = fromWall === 0 && (level === 2 || level === 3) && (x + z) % 3 === 0;
  if (isWindow) return `${COLOURS[lot % COLOURS.length]}_stained_glass`;
  if (fromWall === 0 || level === 0) return WALLS[lot % WALLS.length];
  if (level !== 1 || noise % 12 !== 0) return undefined;
  const furniture = [`oak_stairs[facing=${FACINGS[(noise >> 6) % 4]}]`, 'lantern', 'bookshelf', 'oak_fence'];
  return furniture[(noise >> 4) % 4];
}

export default async function schematic(bench: Bench): Promise<void> {
  const build = { size: SIZE, block: town };
  const files = { 'town.litematic': litematic({ town: litematicRegion(build) }), 'town.schem': sponge(build, 3) };
  for (const [name, root] of Object.entries(files)) {
    const path = join(bench.scratch, name);
    writeFileSync(path, gzipped(root));
    const page = await bench.viewer({ width: 1280, height: 720 });
    await bench.stage(page, [path]);
    const { ms, quads } = await page.evaluate(async () => {
      const start = performance.now();
      await window.lodescope.open(window.staged);
      await window.lodescope.settled();
      return { ms: performance.now() - start, quads: window.lodescope.metrics().quadsDrawn };
    });
    const label = `${name}, 3 million cells, whole and settled at 1280×720`;
    bench.row(label, `${ms.toFixed(0)} ms, ${quads} quads`, atMost(ms, LIMIT_MS, ' ms'));
    await page.context().close();
  }
}
