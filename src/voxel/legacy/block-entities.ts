import { withDefaults } from '../default-states';
import { states } from '../names';
import type { NumericBlocks } from './blocks';
import { traitsOf, withProperties } from './traits';

export const COLOURS =
  'white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue brown green red black'.split(' ');
export const SKULLS = [
  'skeleton_skull',
  'wither_skeleton_skull',
  'zombie_head',
  'player_head',
  'creeper_head',
  'dragon_head',
];
const POTTED_IDS = new Map<unknown, number>([
  ['sapling', 6],
  ['tallgrass', 31],
  ['deadbush', 32],
  ['yellow_flower', 37],
  ['red_flower', 38],
  ['brown_mushroom', 39],
  ['red_mushroom', 40],
  ['cactus', 81],
]);
const COMPLETED = /^(red_bed|white_(wall_)?banner|skeleton_(wall_)?skull|flower_pot|potted_.*|note_block)$/;

/** Whether part of this numeric block's state is kept in its block entity. */
export function needsBlockEntity(state: number): boolean {
  return COMPLETED.test(traitsOf(state).name);
}

/** The state with what its block entity adds: a bed's or banner's colour, a skull's kind, a pot's plant, a note. */
export function withBlockEntity(state: number, entity: Record<string, unknown>, blocks: NumericBlocks): number {
  if (!needsBlockEntity(state)) return state;
  const block = traitsOf(state);
  const field = (key: string, missing = 0): number => (typeof entity[key] === 'number' ? entity[key] : missing);
  const named = (name: string, properties = block.properties): number =>
    states.id(withDefaults({ name: `minecraft:${name}`, properties }));

  if (block.name === 'note_block')
    return withProperties(block, { note: String(Math.max(0, Math.min(24, field('note')))) });
  if (block.name === 'red_bed') return named(`${COLOURS[field('color', 14) & 15]}_bed`);
  // Banners count their colours as dyes do, from black.
  if (block.name.endsWith('banner')) return named(block.name.replace('white', COLOURS[15 - (field('Base', 15) & 15)]));
  if (block.name.endsWith('skull')) {
    const skull = SKULLS[field('SkullType')] ?? SKULLS[0];
    if (block.name.includes('wall')) return named(skull.replace(/_(skull|head)$/, '_wall_$1'));
    return named(skull, { rotation: String(field('Rot') & 15) });
  }
  const id = POTTED_IDS.get(String(entity.Item).replace('minecraft:', '')) ?? field('Item');
  if (![...POTTED_IDS.values()].includes(id)) return state;
  const plant = traitsOf(blocks.state((id << 4) | (field('Data') & 15))).name;
  return plant === 'short_grass' ? state : named(`potted_${plant}`, {});
}
