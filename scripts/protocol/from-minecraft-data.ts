import { installOnDemand } from '../on-demand';
import { byId, type GameVersion } from './game-version';

interface Named {
  id: number;
  name: string;
}
interface Entity extends Named {
  type: string;
  width: number | null;
  height: number | null;
}
interface Block extends Named {
  minStateId: number;
  states?: { name: string; type: string; num_values: number; values?: string[] }[];
}
// biome-ignore lint/suspicious/noExplicitAny: protodef's nested arrays have no useful type
type Definition = any;
interface Data {
  blocksArray: Block[];
  itemsArray: Named[];
  entitiesArray: Entity[];
  biomesArray: Named[];
  protocol: Definition;
}

const minecraftData = installOnDemand('minecraft-data@3.119.0')('minecraft-data');

/** Today's names, so that one model serves every version. */
const RENAMED: Record<string, string> = {
  xp_orb: 'experience_orb',
  evocation_illager: 'evoker',
  vindication_illager: 'vindicator',
  illusion_illager: 'illusioner',
  zombie_pigman: 'zombified_piglin',
  snowman: 'snow_golem',
  villager_golem: 'iron_golem',
  'iron_golem}': 'iron_golem',
};

/** Written out, because minecraft-data's names for these are not the game's. */
const OBJECTS = byId(
  `1 boat, 2 item, 3 area_effect_cloud, 10 minecart, 50 tnt, 51 end_crystal, 60 arrow, 61 snowball, 62 egg, 63 fireball,
  64 small_fireball, 65 ender_pearl, 66 wither_skull, 67 shulker_bullet, 68 llama_spit, 70 falling_block, 71 item_frame,
  72 eye_of_ender, 73 potion, 75 experience_bottle, 76 firework_rocket, 77 leash_knot, 78 armor_stand, 79 evoker_fangs,
  90 fishing_bobber, 91 spectral_arrow, 93 dragon_fireball, 94 trident`
    .split(/,\s+/)
    .map((pair) => [Number.parseInt(pair, 10), pair.split(' ')[1]]),
);

/** Releases that minecraft-data lacks or has wrong, and the version that has the same ids. */
const SAME_AS: Record<number, string> = { 108: '1.9.2', 401: '1.13.2', 485: '1.14.1' };

function packetNames(phase: Definition): string[] {
  const mappings: Record<string, string> = phase?.toClient.types.packet[1][0].type[1].mappings ?? {};
  return byId(Object.entries(mappings).map(([id, name]) => [Number(id), name]));
}

function blockEntry({ name, states = [] }: Block): string {
  const properties = states.map(({ name, type, num_values, values }) => {
    const implied = type === 'bool' ? ['true', 'false'] : [...Array(num_values).keys()];
    return `${name}=${values ?? implied}`;
  });
  return [name, ...properties].join(' ');
}

function metadataEncoding(type: Definition): string {
  if (typeof type === 'string') return { anonymousNbt: 'nbt', Slot: 'slot', optvarint: 'varint' }[type] ?? type;
  const [kind, inner] = type;
  if (kind === 'option') return `?${metadataEncoding(inner)}`;
  if (kind === 'mapper') return 'varint';
  if (kind === 'container') return `${inner.length}*${inner[0].type}`;
  return kind === 'array' ? 'list' : 'other';
}

function metadataEncodings({ types }: Definition): string[] {
  const choice = types.entityMetadataEntry?.[1][2].type ?? types.entityMetadataItem;
  return Object.values(choice[1].fields).map(metadataEncoding);
}

function entityNames(entities: Entity[]): string[] {
  return byId(entities.map(({ id, name }) => [id, RENAMED[name] ?? name]));
}

function read(protocol: number, name: string, source: string): GameVersion {
  const data: Data = minecraftData(source);
  const flat = protocol >= 393;
  // Mob numbers never changed before 1.13, and 1.12 has them all under readable names.
  const entities: Entity[] = flat ? data.entitiesArray : minecraftData('1.12').entitiesArray;
  return {
    protocol,
    name,
    configuration: packetNames(data.protocol.configuration),
    play: packetNames(data.protocol.play),
    blocks: flat ? data.blocksArray.toSorted((a, b) => a.minStateId - b.minStateId).map(blockEntry) : [],
    items: byId(data.itemsArray.filter(({ id }) => flat || id < 512).map(({ id, name }) => [id, name])),
    entities: entityNames(protocol < 477 ? entities.filter(({ type }) => type === 'mob') : entities),
    objects: protocol < 477 ? OBJECTS : [],
    biomes: protocol < 757 ? [] : byId(data.biomesArray.map(({ id, name }) => [id, name])),
    metadata: metadataEncodings(data.protocol),
  };
}

/** Every release from 1.8 to 26.1, oldest first, one for each protocol number. */
export function releasedVersions(): GameVersion[] {
  const names = new Map<number, string[]>();
  for (const { minecraftVersion: name, version, usesNetty } of minecraftData.versions.pc.toReversed()) {
    if (usesNetty && /^[\d.]+$/.test(name) && version >= 47 && version <= 775) {
      names.set(version, [...(names.get(version) ?? []), name]);
    }
  }
  return [...names].map(([protocol, all]) => {
    const source = SAME_AS[protocol] ?? all.findLast((name) => minecraftData(name)?.version.version === protocol);
    return read(protocol, all.length > 1 ? `${all[0]} to ${all.at(-1)}` : all[0], source);
  });
}

/** Width and height of every entity, as of the last version that has it. */
export function entitySizes(): Record<string, [number, number]> {
  const entities: Entity[] = ['1.20.1', '26.1'].flatMap((version) => minecraftData(version).entitiesArray);
  return Object.fromEntries(entities.map(({ name, width, height }) => [name, [width ?? 0, height ?? 0]]));
}
