import type { LookSpec } from '../../blocks/packs/pack-look';
import { checksumOfText } from '../../world/revisions';
import type { DimensionSpec, World } from '../../world/world';
import { RELEASE, type TileSetLabel } from './tile-database';

function sumOf(...values: unknown[]): string {
  const text = JSON.stringify(values, (_, value) => (value instanceof File ? [value.size, value.lastModified] : value));
  return checksumOfText(text).toString(36);
}

/** Need not be unique: every entry is checked against the files, so two worlds that share it only replace each other's tiles. */
function worldKeyOf({ name, spawn }: World): string {
  return sumOf(name, spawn?.x, spawn?.z);
}

/** Names the tile set after all that decides a tile's voxels, apart from its chunks. */
export function labelOf(spec: DimensionSpec, cutY: number | null, { packs, mappings }: LookSpec): TileSetLabel {
  const { world, dimension, showUnfinished } = spec;
  const recipe = sumOf(dimension.id, showUnfinished, world.format, world.decodingKey, cutY, packs, mappings);
  const key = worldKeyOf(world);
  return { id: `${RELEASE}${key}|${recipe}|`, world: key, name: world.name, dimension: dimension.id };
}
