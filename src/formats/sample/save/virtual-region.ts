import { SLOTS } from '../../../world/slots';
import type { Region } from '../../../world/world';
import { hasLandmark } from '../landmarks/landmarks';
import { writeChunk } from './chunk-nbt';
import { NbtWriter } from './nbt-writer';

export const SECTOR = 4096;
export const HEADER_BYTES = 2 * SECTOR;
/** Room for the largest chunk of each kind. Spare room costs time, as each read allocates it. */
const WILD_SECTORS = 6;
const LANDMARK_SECTORS = 13;
export const UNCOMPRESSED = 3;
/** Unix seconds. Fixed, so the files never seem to change. */
export const SAVED_AT = Date.UTC(2025, 0, 1) / 1000;

/** A region file whose layout is known before any chunk is generated. Free sectors pad it to its size. */
export class VirtualRegion {
  /** Where each slot starts, and then where the last one ends. */
  private readonly offsets = [HEADER_BYTES];

  constructor(private readonly file: Region) {
    for (let slot = 0; slot < SLOTS; slot++) {
      const sectors = hasLandmark(...this.chunkAt(slot)) ? LANDMARK_SECTORS : WILD_SECTORS;
      this.offsets.push(this.offsets[slot] + sectors * SECTOR);
    }
  }

  /** Generates the whole slots that the range touches, and returns the part asked for. */
  read(start: number, wantedEnd: number): Uint8Array {
    const { offsets } = this;
    const end = Math.min(wantedEnd, this.file.size);
    if (end <= start) return new Uint8Array(0);
    const firstSlot = this.slotsStartingBy(start) - 1;
    const endSlot = Math.min(SLOTS, this.slotsStartingBy(end - 1));
    const base = firstSlot < 0 ? 0 : offsets[firstSlot];
    const out = new NbtWriter(new Uint8Array(Math.max(end, offsets[endSlot]) - base));
    if (firstSlot < 0) this.writeHeader(out);
    for (let slot = Math.max(0, firstSlot); slot < endSlot; slot++) this.writeSlot(out, slot, offsets[slot] - base);
    return out.bytes.subarray(start - base, end - base);
  }

  private chunkAt(slot: number): [x: number, z: number] {
    return [this.file.x * 32 + (slot & 31), this.file.z * 32 + (slot >> 5)];
  }

  private slotsStartingBy(offset: number): number {
    let count = 0;
    for (let step = SLOTS; step > 0; step >>= 1) {
      if (count + step <= this.offsets.length && this.offsets[count + step - 1] <= offset) count += step;
    }
    return count;
  }

  private writeHeader(out: NbtWriter): void {
    const { offsets } = this;
    for (let slot = 0; slot < SLOTS; slot++) {
      out.i32(((offsets[slot] / SECTOR) << 8) | ((offsets[slot + 1] - offsets[slot]) / SECTOR));
    }
    for (let slot = 0; slot < SLOTS; slot++) out.i32(SAVED_AT);
  }

  private writeSlot(out: NbtWriter, slot: number, start: number): void {
    const [x, z] = this.chunkAt(slot);
    out.at = start + 4;
    writeChunk(out.u8(UNCOMPRESSED), x, z);
    out.view.setInt32(start, out.at - start - 4);
  }
}
