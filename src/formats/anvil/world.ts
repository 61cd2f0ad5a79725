import type { Dimension, Region, World } from '../../world/world';

export interface RegionFile extends Region {
  /** In the world's file tree. */
  path: string;
}

export interface AnvilDimension extends Dimension {
  /** Terrain files only, and no empty ones. */
  regions: RegionFile[];
}

export interface AnvilWorld extends World {
  dimensions: AnvilDimension[];
  /** Forge's block names by numeric id, for chunks from before 1.13. */
  numericNames: Record<number, string>;
  /** `usercache.json` and the like, which name its players. */
  nameFiles?: string[];
}

/** Minecraft 1.17. */
const ENTITY_FILES_FROM = 2724;

/** Before, entities were in the terrain's chunks. */
export function hasEntityFiles({ dataVersion }: Pick<World, 'dataVersion'>): boolean {
  return (dataVersion ?? 0) >= ENTITY_FILES_FROM;
}
