import { instantiate } from '../../voxel/wasm';
import { advanceCrc, crcTables } from '../crc-tables';
import { WASM } from './generated/crc32-wasm';

type Exports = Record<'INPUT' | 'KEPT', WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  shorten(length: number, state: number): void;
};

/** The bytes that are worth handing to crc32.as at a time, and that it has room for. */
const SHORTENED = { least: 16 << 10, most: 288 << 10 };
let wasm: Exports | null | undefined;

const TABLES = crcTables(0xedb88320);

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
    state = advanceCrc(TABLES, input.subarray(-wasm.KEPT.value), 0);
    rest = rest.subarray(length);
  }
  return ~advanceCrc(TABLES, rest, state) >>> 0;
}
