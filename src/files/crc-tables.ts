import { viewOf } from './data-view';

/** Eight tables of 256. The nth gives the effect of a byte that n more follow, so eight bytes take one step. */
export function crcTables(polynomial: number): Int32Array {
  const tables = new Int32Array(8 * 256);
  for (let i = 0; i < tables.length; i++) {
    let crc = i < 256 ? i : tables[i - 256];
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? polynomial ^ (crc >>> 1) : crc >>> 1;
    tables[i] = crc;
  }
  return tables;
}

/** The state of a 32-bit CRC after these bytes. */
export function advanceCrc(tables: Int32Array, bytes: Uint8Array, state: number): number {
  const view = viewOf(bytes);
  let crc = state;
  let i = 0;
  for (; i + 8 <= bytes.length; i += 8)
    crc = ofWord(tables, crc ^ view.getInt32(i, true), 1024) ^ ofWord(tables, view.getInt32(i + 4, true), 0);
  for (; i < bytes.length; i++) crc = tables[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return crc;
}

function ofWord(tables: Int32Array, word: number, base: number): number {
  return (
    tables[base + 768 + (word & 255)] ^
    tables[base + 512 + ((word >>> 8) & 255)] ^
    tables[base + 256 + ((word >>> 16) & 255)] ^
    tables[base + (word >>> 24)]
  );
}
