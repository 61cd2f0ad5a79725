import { listAt, numberAt, type Plain, type PlainCompound, stringAt, valueAt } from '../../nbt/plain';
import type { Vec3 } from '../../voxel/camera';
import { GAME_MODES } from '../../world/records';
import { type Saved, type SignSide, signOf, uuidOf } from '../../world/saved';
import { type Span, spansOf } from '../../world/text';
import { type Inventory, inventoriesOf } from '../items';
import { SPAWNED_MOB_PATHS } from '../search/spawners';

/** What the inspector shows of a block entity, an entity or a player. */
export interface RecordDetails {
  id: string;
  position: Vec3;
  name: Span[];
  dataVersion: number;
  facts: [name: string, value: string][];
  signs: SignSide[];
  /** Of a text display. */
  text: Span[];
  inventories: Inventory[];
}

/** The facts that are shown, each with the NBT paths that game versions have stored it under. */
const FACTS: [name: string, ...paths: string[]][] = [
  ['Health', 'Health'],
  ['Food', 'foodLevel'],
  ['Level', 'XpLevel', 'Levels', 'VillagerData level'],
  ['Profession', 'VillagerData profession'],
  ['Variant', 'variant', 'Motive'],
  ['Loot table', 'LootTable'],
  ['Command', 'Command'],
  ['Spawns', ...SPAWNED_MOB_PATHS],
  ['Owner', 'profile name', 'profile', 'SkullOwner Name', 'Owner Name'],
];

function wordsOf(value: Plain | undefined): string {
  if (typeof value === 'number') return String(Number(value.toFixed(2)));
  return typeof value === 'string' ? value : '';
}

function factsOf(nbt: PlainCompound): RecordDetails['facts'] {
  const known = FACTS.map(([name, ...paths]): [string, string] => [
    name,
    paths.map((path) => wordsOf(valueAt(nbt, ...path.split(' ')))).find(Boolean) ?? '',
  ]);
  known.push(
    ['Game mode', GAME_MODES[numberAt(nbt, 'playerGameType') ?? -1] ?? ''],
    ['Tags', listAt(nbt, 'Tags').map(wordsOf).join(', ')],
    ['UUID', uuidOf(nbt) ?? stringAt(nbt, 'UUID') ?? ''],
  );
  return known.filter(([, value]) => value !== '');
}

export function detailsOf(saved: Saved): RecordDetails {
  const { id, x, y, z, name, dataVersion, nbt } = saved;
  const inventories = inventoriesOf(nbt, dataVersion);
  const isEmptyContainer = (key: string): boolean =>
    Array.isArray(nbt[key]) && !inventories.some((one) => one.key === key);
  const empty = ['Items', 'Inventory'].filter(isEmptyContainer).map((key) => ({ key, stacks: [] }));
  return {
    id,
    position: [x, y, z],
    name,
    dataVersion,
    facts: factsOf(nbt),
    signs: signOf(saved),
    text: id === 'minecraft:text_display' ? spansOf(nbt.text, dataVersion) : [],
    inventories: [...empty, ...inventories].sort(
      (a, b) => Number(a.key === 'EnderItems') - Number(b.key === 'EnderItems'),
    ),
  };
}
