/** Relative to the middle of the ground floor. */
export interface Placement {
  x: number;
  y: number;
  z: number;
  state: string;
}

const TOWER_HEIGHT = 22;

/** The blocks between two radii, in order around the middle. */
function ring(y: number, inner: number, outer: number, stateAt: (x: number, z: number) => string | null): Placement[] {
  const placements: Placement[] = [];
  const reach = Math.ceil(outer);
  for (let x = -reach; x <= reach; x++) {
    for (let z = -reach; z <= reach; z++) {
      const state = Math.hypot(x, z) >= inner && Math.hypot(x, z) < outer ? stateAt(x, z) : null;
      if (state) placements.push({ x, y, z, state });
    }
  }
  return placements.sort((a, b) => Math.atan2(a.z, a.x) - Math.atan2(b.z, b.x));
}

function wall(y: number, x: number, z: number): string | null {
  if (x === 0 && z > 0 && y < 3) return null;
  if ((x === 0 || z === 0) && y > 4 && y % 8 >= 5 && y % 8 <= 6) return 'glass';
  if (y < 3) return (x * 7 + z * 3 + y) % 4 === 0 ? 'mossy_stone_bricks' : 'stone_bricks';
  return Math.floor((y - 3) / 4) % 2 === 0 ? 'white_concrete' : 'red_concrete';
}

/** A fence that joins its neighbours in the ring. */
function railing(x: number, z: number): string {
  const joins = (dx: number, dz: number): boolean => Math.abs(Math.hypot(x + dx, z + dz) - 4.7) < 0.7;
  return `dark_oak_fence[east=${joins(1, 0)},north=${joins(0, -1)},south=${joins(0, 1)},west=${joins(-1, 0)}]`;
}

/** In the order of building, each stage under its name. */
export function lighthouseStages(): [name: string, placements: Placement[]][] {
  const top = TOWER_HEIGHT;
  const tower = Array.from({ length: top - 1 }, (_, i) => {
    const radius = 4.7 - i / 14;
    return ring(i + 1, radius - 1.25, radius, (x, z) => wall(i + 1, x, z));
  });
  const lamp = [1, 2, 3].flatMap((up) =>
    ring(top + up, 1.5, 2.6, (x, z) => (x !== 0 && z !== 0 && up === 1 ? 'polished_andesite' : 'glass')),
  );
  const roof = [3.6, 2.6, 1.5, 0.5].flatMap((radius, up) => ring(top + 4 + up, 0, radius, () => 'oxidized_cut_copper'));
  const posts = [-7, 7].flatMap((x) =>
    [-7, 7].flatMap((z) => ['cobblestone_wall', 'dark_oak_fence', 'lantern'].map((state, y) => ({ x, y, z, state }))),
  );
  return [
    ['Foundation', ring(0, 0, 6.4, (x, z) => (Math.hypot(x, z) > 5.3 ? 'stone_brick_slab' : 'polished_andesite'))],
    ['Tower', tower.flat()],
    ['Gallery', [...ring(top, 0, 5.4, () => 'dark_oak_planks'), ...ring(top + 1, 4, 5.4, railing), ...lamp]],
    ['Roof', [...roof, { x: 0, y: top + 8, z: 0, state: 'lightning_rod' }]],
    ['Lights', [...posts, ...[1, 2, 3].flatMap((up) => ring(top + up, 0, 1.2, () => 'glowstone'))]],
  ];
}
