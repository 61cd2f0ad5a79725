import type { Light } from '../../../voxel/column';
import { LIGHT_BYTES } from '../../../voxel/column';
import type { PacketReader } from './reader';
import { V1_16, V1_17, V1_20, V26_3 } from './releases';

/** The tallest world has 254 sections, with light for one more at each end. */
const MAX_MASK_BYTES = 64;

/** By section, from the one below the world. A gap means that the packet says nothing of that section. */
export interface LightLayers {
  sky: (Light | undefined)[];
  block: (Light | undefined)[];
}

/** The positions of the set bits of a number, added to `positions`. */
export function setBits(bits: number, first = 0, positions: number[] = []): number[] {
  for (let rest = bits; rest !== 0; rest &= rest - 1) positions.push(first + 31 - Math.clz32(rest & -rest));
  return positions;
}

/** The sections that a mask names. */
export function readMask(reader: PacketReader): number[] {
  if (reader.protocol < V1_17) return setBits(reader.varint());
  const wordBytes = reader.protocol >= V26_3 ? 1 : 8;
  const length = reader.count() * wordBytes;
  if (length > MAX_MASK_BYTES) throw new Error('a section mask is too long');
  const start = reader.take(length);
  const sections: number[] = [];
  // Words come lowest first, but each has its highest byte first.
  for (let i = 0; i < length; i++) setBits(reader.bytes[start + (i ^ (wordBytes - 1))], 8 * i, sections);
  return sections;
}

function readLayers(reader: PacketReader, lit: number[], dark: number[]): (Light | undefined)[] {
  const layers: (Light | undefined)[] = [];
  for (const section of dark) layers[section] = 0;
  const count = reader.protocol >= V1_17 ? reader.count() : lit.length;
  for (let i = 0; i < count; i++) {
    if (reader.varint() !== LIGHT_BYTES) throw new Error('a section of light has the wrong size');
    const layer = reader.slice(LIGHT_BYTES);
    if (i < lit.length) layers[lit[i]] = layer;
  }
  return layers;
}

/** Reads what follows the position in a light packet, or the end of a chunk packet from 1.18. */
export function readLight(reader: PacketReader): LightLayers {
  if (reader.protocol >= V1_16 && reader.protocol < V1_20) reader.bool();
  const [sky, block, darkSky, darkBlock] = [readMask(reader), readMask(reader), readMask(reader), readMask(reader)];
  return { sky: readLayers(reader, sky, darkSky), block: readLayers(reader, block, darkBlock) };
}
