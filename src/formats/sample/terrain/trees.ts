import { leaves, log } from '../blocks';
import { chance } from '../noise';
import type { Structure } from '../structure';

/** Grows a tree from the block above the ground. The same seed gives the same tree. */
export type Species = (into: Structure, x: number, y: number, z: number, seed: number) => void;

/** No tree reaches further from its trunk. */
export const TREE_REACH = 5;

function trunk(into: Structure, x: number, y: number, z: number, height: number, wood: string): void {
  const block = log(wood);
  for (let up = 0; up < height; up++) into.set(x, y + up, z, block);
}

/** A stack of ragged discs of leaves, with these radii from the bottom up. */
export function crown(
  into: Structure,
  x: number,
  y: number,
  z: number,
  radii: number[],
  wood: string,
  seed: number,
): void {
  const block = leaves(wood);
  radii.forEach((radius, up) => {
    const reach = Math.floor(radius);
    for (let south = -reach; south <= reach; south++) {
      for (let east = -reach; east <= reach; east++) {
        const ragged = radius * radius * (1 + 0.3 * (chance(east + seed * 31, up, south) - 0.4));
        if (east * east + south * south <= ragged) into.add(x + east, y + up, z + south, block);
      }
    }
  });
}

export const oak: Species = (into, x, y, z, seed) => {
  const isOld = seed % 3 === 0;
  const bare = 2 + (seed % 2) + (isOld ? 2 : 0);
  trunk(into, x, y, z, bare + 3, 'oak');
  crown(into, x, y + bare, z, isOld ? [2.9, 3.9, 3.9, 3.3, 2.3] : [2.7, 2.8, 1.9, 1.2], 'oak', seed);
};

export const birch: Species = (into, x, y, z, seed) => {
  const bare = 2 + (seed % 3);
  trunk(into, x, y, z, bare + 4, 'birch');
  crown(into, x, y + bare, z, [2.3, 2.7, 2.5, 2.2, 1.5, 1.1], 'birch', seed);
};

export const spruce: Species = (into, x, y, z, seed) => {
  const radii = [3.4, 2.2, 2.9, 1.6, 2.4, 1.2, 2.2, 1.2, 1.2, 0, 0].slice((seed % 3) * 2);
  const bare = 2 + (seed % 2);
  trunk(into, x, y, z, bare + radii.length - 3, 'spruce');
  crown(into, x, y + bare, z, radii, 'spruce', seed);
};

export const cherry: Species = (into, x, y, z, seed) => {
  const bare = 3 + (seed % 3);
  const [east, south] = [(seed & 1) * 2 - 1, (seed & 2) - 1];
  trunk(into, x, y, z, bare, 'cherry');
  into.set(x + east, y + bare - 1, z, log('cherry', 'x'));
  trunk(into, x + east, y + bare, z, 3, 'cherry');
  crown(into, x + east, y + bare + 1, z, [3.6, 4.2, 3.5, 2.2], 'cherry', seed);
  crown(into, x - east * 2, y + bare - 1, z + south * 2, [2.3, 2.6, 1.6], 'cherry', seed);
};

export const bush: Species = (into, x, y, z, seed) => {
  trunk(into, x, y, z, 1, 'oak');
  crown(into, x, y, z, [1.8, 1.2], seed % 2 ? 'flowering_azalea' : 'azalea', seed);
};
