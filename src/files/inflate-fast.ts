import { instantiate } from '../voxel/wasm';
import { WASM } from './generated/inflate-wasm';

interface Exports {
  memory: WebAssembly.Memory;
  INPUT: WebAssembly.Global;
  INPUT_SIZE: WebAssembly.Global;
  OUTPUT: WebAssembly.Global;
  prepare(): void;
  inflate(length: number, isRaw: boolean): number;
}

/**
 * Inflates a zlib stream and checks its checksum, or a raw deflate stream. The result is valid until the next call. Null when the stream is
 * damaged, unusual, or larger than the module's fixed buffers.
 */
export type FastInflate = (input: Uint8Array, isRaw?: boolean) => Uint8Array | null;

export function createFastInflate(): FastInflate | null {
  const wasm = instantiate<Exports>(WASM);
  if (!wasm) return null;
  wasm.prepare();
  const { buffer } = wasm.memory;
  const stored = new Uint8Array(buffer, wasm.INPUT.value, wasm.INPUT_SIZE.value);
  const outputStart: number = wasm.OUTPUT.value;
  return (input, isRaw = false) => {
    if (input.length > stored.length) return null;
    stored.set(input);
    const size = wasm.inflate(input.length, isRaw);
    return size < 0 ? null : new Uint8Array(buffer, outputStart, size);
  };
}
