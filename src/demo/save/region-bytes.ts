import type { RegionFile } from '../../anvil/world';
import { generateChunk } from '../generate-chunk';
import { HEADER_SECTORS, SECTOR_BYTES, SLOT_SECTORS } from '../sample-world';
import { writeChunk } from './chunk-nbt';
import { NbtWriter } from './nbt-writer';

const HEADER_BYTES = HEADER_SECTORS * SECTOR_BYTES;
const SLOT_BYTES = SLOT_SECTORS * SECTOR_BYTES;
const UNCOMPRESSED = 3;
/** Unix seconds. Fixed, so the files never seem to change. */
const SAVED_AT = Date.UTC(2025, 0, 1) / 1000;

function writeHeader(out: NbtWriter): void {
  for (let slot = 0; slot < 1024; slot++) out.i32(((HEADER_SECTORS + slot * SLOT_SECTORS) << 8) | SLOT_SECTORS);
  for (let slot = 0; slot < 1024; slot++) out.i32(SAVED_AT);
}

function writeSlot(out: NbtWriter, region: RegionFile, slot: number): void {
  const start = out.at;
  out.i32(0).u8(UNCOMPRESSED);
  writeChunk(out, generateChunk(region.x * 32 + (slot & 31), region.z * 32 + (slot >> 5)));
  out.view.setInt32(start, out.at - start - 4);
}

/** Generates the whole slots that the range touches, and returns the part asked for. */
export function readRegion(region: RegionFile, start: number, end: number): Uint8Array {
  if (end <= start) return new Uint8Array(0);
  const firstSlot = Math.max(0, Math.floor((start - HEADER_BYTES) / SLOT_BYTES));
  const endSlot = Math.max(0, Math.ceil((end - HEADER_BYTES) / SLOT_BYTES));
  const offset = start < HEADER_BYTES ? 0 : HEADER_BYTES + firstSlot * SLOT_BYTES;
  const out = new NbtWriter(new Uint8Array(HEADER_BYTES + endSlot * SLOT_BYTES - offset));
  if (offset === 0) writeHeader(out);
  for (let slot = firstSlot; slot < endSlot; slot++) {
    out.at = HEADER_BYTES + slot * SLOT_BYTES - offset;
    writeSlot(out, region, slot);
  }
  return out.bytes.subarray(start - offset, end - offset);
}
