// Made by scripts/wasm.ts from src/files/zip/crc32.as.
const CODE = 'AGFzbQEAAAABBgFgAn9/AAMCAQAFBAEBBQUGDgJ/AEHAJQt/AEGAwAALByMEBEtFUFQDAAVJTlBVVAMBB3Nob3J0ZW4AAAZtZW1vcnkCAAr0AQHxAQEFf0GAwABBgMAAKAIAIAFzNgIAIABBwBpqIQJBgMAAIQEDQCABIABBgEBrSQRAIAFB8BZrIQMgAUGwGmshBCABQcAlayEFIAEgAf0ABAAgAUGQEmsiBiACSQR7IAb9AAQABf0MAAAAAAAAAAAAAAAAAAAAAAsgAiADSwR7IAP9AAQABf0MAAAAAAAAAAAAAAAAAAAAAAv9USACIARLBHsgBP0ABAAF/QwAAAAAAAAAAAAAAAAAAAAACyACIAVLBHsgBf0ABAAF/QwAAAAAAAAAAAAAAAAAAAAAC/1R/VH9Uf0LBAAgAUEQaiEBDAELCws=';

/** The exports of a new instance, or null where WebAssembly or its SIMD is missing or forbidden. */
export function instantiate<Exports>(): Exports | null {
  try {
    const bytes = Uint8Array.from(atob(CODE), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports;
  } catch {
    return null;
  }
}
