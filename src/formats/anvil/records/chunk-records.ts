import { COMPOUND, DOUBLE, END, LIST, NbtCursor, STRING } from '../../../nbt/cursor';
import { isCompound, listAt, numberAt, type Plain, stringAt, toPlain, valueAt } from '../../../nbt/plain';
import type { TagMap } from '../../../nbt/tag';
import { openRoot, readRoot, readTag } from '../../../nbt/tree';
import { withNamespace } from '../../../voxel/state';
import type { ChunkFacts, ChunkRecords, Structure } from '../../../world/records';
import { type Saved, savedOf } from '../../../world/saved';
import type { StoredChunk } from '../region-store';

/**
 * All but the blocks of a chunk of any era, from a terrain or an entity file. The facts cost one walk; the lists are
 * built when asked for, and so need the bytes to be unchanged until then. Damage throws.
 */
export class AnvilChunkRecords implements ChunkRecords {
  /** `dataVersion` is null before 1.9. `status` is `full` or `unpopulated` before 1.13, and null in an entity file. */
  readonly facts: ChunkFacts;
  entityCount = 0;
  private readonly nbt: Uint8Array;
  private entitiesAt = 0;
  private blockEntitiesAt = 0;
  private structuresAt = 0;
  private pluginDataAt = 0;

  constructor(
    { x, z, nbt, file, timestamp, storedBytes }: StoredChunk,
    readonly hasTerrain: boolean,
  ) {
    const unread = { status: null, dataVersion: null, inhabitedTicks: null };
    this.facts = { x, z, file, savedAt: timestamp || null, storedBytes, unpackedBytes: nbt.length, ...unread };
    this.nbt = nbt;
    const cursor = new NbtCursor(nbt);
    openRoot(cursor);
    this.readFields(cursor, true);
  }

  /** A chunk that was copied to another slot takes its block entities along, as in the game. */
  blockEntities(): Saved[] {
    const { x, z, dataVersion } = this.facts;
    return this.compoundsAt(this.blockEntitiesAt)
      .flatMap((tag) => savedOf(tag, dataVersion ?? 0) ?? [])
      .map((saved) => ({ ...saved, x: x * 16 + (saved.x & 15), z: z * 16 + (saved.z & 15) }));
  }

  entities(): Saved[] {
    const withRiders = (tag: unknown): TagMap[] => {
      if (!(tag instanceof Map)) return [];
      return [tag, ...[tag.get('Passengers') ?? tag.get('Riding')].flat().flatMap(withRiders)];
    };
    const tags = this.compoundsAt(this.entitiesAt).flatMap(withRiders);
    return tags.flatMap((tag) => savedOf(tag, this.facts.dataVersion ?? 0) ?? []);
  }

  /** Before 1.13 chunks do not list them. */
  structures(): Structure[] {
    const root = this.plainAt(this.structuresAt);
    return structuresOf(valueAt(root, 'starts') ?? valueAt(root, 'Starts'));
  }

  /** `ChunkBukkitValues`. */
  pluginData(): Plain | undefined {
    return this.plainAt(this.pluginDataAt);
  }

  tag(): TagMap {
    return readRoot(this.nbt);
  }

  private plainAt(at: number): Plain | undefined {
    return at === 0 ? undefined : toPlain(readTag(new NbtCursor(this.nbt, at), COMPOUND));
  }

  private compoundsAt(at: number): TagMap[] {
    const items = at === 0 ? [] : (readTag(new NbtCursor(this.nbt, at), LIST) as unknown[]);
    return items.filter((item) => item instanceof Map);
  }

  private readFields(cursor: NbtCursor, isRoot: boolean): void {
    for (let type = cursor.field(); type !== END; type = cursor.field()) {
      if (type <= DOUBLE) this.readNumber(cursor, cursor.number(type));
      else if (type === STRING && (cursor.nameIs('Status') || cursor.nameIs('status'))) {
        this.facts.status = cursor.string().replace(/^minecraft:/, '');
      } else if (type === COMPOUND && isRoot && cursor.nameIs('Level')) this.readFields(cursor, false);
      else {
        if (type === LIST) this.noteList(cursor);
        else if (type === COMPOUND) this.noteCompound(cursor);
        cursor.skip(type, 2);
      }
    }
  }

  private readNumber(cursor: NbtCursor, value: number): void {
    if (cursor.nameIs('DataVersion')) this.facts.dataVersion = value;
    else if (cursor.nameIs('InhabitedTime')) this.facts.inhabitedTicks = value;
    else if (cursor.nameIs('TerrainPopulated')) this.facts.status ??= value ? 'full' : 'unpopulated';
  }

  private noteList(cursor: NbtCursor): void {
    const at = cursor.pos;
    if (cursor.nameIs('block_entities') || cursor.nameIs('TileEntities')) {
      this.blockEntitiesAt = at;
    } else if (cursor.nameIs('Entities') || cursor.nameIs('entities')) {
      this.entitiesAt = at;
      this.entityCount = cursor.list();
    }
    cursor.pos = at;
  }

  private noteCompound(cursor: NbtCursor): void {
    if (cursor.nameIs('structures') || cursor.nameIs('Structures')) this.structuresAt = cursor.pos;
    else if (cursor.nameIs('ChunkBukkitValues')) this.pluginDataAt = cursor.pos;
  }
}

/** From a compound of structure starts, whatever its keys. */
export function structuresOf(starts: Plain | undefined): Structure[] {
  return isCompound(starts) ? Object.values(starts).flatMap((start) => structureOf(start) ?? []) : [];
}

function structureOf(start: Plain | undefined): Structure | null {
  const id = stringAt(start, 'id');
  if (!id || id === 'INVALID' || numberAt(start, 'Valid') === 0) return null;
  const boxes = [start, ...listAt(start, 'Children')]
    .map((piece) => listAt(piece, 'BB').map(Number))
    .filter((box) => box.length === 6);
  const [x, z] = ['ChunkX', 'ChunkZ'].map((key) => (numberAt(start, key) ?? 0) * 16);
  if (boxes.length === 0) boxes.push([x, 64, z, x + 15, 64, z + 15]);
  const box = boxes.reduce((all, one) => all.map((value, i) => (i < 3 ? Math.min : Math.max)(value, one[i])));
  return { id: withNamespace(id.toLowerCase()), box: box as Structure['box'] };
}
