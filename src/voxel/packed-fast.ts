import { WASM } from './generated/packed-wasm';
import { instantiate } from './wasm';

interface Exports {
  memory: WebAssembly.Memory;
  MAX_COUNT: WebAssembly.Global;
  INPUT: WebAssembly.Global;
  OUTPUT: WebAssembly.Global;
  LOOKUP: WebAssembly.Global;
  exceeds(longs: number, bits: number, paletteSize: number): number;
  unpack(longs: number, bits: number): void;
  halveLayers(): void;
}

/** Works on the bytes of a padded long array with SIMD. */
export class FastPacked {
  readonly maxCount: number;
  private readonly input: Uint8Array;
  private readonly output: Uint16Array;
  private readonly halved: Uint16Array;
  private readonly lookup: Uint16Array;

  static create(): FastPacked | null {
    const wasm = instantiate<Exports>(WASM);
    return wasm && new FastPacked(wasm);
  }

  private constructor(private readonly wasm: Exports) {
    this.maxCount = wasm.MAX_COUNT.value;
    this.input = new Uint8Array(wasm.memory.buffer, wasm.INPUT.value);
    this.output = new Uint16Array(wasm.memory.buffer, wasm.OUTPUT.value, this.maxCount);
    this.halved = this.output.subarray(0, this.maxCount / 4);
    this.lookup = new Uint16Array(wasm.memory.buffer, wasm.LOOKUP.value);
  }

  /** Also looks at the unused end of the last long, which may hold anything. */
  mayExceed(bytes: Uint8Array, bits: number, paletteSize: number): boolean {
    this.input.set(bytes);
    return this.wasm.exceeds(bytes.length >> 3, bits, paletteSize) !== 0;
  }

  halveLayers(values: Uint16Array): void {
    this.output.set(values);
    this.wasm.halveLayers();
    values.set(this.halved);
  }

  unpack(
    bytes: Uint8Array,
    bits: number,
    count: number,
    lookup: ArrayLike<number>,
    used: number,
    out: Uint16Array,
  ): void {
    for (let i = 0; i < used; i++) this.lookup[i] = lookup[i];
    this.input.set(bytes);
    this.wasm.unpack(bytes.length >> 3, bits);
    out.set(count === this.maxCount ? this.output : this.output.subarray(0, count));
  }
}
