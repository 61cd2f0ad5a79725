import type { LookSpec } from '../../blocks/packs/pack-look';
import type { SaveSpec } from '../../stream/source-spec';
import { checksumOfText } from '../../world/revisions';
import type { World } from '../../world/world';
import { RELEASE, type ShelfLabel } from './database';

function sumOf(...values: unknown[]): string {
  const text = JSON.stringify(values, (_, value) => (value instanceof File ? [value.size, value.lastModified] : value));
  return checksumOfText(text).toString(36);
}

/** Only says where to look. Two worlds that share it take turns, since every entry is checked against the files. */
function worldKeyOf({ name, spawn }: World): string {
  return sumOf(name, spawn?.x, spawn?.z);
}

/** Names the shelf after all that decides a tile's voxels, apart from its chunks. */
export function labelOf(spec: SaveSpec, cutY: number | null, { packs, mappings }: LookSpec): ShelfLabel {
  const { world, dimension, showUnfinished } = spec;
  const recipe = sumOf(dimension.id, showUnfinished, world.format, world.decodingKey, cutY, packs, mappings);
  const key = worldKeyOf(world);
  return { id: `${RELEASE}${key}|${recipe}|`, world: key, name: world.name, dimension: dimension.id };
}
