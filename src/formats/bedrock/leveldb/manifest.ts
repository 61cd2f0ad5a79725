import { causeOf } from '../../../files/errors';
import type { FileEntry, FileTree } from '../../../files/file-tree';
import { baseName } from '../../../files/paths';
import { AFTER_ALL_KEYS, FieldReader, type Key, keyOf, type ReportDamage } from './encoding';
import { logRecords } from './log-records';
import { endsLikeTable } from './table';

export const MAX_MANIFEST_BYTES = 64 << 20;

export interface TableFile extends FileEntry {
  smallest: Key;
  largest: Key;
}

export interface LiveFiles {
  tables: TableFile[];
  /** Oldest first. */
  logs: FileEntry[];
}

interface Manifest {
  /** By file number. */
  tables: Map<number, Pick<TableFile, 'smallest' | 'largest'>>;
  firstLog: number;
  previousLog: number;
}

const numberOf = ({ path }: FileEntry): number => Number.parseInt(baseName(path), 10);

/**
 * Which of a database's files hold its data. If the manifest is of no use, all are taken: sequence numbers still tell
 * the newest value of each key.
 */
export async function findLiveFiles(
  tree: FileTree,
  folder: string,
  files: readonly FileEntry[],
  report: ReportDamage,
): Promise<LiveFiles> {
  const named = (name: RegExp): FileEntry[] =>
    files.filter(({ path }) => name.test(baseName(path))).sort((a, b) => numberOf(a) - numberOf(b));
  const [tables, logs] = [named(/^\d+\.(ldb|sst)$/i), named(/^\d+\.log$/i)];
  const manifest = await readCurrent(tree, folder, files, report);
  const present = new Set(tables.map(numberOf));
  const missing = [...(manifest?.tables.keys() ?? [])].filter((number) => !present.has(number));
  for (const number of missing) report(`${folder}${String(number).padStart(6, '0')}.ldb`, 'is missing');
  // A manifest that is cut off, or was copied while the game was saving, lacks the newest tables.
  const newest = [...(manifest?.tables.keys() ?? [])].reduce((a, b) => Math.max(a, b), 0);
  const isLive = async (file: FileEntry): Promise<boolean> =>
    !manifest ||
    manifest.tables.has(numberOf(file)) ||
    (numberOf(file) > newest && (await endsLikeTable(tree, file).catch(() => false)));
  const live = await Promise.all(tables.map(isLive));
  return {
    tables: tables
      .filter((_, i) => live[i])
      .map((file) => ({ ...file, smallest: '', largest: AFTER_ALL_KEYS, ...manifest?.tables.get(numberOf(file)) })),
    logs: logs.filter(
      (log) => !manifest || numberOf(log) >= manifest.firstLog || numberOf(log) === manifest.previousLog,
    ),
  };
}

async function readCurrent(
  tree: FileTree,
  folder: string,
  files: readonly FileEntry[],
  report: ReportDamage,
): Promise<Manifest | null> {
  let path = `${folder}CURRENT`;
  const entry = (): FileEntry => {
    const file = files.find((other) => other.path.toUpperCase() === path.toUpperCase());
    if (!file) throw new Error('it is missing');
    return file;
  };
  try {
    const name = new TextDecoder().decode(await tree.read(entry().path, 0, 64)).trim();
    if (!/^MANIFEST-\d+$/.test(name)) throw new Error('it names no manifest');
    path = folder + name;
    return await readManifest(tree, entry());
  } catch (error) {
    report(path, `cannot be used (${causeOf(error)}), so every table in its folder is read`);
    return null;
  }
}

async function readManifest(tree: FileTree, file: FileEntry): Promise<Manifest> {
  if (file.size > MAX_MANIFEST_BYTES) throw new Error(`it is over the limit of ${MAX_MANIFEST_BYTES >> 20} MB`);
  const manifest: Manifest = { tables: new Map(), firstLog: -1, previousLog: -1 };
  const onDamage = (offset: number): never => {
    throw new Error(`a checksum is wrong at byte ${offset}`);
  };
  for await (const record of logRecords(tree, file, onDamage)) applyEdit(manifest, new FieldReader(record));
  if (manifest.firstLog < 0) throw new Error('it ends too soon');
  return manifest;
}

const [COMPARATOR, LOG, NEXT_FILE, LAST_SEQUENCE, COMPACTION, REMOVED, ADDED, PREVIOUS_LOG] = [1, 2, 3, 4, 5, 6, 7, 9];

/** A record lists its removals first, so a table that only changes its level stays. */
function applyEdit(manifest: Manifest, reader: FieldReader): void {
  const tableKey = (): Key => keyOf(reader.byteString().subarray(0, -8));
  while (!reader.isAtEnd) {
    const tag = reader.varint();
    if (tag === COMPACTION || tag === REMOVED || tag === ADDED) reader.varint(); // The level.
    if (tag === COMPARATOR || tag === COMPACTION) reader.byteString();
    else if (tag === LOG) manifest.firstLog = reader.varint();
    else if (tag === PREVIOUS_LOG) manifest.previousLog = reader.varint();
    else if (tag === NEXT_FILE || tag === LAST_SEQUENCE) reader.varint();
    else if (tag === REMOVED) manifest.tables.delete(reader.varint());
    else if (tag === ADDED) {
      const number = reader.varint();
      reader.varint(); // Its size.
      manifest.tables.set(number, { smallest: tableKey(), largest: tableKey() });
    } else throw new Error(`it has the unknown tag ${tag}`);
  }
}
