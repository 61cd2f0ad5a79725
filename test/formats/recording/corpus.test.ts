import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openTree, openZip } from '../../../src/files/open-tree';
import { positionsAt } from '../../../src/formats/recording/playback/poses';
import { durationOf } from '../../../src/world/camera-path';
import { poseAt } from '../../../src/world/path-pose';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { zipOf } from '../../support/zip';
import { transcoded } from './flashback/writer';
import { play, playFile, specOf, stateAtTime } from './support';

const names = hasCorpus ? readdirSync(corpusPath('replays')).filter((name) => name.endsWith('.mcpr')) : [];

/** The expected values of old versions are wire numbers. These are their names today. */
const NAMES = {
  0: 'minecraft:overworld',
  'mob:65': 'bat',
  'mob:103': 'llama',
  '0:0': 'minecraft:air',
  '1:0': 'minecraft:stone',
  '2:0': 'minecraft:grass_block[snowy=false]',
  '18:0': /^minecraft:oak_leaves/,
  '31:1': /^minecraft:(short_)?grass$/,
  '149:3': /comparator\[facing=east,mode=compare,powered=false/,
  '149:11': /comparator\[facing=east,mode=compare,powered=true/,
  '164:2': /dark_oak_stairs\[facing=south,half=bottom/,
  '193:6': /spruce_door\[facing=west,half=lower,hinge=right,open=true/,
  '193:9': /spruce_door\[facing=west,half=upper,hinge=right,open=true/,
  '210:4': /repeating_command_block\[conditional=false,facing=west/,
};

function expectNamed(actual, wire) {
  const name = NAMES[wire] ?? wire;
  expect(actual).toEqual(typeof name === 'string' ? name : expect.stringMatching(name));
}

describe.skipIf(!hasCorpus)('real recordings', () => {
  it.each(names)('%s matches its samples, visited in shuffled order', async (name) => {
    const expected = JSON.parse(readFileSync(corpusPath('replays', `${name}.expected.json`), 'utf8'));
    const { recording, history, source, problems } = await playFile(corpusPath('replays', name));
    expect(problems).toEqual([]);
    expect(recording.decoder.context.version.protocol).toBe(expected.protocol);
    expect(recording.decoder.packets).toBe(expected.packetCount);
    expect(recording.durationMs).toBe(expected.durationMs);
    expect(history.self.latest).toBe(expected.joinEntityId);
    expect(history.terrain.latest.shape).toMatchObject({
      minSection: expected.minY / 16,
      sectionCount: expected.height / 16,
    });

    const orders = fc.sample(fc.shuffledSubarray(expected.samples, { minLength: expected.samples.length }), {
      seed: 6,
      numRuns: 3,
    });
    for (const sample of orders.flat()) {
      source.moveTo(sample.t);
      expectNamed(source.dimension, sample.dimension);
      expect(source.chunkCount).toBe(sample.chunkColumnsInViewRange ?? sample.chunkColumns);
      for (const { x, y, z, state } of sample.blocks) expectNamed((await source.blockAt(x, y, z)).state, state);
      const entities = positionsAt(history, sample.t);
      expect(entities).toHaveLength(sample.liveEntities);
      for (const wanted of sample.entities) {
        const entity = entities.find(({ id }) => id === wanted.id);
        expectNamed(entity.type, wanted.type);
        for (const axis of 'xyz') expect(entity[axis]).toBeCloseTo(wanted[axis], 2);
      }
    }
  });

  it.each(names)('%s can be read without its metadata', async (name) => {
    const expected = JSON.parse(readFileSync(corpusPath('replays', `${name}.expected.json`), 'utf8'));
    const zip = await openZip(await openTree(specOf({ [name]: readFileSync(corpusPath('replays', name)) })), name);
    const { source, problems, history } = await play({
      'recording.tmcpr': await zip.read('recording.tmcpr', 0, 12 << 20),
    });
    expect(problems[0].message).toMatch(/metaData.json is missing/);
    expect(problems.filter(({ message }) => /skipped/.test(message))).toEqual([]);
    expect(history.self.latest).toBe(expected.joinEntityId);
    source.moveTo(history.time);
    expect(source.chunkCount).toBeGreaterThan(8);
  });

  it("a real server's packets give the same blocks in Flashback's container", async () => {
    const name = '1.21.5-proxy-bot.mcpr';
    const { protocol, samples } = JSON.parse(readFileSync(corpusPath('replays', `${name}.expected.json`), 'utf8'));
    const zip = await openZip(await openTree(specOf({ [name]: readFileSync(corpusPath('replays', name)) })), name);
    const writer = await transcoded(await zip.read('recording.tmcpr'), protocol);
    const played = await play({ 'a.zip': zipOf(writer.files({ protocol_version: protocol })) });
    const blocks = samples.flatMap(({ t, blocks }) =>
      blocks.map((block) => ({ time: Math.ceil(t / 50) * 50, ...block })),
    );
    for (const { time, x, y, z, state } of blocks) expect(await stateAtTime(played, time, x, y, z)).toBe(state);
    expect([blocks.length > 5, played.problems]).toEqual([true, []]);
  });

  it('reads markers, chat, names and the camera path', async () => {
    const { recording, history } = await playFile(corpusPath('replays', '1.16.5-cut-camera-path.mcpr'));
    expect(history.chat).toHaveLength(2);
    expect([...history.playerNames.keys()]).toEqual(['46949970379935f4917320dd3748472b']);
    const [path] = recording.container.cameraPaths;
    expect(durationOf(path)).toBe(23534);
    expect(poseAt(path, 14052).recordingAt).toBe(16677);
    expect(poseAt(path, 6428).camera.x).toBeCloseTo(-109.284);
  });
});
