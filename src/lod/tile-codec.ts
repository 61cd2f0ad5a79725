import { biomes, type NameTable, states } from '../voxel/names';
import { ABSENT, fillState, RunColumns, withState } from '../voxel/run-columns';
import { TILE_COLUMNS, TILE_VOXELS } from '../voxel/tile';

/*
 * Little-endian 32-bit words: version, run words, bytes of names; a word for each column (palette index of its biome,
 * then its number of runs); the runs, with palette indices for states; then both palettes as JSON.
 */
const VERSION = 1;
const HEADER_WORDS = 3;
const RUNS_AT = HEADER_WORDS + TILE_COLUMNS;

/** Numbers ids in order of first use, so that equal tiles give equal bytes in every thread. */
class Palette {
  readonly names: string[] = [];
  private readonly indices: Uint16Array;

  constructor(private readonly table: NameTable) {
    this.indices = new Uint16Array(table.size);
  }

  index(id: number): number {
    this.indices[id] ||= this.names.push(this.table.name(id));
    return this.indices[id] - 1;
  }
}

export function encodeTile({ starts, ends, runs, biomes: columnBiomes }: RunColumns): Uint8Array {
  let runWords = 0;
  for (let c = 0; c < TILE_COLUMNS; c++) runWords += ends[c] - starts[c];
  const words = new Int32Array(RUNS_AT + runWords);
  const statePalette = new Palette(states);
  const biomePalette = new Palette(biomes);
  let at = RUNS_AT;
  for (let c = 0; c < TILE_COLUMNS; c++) {
    const biome = columnBiomes[c] === ABSENT ? ABSENT : biomePalette.index(columnBiomes[c]);
    words[HEADER_WORDS + c] = biome | (((ends[c] - starts[c]) / 2) << 16);
    for (let i = starts[c]; i < ends[c]; i += 2) {
      words[at++] = runs[i];
      words[at++] = withState(runs[i + 1], statePalette.index(fillState(runs[i + 1])));
    }
  }
  const names = new TextEncoder().encode(JSON.stringify([statePalette.names, biomePalette.names]));
  words.set([VERSION, runWords, names.length]);
  const bytes = new Uint8Array(words.byteLength + names.length);
  bytes.set(new Uint8Array(words.buffer));
  bytes.set(names, words.byteLength);
  return bytes;
}

export function decodeTile(bytes: Uint8Array): RunColumns {
  const words = new Int32Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 2);
  const [version, runWords, nameBytes] = words;
  if (version !== VERSION) throw new Error(`a section of format ${version}, where ${VERSION} was expected`);
  const namesAt = (RUNS_AT + runWords) * 4;
  if (namesAt + nameBytes !== bytes.length) throw new Error('a section of the wrong length');
  const [stateNames, biomeNames]: string[][] = JSON.parse(new TextDecoder().decode(bytes.subarray(namesAt)));
  const stateIds = stateNames.map((name) => states.id(name));
  const biomeIds = biomeNames.map((name) => biomes.id(name));
  for (let i = RUNS_AT + 1; i < RUNS_AT + runWords; i += 2) {
    words[i] = withState(words[i], stateIds[fillState(words[i])]);
  }
  const columns = new RunColumns(TILE_VOXELS);
  for (let c = 0, at = RUNS_AT; c < TILE_COLUMNS; c++) {
    const word = words[HEADER_WORDS + c];
    const end = at + (word >>> 16) * 2;
    columns.set(c, (word & 0xffff) === ABSENT ? ABSENT : biomeIds[word & 0xffff], words, at, end);
    at = end;
  }
  return columns;
}
