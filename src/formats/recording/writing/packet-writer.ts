const utf8 = new TextEncoder();

/** Bytes as the game's protocol writes them, in a buffer that grows. */
export class PacketWriter {
  length = 0;
  private buffer = new Uint8Array(1024);
  private view = new DataView(this.buffer.buffer);

  /** Valid until the next write. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  raw(bytes: Uint8Array): this {
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
    return this;
  }

  u8(...values: number[]): this {
    const at = this.reserve(values.length);
    this.buffer.set(values, at);
    return this;
  }

  i16(...values: number[]): this {
    return this.each(values, 2, DataView.prototype.setInt16);
  }

  i32(...values: number[]): this {
    return this.each(values, 4, DataView.prototype.setInt32);
  }

  f32(...values: number[]): this {
    return this.each(values, 4, DataView.prototype.setFloat32);
  }

  f64(...values: number[]): this {
    return this.each(values, 8, DataView.prototype.setFloat64);
  }

  varint(...values: number[]): this {
    for (const value of values) {
      let rest = value >>> 0;
      for (; rest >= 128; rest >>>= 7) this.u8(rest | 128);
      this.u8(rest);
    }
    return this;
  }

  counted(bytes: Uint8Array): this {
    return this.varint(bytes.length).raw(bytes);
  }

  string(text: string): this {
    return this.counted(utf8.encode(text));
  }

  /** A text component that is one string tag. */
  text(text: string): this {
    const bytes = utf8.encode(text);
    return this.u8(8).i16(bytes.length).raw(bytes);
  }

  /** Writes a length of four bytes, and then what it counts. */
  sized(write: () => void): this {
    const at = this.reserve(4);
    write();
    this.view.setInt32(at, this.length - at - 4);
    return this;
  }

  private each(values: number[], size: number, set: (this: DataView, at: number, value: number) => void): this {
    const at = this.reserve(values.length * size);
    for (let i = 0; i < values.length; i++) set.call(this.view, at + i * size, values[i]);
    return this;
  }

  private reserve(count: number): number {
    if (this.length + count > this.buffer.length) {
      const buffer = new Uint8Array(2 * (this.length + count));
      buffer.set(this.bytes);
      this.buffer = buffer;
      this.view = new DataView(buffer.buffer);
    }
    this.length += count;
    return this.length - count;
  }
}
