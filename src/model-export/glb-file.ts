const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

const paddingOf = (bytes: number): number => -bytes & 3;

/**
 * The container of a binary glTF. It takes typed arrays as they are, where glTF-Transform copies them a number at a
 * time, which takes longer than meshing them.
 */
export class GlbFile {
  private readonly parts: BlobPart[] = [];
  private readonly bufferViews: object[] = [];
  private byteLength = 0;

  /** Returns the index of its buffer view. */
  add(data: ArrayBufferView<ArrayBuffer> | Blob, target?: number): number {
    const byteLength = data instanceof Blob ? data.size : data.byteLength;
    const view = { buffer: 0, byteOffset: this.byteLength, byteLength, target };
    this.parts.push(data, new Uint8Array(paddingOf(byteLength)));
    this.byteLength += byteLength + paddingOf(byteLength);
    return this.bufferViews.push(view) - 1;
  }

  /** `content` is the glTF without its buffers and their views. */
  finish(content: object): Blob {
    const { bufferViews, byteLength, parts } = this;
    const json = new TextEncoder().encode(JSON.stringify({ ...content, bufferViews, buffers: [{ byteLength }] }));
    const spaces = ' '.repeat(paddingOf(json.length));
    const jsonLength = json.length + spaces.length;
    const header = Uint32Array.of(MAGIC, 2, 28 + jsonLength + byteLength, jsonLength, JSON_CHUNK);
    const binaryHeader = Uint32Array.of(byteLength, BINARY_CHUNK);
    return new Blob([header, json, spaces, binaryHeader, ...parts], { type: 'model/gltf-binary' });
  }
}
