import { biomes, states } from '../../voxel/names';
import {
  ABSENT,
  fillLight,
  fillState,
  isWater,
  packFill,
  packSpan,
  RunColumns,
  spanBottom,
  spanTop,
} from '../../voxel/run-columns';
import { TILE_COLUMNS, TILE_VOXELS } from '../../voxel/tile';
import { ByteReader, ByteWriter, NameList, readNames } from './bytes';

// Built sites hold this format for ever: see docs/site-format.md. Like values lie together, for deflate's sake.
const STREAMS = 8;
const MAX_RUNS = 4096;

/**
 * A tile of the Nether has a second layer, cut at this height, from this level up. Coarse voxels close its caverns, so
 * cutting the whole tile later would show mostly rock.
 */
export const UNDER_ROOF = { cutY: 72, level: 2 };

export function packTile(layers: readonly RunColumns[]): Uint8Array {
  const out = new ByteWriter();
  for (const layer of layers) writeLayer(out, layer);
  return out.bytes;
}

/** The whole tile, and then what is under its roof, if it has one. */
export function unpackTile(bytes: Uint8Array): RunColumns[] {
  const reader = new ByteReader(bytes);
  const whole = readLayer(reader);
  return reader.isAtEnd ? [whole] : [whole, readLayer(reader)];
}

function writeLayer(out: ByteWriter, { starts, ends, runs, biomes: columnBiomes }: RunColumns): void {
  const [stateNames, biomeNames] = [new NameList(states), new NameList(biomes)];
  const streams = Array.from({ length: STREAMS }, () => new ByteWriter());
  const [biome, count, top, foot, height, gap, state, light] = streams;
  for (let c = 0, lastTop = 0, lastFoot = 0; c < TILE_COLUMNS; c++) {
    const [start, end] = [starts[c], ends[c]];
    biome.number(columnBiomes[c] === ABSENT ? 0 : biomeNames.index(columnBiomes[c]) + 1);
    count.number((end - start) / 2);
    if (start === end) continue;
    top.signed(spanTop(runs[start]) - lastTop);
    foot.signed(spanBottom(runs[end - 2]) - lastFoot);
    lastTop = spanTop(runs[start]);
    lastFoot = spanBottom(runs[end - 2]);
    for (let i = start; i < end; i += 2) {
      state.number(stateNames.index(fillState(runs[i + 1])) * 2 + Number(isWater(runs[i + 1])));
      light.number(fillLight(runs[i + 1]));
      if (i + 2 === end) break;
      height.signed(spanTop(runs[i]) - spanBottom(runs[i]));
      gap.signed(spanBottom(runs[i]) - spanTop(runs[i + 2]));
    }
  }
  stateNames.writeTo(out);
  biomeNames.writeTo(out);
  for (const stream of streams) out.part(stream.bytes);
}

function readLayer(reader: ByteReader): RunColumns {
  const [stateAt, biomeAt] = [readNames(reader, states), readNames(reader, biomes)];
  const streams = Array.from({ length: STREAMS }, () => new ByteReader(reader.part()));
  const [biome, count, top, foot, height, gap, state, light] = streams;
  const columns = new RunColumns(TILE_VOXELS);
  const runs = new Int32Array(MAX_RUNS * 2);
  for (let c = 0, lastTop = 0, lastFoot = 0; c < TILE_COLUMNS; c++) {
    const words = count.number() * 2;
    if (words > runs.length) throw new Error('a column of it has too many runs');
    if (words > 0) {
      lastTop += top.signed();
      lastFoot += foot.signed();
    }
    for (let i = 0, y = lastTop; i < words; i += 2) {
      const isLast = i + 2 === words;
      const bottom = isLast ? lastFoot : y - height.signed();
      const fill = state.number();
      runs[i] = packSpan(y, bottom);
      runs[i + 1] = packFill(stateAt(fill >>> 1), light.number() & 255, (fill & 1) === 1);
      if (!isLast) y = bottom - gap.signed();
    }
    const index = biome.number();
    columns.set(c, index === 0 ? ABSENT : biomeAt(index - 1), runs, 0, words);
  }
  return columns;
}
