import { causeOf } from '../../../files/errors';
import type { FileEntry, FileTree } from '../../../files/file-tree';
import { FieldReader, firstFrom, type Key, type KeyRange, keyOf, type ReportDamage, type Write } from './encoding';
import { logRecords } from './log-records';

/** Logs are held in memory. The game starts a new one at about 4 MB. */
export const MAX_LOG_BYTES = 256 << 20;

/** The writes that are not in a table yet: the last one of each key. */
export class WriteLog {
  private constructor(
    readonly keys: readonly Key[],
    private readonly writes: Map<Key, Write>,
  ) {}

  static async read(tree: FileTree, logs: readonly FileEntry[], report: ReportDamage): Promise<WriteLog> {
    const writes = new Map<Key, Write>();
    let room = MAX_LOG_BYTES;
    for (const log of logs) {
      if (log.size > room) {
        report(log.path, `is past the limit of ${MAX_LOG_BYTES >> 20} MB of write logs`);
        continue;
      }
      room -= log.size;
      await replay(tree, log, writes, report).catch((error) => report(log.path, `cannot be read: ${causeOf(error)}`));
    }
    return new WriteLog([...writes.keys()].sort(), writes);
  }

  get valueBytes(): number {
    return [...this.writes.values()].reduce((sum, { value }) => sum + (value?.length ?? 0), 0);
  }

  writesIn([from, to]: KeyRange): Write[] {
    const keys = this.keys.slice(firstFrom(this.keys, from), firstFrom(this.keys, to));
    return keys.map((key) => this.writes.get(key) as Write);
  }
}

async function replay(tree: FileTree, log: FileEntry, writes: Map<Key, Write>, report: ReportDamage): Promise<void> {
  let firstDamage: number | undefined;
  const onDamage = (offset: number): void => {
    firstDamage ??= offset;
  };
  for await (const record of logRecords(tree, log, onDamage)) {
    try {
      for (const write of batchOf(record, log.path)) writes.set(write.key, write);
    } catch (error) {
      report(log.path, `is damaged: ${causeOf(error)}`);
    }
  }
  if (firstDamage !== undefined) report(log.path, `is damaged at byte ${firstDamage}: a checksum is wrong`);
}

function* batchOf(record: Uint8Array, file: string): Iterable<Write> {
  const reader = new FieldReader(record);
  reader.take(12);
  for (let sequence = Number(reader.view.getBigUint64(0, true)); !reader.isAtEnd; sequence++) {
    const kind = reader.varint();
    if (kind > 1) throw new Error(`a write is of the unknown kind ${kind}`);
    const key = keyOf(reader.byteString());
    yield { key, sequence, value: kind === 1 ? reader.byteString() : null, file };
  }
}
