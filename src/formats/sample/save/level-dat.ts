import { gzip } from 'pako';
import { SAMPLE_DATA_VERSION, SAMPLE_SPAWN, SAMPLE_VERSION, sampleWorld } from '../sample-world';
import { nbtBytes } from './nbt-writer';

const ANVIL_FORMAT = 19133;

export function levelDat(): Uint8Array {
  const nbt = nbtBytes((out) => {
    out.compound('').compound('Data');
    out.string('LevelName', sampleWorld.name).int('DataVersion', SAMPLE_DATA_VERSION).int('version', ANVIL_FORMAT);
    out.compound('Version').string('Name', SAMPLE_VERSION).int('Id', SAMPLE_DATA_VERSION).end();
    out.int('SpawnX', SAMPLE_SPAWN.x).int('SpawnY', SAMPLE_SPAWN.y).int('SpawnZ', SAMPLE_SPAWN.z);
    out.end().end();
  });
  return gzip(nbt);
}
