import { biomeAt, stateAt } from '../voxel/column';
import { biomes, states } from '../voxel/names';
import type { BlockNote, DimensionReader } from './format';

export interface BlockAnswer extends BlockNote {
  state: string;
  biome: string;
}

/** Null where there is no chunk. */
export async function blockAt(reader: DimensionReader, x: number, y: number, z: number): Promise<BlockAnswer | null> {
  let found = null as BlockAnswer | null;
  await reader.columns.read([[x >> 4, z >> 4]], (column) => {
    found = { state: states.name(stateAt(column, x, y, z)), biome: biomes.name(biomeAt(column, x, y, z)) };
  });
  return found && { ...found, ...(await reader.noteOn?.(x, y, z)) };
}
