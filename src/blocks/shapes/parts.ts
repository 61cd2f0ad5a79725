import { FACE_NAMES } from '../../voxel/face';
import type { Axis, Element, ElementFace, FaceName, Placement } from '../bake';

/** A block state as the shapes see it. */
export interface Block {
  /** Today's name, without a namespace. */
  name: string;
  /** Any of them may be missing. */
  properties: Readonly<Record<string, string | undefined>>;
  /** Whether the user's packs have this `entity/…` texture. */
  hasSheet(name: string): boolean;
}

export interface Part extends Element {
  placement?: Placement;
}

export type Shape = (block: Block) => Part[];
/** The first rule whose pattern matches a block's name gives its shape. */
export type ShapeRule = readonly [RegExp, Shape];

/** Two opposite corners, in sixteenths of a block. */
export type Bounds = readonly [number, number, number, number, number, number];
/** A texture's name, a face with more to say, or null for no face. */
export type Paint = string | ElementFace | null;
/** A face takes its own entry, else `side` or `end` (top and bottom), else `all`. */
export type Paints = Partial<Record<FaceName | 'side' | 'end' | 'all', Paint>>;

export const WHOLE: Bounds = [0, 0, 0, 16, 16, 16];
export const WHOLE_TEXTURE = [0, 0, 16, 16];
export const COMPASS = ['north', 'east', 'south', 'west'] as const;

export function crop(texture: string, uv: readonly number[], rotation?: number): ElementFace {
  return { texture, uv, rotation };
}

export function box(bounds: Bounds, paints: string | Paints): Part {
  const given = typeof paints === 'string' ? { all: paints } : paints;
  const faces: Part['faces'] = {};
  FACE_NAMES.forEach((name, face) => {
    const paint = [given[name], given[face < 2 ? 'end' : 'side'], given.all].find((entry) => entry !== undefined);
    if (paint !== undefined && paint !== null) faces[name] = typeof paint === 'string' ? { texture: paint } : paint;
  });
  return { from: bounds.slice(0, 3), to: bounds.slice(3), faces };
}

/** A box in the middle of the block. */
export function post(width: number, bottom: number, top: number, paints: string | Paints): Part {
  return box([8 - width / 2, bottom, 8 - width / 2, 8 + width / 2, top, 8 + width / 2], paints);
}

/** The inside of a hollow block: swapping two sides of a box turns its faces inwards. */
export function lining(thickness: number, bottom: number, paints: Paints): Part {
  return box([16 - thickness, bottom, thickness, thickness, 16, 16 - thickness], paints);
}

/** A flat box that shows one picture from both sides, equally bright. */
export function sheet(bounds: Bounds, texture: string, uv: readonly number[] = WHOLE_TEXTURE): Part {
  const [left, top, right, bottom] = uv;
  const [front, behind] = [crop(texture, uv), crop(texture, [right, top, left, bottom])];
  const below = crop(texture, [left, bottom, right, top]);
  return { ...box(bounds, { all: front, north: behind, east: behind, down: below }), shade: false };
}

export function tilted(part: Part, axis: Axis, angle: number, origin: readonly number[] = [8, 8, 8]): Part {
  return { ...part, rotation: { origin, axis, angle } };
}

/** Two upright sheets along the diagonals. */
export function cross(texture: string, bottom = 0, top = 16, width = 20, uv?: readonly number[]): Part[] {
  const plane = sheet([8 - width / 2, bottom, 8, 8 + width / 2, top, 8], texture, uv);
  return [45, -45].map((angle) => tilted(plane, 'y', angle));
}

export function placed(placement: Placement, ...parts: Part[]): Part[] {
  return parts.map((part) => ({ ...part, placement }));
}

export function yawOf(direction: string | undefined): number {
  return Math.max(0, (COMPASS as readonly unknown[]).indexOf(direction)) * 90;
}

/** Turns parts that face north to the block's `facing`. */
export function facing({ properties }: Block, ...parts: Part[]): Part[] {
  const x = properties.facing === 'up' ? 270 : properties.facing === 'down' ? 90 : 0;
  return placed({ x, y: yawOf(properties.facing) }, ...parts);
}

/** Turns parts that point up to point another way. */
export function pointing(direction: string | undefined, ...parts: Part[]): Part[] {
  if (direction === undefined || direction === 'up') return parts;
  return placed({ x: direction === 'down' ? 180 : 90, y: yawOf(direction) }, ...parts);
}

/** Lays upright parts along the block's `axis`. */
export function alongAxis({ properties: { axis } }: Block, ...parts: Part[]): Part[] {
  return pointing(axis === 'x' ? 'east' : axis === 'z' ? 'north' : 'up', ...parts);
}

/** Moves parts that stand on the floor to the block's `face`. */
export function mounted({ properties }: Block, ...parts: Part[]): Part[] {
  const x = properties.face === 'floor' ? 0 : properties.face === 'ceiling' ? 180 : 90;
  return placed({ x, y: yawOf(properties.facing) + (x === 180 ? 180 : 0) }, ...parts);
}

export function isOn({ properties }: Block, property: string, byDefault = false): boolean {
  const value = properties[property];
  return value === undefined ? byDefault : value !== 'false' && value !== 'none';
}

/** A numeric property kept within its range. It is `least` when missing. */
export function amount({ properties }: Block, property: string, least: number, most: number): number {
  return Math.max(least, Math.min(most, Math.trunc(Number(properties[property])) || least));
}
