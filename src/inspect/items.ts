import { isCompound, listAt, numberAt, type Plain, type PlainCompound, stringAt, valueAt } from '../nbt/plain';
import { withNamespace } from '../voxel/state';
import { type Span, spansOf } from '../world/text';
import numericItems from './generated/numeric-items.json';

export interface Stack {
  id: string;
  count: number;
  /** As stored, or its place in the list. In a player's inventory 100 to 103 are armour and -106 the off hand. */
  slot: number;
  /** The name that it was given, or a book's title. Empty for most. */
  name: Span[];
  /** What a shulker box, a bundle or a mod's backpack holds. */
  contents: Stack[];
  nbt: PlainCompound;
}

export interface Inventory {
  /** Where the holder keeps it, as `Items`, `EnderItems` or `equipment`. */
  key: string;
  stacks: Stack[];
  /** Where its holder's kind does not tell. */
  slots?: number;
}

interface StackDetails {
  lore: Span[][];
  /** A numeric id, from before 1.13, is given as its digits. */
  enchantments: { id: string; level: number }[];
  author: string | null;
  pages: Span[][];
}

const MAX_DEPTH = 48;
/** Here a stack is known by its id alone, because a count of one may be left out. */
const STACK_KEYS =
  /^(Items?|item|Inventory|EnderItems|equipment|Book|RecordItem|minecraft:(container|bundle_contents|charged_projectiles))$/;
/** Trades, recipes, other entities and an arrow's bow name stacks that the holder does not have. */
const NOT_HELD =
  /^(Offers|weapon|Passengers|Riding|RootVehicle|Spawn(Data|Potentials)|spawn_data|(normal_|ominous_)?config|shared_data|[Bb]ees|Brain|recipeBook|[Aa]ttributes|EntityTag|(Public)?BukkitValues|minecraft:(entity_data|use_remainder|bees|custom_name|item_name|lore|written_book_content)|CustomName|(front|back)_text|text)$/;

/** Every stack that a block entity, an entity or a player holds. It goes by shape, so mods' containers are read too. */
export function inventoriesOf(holder: PlainCompound, dataVersion = 0): Inventory[] {
  const inventories: Inventory[] = [];
  for (const key in holder) {
    const stacks: Stack[] = [];
    collect(key, holder[key], { dataVersion, depth: 0, isExpected: false, slot: 0 }, stacks);
    if (stacks.length > 0) inventories.push({ key, stacks });
  }
  return inventories;
}

/** Each stack and then those inside it, with the stacks that it lies in, outermost first. */
export function* eachStack(stacks: readonly Stack[], within: Stack[] = []): Generator<[Stack, within: Stack[]]> {
  for (const stack of stacks) {
    yield [stack, within];
    if (stack.contents.length > 0) yield* eachStack(stack.contents, [...within, stack]);
  }
}

export function detailsOf({ nbt, id }: Stack, dataVersion = 0): StackDetails {
  const { tag, components } = nbt;
  const written = valueAt(components, 'minecraft:written_book_content');
  const book = written ?? valueAt(components, 'minecraft:writable_book_content') ?? tag;
  const lore = [...listAt(components, 'minecraft:lore'), ...listAt(tag, 'display', 'Lore')];
  // A book that is not signed yet holds bare words.
  const pageVersion = id === 'minecraft:writable_book' ? Number.POSITIVE_INFINITY : dataVersion;
  return {
    lore: lore.map((line) => spansOf(line, dataVersion)),
    enchantments: enchantmentsOf(nbt),
    author: stringAt(book, 'author') ?? null,
    pages: listAt(book, 'pages').map((page) => spansOf(valueAt(page, 'raw') ?? page, pageVersion)),
  };
}

function enchantmentsOf({ tag, components }: PlainCompound): StackDetails['enchantments'] {
  const listed = ['Enchantments', 'StoredEnchantments', 'ench']
    .flatMap((key) => listAt(tag, key))
    .map((entry) => ({ id: String(valueAt(entry, 'id')), level: numberAt(entry, 'lvl') ?? 1 }));
  const mapped = ['minecraft:enchantments', 'minecraft:stored_enchantments']
    .map((key) => valueAt(components, key, 'levels') ?? valueAt(components, key))
    .flatMap((levels) => (isCompound(levels) ? Object.entries(levels) : []))
    .map(([id, level]) => ({ id, level: Number(level) }));
  return [...listed, ...mapped];
}

interface Walk {
  dataVersion: number;
  depth: number;
  isExpected: boolean;
  slot: number;
}

function collect(key: string, value: Plain | undefined, outer: Walk, stacks: Stack[]): void {
  if (typeof value !== 'object' || ArrayBuffer.isView(value) || outer.depth > MAX_DEPTH || NOT_HELD.test(key)) return;
  const walk = { ...outer, depth: outer.depth + 1, isExpected: outer.isExpected || STACK_KEYS.test(key) };
  if (Array.isArray(value)) {
    for (const [slot, item] of value.entries()) collect('', item, { ...walk, slot }, stacks);
    return;
  }
  walk.slot = numberAt(value, 'Slot') ?? numberAt(value, 'slot') ?? walk.slot;
  const id = idOf(value);
  const count = numberAt(value, 'count') ?? numberAt(value, 'Count') ?? (walk.isExpected ? 1 : undefined);
  if (id === null || count === undefined) for (const inner in value) collect(inner, value[inner], walk, stacks);
  else if (count > 0 && id !== 'minecraft:air') {
    const contents: Stack[] = [];
    for (const inner in value) collect(inner, value[inner], { ...walk, isExpected: false, slot: 0 }, contents);
    stacks.push({ id, count, slot: walk.slot, name: nameOf(value, walk.dataVersion), contents, nbt: value });
  }
}

function idOf({ id }: PlainCompound): string | null {
  if (typeof id === 'string') return id === '' ? null : withNamespace(id);
  if (typeof id !== 'number') return null;
  const name = (numericItems as Record<number, string | undefined>)[id];
  return name ? withNamespace(name) : `legacy:item_${id}`;
}

function nameOf({ tag, components }: PlainCompound, dataVersion: number): Span[] {
  const given = valueAt(components, 'minecraft:custom_name') ?? valueAt(tag, 'display', 'Name');
  const title = valueAt(components, 'minecraft:written_book_content', 'title') ?? valueAt(tag, 'title');
  if (given === undefined && title !== undefined) return spansOf({ text: valueAt(title, 'raw') ?? title });
  return spansOf(given ?? valueAt(components, 'minecraft:item_name'), dataVersion);
}
