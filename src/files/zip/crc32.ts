import { instantiate } from '../../voxel/wasm';
import { WASM } from './generated/crc32-wasm';

type Exports = Record<'INPUT' | 'KEPT', WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  shorten(length: number, state: number): void;
};

/** The bytes that are worth handing to crc32.as at a time, and that it has room for. */
const SHORTENED = { least: 16 << 10, most: 288 << 10 };
let wasm: Exports | null | undefined;

/** Eight tables of 256. The nth gives the effect of a byte that n more follow, so eight bytes take one step. */
const TABLES = new Int32Array(8 * 256);
for (let i = 0; i < TABLES.length; i++) {
  let crc = i < 256 ? i : TABLES[i - 256];
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  TABLES[i] = crc;
}

/** Pass the last result as `previous` to go on with the next piece. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  let state = ~previous;
  let rest = bytes;
  while (rest.length >= SHORTENED.least) {
    if (wasm === undefined) wasm = instantiate<Exports>(WASM);
    if (!wasm) break;
    const length = Math.min(SHORTENED.most, rest.length & ~15);
    const input = new Uint8Array(wasm.memory.buffer, wasm.INPUT.value, length);
    input.set(rest.subarray(0, length));
    wasm.shorten(length, state);
    state = byTables(input.subarray(-wasm.KEPT.value), 0);
    rest = rest.subarray(length);
  }
  return ~byTables(rest, state) >>> 0;
}

function byTables(bytes: Uint8Array, state: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = state;
  let i = 0;
  for (; i + 8 <= bytes.length; i += 8)
    crc = ofWord(crc ^ view.getInt32(i, true), 1024) ^ ofWord(view.getInt32(i + 4, true), 0);
  for (; i < bytes.length; i++) crc = TABLES[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return crc;
}

function ofWord(word: number, base: number): number {
  return (
    TABLES[base + 768 + (word & 255)] ^
    TABLES[base + 512 + ((word >>> 8) & 255)] ^
    TABLES[base + 256 + ((word >>> 16) & 255)] ^
    TABLES[base + (word >>> 24)]
  );
}
