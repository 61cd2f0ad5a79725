/** A zstd frame of uncompressed blocks. */
export function zstdFrame(bytes: Uint8Array, statesSize: boolean): Buffer {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, statesSize ? 0x80 : 0, 0x38, 0, 0, 0, 0]);
  header.writeUInt32LE(bytes.length, 6);
  const parts: Uint8Array[] = [header.subarray(0, statesSize ? 10 : 6)];
  for (let at = 0; at < bytes.length; at += 1024) {
    const block = bytes.subarray(at, at + 1024);
    const head = Buffer.alloc(3);
    head.writeUIntLE(block.length * 8 + (at + 1024 >= bytes.length ? 1 : 0), 0, 3);
    parts.push(head, block);
  }
  return Buffer.concat(parts);
}
