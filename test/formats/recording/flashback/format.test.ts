import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openTree } from '../../../../src/files/open-tree';
import { findRecordings } from '../../../../src/formats/registry';
import { placeInFrame } from '../../../../src/voxel/entity-frame';
import { zipOf } from '../../../support/zip';
import { mutatedRecordingProperty } from '../mutation';
import { standingAt } from '../stories';
import { messagesOf, play, specOf, stateAtTime } from '../support';
import { editorState, FlashbackWriter, flashbackWalk, UUID } from './writer';

const walk = await flashbackWalk();
const files = walk.files();
const inFolder = (folder, entries) =>
  Object.fromEntries(Object.entries(entries).map(([name, bytes]) => [folder + name, bytes]));
const without = (name) => Object.fromEntries(Object.entries(files).filter(([other]) => other !== name));

async function redBlocks(played, time) {
  const row = [];
  for (let x = 0; x <= 10; x++) row.push(await stateAtTime(played, time, x, 64, 6));
  return row.filter((state) => state === 'minecraft:red_wool').length;
}

describe('the forms that it arrives in', () => {
  it.each([
    ['a zip', { 'a.zip': zipOf(files) }],
    ['a zip that is not compressed', { 'a.zip': zipOf(files, 0) }],
    ['a folder', inFolder('a/', files)],
    ['a zipped folder', { 'all.zip': zipOf(inFolder('a/', files)) }],
    ['the single chunk cache of early versions', { 'a.zip': zipOf(walk.files({}, 1e9)) }],
    ['metadata with no protocol', { 'a.zip': zipOf(walk.files({ protocol_version: undefined })) }],
  ])('plays %s, in any order of moments', async (_, input) => {
    const played = await play(input);
    expect([played.location.format, played.location.name, played.problems]).toEqual(['flashback', 'a', []]);
    expect(played.reader.status()).toMatchObject({ durationMs: 10_000, players: ['Builder_A'], skippedPackets: 0 });
    for (const time of [10_000, 999, 7000, 1000, 3500, 0]) {
      expect(await redBlocks(played, time)).toBe(Math.floor(time / 1000));
      expect(played.reader.positions(time)).toEqual([
        { id: 1, type: 'player', x: expect.closeTo(Math.floor(time / 50) / 20, 3), y: 64, z: 8 },
        { id: 2, type: 'sheep', x: 4, y: 64, z: 12 },
      ]);
    }
    expect(await played.source.blockAt(-9, 50, 20)).toEqual({ state: 'minecraft:stone', biome: 'minecraft:meadow' });
  });

  it("lists a game's folder of many, with an unfinished one", async () => {
    const zips = Array.from({ length: 12 }, (_, i) => [`flashback/replays/${i}.zip`, zipOf(files)]);
    const others = { 'flashback/flashback.toml': '', 'flashback/replays/pack.zip': zipOf({ 'metadata.json': '{}' }) };
    const input = { ...Object.fromEntries(zips), ...inFolder('flashback/temp/recording/u/', files), ...others };
    expect(await findRecordings(specOf(input))).toHaveLength(13);
  });

  it('plays an unfinished folder from the backup of its metadata, without the part that was never written', async () => {
    const { 'metadata.json': metadata, ...rest } = without('c2.flashback');
    const played = await play(inFolder('temp/recording/u/', { ...rest, 'metadata.json.old': metadata }));
    expect([played.recording.durationMs, await redBlocks(played, 1e6)]).toEqual([7000, 7]);
    expect(messagesOf(played)).toEqual([expect.stringMatching(/not finished.*0:07/)]);
  });

  it('has its markers, details, packs, and the camera path that is kept beside it', async () => {
    const markers = {
      100: { colour: 1 },
      40: { colour: 2, description: 'Here', position: { position: [1, 65, 8], dimension: 'x' } },
    };
    const pack = { 'resource_packs/index.json': '{"0":"ab"}', 'resource_packs/ab': zipOf({ 'pack.mcmeta': '{}' }) };
    const { reader } = await play({
      'flashback/replays/a.zip': zipOf({ ...walk.files({ markers }), ...pack }),
      [`flashback/editor_states/${UUID}.json`]: JSON.stringify(
        editorState({ 20: [0, 70, 0, 0, 0], 60: [9, 70, 0, 0, 0] }),
      ),
      [`flashback/editor_states/${UUID.replace('0', 'f')}.json`]: '[',
    });
    const overview = await reader.overview();
    expect(overview).toMatchObject({
      protocol: 769,
      details: { gameVersion: '1.21.4', worldNames: ['Test'], generator: 'Flashback' },
      markers: [
        { time: 2000, name: 'Here', camera: { x: 1 } },
        { time: 5000, name: 'Marker', camera: null },
      ],
      cameraPaths: [{ name: 'Scene 1', keyframes: [{ at: 0 }, { at: 2000 }] }],
    });
    expect(await (await openTree(overview.packs[0].tree)).list()).toMatchObject([{ path: 'pack.mcmeta' }]);
  });
});

describe('its actions', () => {
  /** Two parts of a second each. Only the second one's snapshot has gold. */
  async function twoParts(second = {}) {
    const writer = await FlashbackWriter.start();
    for (const [block, options] of [
      ['stone', { name: 'c10.flashback' }],
      ['gold_block', { name: 'c2.flashback', ...second }],
    ]) {
      const snapshot = () => {
        writer.join();
        writer.action('next_tick');
        writer.load(writer.store(0, 0, block));
      };
      writer.part(snapshot, () => writer.tick(20), options);
      writer.actions = ['other:voice', ...writer.actions.toReversed()];
    }
    return play(writer.files());
  }

  it('follow the listed order of parts, and skip a later snapshot unless it is forced', async () => {
    const [plain, forced] = [await twoParts(), await twoParts({ forcePlaySnapshot: true })];
    const states = [
      [plain, 0],
      [plain, 1500],
      [forced, 999],
      [forced, 1000],
    ];
    const found = [];
    for (const [played, time] of states) found.push(await stateAtTime(played, time, 0, 50, 0));
    expect(found).toEqual(['stone', 'stone', 'stone', 'gold_block'].map((name) => `minecraft:${name}`));
    expect([plain.recording.durationMs, plain.problems, forced.problems]).toEqual([2000, [], []]);
  });

  it('read both orders of angles, and take the player through a portal', async () => {
    const writer = await FlashbackWriter.start();
    writer.actions = [...writer.actions, 'arcade:voice'];
    // As ServerReplay begins: no snapshot, and a tick before the join.
    writer.part(
      () => {},
      () => {
        writer.tick();
        writer.join();
        writer.localPlayer('A', { x: 1, y: 64, z: 1, yaw: 90, pitch: 45 });
        writer.load(writer.store(0, 0, 'stone'));
        writer.action('arcade:voice', (out) => out.u8(1, 2, 3));
        writer.tick(19);
        writer.packets((recorder) => recorder.respawn('minecraft:the_end'));
        writer.load(writer.store(50, 0, 'end_stone'));
        writer.move(1, { x: 801, y: 64, z: 1, yaw: 45, pitch: -22.5 }, 'minecraft:the_end');
        writer.move(1, standingAt(5, 5));
        writer.move(99, standingAt(5, 5), 'minecraft:the_end');
        writer.tick(20);
      },
    );
    const played = await play(writer.files());
    const [before, after] = [await played.reader.moment(500, false), await played.reader.moment(1500, false)];
    expect(placeInFrame(before.entities, 0)).toEqual({ x: 1, y: 64, z: 1, yaw: 90, pitch: 45 });
    expect(after).toMatchObject({ dimension: 'minecraft:the_end', selfId: 1, changes: [[50, 0]] });
    expect([after.selfPlace, played.problems]).toEqual([{ x: 801, y: 64, z: 1, yaw: 45, pitch: -22.5 }, []]);
  });

  it('find chunks across the files of the cache', async () => {
    const writer = await FlashbackWriter.start();
    writer.cache = Array(9999).fill(Uint8Array.of(1));
    const indices = [writer.store(0, 0, 'gold_block'), writer.store(1, 0, 'glass')];
    const snapshot = () => {
      writer.join();
      for (const index of indices.reverse()) writer.load(index);
    };
    writer.part(snapshot, () => writer.tick());
    const played = await play({ 'a.zip': zipOf(writer.files()) });
    expect([await stateAtTime(played, 0, 0, 50, 0), await stateAtTime(played, 0, 16, 50, 0), played.problems]).toEqual([
      'minecraft:gold_block',
      'minecraft:glass',
      [],
    ]);
  });

  it("show no player for ServerReplay's recording of an area", async () => {
    const writer = await FlashbackWriter.start();
    const snapshot = () => {
      writer.join();
      writer.localPlayer('-ChunkRecorder-', standingAt(8, 8));
      writer.load(writer.store(0, 0, 'stone'));
    };
    writer.part(snapshot, () => writer.tick());
    const { reader } = await play(writer.files());
    expect([reader.status().players, reader.positions(0), reader.viewpointAt(0).camera.x]).toEqual([[], [], 8]);
  });
});

describe('damage', () => {
  it.each([
    [
      'cut short',
      { ...files, 'c1.flashback': files['c1.flashback'].subarray(0, -3000) },
      /c1.flashback.*0:05.*cut short/,
      5,
    ],
    ['missing', without('c1.flashback'), /c1.flashback.*0:03.*missing/, 3],
    ['overwritten', { ...files, 'c1.flashback': 'text'.repeat(99) }, /c1.flashback.*does not start/, 3],
  ])('to a part that is %s ends at the next snapshot', async (_, entries, message, blocksInGap) => {
    const played = await play({ 'a.zip': zipOf(entries) });
    expect(messagesOf(played)).toEqual([expect.stringMatching(message)]);
    const counts = [await redBlocks(played, 6999), await redBlocks(played, 7000), await redBlocks(played, 10_000)];
    expect(counts).toEqual([blocksInGap, 7, 10]);
  });

  it('to the cache costs only the chunks after it', async () => {
    const played = await play({ ...files, 'level_chunk_caches/0': files['level_chunk_caches/0'].subarray(0, -9) });
    played.source.moveTo(0);
    expect(played.source.chunkCount).toBe(8);
    expect(messagesOf(played)).toEqual([
      'Its level_chunk_caches/0 cannot be read past chunk 8: it is cut short.',
      '1 cached chunk packet was skipped, the first at 0:00, because the chunk cache does not have it.',
    ]);
  });

  it('is noticed by a checksum', async () => {
    const zip = zipOf(files, 0);
    zip[Buffer.from(zip).indexOf('Builder_A')] = 88;
    expect(messagesOf(await play({ 'a.zip': zip }))).toEqual([expect.stringMatching(/c0.flashback.*checksum/)]);
  });

  it('to the end of the zip leaves the start', async () => {
    const zip = zipOf(files);
    const played = await play({ 'a.zip': zip.subarray(0, Buffer.from(zip).indexOf('c2.flashback') - 40) });
    expect(await redBlocks(played, 5000)).toBe(5);
    expect(messagesOf(played).at(-1)).toMatch(/not finished/);
  });

  it.each([
    [without('metadata.json'), /a.zip cannot be played: its metadata.json is missing/],
    [walk.files({ protocol_version: 9999 }), /protocol 9999, of a newer game/],
    [walk.files({ chunks: { other: {} } }), /none of the .flashback files/],
    [walk.files({ chunks: { ...Array(10_001).fill(0) } }), /more than 10,000 parts/],
  ])('that leaves nothing is named: %#', (entries, message) =>
    expect(play({ 'a.zip': zipOf(entries) })).rejects.toThrow(message),
  );

  it('never hangs or crashes it', () => fc.assert(mutatedRecordingProperty, { seed: 18, numRuns: 50 }));
});
