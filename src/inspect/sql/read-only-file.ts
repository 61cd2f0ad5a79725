import type { Database } from '@sqlite.org/sqlite-wasm';
import { LruCache } from '../../tasks/lru-cache';
import type { Sqlite } from './sqlite';

/** SQLite cannot wait for a read. */
interface SyncFile {
  size: number;
  /** Fewer bytes where the file ends first. */
  read(start: number, end: number): Uint8Array;
}

/** A browser takes about as long to read one page of a file as this much. */
const BLOCK_BYTES = 1 << 18;
const KEPT_BLOCKS = 64;

let opened = 0;

/** Opens a database of any size without loading it, through a file system that has no way to write. */
export function openReadOnly({ capi, wasm, vfs, oo1 }: Sqlite, file: SyncFile): Database {
  const blocks = new LruCache<number, Uint8Array>(KEPT_BLOCKS);
  const blockAt = (index: number): Uint8Array =>
    blocks.get(index) ?? blocks.set(index, file.read(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES));
  const answer = (pointer: number, value: number, type: 'i32' | 'i64' = 'i32'): 0 => {
    wasm.poke(pointer, value, type);
    return 0;
  };
  const done = (): 0 => 0;
  const refuse = () => capi.SQLITE_READONLY;

  const io = Object.assign(new capi.sqlite3_io_methods(), { $iVersion: 1 });
  const system = new capi.sqlite3_vfs();
  const usual = new capi.sqlite3_vfs(capi.sqlite3_vfs_find(null)) as unknown as Record<string, number>;
  const { $xRandomness, $xSleep, $xCurrentTime, $xCurrentTimeInt64, $szOsFile } = usual;
  Object.assign(system, {
    $iVersion: 2,
    $mxPathname: 64,
    $szOsFile,
    $xRandomness,
    $xSleep,
    $xCurrentTime,
    $xCurrentTimeInt64,
  });
  const name = `read-only-${opened++}`;
  vfs.installVfs({
    io: {
      struct: io,
      methods: {
        ...{ xClose: done, xSync: done, xLock: done, xUnlock: done, xWrite: refuse, xTruncate: refuse },
        xSectorSize: done,
        xDeviceCharacteristics: () => capi.SQLITE_IOCAP_IMMUTABLE as never,
        xFileControl: () => capi.SQLITE_NOTFOUND,
        xCheckReservedLock: (_, out) => answer(out, 0),
        xFileSize: (_, out) => answer(out, file.size, 'i64'),
        xRead(_, out, length, offset) {
          try {
            // A page never lies across two blocks.
            const start = Number(offset) % BLOCK_BYTES;
            const bytes = blockAt(Math.floor(Number(offset) / BLOCK_BYTES)).subarray(start, start + length);
            wasm
              .heap8u()
              .fill(0, out, out + length)
              .set(bytes, out);
            return bytes.length < length ? capi.SQLITE_IOERR_SHORT_READ : 0;
          } catch {
            return capi.SQLITE_IOERR_READ;
          }
        },
      },
    },
    vfs: {
      struct: system,
      name,
      methods: {
        xDelete: refuse,
        xAccess: (_, __, ___, out) => answer(out, 0),
        xFullPathname: (_, path, length, out) => (wasm.cstrncpy(out, path, length) < length ? 0 : capi.SQLITE_CANTOPEN),
        xOpen(_, __, handle, flags, outFlags) {
          if (!(flags & capi.SQLITE_OPEN_MAIN_DB)) return capi.SQLITE_CANTOPEN;
          new capi.sqlite3_file(handle).$pMethods = io.pointer as number;
          return outFlags ? answer(outFlags, capi.SQLITE_OPEN_READONLY) : 0;
        },
      },
    },
  });
  // Unless it is immutable, a database in WAL mode wants to make files beside itself.
  return new oo1.DB('file:database?immutable=1', 'r', name);
}
