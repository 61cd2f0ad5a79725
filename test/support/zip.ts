import { crc32, deflateRawSync } from 'node:zlib';

interface ZipItem {
  /** Bytes are written as they are, without the UTF-8 flag. */
  name: string | Uint8Array;
  data: Uint8Array | string;
  /** 0 stores. Any other is written over deflated data. */
  method?: number;
  /** What the zip claims, where that is not the truth. */
  statedSize?: number;
}

/** A zip written byte by byte, so that it can be as odd as real ones are. */
export function buildZip(items: ZipItem[]): Uint8Array {
  const body: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const { name, data, method = 8, statedSize } of items) {
    const [nameBytes, content] = [Buffer.from(name), Buffer.from(data)];
    const packed = method === 0 ? content : deflateRawSync(content);
    const shared = Buffer.concat([
      words(20, typeof name === 'string' ? 0x800 : 0, method, 0, 0x5021),
      longs(crc32(content), packed.length, statedSize ?? content.length),
      words(nameBytes.length, 0),
    ]);
    directory.push(longs(0x02014b50), words(20), shared, words(0, 0, 0), longs(0, offset), nameBytes);
    body.push(longs(0x04034b50), shared, nameBytes, packed);
    offset += 30 + nameBytes.length + packed.length;
  }
  const central = Buffer.concat(directory);
  const end = [longs(0x06054b50), words(0, 0, items.length, items.length), longs(central.length, offset), words(0)];
  return new Uint8Array(Buffer.concat([...body, central, ...end]));
}

export function zipOf(files: Record<string, Uint8Array | string>, method = 8): Uint8Array {
  return buildZip(Object.entries(files).map(([name, data]) => ({ name, data, method })));
}

function words(...values: number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer);
}

function longs(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer);
}
