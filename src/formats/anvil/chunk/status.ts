import { AIR } from '../../../voxel/names';
import type { ParsedChunk } from './parse-chunk';
import type { StoredSection } from './parse-section';

/** 1.13 has two names for it. */
const FULL = new Set(['full', 'postprocessed', 'fullchunk']);
/** What the game's upgrades call a chunk that was full, under the names of several versions. */
const FULL_BEFORE_1_18 = new Set(['full', 'heightmaps', 'spawn']);
const POPULATED_BEFORE_1_13 = new Set(['mobs_spawned', 'spawn', 'decorated', 'features']);

/** Whether the game finished generating it, in the version that last saved it or before an upgrade. */
export function isFinished(chunk: ParsedChunk): boolean {
  const { status } = chunk;
  if (status === null) return chunk.terrainPopulated ?? true;
  if (FULL.has(status)) return true;
  if (chunk.statusBeforeUpgrade !== null) return FULL_BEFORE_1_18.has(chunk.statusBeforeUpgrade);
  if (chunk.wasNumeric && POPULATED_BEFORE_1_13.has(status)) return true;
  // A chunk that is really at this first step has no blocks yet.
  return status === 'empty' && (chunk.sections ?? []).some(hasBlocks);
}

function hasBlocks({ palette }: StoredSection): boolean {
  return palette?.some((state) => state !== AIR) ?? false;
}

/** Whether the game had lit it. */
export function isLit(chunk: ParsedChunk): boolean {
  if (chunk.status === null) return chunk.lightPopulated ?? chunk.isLightOn ?? true;
  return chunk.isLightOn === true || chunk.status === 'postprocessed' || chunk.status === 'fullchunk';
}
