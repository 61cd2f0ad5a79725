import type { BlockTable } from '../blocks/block-table';
import type { Appearance, ModelQuad } from '../blocks/look';
import { EPSILON, extentOf, FACE_AXES, facingOf, insetOf, rowsTouched } from '../blocks/side-cover';
import { type Face, NORTH, UP } from '../voxel/face';
import type { Material, Materials, Shape } from './materials';
import {
  EMISSION_SHIFT,
  FLIP_U,
  FLIP_V,
  packCorners,
  SCATTERED,
  SLANTED_GROUP,
  SWAP_UV,
  TRANSLUCENT_GROUP,
  Y_STEPS,
} from './quad-format';

export interface BakedQuad {
  material: Material;
  face: Face;
  group: number;
  /** The side whose neighbour can hide it, or -1, and the rows of that side that the neighbour must cover. */
  cullFace: number;
  cullRows: number;
  /** It lies on the block's side, so the neighbour's light falls on it. */
  onSide: boolean;
  smoothLight: boolean;
  /** Null for a whole face, which merges with its like. */
  shape: Shape | null;
  /** For a whole top or bottom, its stored Y within the block. */
  yStep: number;
}

export interface BakedModel {
  quads: BakedQuad[];
  /** It has one whole, smoothly lit quad on each side and no other, and they are in the order of the faces. */
  isCube: boolean;
}

export interface BakedBlock {
  models: BakedModel[];
  /** Running totals. */
  weights: number[];
  /** It has nothing but whole faces. */
  isPlain: boolean;
}

/** A path or farmland is lit as the ground round it is, not as a pit. */
const PATH_DEPTH = 1 / 16;

const near = (a: number, b: number): boolean => Math.abs(a - b) < EPSILON;

/** The flags that lay the whole texture on the face as this quad does, or -1 if none do. */
function orientationOf({ positions, uvs }: ModelQuad, face: Face): number {
  const [sAxis, tAxis] = FACE_AXES[face];
  for (let flags = 0; flags <= (SWAP_UV | FLIP_U | FLIP_V); flags += SWAP_UV) {
    const [uAxis, vAxis] = flags & SWAP_UV ? [tAxis, sAxis] : [sAxis, tAxis];
    const fits = [0, 1, 2, 3].every((corner) => {
      const [u, v] = [positions[corner * 3 + uAxis], positions[corner * 3 + vAxis]];
      return near(uvs[corner * 2], flags & FLIP_U ? 1 - u : u) && near(uvs[corner * 2 + 1], flags & FLIP_V ? 1 - v : v);
    });
    if (fits) return flags;
  }
  return -1;
}

function modelOf(quads: BakedQuad[]): BakedModel {
  const sides = quads.toSorted((a, b) => a.face - b.face);
  const isSide = (quad: BakedQuad, face: number): boolean =>
    quad.face === face && quad.cullFace === face && !quad.shape && quad.onSide && quad.smoothLight;
  const isCube = sides.length === 6 && sides.every(isSide);
  return { quads: isCube ? sides : quads, isCube };
}

/** Each state's quads in the form that the mesher wants, made on first use. */
export class BakedBlocks {
  private readonly blocks: BakedBlock[] = [];

  constructor(
    private readonly table: BlockTable,
    private readonly materials: Materials,
  ) {}

  get(state: number): BakedBlock {
    this.blocks[state] ??= this.bake(state, this.table.appearance(state));
    return this.blocks[state];
  }

  private bake(state: number, appearance: Appearance): BakedBlock {
    const models = appearance.models.map(({ quads }) =>
      modelOf(quads.map((quad) => this.bakeQuad(state, appearance, quad))),
    );
    let total = 0;
    const weights = appearance.models.map(({ weight }) => {
      total += weight;
      return total;
    });
    return { models, weights, isPlain: models[0].quads.every((quad) => quad.shape === null) };
  }

  private bakeQuad(state: number, { emission, scattered }: Appearance, quad: ModelQuad): BakedQuad {
    const { face, aligned } = facingOf(quad);
    const inset = aligned ? insetOf(quad, face) : 0.5;
    const insetSteps = Math.round(inset * Y_STEPS);
    const fillsSide = FACE_AXES[face].every((axis) => extentOf(quad, axis).every((end, i) => near(end, i)));
    const fitsGrid = near(inset * Y_STEPS, insetSteps) && insetSteps >= 0 && insetSteps < (face < NORTH ? Y_STEPS : 1);
    const orientation = aligned && fillsSide && fitsGrid && quad.shade && !scattered ? orientationOf(quad, face) : -1;
    const flags = Math.max(orientation, 0) | (emission << EMISSION_SHIFT) | (scattered ? SCATTERED : 0);
    const material = this.materials.get(state, quad, flags);
    const isInside = inset > -EPSILON && inset < 1 + EPSILON;
    return {
      material,
      face,
      group: material.isTranslucent ? TRANSLUCENT_GROUP : aligned && isInside && !scattered ? face : SLANTED_GROUP,
      cullFace: quad.cullFace ?? (aligned && near(inset, 0) && fillsSide ? face : -1),
      cullRows: rowsTouched(quad, quad.cullFace ?? face),
      onSide: aligned && inset < (face === UP ? PATH_DEPTH : 0) + EPSILON,
      smoothLight: aligned && quad.shade,
      shape:
        orientation < 0
          ? { words: packCorners(quad.positions, quad.uvs, face, quad.shade), section: -1, offset: 0 }
          : null,
      yStep: face & 1 ? Y_STEPS - 1 - insetSteps : insetSteps,
    };
  }
}
