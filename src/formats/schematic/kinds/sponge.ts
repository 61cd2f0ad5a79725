import { END } from '../../../nbt/cursor';
import type { Vec3 } from '../../../voxel/camera';
import { parseState, withNamespace } from '../../../voxel/state';
import { plainCells, varIntCells } from '../cells';
import { isFromBeforeFlattening } from '../flattening';
import { checkCount, MAX_PALETTE } from '../limits';
import type { NbtFields } from '../nbt-fields';
import { completionFor, paletteEntry } from '../palettes';
import { blockEntitiesIn, entitiesIn } from '../placed-nbt';
import { type Biomes, type ReportDamage, type Schematic, volumeOf } from '../schematic';
import { entitiesFromCorner, sizeOf } from './world-edit';

/** What WorldEdit takes a file without a data version to be: 1.13.2. */
const ASSUMED_DATA_VERSION = 1631;

/** `root` is the compound with the size in it, which in version 3 lies inside the file's root. */
export function readSponge(root: NbtFields, report: ReportDamage): Schematic {
  const size = sizeOf(root);
  const isNested = root.typeOf('BlockData') === END && root.typeOf('Palette') === END;
  const version = root.number('Version') ?? (isNested ? 3 : 1);
  const blocks = isNested ? root.compound('Blocks') : root;
  const states = namesByIndex(blocks?.compound('Palette')).map(parseState);
  const data = blocks?.arrayBytes(isNested ? 'Data' : 'BlockData');
  // Version 3 may hold only biomes or entities.
  if ((blocks || root.damage) && (!data || states.length === 0))
    throw new Error('its palette or its blocks are missing');

  const dataVersion = root.number('DataVersion') || null;
  const namesOf = dataVersion ?? (states.some(isFromBeforeFlattening) ? 0 : ASSUMED_DATA_VERSION);
  const palette = states.map((state) => paletteEntry(state, namesOf));
  const readCells = data ? varIntCells(data, volumeOf(size), report) : plainCells(new Uint8Array(0));
  const metadata = root.compound('Metadata');
  const layout = { positionOf: (item: NbtFields) => item.vector('Pos'), inner: isNested ? 'Data' : undefined };
  const listName = blocks?.typeOf('BlockEntities') ? 'BlockEntities' : 'TileEntities';
  const entities = entitiesIn(root, 'Entities', layout, report);
  return {
    kind: `Sponge ${version}`,
    name: metadata?.string('Name'),
    author: metadata?.string('Author'),
    dataVersion,
    parts: [{ name: '', min: [0, 0, 0], size, palette, readCells }],
    biomes: readBiomes(root, size, (text) => report(`Its biomes are damaged. ${text}`)),
    blockEntities: blocks ? blockEntitiesIn(blocks, listName, layout, report) : [],
    entities: isNested ? entities : entitiesFromCorner(entities, root.vector('Offset'), size),
    completion: completionFor(namesOf),
  };
}

/** A palette goes from names to indices, in no order and perhaps with gaps. */
function namesByIndex(palette: NbtFields | undefined): string[] {
  const names: string[] = [];
  for (const name of palette?.names() ?? []) {
    const index = palette?.number(name) ?? -1;
    checkCount(index + 1, MAX_PALETTE, 'places in its palette');
    if (Number.isInteger(index) && index >= 0) names[index] = name;
  }
  return names;
}

function readBiomes(root: NbtFields, [width, height, length]: Vec3, report: ReportDamage): Biomes | undefined {
  const nested = root.compound('Biomes');
  const data = nested ? nested.arrayBytes('Data') : root.arrayBytes('BiomeData');
  const palette = namesByIndex(nested ? nested.compound('Palette') : root.compound('BiomePalette')).map(withNamespace);
  if (!data?.length || palette.length === 0) return undefined;
  return {
    palette,
    isPerColumn: !nested,
    readCells: varIntCells(data, width * length * (nested ? height : 1), report),
  };
}
