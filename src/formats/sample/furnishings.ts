import type { Vec3 } from '../../voxel/camera';
import { clear, solid } from './blocks';
import type { Fields } from './save/nbt-writer';
import type { Structure } from './structure';

/** A block with a block entity. */
interface Furnishing {
  at: Vec3;
  block: number;
  id: string;
  fields: Fields;
}

type Item = [id: string, count: number, components?: Fields];

const json = (text: string, style = {}): string => JSON.stringify({ text, ...style });
const named = (text: string, color?: string): Fields => ({ 'minecraft:custom_name': json(text, { color }) });
const stack = ([id, count, components]: Item): Fields => ({
  id: `minecraft:${id}`,
  count,
  ...(components && { components }),
});
const full = (id: string, stacks: number): Item[] => Array(stacks).fill([id, 64]);

function container(at: Vec3, id: string, block: number, items: Item[]): Furnishing {
  return { at, block, id, fields: { Items: items.map((item, slot) => ({ ...stack(item), Slot: { byte: slot } })) } };
}

function chest(at: Vec3, type: string, items: Item[]): Furnishing {
  return container(at, 'chest', clear('chest', { facing: 'south', type, waterlogged: false }), items);
}

function barrel(at: Vec3, items: Item[]): Furnishing {
  return container(at, 'barrel', solid('barrel', { facing: 'up', open: false }), items);
}

function hopper(at: Vec3, items: Item[]): Furnishing {
  return container(at, 'hopper', clear('hopper', { enabled: true, facing: 'west' }), items);
}

function sign(at: Vec3, title: string, ...lines: [string, string, string]): Furnishing {
  const messages = [json(title, { bold: true, color: 'dark_blue' }), ...lines.map((line) => json(line))];
  const block = clear('oak_sign', { rotation: 0, waterlogged: false });
  return { at, block, id: 'sign', fields: { front_text: { messages } } };
}

const FLIGHT_KIT: Item[] = [
  ['elytra', 1, { 'minecraft:enchantments': { levels: { 'minecraft:unbreaking': 3, 'minecraft:mending': 1 } } }],
  ...full('firework_rocket', 2),
  ['bundle', 1, { 'minecraft:bundle_contents': [stack(['ender_pearl', 4]), stack(['golden_carrot', 24])] }],
];
const SHULKER_BOX: Fields = {
  ...named('Flight kit', 'aqua'),
  'minecraft:container': FLIGHT_KIT.map((item, slot) => ({ slot, item: stack(item) })),
};
const LOGBOOK: Fields = {
  'minecraft:written_book_content': {
    title: { raw: 'Logbook' },
    author: 'Harbour master',
    pages: [{ raw: json('The only way up to the floating island is to fly. Search the items for an elytra.') }],
  },
};

const FURNISHINGS: Furnishing[] = [
  barrel([33, 66, 408], [...full('cod', 3), ['salmon', 41]]),
  barrel([34, 66, 408], [['apple', 23]]),
  barrel([52, 66, 408], full('coal', 5)),
  chest([46, 66, 408], 'right', [['written_book', 1, LOGBOOK], ['compass', 1], ...full('spruce_log', 12)]),
  chest([47, 66, 408], 'left', [...full('white_wool', 7), ['iron_ingot', 37]]),
  sign([44, 66, 408], 'Lodestone Isle', 'Welcome home!', 'Click a chest', 'to look inside'),
  chest([43, 66, 344], 'single', [
    ['purple_shulker_box', 1, SHULKER_BOX],
    ['diamond', 12],
    ['emerald', 30],
    ['lodestone', 1],
  ]),
  sign([44, 66, 344], 'Lost and found', 'One flight kit,', 'fallen from', 'the sky'),
  chest([64, 66, 341], 'single', [...full('wheat', 9), ...full('carrot', 4)]),
  hopper([65, 66, 341], [['carrot', 17]]),
  hopper([66, 66, 341], [['wheat_seeds', 5]]),
  {
    at: [40, 63, 338],
    block: solid('command_block', { conditional: false, facing: 'up' }),
    id: 'command_block',
    fields: { Command: 'weather clear' },
  },
];

export function furnish(site: Structure): void {
  const { box } = site;
  for (const { at, block } of FURNISHINGS) {
    if (at.every((value, axis) => value > box[axis] && value < box[3 + axis] - 1)) site.set(...at, block);
  }
}

export function blockEntitiesIn(chunkX: number, chunkZ: number): Fields[] {
  return FURNISHINGS.filter(({ at }) => at[0] >> 4 === chunkX && at[2] >> 4 === chunkZ).map(
    ({ at: [x, y, z], id, fields }) => ({ id: `minecraft:${id}`, x, y, z, ...fields }),
  );
}
