import { listAt, numberAt, type Plain, type PlainCompound, stringAt, toPlain, valueAt } from '../nbt/plain';
import type { TagMap } from '../nbt/tag';
import { type Span, spansOf } from './text';

/** A block entity, an entity or a player. */
export interface Saved {
  /** With its namespace, also where the file has an old name like `MobSpawner`. */
  id: string;
  x: number;
  y: number;
  z: number;
  /** The name that it was given. Empty for most. */
  name: Span[];
  /** Of the chunk or file that it is in, which says how its text is stored. */
  dataVersion: number;
  nbt: PlainCompound;
  /** The same with exact types. */
  tag: TagMap;
}

export interface SignSide {
  side: 'front' | 'back';
  lines: Span[][];
  /** The dye's name. */
  color: string;
  isGlowing: boolean;
}

/** Names from before 1.11 that changed by more than their spelling. */
const OLD_IDS = new Map([
  ['Trap', 'dispenser'],
  ['Music', 'noteblock'],
  ['RecordPlayer', 'jukebox'],
  ['Control', 'command_block'],
  ['Cauldron', 'brewing_stand'],
  ['EnchantTable', 'enchanting_table'],
  ['Airportal', 'end_portal'],
  ['DLDetector', 'daylight_detector'],
  ['EntityHorse', 'horse'],
  ['PigZombie', 'zombie_pigman'],
  ['LavaSlime', 'magma_cube'],
  ['MushroomCow', 'mooshroom'],
  ['Ozelot', 'ocelot'],
  ['WitherBoss', 'wither'],
  ['XPOrb', 'xp_orb'],
  ['MinecartRideable', 'minecart'],
  ['MinecartChest', 'chest_minecart'],
  ['MinecartHopper', 'hopper_minecart'],
]);

/** Null when it states no position. */
export function savedOf(tag: TagMap, dataVersion: number): Saved | null {
  const nbt = toPlain(tag) as PlainCompound;
  const stated = Array.isArray(nbt.Pos) && typeof nbt.x !== 'number' ? nbt.Pos : [nbt.x, nbt.y, nbt.z];
  const [x, y, z] = stated.map((value) => (typeof value === 'number' ? value : Number.NaN));
  if (![x, y, z].every(Number.isFinite)) return null;
  const name = nbt.CustomName ?? nbt.custom_name ?? valueAt(nbt, 'components', 'minecraft:custom_name');
  return {
    id: idOf(stringAt(nbt, 'id') ?? 'unknown'),
    x,
    y,
    z,
    name: spansOf(name, dataVersion),
    dataVersion,
    nbt,
    tag,
  };
}

function idOf(stored: string): string {
  if (stored.includes(':')) return stored;
  return `minecraft:${OLD_IDS.get(stored) ?? stored.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase()}`;
}

/** The sides of a sign, written on or not. None for anything else. */
export function signOf({ nbt, dataVersion }: Pick<Saved, 'nbt' | 'dataVersion'>): SignSide[] {
  const sideOf = (side: SignSide['side'], lines: (Plain | undefined)[], color = 'black', glow = 0): SignSide => ({
    side,
    lines: lines.map((line) => spansOf(line, dataVersion)),
    color,
    isGlowing: glow !== 0,
  });
  const sides = (['front', 'back'] as const).flatMap((side) => {
    const text = nbt[`${side}_text`];
    if (text === undefined) return [];
    return sideOf(side, listAt(text, 'messages'), stringAt(text, 'color'), numberAt(text, 'has_glowing_text'));
  });
  if (sides.length > 0 || nbt.Text1 === undefined) return sides;
  const lines = [nbt.Text1, nbt.Text2, nbt.Text3, nbt.Text4];
  return [sideOf('front', lines, stringAt(nbt, 'Color'), numberAt(nbt, 'GlowingText'))];
}

/** Of a player or an entity: four ints from 1.16, two longs before. */
export function uuidOf(nbt: PlainCompound): string | null {
  const halves = [nbt.UUIDMost, nbt.UUIDLeast].filter((half) => typeof half === 'bigint');
  const digits = [
    ...listAt(nbt, 'UUID').map((word) => (Number(word) >>> 0).toString(16).padStart(8, '0')),
    ...halves.map((half) => BigInt.asUintN(64, half).toString(16).padStart(16, '0')),
  ].join('');
  return digits.length === 32 ? digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') : null;
}
