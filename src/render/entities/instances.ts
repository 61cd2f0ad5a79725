import {
  type BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  Mesh,
} from 'three';

/** Any number of copies of one shape in one draw. Each copy has a `vec4` for each of `attributes`. */
export class Instances {
  readonly mesh: Mesh;
  data = new Float32Array();
  private count = 0;
  private readonly stride: number;
  private readonly geometry = new InstancedBufferGeometry();
  private buffer: InstancedInterleavedBuffer | null = null;

  constructor(
    shape: BufferGeometry,
    private readonly attributes: string[],
    material?: Material,
  ) {
    this.stride = 4 * attributes.length;
    this.geometry.setIndex(shape.index);
    Object.assign(this.geometry.attributes, shape.attributes);
    this.mesh = new Mesh(this.geometry, material);
    this.mesh.frustumCulled = false;
  }

  /** Returns where in `data` the new copy's numbers go. */
  add(): number {
    const at = this.count++ * this.stride;
    if (at === this.data.length) {
      const data = new Float32Array(2 * at + 16 * this.stride);
      data.set(this.data);
      this.data = data;
    }
    return at;
  }

  /** Shows the copies added since the last call. */
  flush(): void {
    const { geometry, count } = this;
    this.count = 0;
    this.mesh.visible = count > 0;
    if (count === 0) return;
    if (this.buffer?.array !== this.data) {
      // three remembers how many copies a geometry had room for until it is disposed of.
      geometry.dispose();
      const buffer = new InstancedInterleavedBuffer(this.data, this.stride).setUsage(DynamicDrawUsage);
      for (const [i, name] of this.attributes.entries())
        geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, 4, 4 * i));
      this.buffer = buffer;
    }
    this.buffer.needsUpdate = true;
    geometry.instanceCount = count;
  }

  dispose(): void {
    this.geometry.dispose();
  }
}
