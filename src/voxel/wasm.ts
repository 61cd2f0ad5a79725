/**
 * The exports of a new instance of a module that scripts/wasm.ts has generated. Null where WebAssembly or its SIMD is
 * missing or forbidden, and the caller then does the work in JavaScript.
 */
export function instantiate<Exports>(base64: string): Exports | null {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports;
  } catch {
    return null;
  }
}
