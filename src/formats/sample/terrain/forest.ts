import type { ChunkVolume } from '../chunk-volume';
import { illuminate } from '../lighting';
import { hash } from '../noise';
import { Structure } from '../structure';
import { BIOME_NAMES, type BiomeName } from './biomes';
import { biomeAt, groundAt, steepnessAt } from './lattice';
import { isCleared, SEA_LEVEL } from './places';
import { birch, bush, cherry, oak, type Species, spruce, TREE_REACH } from './trees';

/** At most one tree grows in each square of this side. */
const SPACING = 7;
const VARIANTS = 6;
/** On a slope, the ground under a tree's shade can be this far below its foot. */
const SHADE_DEPTH = 4;

/** Grows each shape once, when first needed. */
class Nursery {
  private readonly grown: (Structure | undefined)[] = new Array(VARIANTS).fill(undefined);

  constructor(private readonly species: Species) {}

  tree(variant: number): Structure {
    this.grown[variant] ??= this.grow(variant);
    return this.grown[variant];
  }

  private grow(variant: number): Structure {
    const reach = TREE_REACH + 1;
    const tree = new Structure([-reach, -SHADE_DEPTH - 1, -reach, reach + 1, 16, reach + 1]);
    this.species(tree, 0, 0, 0, variant);
    return illuminate(tree, () => -SHADE_DEPTH - 1);
  }
}

const [oaks, birches, spruces, cherries, bushes] = [oak, birch, spruce, cherry, bush].map((kind) => new Nursery(kind));

/** How many squares out of 256 have a tree, and the kinds to draw from. */
const WOODS_BY_NAME: Partial<Record<BiomeName, [density: number, kinds: Nursery[]]>> = {
  plains: [12, [oaks, bushes, bushes]],
  flower_forest: [50, [oaks, birches, bushes]],
  forest: [205, [oaks]],
  birch_forest: [205, [birches]],
  cherry_grove: [125, [cherries]],
  meadow: [14, [spruces, birches]],
  taiga: [220, [spruces]],
  grove: [80, [spruces]],
};
const WOODS = BIOME_NAMES.map((name) => WOODS_BY_NAME[name]);

function plantSquare(chunk: ChunkVolume, squareX: number, squareZ: number): void {
  const roll = hash(squareX + 9001, squareZ);
  const x = squareX * SPACING + (((roll >> 8) & 15) % 5);
  const z = squareZ * SPACING + (((roll >> 12) & 15) % 5);
  const woods = WOODS[biomeAt(x, z)];
  if (!woods || (roll & 255) >= woods[0] || steepnessAt(x, z) > 2.2 || isCleared(x, z)) return;
  const ground = groundAt(x, z);
  if (ground <= SEA_LEVEL + 1) return;
  const nursery = woods[1][((roll >> 16) & 127) % woods[1].length];
  nursery.tree((roll >> 23) % VARIANTS).stamp(chunk, x, ground + 1, z);
}

/** Adds the chunk's own trees, and the parts of its neighbours' that hang over it. */
export function plantForest(chunk: ChunkVolume): void {
  const first = (chunkCoordinate: number): number => Math.ceil((chunkCoordinate * 16 - TREE_REACH - 4) / SPACING);
  const last = (chunkCoordinate: number): number => Math.floor((chunkCoordinate * 16 + 15 + TREE_REACH) / SPACING);
  for (let z = first(chunk.z); z <= last(chunk.z); z++) {
    for (let x = first(chunk.x); x <= last(chunk.x); x++) plantSquare(chunk, x, z);
  }
}
