import {
  BufferAttribute,
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  Mesh,
} from 'three';

/** Each instance draws up to this many consecutive quads of the arena. */
const PAGE_QUADS = 64;
const PAGE_WORDS = 6;
const QUAD_CORNERS = [0, 1, 2, 0, 2, 3];

/** Where the next ranges are drawn. */
export interface Placement {
  /** The section's corner, relative to the camera's block. */
  x: number;
  y: number;
  z: number;
  level: number;
  /** The texel at which the section's table begins. */
  table: number;
}

/** Any number of ranges of quads in one instanced draw call, which needs no WebGL extension. */
export class QuadBatch {
  quads = 0;
  private pages = 0;
  private words = new Int32Array(PAGE_WORDS * 2048);
  private buffer: InstancedInterleavedBuffer | null = null;
  private readonly mesh = new Mesh(new InstancedBufferGeometry());

  constructor() {
    this.mesh.frustumCulled = false;
  }

  get bytes(): number {
    return this.words.byteLength;
  }

  clear(): void {
    this.quads = 0;
    this.pages = 0;
  }

  add({ x, y, z, level, table }: Placement, first: number, end: number): void {
    this.quads += end - first;
    for (let quad = first; quad < end; quad += PAGE_QUADS) {
      if (this.pages * PAGE_WORDS === this.words.length) this.grow();
      const { words } = this;
      const at = this.pages++ * PAGE_WORDS;
      words[at] = x;
      words[at + 1] = y;
      words[at + 2] = z;
      words[at + 3] = level | (Math.min(PAGE_QUADS, end - quad) << 8);
      words[at + 4] = quad;
      words[at + 5] = table;
    }
  }

  /** Call once the frame's ranges are all added. */
  upload(): void {
    this.buffer ??= this.createGeometry();
    this.buffer.clearUpdateRanges();
    this.buffer.addUpdateRange(0, Math.max(1, this.pages) * PAGE_WORDS);
    this.buffer.needsUpdate = true;
    this.mesh.geometry.instanceCount = this.pages;
  }

  meshWith(material: Material): Mesh {
    this.mesh.material = material;
    return this.mesh;
  }

  private createGeometry(): InstancedInterleavedBuffer {
    const buffer = new InstancedInterleavedBuffer(this.words, PAGE_WORDS).setUsage(DynamicDrawUsage);
    const indices = Uint16Array.from({ length: PAGE_QUADS * 6 }, (_, i) => Math.floor(i / 6) * 4 + QUAD_CORNERS[i % 6]);
    this.mesh.geometry.dispose();
    this.mesh.geometry = new InstancedBufferGeometry()
      .setIndex(new BufferAttribute(indices, 1))
      .setAttribute('aOrigin', new InterleavedBufferAttribute(buffer, 4, 0))
      .setAttribute('aPage', new InterleavedBufferAttribute(buffer, 2, 4));
    return buffer;
  }

  private grow(): void {
    const grown = new Int32Array(this.words.length * 2);
    grown.set(this.words);
    this.words = grown;
    this.buffer = null;
  }
}
