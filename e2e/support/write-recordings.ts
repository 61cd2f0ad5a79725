// Writes the recordings of replay.spec.ts to a folder. It runs under tsx, because Playwright's loader cannot import
// the JSON tables that the recorder needs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Recorder } from '../../src/formats/recording/writing/recorder';
import { flatChunk, mcprOf, standingAt, walk } from '../../test/formats/recording/stories';

const keyframes = [0, 1].map((i) => ({
  time: i * 1000,
  properties: { timestamp: i * 10_000, 'camera:position': [i * 10, 70, 0], 'camera:rotation': [0, 30, 0] },
}));

const twoWorlds = await Recorder.start();
twoWorlds.chunk(0, 0, flatChunk(twoWorlds, 'gold_block'));
twoWorlds.time = 9000;
twoWorlds.respawn('minecraft:hub');
twoWorlds.chunk(0, 0, flatChunk(twoWorlds, 'glass'));
twoWorlds.spawnPlayer(1, 'A', standingAt(8, 8));

const recordings = {
  walk: mcprOf(await walk(), { 'timelines.json': JSON.stringify({ Flight: [{ keyframes }, { keyframes }] }) }),
  'two worlds': mcprOf(twoWorlds),
  newer: mcprOf(await walk(), { 'metaData.json': '{"protocol":4242}' }),
};
for (const [name, bytes] of Object.entries(recordings)) writeFileSync(join(process.argv[2], `${name}.mcpr`), bytes);
