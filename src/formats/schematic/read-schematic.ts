import { BYTE_ARRAY, COMPOUND, END, LIST, NbtCursor } from '../../nbt/cursor';
import type { TagMap } from '../../nbt/tag';
import { openRoot } from '../../nbt/tree';
import { readLitematica } from './kinds/litematica';
import { readMcEdit } from './kinds/mcedit';
import { readSponge } from './kinds/sponge';
import { readStructure } from './kinds/structure';
import { checkCount, checkParts, LimitError, MAX_BYTES, MAX_RECORDS } from './limits';
import { NbtFields } from './nbt-fields';
import type { ReportDamage, Schematic } from './schematic';
import { unpack } from './unpack';

/** The file is whole, and something else. */
export class NotSchematicError extends Error {}

export interface SchematicFile {
  schematic: Schematic;
  /** The whole file, for the NBT tree. */
  readTags(): TagMap;
}

type ReadKind = (root: NbtFields, report: ReportDamage) => Schematic;

/** Tells the kind of file by its content. Throws, with the end of a sentence, when nothing of it can be shown. */
export async function readSchematic(file: Uint8Array, report: ReportDamage): Promise<SchematicFile> {
  const { bytes, damage: packingDamage } = unpack(file, MAX_BYTES);
  if (bytes[0] !== COMPOUND) throw new NotSchematicError(file.length === 0 ? 'it is empty' : 'it is not NBT');
  const cursor = new NbtCursor(bytes, 0, isLittleEndian(bytes));
  openRoot(cursor);
  const outer = new NbtFields(cursor, cursor.pos);
  const damage = packingDamage ?? outer.damage;
  const root = outer.compound('Schematic') ?? outer;
  const read = cursor.littleEndian ? await bedrockKindOf(root) : kindOf(root);
  if (!read) throw damage ? new Error(damage) : new NotSchematicError('it is NBT of another kind');

  const reported = new Set<string>();
  let schematic: Schematic;
  try {
    schematic = read(root, (message) => reported.add(message));
  } catch (error) {
    throw damage && !(error instanceof LimitError) ? new Error(damage) : error;
  }
  checkParts(schematic.parts);
  checkCount(schematic.blockEntities.length, MAX_RECORDS, 'block entities');
  checkCount(schematic.entities.length, MAX_RECORDS, 'entities');
  if (damage) report(`It is damaged: ${damage}. What could be read is shown.`);
  for (const message of reported) report(message);
  return { schematic, readTags: outer.lazyTags() };
}

/** A name is shorter than 256 bytes, so the length of the first one that is not empty tells the byte order. */
function isLittleEndian(bytes: Uint8Array): boolean {
  const at = bytes[1] === 0 && bytes[2] === 0 ? 4 : 1;
  return bytes[at] !== 0 && bytes[at + 1] === 0;
}

async function bedrockKindOf(root: NbtFields): Promise<ReadKind | undefined> {
  return root.typeOf('structure') === COMPOUND ? (await import('./kinds/mcstructure')).readMcStructure : undefined;
}

function kindOf(root: NbtFields): ReadKind | undefined {
  if (root.typeOf('Regions') === COMPOUND) return readLitematica;
  if (root.typeOf('blocks') === LIST && root.typeOf('size') !== END) return readStructure;
  if (root.typeOf('Width') === END) return undefined;
  return root.typeOf('Blocks') === BYTE_ARRAY ? readMcEdit : readSponge;
}
