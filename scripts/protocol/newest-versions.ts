// minecraft-data ends at 26.1. These are the differences of later versions, as ViaVersion's mappings and packet lists
// show them. The blocks and entities of 26.3 are those of its snapshot 8. Item ids are not known.
import type { GameVersion } from './game-version';

const COLOURS =
  'white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue brown green red black'.split(' ');

const nameOf = (entry: string): string => entry.split(' ')[0];

/** Edits a list of names, or of blocks. */
class Order {
  readonly entries: string[];

  constructor(entries: readonly string[]) {
    this.entries = [...entries];
  }

  /** Puts entries after another. A name that is already in the list moves. */
  after(name: string, ...placed: string[]): this {
    const entries = placed.map((entry) => {
      const at = this.entries.findIndex((known) => nameOf(known) === entry);
      return at < 0 ? entry : this.entries.splice(at, 1)[0];
    });
    this.entries.splice(this.indexOf(name) + 1, 0, ...entries);
    return this;
  }

  /** A new block with the properties of an old one. */
  like(model: string, name: string): string {
    return this.entries[this.indexOf(model)].replace(model, name);
  }

  private indexOf(name: string): number {
    const at = this.entries.findIndex((entry) => nameOf(entry) === name);
    if (at < 0) throw new Error(`${name} is not in the list`);
    return at;
  }
}

function copperFamily(name: string): string[] {
  const stem = name === 'copper_block' ? 'copper' : name;
  const ages = [name, `exposed_${stem}`, `weathered_${stem}`, `oxidized_${stem}`];
  return [...ages, ...ages.map((age) => `waxed_${age}`)];
}

function version26_2(previous: GameVersion): GameVersion {
  const blocks = new Order(previous.blocks);
  const cut = (stem: string): string[] =>
    ['slab', 'stairs', 'wall'].map((s) => blocks.like(`tuff_${s}`, `${stem}_${s}`));
  const stone = (name: string): string[] => [
    name,
    ...cut(name),
    `polished_${name}`,
    ...cut(`polished_${name}`),
    `${name}_bricks`,
    ...cut(`${name}_brick`),
    `chiseled_${name}`,
  ];
  const copper = [
    'cut_copper',
    'chiseled_copper',
    'cut_copper_stairs',
    'cut_copper_slab',
    'copper_door',
    'copper_trapdoor',
  ];
  blocks
    .after('chiseled_tuff_bricks', ...stone('sulfur'), ...stone('cinnabar'))
    .after('sulfur', 'potent_sulfur potent_sulfur_state=dry,wet,dormant,erupting,continuous')
    .after('sculk_shrieker', ...copperFamily('copper_block'))
    .after('deepslate_copper_ore', ...copper.flatMap(copperFamily))
    .after('dripstone_block', 'pointed_dripstone', blocks.like('pointed_dripstone', 'sulfur_spike'));
  const entities = new Order(previous.entities).after('strider', 'sulfur_cube').entries;
  return { ...previous, protocol: 776, name: '26.2', blocks: blocks.entries, entities, items: [] };
}

function version26_3(previous: GameVersion): GameVersion {
  const blocks = new Order(previous.blocks);
  const woodwork =
    'planks log wood sign wall_sign hanging_sign wall_hanging_sign pressure_plate trapdoor button stairs';
  const mangrove = `${woodwork} slab fence_gate fence door`.split(' ').map((part) => `mangrove_${part}`);
  for (const name of [...mangrove, 'stripped_mangrove_log', 'stripped_mangrove_wood']) {
    blocks.after(name, blocks.like(name, name.replace('mangrove', 'poplar')));
  }
  for (const material of ['wool', 'concrete']) {
    const dyed = (shape: string): string[] =>
      COLOURS.map((c) => blocks.like(`oak_${shape}`, `${c}_${material}_${shape}`));
    blocks.after(`black_${material}`, ...dyed('stairs'), ...dyed('slab'));
  }
  blocks
    .after('mangrove_propagule', blocks.like('oak_sapling', 'poplar_sapling'))
    .after(
      'mangrove_leaves',
      ...['red', 'orange', 'yellow'].map((c) => blocks.like('oak_leaves', `${c}_poplar_leaves`)),
    )
    .after('black_bed', blocks.like('white_bed', 'straw_bed'))
    .after('bush', 'red_shrub')
    .after('pale_oak_shelf', blocks.like('oak_shelf', 'poplar_shelf'))
    .after('cocoa', 'shelf_mushroom age=0,1 facing=north,south,west,east')
    .after('potted_pale_oak_sapling', 'potted_poplar_sapling')
    .after('smooth_stone', 'smooth_stone_slab')
    .after('purpur_block', 'purpur_slab');
  const entities = new Order(previous.entities)
    .after('creeper', 'cushion')
    .after('polar_bear', 'poplar_boat', 'poplar_chest_boat');
  const play = new Order(previous.play)
    .after('explosion', 'transient_block')
    .after('add_resource_pack', 'post_effects')
    .after('store_cookie', 'swing_animation');
  return {
    ...previous,
    protocol: 777,
    name: '26.3',
    blocks: blocks.entries,
    entities: entities.entries,
    play: play.entries,
    configuration: new Order(previous.configuration).after('add_resource_pack', 'post_effects').entries,
  };
}

export function newestVersions(version26_1: GameVersion): GameVersion[] {
  const next = version26_2(version26_1);
  return [next, version26_3(next)];
}
