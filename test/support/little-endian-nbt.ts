import { Byte, Float, Int, Short } from 'nbt-ts';

function number(size: number, write: keyof Buffer & `write${string}`, value: number | bigint): Buffer {
  const bytes = Buffer.alloc(size);
  Reflect.apply(bytes[write], bytes, [value]);
  return bytes;
}

export const int32 = (value: number): Buffer => number(4, 'writeInt32LE', value);

function text(value: string): Buffer {
  return Buffer.concat([number(2, 'writeUInt16LE', Buffer.byteLength(value)), Buffer.from(value)]);
}

/** A tag's type and payload. Compounds are plain objects, and a bare number is a double. */
function encode(tag: unknown): [number, Buffer] {
  if (tag instanceof Byte) return [1, number(1, 'writeInt8', tag.value)];
  if (tag instanceof Short) return [2, number(2, 'writeInt16LE', tag.value)];
  if (tag instanceof Int) return [3, int32(tag.value)];
  if (typeof tag === 'bigint') return [4, number(8, 'writeBigInt64LE', tag)];
  if (tag instanceof Float) return [5, number(4, 'writeFloatLE', tag.value)];
  if (typeof tag === 'number') return [6, number(8, 'writeDoubleLE', tag)];
  if (typeof tag === 'string') return [8, text(tag)];
  if (ArrayBuffer.isView(tag)) {
    const type = tag instanceof Int8Array ? 7 : tag instanceof Int32Array ? 11 : 12;
    return [type, Buffer.concat([int32((tag as Int8Array).length), Buffer.from(tag.buffer)])];
  }
  if (Array.isArray(tag)) {
    const items = tag.map(encode);
    return [9, Buffer.concat([Buffer.of(items[0]?.[0] ?? 0), int32(items.length), ...items.map((item) => item[1])])];
  }
  return [
    10,
    Buffer.concat([...Object.entries(tag as object).map(([name, value]) => named(name, value)), Buffer.of(0)]),
  ];
}

function named(name: string, tag: unknown): Buffer {
  const [type, payload] = encode(tag);
  return Buffer.concat([Buffer.of(type), text(name), payload]);
}

/** A root compound as Bedrock Edition writes it. */
export const littleEndianNbt = (root: object): Buffer => named('', root);
