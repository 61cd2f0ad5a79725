import { FACE_NAMES, FACE_NORMALS, FACES, type Face } from '../voxel/face';
import type { ModelQuad, Surface } from './look';

export type FaceName = (typeof FACE_NAMES)[number];
export type Axis = 'x' | 'y' | 'z';
type Point = readonly number[];

export interface ElementFace {
  texture: string;
  /** Left, top, right and bottom, from 0 to 16. Taken from the box's position when absent. */
  uv?: readonly number[];
  rotation?: number;
  cullface?: FaceName;
  tintindex?: number;
}

/** Degrees: either `angle` about `axis`, or about x, then y, then z. */
export interface ElementRotation extends Partial<Record<Axis, number>> {
  origin: Point;
  axis?: Axis;
  angle?: number;
  rescale?: boolean;
}

/** A box in sixteenths of a block, as the game's model files describe one. */
export interface Element<F extends ElementFace = ElementFace> {
  from: Point;
  to: Point;
  rotation?: ElementRotation;
  shade?: boolean;
  faces: Partial<Record<FaceName, F>>;
}

/** How a block state turns its model, in degrees clockwise. */
export interface Placement extends Partial<Record<Axis, number>> {
  uvlock?: boolean;
}

const AXES = ['x', 'y', 'z'] as const;
const CENTRE = [8, 8, 8];
/** Each face's top left, bottom left, bottom right and top right corner. Bits 0, 1 and 2 choose `to` for x, y and z. */
const CORNERS = [
  [4, 0, 1, 5],
  [2, 6, 7, 3],
  [3, 1, 0, 2],
  [6, 4, 5, 7],
  [2, 0, 4, 6],
  [7, 5, 1, 3],
];

function project(face: Face, [x, y, z]: Point): Point {
  if (face < 2) return [x, face === 0 ? 16 - z : z];
  return [[16 - x, x, z, 16 - z][face - 2], 16 - y];
}

function unproject(face: Face, [u, v]: Point): Point {
  if (face < 2) return [u, 8, face === 0 ? 16 - v : v];
  return face < 4 ? [face === 2 ? 16 - u : u, 16 - v, 8] : [8, 16 - v, face === 4 ? u : 16 - u];
}

function turn(point: Point, origin: Point, degrees: Point): Point {
  const result = [point[0], point[1], point[2]];
  for (let axis = 0; axis < 3; axis++) {
    if (degrees[axis] === 0) continue;
    const cos = Math.cos((degrees[axis] * Math.PI) / 180);
    const sin = Math.sin((degrees[axis] * Math.PI) / 180);
    const a = (axis + 1) % 3;
    const b = (axis + 2) % 3;
    const alongA = result[a] - origin[a];
    const alongB = result[b] - origin[b];
    result[a] = origin[a] + alongA * cos - alongB * sin;
    result[b] = origin[b] + alongA * sin + alongB * cos;
  }
  return result;
}

function tilt(point: Point, rotation: ElementRotation): Point {
  const { origin } = rotation;
  const degrees = AXES.map((axis) => (axis === rotation.axis ? rotation.angle : rotation[axis]) ?? 0);
  if (!rotation.rescale) return turn(point, origin, degrees);
  // Stretch each axis so that it spans as much of the block after the turn as before.
  const stretched = point.map((value, axis) => {
    const unit = turn([+(axis === 0), +(axis === 1), +(axis === 2)], [0, 0, 0], degrees);
    return origin[axis] + (value - origin[axis]) / Math.max(...unit.map(Math.abs));
  });
  return turn(stretched, origin, degrees);
}

function turnFace(face: Face, degrees: Point): Face {
  const [x, y, z] = turn(FACE_NORMALS[face], [0, 0, 0], degrees);
  const alignments = [-y, y, -z, z, -x, x];
  return FACES[alignments.indexOf(Math.max(...alignments))] ?? face;
}

/** Rounding makes a quarter turn exact, which merging and culling rely on. */
function inBlocks(points: readonly Point[]): number[] {
  const values: number[] = [];
  for (const point of points) for (const value of point) values.push(Math.round(value * 4096) / 65536 + 0);
  return values;
}

function hasArea({ from, to }: Element, face: Face): boolean {
  return [0, 1, 2].every((axis) => FACE_NORMALS[face][axis] !== 0 || from[axis] !== to[axis]);
}

function cornersOf({ from, to }: Element, face: Face): Point[] {
  return CORNERS[face].map((bits) => [0, 1, 2].map((axis) => ((bits >> axis) & 1 ? to : from)[axis]));
}

function uvsOf(spec: ElementFace, face: Face, corners: Point[]): Point[] {
  const [left, top, right, bottom] = spec.uv ?? [...project(face, corners[0]), ...project(face, corners[2])];
  const steps = Math.round((spec.rotation ?? 0) / 90);
  return corners.map((_, corner) => {
    const at = (corner + steps) & 3;
    return [at < 2 ? left : right, at === 0 || at === 3 ? top : bottom];
  });
}

export function bakeElements<F extends ElementFace>(
  elements: readonly Element<F>[],
  placement: Placement,
  surfaceOf: (face: F) => Surface,
): ModelQuad[] {
  const degrees = AXES.map((axis) => -(placement[axis] ?? 0));
  const turned = FACES.map((face) => turnFace(face, degrees));
  const quads: ModelQuad[] = [];
  for (const element of elements) {
    const { rotation } = element;
    for (const face of FACES) {
      const spec = element.faces[FACE_NAMES[face]];
      if (!spec || !hasArea(element, face)) continue;
      const corners = cornersOf(element, face);
      const lock = (uv: Point): Point => project(turned[face], turn(unproject(face, uv), CENTRE, degrees));
      const uvs = uvsOf(spec, face, corners);
      const { texture, tint } = surfaceOf(spec);
      quads.push({
        texture,
        tint,
        positions: inBlocks(corners.map((at) => turn(rotation ? tilt(at, rotation) : at, CENTRE, degrees))),
        uvs: inBlocks(placement.uvlock ? uvs.map(lock) : uvs),
        cullFace: (spec.cullface && turned[FACE_NAMES.indexOf(spec.cullface)]) ?? null,
        shade: element.shade ?? true,
      });
    }
  }
  return quads;
}

/** Points the way the quad faces, and is as long as its area. */
export function areaVector({ positions: p }: ModelQuad): Point {
  const a = [p[6] - p[0], p[7] - p[1], p[8] - p[2]];
  const b = [p[9] - p[3], p[10] - p[4], p[11] - p[5]];
  return [(a[1] * b[2] - a[2] * b[1]) / 2, (a[2] * b[0] - a[0] * b[2]) / 2, (a[0] * b[1] - a[1] * b[0]) / 2];
}

/** The side of the block that the quad lies in and looks out of, if any. */
export function boundaryFace(quad: ModelQuad): Face | null {
  const area = areaVector(quad);
  const liesIn = (face: Face): boolean => {
    const axis = [1, 2, 0][face >> 1];
    return (
      area[axis] * FACE_NORMALS[face][axis] > 0 &&
      quad.positions.every((value, at) => (at % 3 === axis ? value === (face & 1) : value >= 0 && value <= 1))
    );
  };
  return FACES.find(liesIn) ?? null;
}
