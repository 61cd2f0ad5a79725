import { gzipSync } from 'node:zlib';
import { encode, Int, type TagObject } from 'nbt-ts';
import type { Files } from './files';

export function datFile(root: TagObject): Uint8Array {
  return gzipSync(encode('', root));
}

export function levelDat(name: string, data: TagObject = {}): Uint8Array {
  const spawn = { SpawnX: new Int(1), SpawnY: new Int(64), SpawnZ: new Int(-3) };
  return datFile({ Data: { LevelName: name, Version: { Name: '1.21.11' }, ...spawn, ...data } });
}

/** Enough to be found. Its region holds no real chunk. */
export function bareWorld(name: string, data: TagObject = {}): Files {
  return { 'level.dat': levelDat(name, data), 'region/r.0.0.mca': 'x' };
}
