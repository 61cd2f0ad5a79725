import { describe, expect, it } from 'vitest';
import { PROTOCOLS } from '../../../../src/formats/recording/protocol/version';
import { PacketRecordingReader } from '../../../../src/formats/recording/recording-reader';
import { blockIndex, lightAt } from '../../../../src/voxel/column';
import { blockAt } from '../../../../src/world/block-at';
import { columnAt, playStream, streamOf } from '../support';
import { expectSameBlocks, minecraftData } from './peers';
import { CHUNK, Scenario } from './scenario';

/** Every release that the peers know, one for each protocol. */
const versions = PROTOCOLS.flatMap((protocol) => {
  const names = minecraftData.supportedVersions.pc.filter((name) => /^[\d.]+$/.test(name));
  // They give 1.13.1 the blocks of 1.13, and it has those of 1.13.2.
  return protocol === 401 ? [] : (names.findLast((name) => minecraftData(name)?.version.version === protocol) ?? []);
});
const [X, Z] = [CHUNK.x * 16, CHUNK.z * 16];

function tellEntities(story) {
  const { protocol, data } = story;
  const typeOf = (name, before114) => (protocol >= 477 ? data.entitiesByName[name].id : before114);
  story.addPlayer('Builder_A');
  story.spawn('named_entity_spawn spawn_entity', 1, typeOf('player'), { x: X, y: 80, z: Z });
  story.spawn('spawn_entity_living spawn_entity', 2, typeOf('sheep', protocol >= 393 ? 58 : 91), {
    x: X + 1.5,
    y: 80,
    z: Z,
  });
  story.spawn(
    'spawn_entity',
    3,
    typeOf('falling_block', 70),
    { x: X, y: 90, z: Z },
    { objectData: protocol < 393 ? 12 : story.stateOf('sand'), velocity: { x: 1, y: 0, z: 0 } },
  );
  story.spawn('spawn_entity', 4, typeOf('item', 2), { x: X, y: 81, z: Z });
  const id = data.itemsByName.diamond.id;
  const item = {
    present: true,
    blockId: id,
    itemId: id,
    itemCount: 1,
    itemDamage: 0,
    addedComponentCount: 0,
    removedComponentCount: 0,
    components: [],
    removeComponents: [],
  };
  story.metadata(4, 8, ['slot', 'Slot'], item);
  const keys = data.entitiesByName.sheep?.metadataKeys;
  if (keys) story.metadata(2, keys.indexOf('wool'), ['i8'], 14);
  if (keys) story.metadata(2, keys.indexOf('baby'), ['bool'], true);
}

function tellChanges(story) {
  const { protocol } = story;
  const unit = protocol === 47 ? 32 : 4096;
  story.write('block_change', { location: { x: X + 5, y: 200, z: Z + 9 }, type: story.stateOf('glass') });
  story.changeTwo('gold_block');
  if (protocol < 765) {
    const motion = { playerMotionX: 0, playerMotionY: 0, playerMotionZ: 0 };
    story.write('explosion', {
      x: X + 8,
      y: 70,
      z: Z + 8,
      radius: 4,
      affectedBlockOffsets: [{ x: -1, y: 2, z: 0 }],
      ...motion,
    });
  }
  story.write('entity_move_look', { entityId: 2, dX: unit / 2, dY: -unit, dZ: 2 * unit, yaw: 0, pitch: 0 });
  story.write('rel_entity_move', { entityId: 2, dX: unit, dY: 0, dZ: 0 });
  const goal = { ...story.place({ x: X - 20.25, y: 100, z: Z }), dx: 0, dy: 0, dz: 0, yaw: 0, pitch: 0 };
  story.write('entity_teleport', { entityId: 1, ...goal, flags: {} });
  story.write('sync_entity_position entity_teleport', { entityId: 4, ...goal });
  story.write(
    'set_passengers attach_entity',
    protocol === 47 ? { entityId: 1, vehicleId: 2 } : { entityId: 2, passengers: [1] },
  );
  story.write('entity_destroy destroy_entity', { entityIds: [3], entityId: 3 });
  story.write('update_time', {
    age: [0, 0],
    time: [0, 37000],
    tickDayTime: true,
    clockUpdates: [{ id: 0, totalTicks: 37000, partialTick: 0, rate: 1 }],
  });
  story.write('game_state_change', { reason: 'rain_level_change', gameMode: 0.5 });
  story.say('<b>hello</b>');
  if (protocol >= 759) story.sayAsPlayer('Builder_A', 'signed');
}

it('covers nearly every protocol', () => {
  const covered = versions.map((name) => minecraftData(name).version.version);
  expect(PROTOCOLS.filter((protocol) => !covered.includes(protocol))).toEqual([108, 401, 485, 776, 777]);
});

describe.each(versions)('a recording that the peers encode for %s', (name) => {
  it('plays as it was written', async () => {
    const story = new Scenario(name);
    const { protocol } = story;
    story.join();
    const chunk = story.sendChunk();
    tellEntities(story);
    story.time = 1000;
    tellChanges(story);
    story.time = 2000;
    story.write('unload_chunk map_chunk', {
      chunkX: CHUNK.x,
      chunkZ: CHUNK.z,
      ...CHUNK,
      groundUp: true,
      bitMap: 0,
      chunkData: Buffer.alloc(0),
    });
    story.time = 3000;
    story.respawnInNether();
    const { recording, problems, history } = await playStream(streamOf(story.records), {
      protocol,
      fileFormatVersion: 14,
    });
    const player = new PacketRecordingReader(recording);
    const stateAt = async (x, y, z) => (await blockAt(player, X + x, y, Z + z))?.state;
    expect(problems).toEqual([]);

    const later = await player.moment(1500, false);
    expect([await stateAt(5, 200, 9), await stateAt(1, 66, 2), await stateAt(14, 79, 3)]).toEqual([
      'minecraft:glass',
      'minecraft:gold_block',
      'minecraft:gold_block',
    ]);
    expect(await stateAt(7, 72, 8)).toBe(protocol < 765 ? 'minecraft:air' : 'minecraft:stone');
    expect(player.positions(1500)).toEqual([
      { id: 1, type: 'player', x: X - 20.25, y: 100, z: Z },
      { id: 2, type: 'sheep', x: X + 3, y: 79, z: Z + 2 },
      { id: 4, type: 'item', x: X - 20.25, y: 100, z: Z },
    ]);
    expect(later).toMatchObject({ timeOfDay: 13010, rain: 0.5, selfId: 1, selfPlace: { x: X + 3, z: Z + 2 } });
    expect(history.chat.map(({ text }) => text)).toEqual([
      '<b>hello</b>',
      ...(protocol >= 759 ? ['<Builder_A> signed'] : []),
    ]);

    const first = await player.moment(0, false);
    const lamb = story.data.entitiesByName.sheep?.metadataKeys ? { dye: 14, scale: 0.5 } : {};
    expect(first.entities.traits).toEqual([
      { type: 'player', name: 'Builder_A' },
      { type: 'sheep', ...lamb },
      { type: 'falling_block', content: 'minecraft:sand' },
      { type: 'item', content: 'diamond' },
    ]);
    const column = await columnAt(player.columns, CHUNK.x, CHUNK.z);
    expectSameBlocks(column, chunk, story.data, recording.decoder.context.version);
    expect((await blockAt(player, X + 2, 64, Z)).biome).toBe('minecraft:desert');
    expect((await blockAt(player, X + 12, 64, Z)).biome).toBe('minecraft:jungle');
    const { skyLight, blockLight } = column.sections[4 - column.minSection];
    expect([skyLight, blockLight].map((light) => lightAt(light, blockIndex(3, 70, 5)))).toEqual([11, 6]);

    await player.moment(2000, false);
    expect(await stateAt(0, 64, 0)).toBeUndefined();
    expect(await player.moment(3000, false)).toMatchObject({
      dimension: 'minecraft:the_nether',
      entities: { ids: [] },
    });
  });
});
