/** Of one blob, unpacked. A row of ordinary terrain has half a megabyte. */
const MAX_BLOB_BYTES = 32 * 2 ** 20;

const NONE = 0;
const LZ4_FRAME = 1;
const ZSTD_STREAM = 2;
const XZ = 3;
const ZSTD_FRAME = 4;

/** `mode` is the row's `CompressionMode`. Each decoder loads on first use. */
export async function unpackBlob(blob: Uint8Array, mode: unknown): Promise<Uint8Array> {
  switch (mode) {
    case NONE:
      return blob;
    case LZ4_FRAME:
      return (await import('../../files/lz4')).unpackLz4Frame(blob, MAX_BLOB_BYTES);
    case ZSTD_STREAM:
    case ZSTD_FRAME:
      return (await import('../../files/zstd')).unpackZstd(blob, MAX_BLOB_BYTES);
    case XZ:
      return (await import('./xz')).unpackXz(blob, MAX_BLOB_BYTES);
    default:
      throw new Error(`its compression mode ${typeof mode === 'number' ? mode : ''} is not known`);
  }
}
