// Bedrock Edition's block entities, actors and items, in the shapes that Java Edition gives them.

import { isCompound, listAt, numberAt, type Plain, type PlainCompound, stringAt, toPlain } from '../nbt/plain';
import type { TagMap } from '../nbt/tag';
import { bedrockBlockOf, javaTwin } from '../voxel/bedrock/java-twin';
import { EYE_HEIGHT } from '../voxel/game';
import { states } from '../voxel/names';
import { parseState, withNamespace } from '../voxel/state';
import type { Saved } from './saved';
import { spansOf } from './text';

/** Java Edition 1.21.5, where a string of text is only its own words, as it is in Bedrock Edition. */
const DATA_VERSION = 4325;

const pairsOf = (text: string): Map<string, string> =>
  new Map(text.split(/\s+/).map((pair) => pair.split('=') as [string, string]));

const JAVA_IDS = pairsOf(`enchant_table=enchanting_table music=note_block piston_arm=piston moving_block=piston
  jigsaw_block=jigsaw villager_v2=villager zombie_villager_v2=zombie_villager zombie_pigman=zombified_piglin
  evocation_illager=evoker evocation_fang=evoker_fangs tropicalfish=tropical_fish xp_orb=experience_orb
  xp_bottle=experience_bottle ender_crystal=end_crystal fireworks_rocket=firework_rocket thrown_trident=trident
  fishing_hook=fishing_bobber eye_of_ender_signal=eye_of_ender wither_skull_dangerous=wither_skull
  wind_charge_projectile=wind_charge breeze_wind_charge_projectile=breeze_wind_charge`);

/** By Bedrock's number. */
const ENCHANTMENTS = `protection fire_protection feather_falling blast_protection projectile_protection thorns
  respiration depth_strider aqua_affinity sharpness smite bane_of_arthropods knockback fire_aspect looting efficiency
  silk_touch unbreaking fortune power punch flame infinity luck_of_the_sea lure frost_walker mending binding_curse
  vanishing_curse impaling riptide loyalty channeling multishot piercing quick_charge soul_speed swift_sneak wind_burst
  density breach lunge`.split(/\s+/);

const SIGN_DYES = pairsOf(`f0f0f0=white f9801d=orange c74ebd=magenta 3ab3da=light_blue fed83d=yellow 80c71f=lime
  f38baa=pink 474f52=gray 9d9d97=light_gray 169c9c=cyan 8932b8=purple 3c44aa=blue 835432=brown 5e7c16=green b02e26=red`);

const RENAMED_FIELDS = pairsOf(`EnderChestInventory=EnderItems ChestItems=Items PlayerLevel=XpLevel book=Book
  EntityIdentifier=EntityId Motif=variant PreferredProfession=profession`);

/** Copies of the hotbar, and the slots of open menus. */
const NOT_HELD_BY_PLAYERS = ['Mainhand', 'PlayerUIItems', 'UntrackedInteractionUIContainer'];
const HEAD_SLOT = 103;
const OFF_HAND_SLOT = -106;

const compound = (fields: PlainCompound): PlainCompound => Object.assign(Object.create(null), fields);

/** `nbt` has Java's names for what the inspector reads, and `tag` stays as stored. Null when it states no position. */
export function savedOfBedrock(tag: TagMap): Saved | null {
  const stored = toPlain(tag) as PlainCompound;
  const isActor = Array.isArray(stored.Pos) && typeof stored.x !== 'number';
  const stated = isActor ? listAt(stored, 'Pos') : [stored.x, stored.y, stored.z];
  const [x, y, z] = [0, 1, 2].map((axis) => numberAt(stated[axis]) ?? Number.NaN);
  if (![x, y, z].every(Number.isFinite)) return null;
  const id = idOf(stored);
  const nbt = compound({});
  for (const key in stored) nbt[RENAMED_FIELDS.get(key) ?? key] = withJavaItems(stored[key]);
  if (isActor) completeActor(nbt, id);
  else completeSign(nbt);
  const name = spansOf(stored.CustomName, DATA_VERSION);
  return { id, x, y: id === 'minecraft:player' ? y - EYE_HEIGHT : y, z, name, dataVersion: DATA_VERSION, nbt, tag };
}

function idOf({ identifier, id }: PlainCompound): string {
  // Before 1.8 an actor has only a number, whose low byte is its kind.
  if (typeof identifier !== 'string' && typeof id === 'number') {
    return (id & 255) === 63 ? 'minecraft:player' : `legacy:entity_${id & 255}`;
  }
  const stated = stringAt(identifier ?? id) ?? 'unknown';
  const name = stated.replace(/^minecraft:/, '');
  if (name.includes(':')) return name;
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
  return withNamespace(JAVA_IDS.get(words) ?? words);
}

function twinName(entry: Plain | undefined): string | undefined {
  const block = bedrockBlockOf(entry);
  return block ? parseState(states.name(javaTwin(block))).name : undefined;
}

/** A copy, in which each stack has Java's `id` and enchantments. */
function withJavaItems(value: Plain | undefined): Plain | undefined {
  if (Array.isArray(value)) return value.map(withJavaItems) as Plain[];
  if (!isCompound(value)) return value;
  const copy = compound({});
  for (const key in value) copy[key] = withJavaItems(value[key]);
  if (Array.isArray(value.ench)) {
    copy.ench = value.ench.map((entry) => {
      const number = numberAt(entry, 'id') ?? -1;
      return compound({ id: withNamespace(ENCHANTMENTS[number] ?? `legacy:${number}`), lvl: numberAt(entry, 'lvl') });
    });
  }
  if (typeof value.Count !== 'number') return copy;
  if (typeof value.id === 'number') copy.id = value.id === 0 ? '' : `legacy:item_${value.id}`;
  // Older versions have one name for all woods or colours of a block, and tell them apart by its states.
  const isBlock = stringAt(value, 'Block', 'name') === value.Name;
  if (typeof value.Name === 'string') copy.id = (isBlock && twinName(value.Block)) || value.Name;
  return copy;
}

function completeSign(nbt: PlainCompound): void {
  const sideOf = (side: Plain | undefined): PlainCompound | undefined => {
    const lines = stringAt(side, 'Text')?.split('\n');
    const rgb = ((numberAt(side, 'SignTextColor') ?? 0) & 0xffffff).toString(16).padStart(6, '0');
    const messages = lines?.concat('', '', '').slice(0, Math.max(4, lines.length));
    const glows = numberAt(side, 'IgnoreLighting');
    return messages && compound({ messages, color: SIGN_DYES.get(rgb) ?? 'black', has_glowing_text: glows });
  };
  const [front, back] = [sideOf(nbt.FrontText ?? nbt), sideOf(nbt.BackText)];
  if (front) nbt.front_text = front;
  if (back) nbt.back_text = back;
}

function completeActor(nbt: PlainCompound, id: string): void {
  const attribute = (name: string): number | undefined =>
    numberAt(
      listAt(nbt, 'Attributes').find((entry) => stringAt(entry, 'Name') === name),
      'Current',
    );
  const known = (fields: PlainCompound): void => {
    for (const key in fields) if (fields[key] !== undefined) nbt[key] = fields[key];
  };
  known({ Health: attribute('minecraft:health'), foodLevel: attribute('minecraft:player.hunger') });
  if (nbt.profession) known({ VillagerData: compound({ profession: nbt.profession }) });
  if (nbt.FallingBlock) known({ BlockState: compound({ Name: twinName(nbt.FallingBlock) }) });
  if (typeof nbt.Size === 'number') nbt.Size -= 1;
  if (id === 'minecraft:painting') nbt.Rotation = [90 * (numberAt(nbt, 'Direction') ?? 0), 0];
  if (id !== 'minecraft:player') return;

  const inSlot = (stack: Plain, Slot: number): Plain => (isCompound(stack) ? compound({ ...stack, Slot }) : stack);
  nbt.Inventory = [
    ...listAt(nbt, 'Inventory'),
    ...listAt(nbt, 'Armor')
      .slice(0, 4)
      .map((stack, i) => inSlot(stack, HEAD_SLOT - i)),
    ...listAt(nbt, 'Offhand').map((stack) => inSlot(stack, OFF_HAND_SLOT)),
  ];
  for (const key of ['Armor', 'Offhand', ...NOT_HELD_BY_PLAYERS]) delete nbt[key];
  known({ playerGameType: gameTypeOf(numberAt(nbt, 'PlayerGameMode')) });
}

/** Java's number for a game mode. Undefined for Bedrock's "the world's default". */
export function gameTypeOf(mode: number | undefined): number | undefined {
  return mode === 6 ? 3 : mode !== undefined && mode <= 2 ? mode : undefined;
}
