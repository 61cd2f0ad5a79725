import { LONG_ARRAY } from '../../../nbt/cursor';
import type { Vec3 } from '../../../voxel/camera';
import { messageOf } from '../../../voxel/problem';
import { checkLength, spanningCells } from '../cells';
import { checkBox, checkCount, LimitError, MAX_PALETTE, MAX_PARTS } from '../limits';
import type { NbtFields } from '../nbt-fields';
import { completionFor, listedPalette } from '../palettes';
import { blockEntitiesIn, entitiesIn } from '../placed-nbt';
import { type Part, type PlacedNbt, plus, type ReportDamage, type Schematic, volumeOf } from '../schematic';

const FIRST_FLATTENED_VERSION = 5;
const LEAST_BITS = 2;

interface Region {
  part: Part;
  blockEntities: PlacedNbt[];
  entities: PlacedNbt[];
}

export function readLitematica(root: NbtFields, report: ReportDamage): Schematic {
  const version = root.number('Version');
  const dataVersion = root.number('MinecraftDataVersion') || null;
  const namesOf = dataVersion ?? ((version ?? Infinity) < FIRST_FLATTENED_VERSION ? 0 : Infinity);
  const listed = root.compound('Regions');
  const names = listed?.names() ?? [];
  checkCount(names.length, MAX_PARTS, 'regions');
  const regions: Region[] = [];
  let failure = 'it has no regions';
  for (const name of names) {
    try {
      regions.push(readRegion(name, listed?.compound(name), namesOf, (text) => report(`Region "${name}": ${text}`)));
    } catch (error) {
      if (error instanceof LimitError) throw error;
      failure = messageOf(error);
      report(`Region "${name}" is left out: ${failure}.`);
    }
  }
  if (regions.length === 0) throw new Error(failure);
  const metadata = root.compound('Metadata');
  const name = metadata?.string('Name');
  return {
    kind: `Litematica ${version ?? ''}`.trim(),
    name: name === 'Unnamed' ? undefined : name,
    author: metadata?.string('Author'),
    description: metadata?.string('Description'),
    dataVersion,
    parts: regions.map(({ part }) => part),
    blockEntities: regions.flatMap((region) => region.blockEntities),
    entities: regions.flatMap((region) => region.entities),
    completion: completionFor(namesOf),
  };
}

function readRegion(name: string, fields: NbtFields | undefined, dataVersion: number, report: ReportDamage): Region {
  const origin = fields?.vector('Position');
  const reach = fields?.vector('Size');
  if (!fields || !origin || !reach) throw new Error('its position or size is missing');
  // A negative size reaches back from the position. The cells still count up from the low corner.
  const min = origin.map((edge, axis) => (reach[axis] < 0 ? edge + reach[axis] + 1 : edge)) as Vec3;
  const size = reach.map(Math.abs) as Vec3;
  checkBox(min, size);
  const palette = listedPalette(fields.compounds('BlockStatePalette', MAX_PALETTE, 'block states'), dataVersion);
  const longs = fields.arrayBytes('BlockStates', LONG_ARRAY);
  if (palette.length === 0 || !longs) throw new Error('its palette or its blocks are missing');
  const bits = Math.max(LEAST_BITS, 32 - Math.clz32(palette.length - 1));
  checkLength(Math.floor(((longs.length & ~7) * 8) / bits), volumeOf(size), report);

  const from = (corner: Vec3, offset: Vec3 | undefined): Vec3 | undefined => offset && plus(corner, offset);
  const blockEntityAt = (item: NbtFields): Vec3 | undefined => from(min, item.numbers('x', 'y', 'z'));
  const entityAt = (item: NbtFields): Vec3 | undefined =>
    from(origin, item.vector('Pos') ?? item.numbers('x', 'y', 'z'));
  return {
    part: { name, min, size, palette, readCells: spanningCells(longs, bits) },
    // Only version 1 has these inner compounds.
    blockEntities: blockEntitiesIn(fields, 'TileEntities', { positionOf: blockEntityAt, inner: 'TileNBT' }, report),
    entities: entitiesIn(fields, 'Entities', { positionOf: entityAt, inner: 'EntityData' }, report),
  };
}
