// Writes the recordings of replay.spec.ts to a folder. It runs under tsx, because Playwright's loader cannot import
// the JSON tables that the recorder needs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { Recorder } from '../../src/formats/recording/writing/recorder';
import { editorState, flashbackWalk, UUID } from '../../test/formats/recording/flashback/writer';
import { flatChunk, mcprOf, standingAt, walk } from '../../test/formats/recording/stories';
import { zipOf } from '../../test/support/zip';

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

const red = new PNG({ width: 16, height: 16 });
red.data.fill(Uint8Array.of(220, 0, 0, 255));
const redStone = zipOf({
  'pack.mcmeta': '{"pack":{"pack_format":46}}',
  'assets/minecraft/textures/block/stone.png': PNG.sync.write(red),
});

const recordings = {
  'server pack': mcprOf(await walk(), { 'resourcepack/index.json': '{"0":"ab"}', 'resourcepack/ab.zip': redStone }),
  walk: mcprOf(await walk(), { 'timelines.json': JSON.stringify({ Flight: [{ keyframes }, { keyframes }] }) }),
  'two worlds': mcprOf(twoWorlds),
  newer: mcprOf(await walk(), { 'metaData.json': '{"protocol":4242}' }),
};
for (const [name, bytes] of Object.entries(recordings)) writeFileSync(join(process.argv[2], `${name}.mcpr`), bytes);

const markers = { 140: { colour: 0, description: 'Seventh', position: { position: [7.5, 65, 6.5] } } };
const flight = editorState({ 40: [0, 70, 0, 0, 30, 'LINEAR'], 200: [8, 70, 0, 0, 30, 'LINEAR'] });
writeFileSync(join(process.argv[2], 'walk.zip'), zipOf((await flashbackWalk()).files({ markers })));
writeFileSync(join(process.argv[2], `${UUID}.json`), JSON.stringify(flight));
