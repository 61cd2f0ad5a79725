import { FAR_SOLID, HAS_MODEL, LAVA, LEAVES, OPAQUE, WATER } from '../blocks/block-table';
import { type BlockVolume, FACE_STEPS, MARGIN, VOID, Y_STEP, Z_STEP } from '../voxel/block-volume';
import { DOWN, NORTH, UP, WEST } from '../voxel/face';
import { TILE_COLUMNS, TILE_VOXELS } from '../voxel/tile';
import { type BakedBlock, BakedBlocks, type BakedModel, type BakedQuad } from './baked-blocks';
import { CornerLight } from './corner-light';
import { ExposedBlocks } from './exposed-blocks';
import { TRANSLUCENT_MARK } from './face-planes';
import { FluidShapes } from './fluid-shapes';
import { groundHeights } from './ground-heights';
import type { Material, Shape } from './materials';
import type { MeshKit } from './mesh-kit';
import {
  EMISSION_SHIFT,
  evenLight,
  FLIP_V,
  IS_WATER,
  packPlace,
  packSurface,
  placeShape,
  type SectionMesh,
  SUBMERGED,
  surfaceShape,
  type TileMesh,
  TRANSLUCENT_GROUP,
  Y_SHIFT,
  Y_STEPS,
} from './quad-format';
import { hashSection } from './section-hash';

/** Meshes level 0: every block in its true shape, with smooth light. */
export class BlockMesher {
  private readonly baked: BakedBlocks;
  private readonly exposed: ExposedBlocks;
  private readonly corners: CornerLight;
  private readonly fluids: FluidShapes;
  private readonly fluidMaterials: Material[][] = [];
  private volume!: BlockVolume;
  private isNear = false;
  private needsSorting = false;
  // The block in hand: its place in the section, and its index in the volume.
  private x = 0;
  private y = 0;
  private z = 0;
  private at = 0;

  constructor(private readonly kit: MeshKit) {
    this.baked = new BakedBlocks(kit.table, kit.materials);
    this.exposed = new ExposedBlocks(kit.table);
    this.corners = new CornerLight(kit.table, kit.hasFlatLight, kit.isUnlit);
    this.fluids = new FluidShapes(kit.table);
  }

  /**
   * `isNear` adds what only shows close up. `known` has the hashes of the sections that the caller holds, by y;
   * without it, none are worked out.
   */
  mesh(volume: BlockVolume, isNear: boolean, known: Readonly<Record<number, number>> | null = null): TileMesh {
    this.volume = volume;
    this.isNear = isNear;
    const sections: SectionMesh[] = [];
    const unchanged: number[] = [];
    for (let base = 1; base < volume.topLayer; base += TILE_VOXELS) {
      const y = (volume.minY + base) / TILE_VOXELS;
      const hash = known ? hashSection(volume, base, this.kit.table, Number(isNear)) : 0;
      if (known?.[y] === hash) unchanged.push(y);
      else sections.push(this.meshSection(base, y, hash));
    }
    const drawn = sections.filter((section) => section.words.length > 0);
    return { sections: drawn, unchanged, ground: groundHeights(volume, this.kit.table), hasChunks: true };
  }

  private meshSection(base: number, sectionY: number, hash: number): SectionMesh {
    const { volume, kit } = this;
    this.exposed.find(volume, base, Math.min(TILE_VOXELS, volume.topLayer - base));
    kit.tints.beginSection();
    this.needsSorting = false;
    let lowest = TILE_VOXELS;
    let highest = 0;
    for (let row = 0; row < TILE_COLUMNS; row++) {
      for (let bits = this.exposed.rows[row]; bits !== 0; bits &= bits - 1) {
        this.x = 31 - Math.clz32(bits & -bits);
        this.y = row >> 5;
        this.z = row & 31;
        this.at = (base + this.y) * Y_STEP + (MARGIN + this.z) * Z_STEP + MARGIN + this.x;
        const state = volume.states[this.at];
        if (kit.table.flags[state] & HAS_MODEL) {
          const { quads, isCube } = this.chooseModel(this.baked.get(state));
          if (isCube) this.addCube(state, quads);
          else this.addModel(state, quads);
        }
        if (kit.table.flags[state] & (WATER | LAVA)) this.addFluid(state);
        lowest = Math.min(lowest, this.y);
        highest = this.y;
      }
    }
    const needsSorting = this.needsSorting && this.isNear;
    kit.planes.flush(true, !needsSorting);
    const floor = sectionY * TILE_VOXELS;
    return kit.writer.finish({ y: sectionY, hash, bottom: floor + lowest, top: floor + highest + 1, needsSorting });
  }

  /** Random turns of a plain cube would stop its faces merging, so they are kept for close up. */
  private chooseModel({ models, weights, isPlain }: BakedBlock): BakedModel {
    if (models.length === 1 || (isPlain && !this.isNear)) return models[0];
    const mixed = Math.imul((this.x | (this.z << 5) | (this.y << 10)) + 1, 0x9e3779b1);
    const roll = ((Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) / 2 ** 24) * weights[weights.length - 1];
    let index = 0;
    while (index < models.length - 1 && weights[index] <= roll) index++;
    return models[index];
  }

  /** Whether a block hides the face between it and this neighbour, as glass does beside glass. */
  private joins(state: number, neighbour: number): boolean {
    const { flags, mergeGroups } = this.kit.table;
    if (flags[state] & LEAVES) return !this.isNear && (flags[neighbour] & LEAVES) !== 0;
    return mergeGroups[state] !== 0 && mergeGroups[state] === mergeGroups[neighbour];
  }

  /** What `addModel` does, for plain cubes, which need few of its questions. */
  private addCube(state: number, sides: BakedQuad[]): void {
    const { at, volume } = this;
    const { states } = volume;
    const { closedSides } = this.kit.table;
    const closedEven =
      (closedSides[states[at + Y_STEP]] & 1) |
      (closedSides[states[at + Z_STEP]] & 4) |
      (closedSides[states[at + 1]] & 16);
    const closedOdd =
      (closedSides[states[at - Y_STEP]] & 2) |
      (closedSides[states[at - Z_STEP]] & 8) |
      (closedSides[states[at - 1]] & 32);
    for (let open = 63 ^ (closedEven << 1) ^ (closedOdd >> 1); open !== 0; open &= open - 1) {
      const face = 31 - Math.clz32(open & -open);
      const front = at + FACE_STEPS[face];
      if (this.joins(state, states[front])) continue;
      const { material: whole, yStep } = sides[face];
      const material = face === UP && volume.isCutOpen(at) ? this.kit.materials.cutOpen(whole) : whole;
      this.corners.sample(volume, front, face);
      if (material.isTranslucent) this.needsSorting = true;
      this.addFace(face, yStep, material, this.isUnderOpenWater(front) ? SUBMERGED : 0, this.surfaceOf(material));
    }
  }

  private addModel(state: number, quads: BakedQuad[]): void {
    const { states, light } = this.volume;
    const { flags, coveredRows } = this.kit.table;
    const { at, corners } = this;
    for (const quad of quads) {
      if (quad.cullFace >= 0) {
        const neighbour = states[at + FACE_STEPS[quad.cullFace]];
        if ((quad.cullRows & ~coveredRows[neighbour * 6 + (quad.cullFace ^ 1)]) === 0) continue;
        if (this.joins(state, neighbour)) continue;
      }
      const beyond = at + FACE_STEPS[quad.face];
      const front = (quad.onSide || flags[state] & OPAQUE) && !(flags[states[beyond]] & OPAQUE) ? beyond : at;
      // Old saves keep no light inside slabs and stairs.
      const lit = front === at && light[at] === 0 ? beyond : front;
      if (this.kit.isUnlit || (quad.smoothLight && lit === front)) {
        corners.sample(this.volume, front, quad.face);
      } else {
        corners.light = evenLight(light[lit] || light[at + Y_STEP]);
        corners.occlusion = 0;
      }
      if (quad.material.isTranslucent) this.needsSorting = true;
      const place = this.isUnderOpenWater(front) ? SUBMERGED : 0;
      const surface = this.surfaceOf(quad.material);
      if (quad.shape) this.addShape(quad.shape, quad.group, place, surface);
      else this.addFace(quad.face, quad.yStep, quad.material, place, surface);
    }
  }

  private addFluid(state: number): void {
    const { states, light } = this.volume;
    const { flags, closedSides } = this.kit.table;
    const { at, fluids, corners } = this;
    const kind = flags[state] & (WATER | LAVA);
    let isLevel: boolean | undefined;
    for (let face = 0; face < 6; face++) {
      const beyond = at + FACE_STEPS[face];
      const neighbour = states[beyond];
      if (flags[neighbour] & kind || neighbour === VOID || closedSides[state] & (1 << face)) continue;
      if (closedSides[neighbour] & (1 << (face ^ 1))) continue;
      // The game draws no water against glass or ice, or the two would flicker.
      if (face !== UP && this.kit.table.mergeGroups[neighbour] && flags[neighbour] & FAR_SOLID) continue;
      isLevel ??= fluids.measure(states, at);
      corners.sample(this.volume, light[beyond] >= light[at] ? beyond : at, face);
      corners.occlusion = 0;
      const material = this.fluidMaterial(state, face >= NORTH);
      const surface = this.surfaceOf(material);
      const height = fluids.heights[0];
      if (face === DOWN || (isLevel && (face === UP || height === Y_STEPS))) {
        this.addFace(face, face === UP ? height - 1 : 0, material, 0, surface);
      } else {
        this.addShape(fluids.shape(face), material.isTranslucent ? TRANSLUCENT_GROUP : face, 0, surface);
      }
    }
  }

  private fluidMaterial(state: number, isSide: boolean): Material {
    if (!this.fluidMaterials[state]) {
      const { fluid, emission } = this.kit.table.appearance(state);
      if (!fluid) throw new Error('a block with no fluid was marked as holding one');
      const flags = fluid.kind === 'water' ? IS_WATER : emission << EMISSION_SHIFT;
      const { materials } = this.kit;
      this.fluidMaterials[state] = [
        materials.fluid(fluid, fluid.still, flags),
        materials.fluid(fluid, fluid.flowing, flags | FLIP_V),
      ];
    }
    return this.fluidMaterials[state][Number(isSide)];
  }

  /** Flooded caves are not tinted by depth: they are dark, where the sea is blue. */
  private isUnderOpenWater(cell: number): boolean {
    const { states, light, roof } = this.volume;
    if (!(this.kit.table.flags[states[cell]] & WATER)) return false;
    const layer = cell >> 12;
    // The sea floor has overhangs of its own, so a roof with water on it still counts as open.
    const top = roof[cell & (Y_STEP - 1)];
    if (layer > top) return true;
    const isSeaAbove = this.kit.table.flags[states[(top + 1) * Y_STEP + (cell & (Y_STEP - 1))]] & WATER;
    return light[cell] >= 16 || (isSeaAbove !== 0 && top - layer < 8);
  }

  /** With the light last put in `corners`, and no face yet. */
  private surfaceOf(material: Material): number {
    const tint = material.biomeTint
      ? this.kit.tints.ofBlock(this.volume, material.biomeTint, MARGIN + this.x, this.at >> 12, MARGIN + this.z)
      : material.tint;
    return packSurface(0, this.corners.occlusion, this.kit.writer.paint(material, tint, this.corners.light));
  }

  private addFace(face: number, yStep: number, material: Material, flags: number, surface: number): void {
    const { x, y, z } = this;
    const place = flags | (material.isTranslucent ? TRANSLUCENT_MARK : 0);
    const height = face < NORTH ? (y * Y_STEPS + yStep) << Y_SHIFT : 0;
    const slice = face >= WEST ? x : face >= NORTH ? z : y;
    this.kit.planes.put(face, slice, face >= WEST ? z : x, face >= NORTH ? y : z, place | height, surface | face, true);
  }

  private addShape(shape: Shape, group: number, flags: number, surface: number): void {
    const { x, y, z } = this;
    const offset = this.kit.writer.shape(shape);
    if (offset < 0) return;
    const octant = (x >> 4) | ((z >> 4) << 1) | ((y >> 4) << 2);
    const place = flags | packPlace(x, y * Y_STEPS, z) | placeShape(offset);
    this.kit.writer.add(group, octant, place, surface | surfaceShape(offset));
  }
}
