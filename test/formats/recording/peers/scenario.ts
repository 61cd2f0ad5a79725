// One short story, encoded for any version by minecraft-protocol and prismarine-chunk.
import { minecraftData, minecraftProtocol, prismarineChunk, vec3 } from './peers';

export const CHUNK = { x: -3, z: 7 };
const UUID = '00000000-0000-0000-0000-000000000007';
const STILL = { x: 0, y: 0, z: 0 };
const EMPTY_TAG = { type: 'compound', name: '', value: {} };

export class Scenario {
  records = [];
  time = 0;
  state = 'login';
  serializers = {};

  constructor(name) {
    this.name = name;
    this.data = minecraftData(name);
    this.protocol = this.data.version.version;
  }

  has(packet) {
    return Object.values(this.data.protocol.play.toClient.types.packet[1][0].type[1].mappings).includes(packet);
  }

  /** Each version takes the fields that it knows. Of several names, the first that it has is used. */
  write(names, params = {}) {
    const { state } = this;
    const name = names.split(' ').find((candidate) => state !== 'play' || this.has(candidate));
    this.serializers[state] ??= minecraftProtocol.createSerializer({ state, isServer: true, version: this.name });
    this.records.push([this.time, this.serializers[state].createPacketBuffer({ name, params })]);
  }

  stateOf(name) {
    const block = this.data.blocksByName[name];
    return this.protocol < 393 ? block.id << 4 : block.defaultState;
  }

  /** As the registry that was sent has it. */
  biomeOf(name) {
    const sent = this.data.loginPacket?.dimensionCodec?.value?.['minecraft:worldgen/biome']?.value.value.value.value;
    return sent?.find((entry) => entry.name.value === `minecraft:${name}`).id.value ?? this.data.biomesByName[name].id;
  }

  text(text) {
    return this.protocol >= 765
      ? { type: 'compound', value: { text: { type: 'string', value: text } } }
      : JSON.stringify({ text });
  }

  join() {
    const login = this.data.loginPacket ?? {};
    this.write('success', { uuid: UUID, username: 'A', properties: [], strictErrorHandling: false });
    this.state = 'configuration';
    if (this.protocol >= 766) {
      for (const [id, registry] of Object.entries(login.dimensionCodec))
        if (/dimension_type|biome/.test(id)) this.write('registry_data', registry);
    } else if (this.protocol >= 764) this.write('registry_data', { codec: login.dimensionCodec });
    if (this.protocol >= 764) this.write('finish_configuration');
    this.state = 'play';
    this.world = {
      dimension: 0,
      difficulty: 1,
      gameMode: 1,
      gamemode: 1,
      previousGamemode: 1,
      maxPlayers: 5,
      levelType: 'flat',
      hashedSeed: [0, 0],
      portalCooldown: 0,
      ...login,
    };
    this.write('login', { ...this.world, entityId: 1, viewDistance: 4 });
  }

  respawnInNether() {
    const { protocol, world } = this;
    const name = 'minecraft:the_nether';
    const dimension = protocol < 735 ? -1 : protocol >= 751 && protocol < 759 ? world.dimension : name;
    this.write('respawn', {
      ...world,
      dimension,
      worldName: name,
      worldState: { ...world.worldState, name },
      copyMetadata: 0,
    });
  }

  /** With a section too varied for a palette. */
  sendChunk() {
    const { protocol, data } = this;
    const chunk = new (prismarineChunk(this.name))();
    const varied =
      protocol < 393
        ? data.blocksArray.flatMap(({ id }) => [id << 4, (id << 4) | 1])
        : data.blocksArray.map(({ maxStateId }) => maxStateId);
    for (let i = 0; i < 4096; i++) {
      const [x, y, z] = [i & 15, i >> 8, (i >> 4) & 15];
      chunk.setBlockStateId(vec3(x, y, z), varied[(i * 7) % 20]);
      chunk.setBlockStateId(vec3(x, 32 + y, z), varied[i % varied.length]);
      chunk.setBlockStateId(vec3(x, 64 + y, z), this.stateOf('stone'));
      if (y === 0) chunk.setBiome(vec3(x, 64, z), this.biomeOf(x < 8 ? 'desert' : 'jungle'));
    }
    // A whole row, because prismarine-chunk writes each eight bytes of light backwards.
    for (let x = 0; x < 16; x++) {
      chunk.setSkyLight(vec3(x, 70, 5), 11);
      chunk.setBlockLight(vec3(x, 70, 5), 6);
    }
    const light = protocol >= 755 ? chunk.dumpLight() : {};
    const heightmaps = protocol >= 770 ? [{ type: protocol > 770 ? 'motion_blocking' : 4, data: [[0, 1]] }] : EMPTY_TAG;
    const masks = { trustEdges: true, ...light };
    if (protocol >= 477 && protocol < 755) {
      const oldMasks = {
        skyLightMask: chunk.skyLightMask,
        blockLightMask: chunk.blockLightMask,
        emptySkyLightMask: 0,
        emptyBlockLightMask: 0,
      };
      Object.assign(masks, oldMasks, { data: chunk.dumpLight() });
    }
    if (protocol >= 477 && protocol < 757) this.write('update_light', { chunkX: CHUNK.x, chunkZ: CHUNK.z, ...masks });
    const biomes = protocol >= 573 && protocol < 757 ? chunk.dumpBiomes() : undefined;
    this.write('map_chunk', {
      ...CHUNK,
      groundUp: true,
      ignoreOldData: true,
      bitMap: chunk.getMask(),
      heightmaps,
      biomes,
      chunkData: chunk.dump(),
      blockEntities: [],
      ...masks,
    });
    return chunk;
  }

  /** Sets 1 66 2 and 14 79 3 of the chunk. */
  changeTwo(name) {
    const blockId = this.stateOf(name);
    const places = [
      [1, 66, 2],
      [14, 79, 3],
    ];
    const records = places.map(([x, y, z]) =>
      this.protocol >= 751
        ? blockId * 4096 + (x << 8) + (z << 4) + (y & 15)
        : { horizontalPos: (x << 4) | z, y, blockId },
    );
    this.write('multi_block_change', {
      chunkX: CHUNK.x,
      chunkZ: CHUNK.z,
      chunkCoordinates: { ...CHUNK, y: 4 },
      records,
    });
  }

  place({ x, y, z }) {
    const scale = this.protocol === 47 ? 32 : 1;
    return { x: x * scale, y: y * scale, z: z * scale };
  }

  spawn(packet, entityId, type, at, more = {}) {
    const ids = { entityId, entityUUID: UUID, objectUUID: UUID, playerUUID: UUID };
    this.write(packet, {
      ...ids,
      type,
      ...this.place(at),
      yaw: 64,
      pitch: 0,
      headPitch: 64,
      velocity: STILL,
      objectData: 0,
      currentItem: 0,
      metadata: [],
      ...more,
    });
  }

  addPlayer(name) {
    const action =
      this.protocol >= 761 ? { add_player: true, update_game_mode: true, update_display_name: true } : 'add_player';
    const entry = (uuid, name) => {
      const profile = { name, properties: [{ name: 'textures', value: 'x', signature: 'y' }] };
      return { uuid, ...profile, player: profile, gamemode: 1, ping: 5, displayName: this.text('shown') };
    };
    this.write('player_info', { action, data: [entry(UUID.replace(/7$/, '8'), 'Other'), entry(UUID, name)] });
  }

  say(text) {
    this.write('system_chat chat', {
      content: this.text(text),
      message: this.text(text),
      position: 0,
      type: 1,
      sender: UUID,
    });
  }

  sayAsPlayer(name, text) {
    const signature = Buffer.alloc(256);
    const type = this.protocol >= 767 ? { chatType: 1 } : 0;
    const previousMessages = [{ id: 0, signature, messageSender: UUID, messageSignature: signature }];
    const names = { senderUuid: UUID, senderName: this.text(name), networkName: this.text(name) };
    this.write('player_chat', {
      ...names,
      globalIndex: 3,
      index: 1,
      signature,
      signedChatContent: this.text(text),
      plainMessage: text,
      timestamp: [0, 0],
      salt: [0, 0],
      previousMessages,
      filterType: 0,
      type,
    });
  }

  /** The first of the types that the version has, by their encoding or name. */
  metadata(entityId, key, types, value) {
    const { entityMetadataEntry, entityMetadataItem } = this.data.protocol.types;
    const fields = Object.entries((entityMetadataEntry?.[1][2].type ?? entityMetadataItem)[1].fields);
    const [type] = fields.find(([, encoding]) => types.includes(encoding));
    this.write('entity_metadata', {
      entityId,
      metadata: [{ key, type: /^\d/.test(type) ? Number(type) : type, value }],
    });
  }
}
