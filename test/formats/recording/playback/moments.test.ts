import { describe, expect, it } from 'vitest';
import { frameAt, positionsAt } from '../../../../src/formats/recording/playback/poses';
import { BlockStates } from '../../../../src/formats/recording/protocol/block-states';
import { readMask } from '../../../../src/formats/recording/protocol/light-packet';
import { PacketReader } from '../../../../src/formats/recording/protocol/reader';
import { loadVersion } from '../../../../src/formats/recording/protocol/version';
import { PacketWriter } from '../../../../src/formats/recording/writing/packet-writer';
import { Recorder } from '../../../../src/formats/recording/writing/recorder';
import { POSE, POSE_SIZE } from '../../../../src/voxel/entity-frame';
import { plainLine } from '../../../../src/world/text';
import { entriesOf, flatChunk, standingAt, walk } from '../stories';
import { columnAt, play, playStream, streamOf } from '../support';

function poseOf(history, time, id) {
  const { ids, poses } = frameAt(history, time);
  return Object.fromEntries(Object.entries(POSE).map(([name, at]) => [name, poses[ids.indexOf(id) * POSE_SIZE + at]]));
}

describe('entities', () => {
  it('move smoothly between packets, and walk as they go', async () => {
    const { history } = await play(entriesOf(await walk()));
    for (let time = 2000; time < 2200; time += 10) {
      const [now, next] = [poseOf(history, time, 1), poseOf(history, time + 10, 1)];
      expect(next.x - now.x).toBeCloseTo(0.01, 3);
      expect(next.walked - now.walked).toBeCloseTo(0.01, 3);
      expect(now.speed).toBeCloseTo(1, 1);
    }
    expect(poseOf(history, 2000, 2)).toMatchObject({ x: 4, z: 12, speed: 0 });
  });

  it('turn the short way round, and jump when teleported', async () => {
    const recorder = await Recorder.start();
    recorder.spawn(2, 'cow', standingAt(0, 0, 349));
    recorder.time = 1000;
    recorder.move(2, standingAt(0, 0, 11));
    recorder.time = 2000;
    recorder.packet('sync_entity_position', (out) => out.varint(2).f64(29_000_000.25, 64, 0, 0, 0, 0).f32(0, 0).u8(1));
    const { history } = await play(entriesOf(recorder));
    expect(poseOf(history, 1075, 2).headYaw % 360).toBeCloseTo(0);
    expect(poseOf(history, 2010, 2).x).toBe(29_000_000.25);
  });

  it('ride until they get off, even in a circle of riders', async () => {
    const recorder = await walk();
    recorder.packet('set_passengers', (out) => out.varint(1, 1, 2));
    recorder.time = 11_000;
    recorder.packet('set_passengers', (out) => out.varint(2, 1, 1));
    recorder.time = 12_000;
    recorder.packet('set_passengers', (out) => out.varint(1, 0));
    const { history } = await play(entriesOf(recorder));
    expect(poseOf(history, 10_500, 2)).toMatchObject({ x: 10, z: 8, seated: 1 });
    expect(poseOf(history, 11_500, 2).seated).toBe(1);
    expect(poseOf(history, 12_000, 2)).toMatchObject({ x: 4, z: 12, seated: 0 });
  });

  it('fall by themselves where the server leaves that to the client', async () => {
    const recorder = await Recorder.start();
    recorder.spawn(2, 'falling_block', standingAt(0, 0), recorder.ids.state('sand'));
    recorder.time = 600;
    recorder.remove(2);
    const { history } = await play(entriesOf(recorder));
    expect(poseOf(history, 500, 2).y).toBeCloseTo(62);
    expect(positionsAt(history, 500)[0].y).toBe(64);
  });
});

describe('terrain', () => {
  it('has its light worked out again in and beside a chunk that has changed', async () => {
    const recorder = await Recorder.start();
    for (const x of [0, 1, 2]) recorder.chunk(x, 0, flatChunk(recorder));
    recorder.time = 100;
    recorder.setBlock(15, 64, 0, 'torch');
    const { source } = await play(entriesOf(recorder));
    const litAt = (time) =>
      source.moveTo(time) && Promise.all([0, 1, 2].map(async (x) => (await columnAt(source, x, 0)).hasLight));
    expect(await litAt(100)).toEqual([false, false, true]);
    expect(await litAt(99)).toEqual([true, true, true]);
    expect((await columnAt(source, 0, 0)).sections.map(({ skyLight }) => skyLight[0] ?? skyLight).slice(7, 10)).toEqual(
      [0, 255, 15],
    );
  });

  it('is forgotten beyond the view distance, unless it is to be kept', async () => {
    const recorder = await Recorder.start(2);
    for (const x of [0, 1]) recorder.chunk(x, 0, flatChunk(recorder));
    recorder.packet('update_view_position', (out) => out.varint(6, 0));
    const { source } = await play(entriesOf(recorder));
    expect([source.moveTo(0), source.moveTo(0, true)]).toEqual([[[1, 0]], [[0, 0]]]);
  });

  it('takes its height from the registry, or from what ReplayMod adds to it', async () => {
    const recorder = await Recorder.start();
    const record = (name, write) => [0, write(new PacketWriter().varint(recorder.ids.of('configuration', name))).bytes];
    const int = (out, name, value) => out.u8(3).i16(name.length).raw(Buffer.from(name)).i32(value);
    recorder.packet('start_configuration', () => {});
    const before = recorder.take();
    const configuration = streamOf([
      record('registry_data', (out) => out.string('minecraft:dimension_type').varint(1).string('test:tall').u8(0)),
      record('custom_payload', (out) => {
        out
          .string('replaymod:enabled_packs_data')
          .varint(1)
          .string('minecraft:dimension_type')
          .varint(1)
          .string('test:tall')
          .u8(10);
        return int(int(out, 'min_y', -128), 'height', 1024).u8(0);
      }),
      record('finish_configuration', (out) => out),
    ]);
    recorder.respawn('test:high');
    const { history, recording } = await playStream(
      Buffer.concat([before, configuration, recorder.take()]),
      recorder.metadata(''),
    );
    expect([history.terrain.latest.shape, recording.decoder.failed]).toEqual([
      { minSection: -8, sectionCount: 64, hasSky: true },
      0,
    ]);
  });
});

describe('the versions after 26.1', () => {
  it.each([
    [776, 32_366],
    [777, 35_723],
  ])('%i has the %i block states that ViaVersion lists', async (protocol, count) => {
    const blocks = new BlockStates(await loadVersion(protocol));
    expect([blocks.text(count - 1), blocks.text(count)]).toEqual(['minecraft:firefly_bush', 'unknown:block']);
  });

  it('26.3 moves entities in steps, and counts its light masks in bytes', async () => {
    const packet = (write) => [0, write(new PacketWriter()).bytes];
    const stream = streamOf([
      packet((out) => out.varint(0x01, 5).i32(0, 0, 0, 0).varint(10).f64(1, 2, 3).u8(0, 0, 0, 0, 0)),
      packet((out) => out.varint(0x23, 5, 1, 1).f64(10, 20, 30).varint(3).f32(0, 0).u8(1)),
      packet((out) =>
        out
          .varint(0x36, 5, 2 << 1, 1)
          .i16(4096, 0, 0)
          .varint(2)
          .i16(4096, 0, -2048),
      ),
    ]);
    const { history, recording } = await playStream(stream, { protocol: 777, fileFormatVersion: 13 });
    expect([positionsAt(history, 0), recording.decoder.failed]).toEqual([
      [{ id: 5, type: 'bat', x: 12, y: 20, z: 29.5 }],
      0,
    ]);
    expect(readMask(new PacketReader(777, Uint8Array.of(2, 6, 1)))).toEqual([1, 2, 8]);
  });
});

it.each([
  [
    { text: '§aGreen', extra: [' and ', { text: '<i>plain</i>', clickEvent: { value: 'x' } }] },
    'Green and <i>plain</i>',
  ],
  [{ translate: 'chat.type.text', with: [{ text: 'A' }, 'hi %s'] }, '<A> hi %s'],
  [{ translate: 'death.attack.lava', with: ['A'] }, 'death attack lava: A'],
  [{ translate: 'x', fallback: '%2$s, %1$s', with: ['a', 2] }, '2, a'],
  [{ translate: 'constructor' }, 'constructor'],
])('chat is only its words: %j', (component, text) => expect(plainLine(component)).toBe(text));
