import type { FileEntry } from '../../files/file-tree';
import type { ChunkPos, Column } from '../../voxel/column';
import { messageOf, type ReportProblem } from '../../voxel/problem';
import { parseState } from '../../voxel/state';
import type { DimensionReader } from '../../world/format';
import type { ChunkRecords, RecordSource } from '../../world/records';
import { type Saved, savedOf } from '../../world/saved';
import { chunkInSlot, SLOTS } from '../../world/slots';
import { reaches, SchematicColumns } from './columns';
import { placedEntity } from './placed-nbt';
import type { SchematicFile } from './read-schematic';
import type { PlacedNbt, Schematic } from './schematic';

/** How text is stored in a file that does not say: as in every version up to 1.21.4. */
const NO_DATA_VERSION = 0;

export function schematicReader(
  { schematic, readTags }: SchematicFile,
  file: FileEntry,
  report: ReportProblem,
): DimensionReader {
  const warn = (message: string, chunk?: [number, number]): void =>
    report({ severity: 'warning', file: file.path, message, chunk });
  const blockEntitiesIn = byChunk(schematic, schematic.blockEntities);
  const entitiesIn = byChunk(schematic, schematic.entities);
  const columns = new SchematicColumns(schematic, blockEntitiesIn, warn);
  const exists = ([x, z]: ChunkPos): boolean => schematic.parts.some((part) => reaches(part, x, z));
  const { dataVersion } = schematic;

  const recordsOf = ([x, z]: ChunkPos): ChunkRecords => {
    const saved = (records: readonly PlacedNbt[], isBlock: boolean): Saved[] =>
      records.flatMap((record) => {
        const tag = record.read();
        // Litematica leaves a block entity's id out. Nearly all are named after their blocks.
        const block = isBlock && !tag.has('id') ? columns.entryAt(...record.position) : undefined;
        if (block) tag.set('id', blockEntityIdOf(block.state));
        return (schematic.savedOf ?? savedOf)(tag, dataVersion ?? NO_DATA_VERSION) ?? [];
      });
    return {
      facts: { x, z, dataVersion, file: file.path },
      hasTerrain: true,
      entityCount: entitiesIn(x, z).length,
      blockEntities: () => saved(blockEntitiesIn(x, z), true),
      entities: () => saved(entitiesIn(x, z).flatMap(withRiders), false),
    };
  };
  const records: RecordSource = {
    async read(chunks, visit) {
      for (const chunk of chunks.filter(exists)) {
        try {
          visit(recordsOf(chunk));
        } catch (error) {
          warn(`Some of its block entities or entities cannot be read: ${messageOf(error)}.`, [...chunk]);
        }
      }
    },
    documents: async () => [file],
    document: async () => readTags(),
  };

  const build = ([x, z]: ChunkPos): Column | null => {
    try {
      return columns.build(x, z);
    } catch (error) {
      warn(`Part of it cannot be shown: ${messageOf(error)}.`, [x, z]);
      return null;
    }
  };
  return {
    columns: {
      chunksIn: async (x, z) => Array.from({ length: SLOTS }, (_, slot) => chunkInSlot({ x, z }, slot)).filter(exists),
      async read(chunks, visit) {
        for (const chunk of chunks) {
          const column = build(chunk);
          if (column) visit(column);
        }
      },
      forget() {},
    },
    records,
    async noteOn(x, y, z) {
      const stored = columns.entryAt(x, y, z)?.stored;
      return stored ? { stored } : {};
    },
  };
}

/** An entity may stand just outside the cells, as a painting on the outer wall does. It is listed with the nearest chunk. */
function byChunk({ parts }: Schematic, records: readonly PlacedNbt[]): (x: number, z: number) => readonly PlacedNbt[] {
  const chunks = new Map<string, PlacedNbt[]>();
  for (const record of records) {
    const [x, , z] = record.position.map((value) => Math.floor(value / 16));
    const { min, size } = parts.find((part) => reaches(part, x, z)) ?? parts[0];
    const clamp = (chunk: number, axis: number): number =>
      Math.max(min[axis] >> 4, Math.min(chunk, (min[axis] + size[axis] - 1) >> 4));
    const key = `${clamp(x, 0)},${clamp(z, 2)}`;
    if (!chunks.get(key)?.push(record)) chunks.set(key, [record]);
  }
  return (x, z) => chunks.get(`${x},${z}`) ?? [];
}

/** A rider's own `Pos` is where it was in the world, so it is given its vehicle's. */
function withRiders(entity: PlacedNbt): PlacedNbt[] {
  const tag = entity.read();
  const riders = tag.get('Passengers');
  const seated = (Array.isArray(riders) ? riders : []).flatMap((rider) =>
    rider instanceof Map ? withRiders(placedEntity(entity.position, () => rider)) : [],
  );
  return [{ position: entity.position, read: () => tag }, ...seated];
}

function blockEntityIdOf(state: string): string {
  const { name } = parseState(state);
  const family = /^minecraft:.*?(hanging_sign|sign|bed|banner|shulker_box|skull|head|campfire|command_block)$/.exec(
    name,
  )?.[1];
  return family ? `minecraft:${family === 'head' ? 'skull' : family}` : name.replace(/:spawner$/, ':mob_spawner');
}
