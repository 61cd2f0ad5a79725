import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Lifetimes } from '../../../src/formats/recording/history/lifetimes';
import { PacketRecordingReader } from '../../../src/formats/recording/recording-reader';
import { Recorder } from '../../../src/formats/recording/writing/recorder';
import { stateAt } from '../../../src/voxel/column';
import { states } from '../../../src/voxel/names';
import { entriesOf, flatChunk } from './stories';
import { play } from './support';

const BLOCKS = ['stone', 'dirt', 'glass', 'air'];
const CHUNKS = [
  [0, 0],
  [1, 0],
  [-1, -1],
  [40, 0],
];
const PLACES = [
  [0, 50, 0],
  [15, 63, 7],
  [3, -64, 15],
  [8, 319, 8],
];
const DIMENSIONS = ['minecraft:overworld', 'test:other'];

const event = fc.record({
  kind: fc.constantFrom(
    'load',
    'load',
    'unload',
    'block',
    'block',
    'block',
    'spawn',
    'move',
    'move',
    'move',
    'remove',
    'respawn',
  ),
  which: fc.nat(3),
  what: fc.nat(3),
  place: fc.nat(3),
  wait: fc.constantFrom(0, 0, 1, 50, 700),
});

/** The plain way to play: every event in turn, from the start. */
function playStraight(events, until, keepUnloaded) {
  const worlds = new Map(DIMENSIONS.map((id) => [id, new Map()]));
  const entities = new Map();
  let dimension = DIMENSIONS[0];
  for (const { kind, which, what, place } of events.filter(({ time }) => time <= until)) {
    const chunks = worlds.get(dimension);
    const chunk = chunks.get(which);
    if (kind === 'load') chunks.set(which, { isLoaded: true, blocks: [BLOCKS[what], BLOCKS[what], 'air', 'air'] });
    if (kind === 'unload' && chunk) chunk.isLoaded = false;
    if (kind === 'block' && chunk?.isLoaded) chunk.blocks[place] = BLOCKS[what];
    if (kind === 'spawn' || (kind === 'move' && entities.has(which))) entities.set(which, [what, place]);
    if (kind === 'remove') entities.delete(which);
    if (kind === 'respawn' && DIMENSIONS[what % 2] !== dimension) {
      for (const left of chunks.values()) left.isLoaded = false;
      entities.clear();
      dimension = DIMENSIONS[what % 2];
    }
  }
  const shown = [...worlds.get(dimension)].filter(([, { isLoaded }]) => isLoaded || keepUnloaded);
  return { dimension, chunks: new Map(shown.map(([which, { blocks }]) => [String(CHUNKS[which]), blocks])), entities };
}

async function record(events) {
  const recorder = await Recorder.start();
  const timed = events.map(({ wait, ...rest }) => {
    const { kind, which, what, place } = rest;
    const [x, z] = CHUNKS[which];
    const pose = { x: what, y: 64, z: place, yaw: 0, pitch: 0 };
    recorder.time += wait;
    if (kind === 'load') recorder.chunk(x, z, flatChunk(recorder, BLOCKS[what]));
    if (kind === 'unload') recorder.unload(x, z);
    if (kind === 'block')
      recorder.setBlock(x * 16 + PLACES[place][0], PLACES[place][1], z * 16 + PLACES[place][2], BLOCKS[what]);
    if (kind === 'spawn') recorder.spawn(which, 'pig', pose);
    if (kind === 'move') recorder.move(which, pose);
    if (kind === 'remove') recorder.remove(which);
    if (kind === 'respawn') recorder.respawn(DIMENSIONS[what % 2]);
    return { ...rest, time: recorder.time };
  });
  return { timed, ...(await play(entriesOf(recorder))) };
}

it('any series of seeks ends in the state that playing straight there gives', async () => {
  const seeks = fc.array(fc.tuple(fc.nat(), fc.constantFrom(-1, 0, 0, 1), fc.boolean()), {
    minLength: 1,
    maxLength: 12,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 1, maxLength: 150, size: 'max' }), seeks, async (events, series) => {
      const { timed, recording } = await record(events);
      const player = new PacketRecordingReader(recording);
      // Like the terrain workers, it reads again only the chunks that it is told have changed.
      const seen = { dimension: null, chunks: new Map() };
      for (const [index, offset, keepUnloaded] of series) {
        const time = Math.max(0, timed[index % timed.length].time + offset);
        const { dimension, changes } = await player.moment(time, keepUnloaded);
        if (dimension !== seen.dimension) seen.chunks.clear();
        seen.dimension = dimension;
        for (const chunk of changes) seen.chunks.delete(String(chunk));
        await player.columns.read(changes, (column) => {
          seen.chunks.set(
            `${column.x},${column.z}`,
            PLACES.map((place) => states.name(stateAt(column, ...place)).slice(10)),
          );
        });
        const entities = new Map(player.positions(time).map(({ id, x, z }) => [id, [x, z]]));
        expect({ ...seen, entities }).toEqual(playStraight(timed, time, keepUnloaded));
      }
    }),
    { seed: 6, numRuns: 40 },
  );
});

it('names only the chunks that changed, in either direction', async () => {
  const quiet = { what: 0, place: 0, wait: 0 };
  const { source } = await record([
    ...[0, 1, 2].map((which) => ({ ...quiet, kind: 'load', which })),
    { ...quiet, kind: 'block', which: 1, wait: 100 },
  ]);
  expect(source.moveTo(0)).toHaveLength(3);
  expect([99, 100, 200, 50].map((time) => source.moveTo(time))).toEqual([[], [[1, 0]], [], [[1, 0]]]);
});

it('finds what is alive among thousands that came and went', () => {
  const lifetimes = new Lifetimes();
  const all = Array.from({ length: 5000 }, (_, i) => ({
    start: i >> 2,
    end: (i >> 2) + ((i * i) % 97 === 0 ? 900 : i % 30),
  }));
  for (const item of all) lifetimes.add(item);
  for (let time = 0; time < 2200; time += 7)
    expect(lifetimes.at(time)).toEqual(all.filter(({ start, end }) => start <= time && time < end));
});
