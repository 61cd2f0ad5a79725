import { withDefaults } from '../default-states';
import { COLOURS, SKULLS } from '../legacy/block-entities';
import { type Traits, traitsOf, withProperties } from '../legacy/traits';
import { states } from '../names';
import { bedrockBlockOf, javaTwin, numberedBlock } from './java-twin';

/** A block entity as plain NBT. */
type Fields = Readonly<Record<string, unknown>>;
type Completion = (block: Traits, entity: Fields) => number;

const FACINGS = ['down', 'up', 'north', 'south', 'west', 'east'];
/** By where a chest faces: the step to the other half, when it is the left one. */
const TO_RIGHT_HALF: Record<string, string> = { north: '1,0', east: '0,1', south: '-1,0', west: '0,-1' };

const numberOr = (value: unknown, missing: number): number => (typeof value === 'number' ? value : missing);

function named(name: string, properties: Traits['properties']): number {
  return states.id(withDefaults({ name: `minecraft:${name}`, properties }));
}

const skull: Completion = ({ name, properties }, { SkullType, Rotation }) => {
  const kind = name.startsWith('skeleton') ? [...SKULLS, 'piglin_head'][numberOr(SkullType, -1)] : undefined;
  if (name.includes('_wall_')) return named(kind?.replace(/_(skull|head)$/, '_wall_$1') ?? name, properties);
  return named(kind ?? name, { ...properties, rotation: String(Math.round(numberOr(Rotation, 0) / 22.5) & 15) });
};

const POTTED =
  /_(sapling|tulip|mushroom|fungus|propagule|eyeblossom|azalea)$|^(azalea|dandelion|golden_dandelion|poppy|blue_orchid|allium|azure_bluet|oxeye_daisy|cornflower|lily_of_the_valley|wither_rose|torchflower|fern|dead_bush|cactus|bamboo|crimson_roots|warped_roots)$/;

const flowerPot: Completion = (block, { PlantBlock, item, mData }) => {
  const stored = bedrockBlockOf(PlantBlock) ?? numberedBlock(numberOr(item, 0) & 255, numberOr(mData, 0));
  const plant = traitsOf(javaTwin(stored)).name.replace('bamboo_sapling', 'bamboo');
  return POTTED.test(plant) ? named(`potted_${plant.replace(/azalea$/, 'azalea_bush')}`, {}) : block.state;
};

const chest: Completion = (block, { x, z, pairx, pairz }) => {
  const [dx, dz] = [Number(pairx) - Number(x), Number(pairz) - Number(z)];
  const toRight = TO_RIGHT_HALF[block.properties.facing];
  if (toRight === `${dx},${dz}`) return withProperties(block, { type: 'left' });
  return toRight === `${-dx},${-dz}` ? withProperties(block, { type: 'right' }) : block.state;
};

const COMPLETIONS: [names: RegExp, complete: Completion][] = [
  [/^red_bed$/, ({ properties }, { color }) => named(`${COLOURS[numberOr(color, 14)] ?? 'red'}_bed`, properties)],
  // Banners count their colours as dyes do, from black.
  [
    /^white_(wall_)?banner$/,
    ({ name, properties }, { Base }) => named(name.replace('white', COLOURS[~numberOr(Base, 15) & 15]), properties),
  ],
  [/_skull$|^(?!piston).*_head$/, skull],
  [/^flower_pot$/, flowerPot],
  [/^((waxed_)?\w*copper_|trapped_)?chest$/, chest],
  [/^note_block$/, (block, { note }) => withProperties(block, { note: String(Math.abs(numberOr(note, 0) | 0) % 25) })],
  [/shulker_box$/, (block, { facing }) => withProperties(block, { facing: FACINGS[numberOr(facing, 1)] ?? 'up' })],
  [/^(sticky_)?piston$/, (block, { State }) => withProperties(block, { extended: State === 1 || State === 2 })],
  [/^lectern$/, (block, { book }) => withProperties(block, { has_book: book !== undefined })],
  [/^jukebox$/, (block, { RecordItem }) => withProperties(block, { has_record: RecordItem !== undefined })],
];

const completions: (Completion | null)[] = [];

function completionOf(state: number): Completion | null {
  if (completions[state] === undefined) {
    const isVanilla = states.name(state).startsWith('minecraft:');
    completions[state] = (isVanilla && COMPLETIONS.find(([names]) => names.test(traitsOf(state).name))?.[1]) || null;
  }
  return completions[state];
}

/** Whether Bedrock keeps part of this twin's state in its block entity. */
export function needsBlockEntity(state: number): boolean {
  return completionOf(state) !== null;
}

/** The twin with what its block entity adds: a bed's colour, a skull's kind, a pot's plant, a chest's half and so on. */
export function withBlockEntity(state: number, entity: Fields): number {
  return completionOf(state)?.(traitsOf(state), entity) ?? state;
}
