import { clear, floored } from '../blocks';
import type { Structure } from '../structure';

/** Clockwise, seen from above. */
const SIDES = ['north', 'east', 'south', 'west'] as const;
type Side = (typeof SIDES)[number];
const STEPS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;

/** A block, or a choice of block for each position. */
export type Material = number | ((x: number, y: number, z: number) => number);
type Range = readonly [first: number, last: number];

export function lantern(hanging = false): number {
  return clear('lantern', { hanging, waterlogged: false }, 15);
}

export function slab(material: string): number {
  return floored(`${material}_slab`, { type: 'bottom', waterlogged: false });
}

/** Places blocks about an origin, turned clockwise by quarters, so a building is written once, facing south. */
export class Builder {
  constructor(
    private readonly structure: Structure,
    readonly x: number,
    readonly y: number,
    readonly z: number,
    private readonly turns = 0,
  ) {}

  /** A builder whose origin is at this one's x, y, z. */
  at(x: number, y: number, z: number, turns = 0): Builder {
    return new Builder(this.structure, this.worldX(x, z), this.y + y, this.worldZ(x, z), (this.turns + turns) & 3);
  }

  set(x: number, y: number, z: number, material: Material): void {
    const block = typeof material === 'number' ? material : material(x, y, z);
    this.structure.set(this.worldX(x, z), this.y + y, this.worldZ(x, z), block);
  }

  fill(xs: Range, ys: Range, zs: Range, material: Material): void {
    for (let z = zs[0]; z <= zs[1]; z++) {
      for (let x = xs[0]; x <= xs[1]; x++) this.column(x, ys, z, material);
    }
  }

  column(x: number, ys: Range, z: number, material: Material): void {
    const worldX = this.worldX(x, z);
    const worldZ = this.worldZ(x, z);
    for (let y = ys[0]; y <= ys[1]; y++) {
      this.structure.set(worldX, this.y + y, worldZ, typeof material === 'number' ? material : material(x, y, z));
    }
  }

  /** The four sides of a box. */
  walls(xs: Range, ys: Range, zs: Range, material: Material): void {
    for (const z of zs) this.fill(xs, ys, [z, z], material);
    for (const x of xs) this.fill([x, x], ys, zs, material);
  }

  /** A round layer about the origin, hollow inside `inner`. */
  disc(y: number, radius: number, material: Material, inner = 0): void {
    const reach = Math.floor(radius);
    for (let z = -reach; z <= reach; z++) {
      for (let x = -reach; x <= reach; x++) {
        const squared = x * x + z * z;
        if (squared <= radius * radius && squared >= inner * inner) this.set(x, y, z, material);
      }
    }
  }

  /** Fences or panes wherever `has` says, each joined to its neighbours. */
  railing(name: string, xs: Range, y: number, zs: Range, has: (x: number, z: number) => boolean): void {
    const stands = (x: number, z: number): boolean => x >= xs[0] && x <= xs[1] && z >= zs[0] && z <= zs[1] && has(x, z);
    for (let z = zs[0]; z <= zs[1]; z++) {
      for (let x = xs[0]; x <= xs[1]; x++) {
        if (!stands(x, z)) continue;
        const joins = SIDES.filter((_, i) => stands(x + STEPS[i][0], z + STEPS[i][1]));
        this.set(x, y, z, this.joined(name, ...joins));
      }
    }
  }

  /** A fence or pane that reaches out to these sides. */
  joined(name: string, ...joins: Side[]): number {
    const [north, east, south, west] = SIDES.map((_, i) => joins.includes(SIDES[(i - this.turns) & 3]));
    return clear(name, { north, east, south, west, waterlogged: false });
  }

  /** Stairs that climb towards `side`. */
  stairs(material: string, side: Side): number {
    const properties = { facing: this.facing(side), half: 'bottom', shape: 'straight', waterlogged: false };
    return floored(`${material}_stairs`, properties);
  }

  /** A closed door in a south wall. */
  door(x: number, y: number, z: number): void {
    const properties = { facing: this.facing('north'), hinge: 'left', open: false, powered: false };
    this.set(x, y, z, clear('spruce_door', { ...properties, half: 'lower' }));
    this.set(x, y + 1, z, clear('spruce_door', { ...properties, half: 'upper' }));
  }

  /** A fence post with a lantern on top. */
  lamp(x: number, y: number, z: number, height = 3): void {
    this.column(x, [y, y + height - 1], z, this.joined('spruce_fence'));
    this.set(x, y + height, z, lantern());
  }

  facing(side: Side): Side {
    return SIDES[(SIDES.indexOf(side) + this.turns) & 3];
  }

  axis(axis: 'x' | 'z'): 'x' | 'z' {
    return (axis === 'x') === (this.turns % 2 === 0) ? 'x' : 'z';
  }

  private worldX(x: number, z: number): number {
    return (this.x + x * STEPS[(this.turns + 1) & 3][0] - z * STEPS[this.turns][0]) | 0;
  }

  private worldZ(x: number, z: number): number {
    return (this.z + x * STEPS[(this.turns + 1) & 3][1] - z * STEPS[this.turns][1]) | 0;
  }
}
