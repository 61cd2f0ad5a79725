import { closeSync, fstatSync, openSync, writeSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { SECTOR } from '../src/formats/anvil/region/sector-region';
import { slotOf } from '../src/world/slots';

const ZLIB = 2;

/** As the game does it: the chunk into free sectors, and then its place into the header. */
export function saveChunk(regionPath: string, x: number, z: number, nbt: Uint8Array): void {
  const data = deflateSync(nbt);
  const record = Buffer.alloc(Math.ceil((data.length + 5) / SECTOR) * SECTOR);
  record.writeUInt32BE(data.length + 1);
  record[4] = ZLIB;
  record.set(data, 5);
  const file = openSync(regionPath, 'r+');
  const sector = Math.ceil(fstatSync(file).size / SECTOR);
  const location = Buffer.alloc(4);
  location.writeUInt32BE(sector * 256 + record.length / SECTOR);
  writeSync(file, record, 0, record.length, sector * SECTOR);
  writeSync(file, location, 0, 4, slotOf(x, z) * 4);
  closeSync(file);
}
