import { DOWN, EAST, FACE_NORMALS, NORTH, UP, WEST } from '../voxel/face';
import { ABSENT, fillLight, isWater, type RunColumns, spanBottom, spanTop } from '../voxel/run-columns';
import { sectionHeight, TILE_COLUMNS, TILE_VOXELS } from '../voxel/tile';
import { TRANSLUCENT_MARK } from './face-planes';
import { FarPaints } from './far-paints';
import { SOURCE_HEIGHT } from './fluid-shapes';
import type { MeshKit } from './mesh-kit';
import {
  HEIGHT_SHIFT,
  NO_GROUND,
  packPlace,
  packSurface,
  type SectionMesh,
  SUBMERGED,
  type TileMesh,
  TRANSLUCENT_GROUP,
  X_SHIFT,
  Y_SHIFT,
  Y_STEPS,
  Z_SHIFT,
} from './quad-format';

const DAYLIGHT = 0xf0;
const UNDERSIDE_LIGHT = 0xc0;
/** The two lower corners of a side, each a little occluded by the ground at its foot. */
const SHADED_FOOT = 0b0101;

/**
 * Meshes levels 1 and up. A tile is closed by walls of rock on all four sides, so it needs no neighbour and leaves no
 * crack beside one of any level. Water has no walls there.
 */
export class FarMesher {
  private readonly paints: FarPaints;
  private columns!: RunColumns;
  private level = 0;
  private ground = new Int16Array(0);
  /** The height of each column's highest run that is not water. */
  private readonly land = new Int16Array(TILE_COLUMNS);
  // The section in hand.
  private floor = 0;
  private ceiling = 0;
  private stepsPerBlock = 0;
  /** The side quads of the column before and of this one, which may be widened into the next. */
  private previous: number[] = [];
  private current: number[] = [];

  constructor(private readonly kit: MeshKit) {
    this.paints = new FarPaints(kit);
  }

  mesh(columns: RunColumns, level: number): TileMesh {
    this.columns = columns;
    this.level = level;
    const [bottom, top] = this.survey();
    const height = sectionHeight(level);
    this.stepsPerBlock = (TILE_VOXELS * Y_STEPS) / height;
    const sections: SectionMesh[] = [];
    for (let y = Math.floor(bottom / height); y * height < top; y++) {
      this.floor = y * height;
      this.ceiling = this.floor + height;
      this.paints.begin(columns, level);
      for (let column = 0; column < TILE_COLUMNS; column++) this.addTopsAndBottoms(column);
      this.kit.planes.flush(false, true);
      for (let face = NORTH; face <= EAST; face++) this.addSides(face);
      const range = { bottom: Math.max(bottom, this.floor), top: Math.min(top, this.ceiling) };
      const section = this.kit.writer.finish({ y, hash: 0, needsSorting: false, ...range });
      if (section.words.length > 0) sections.push(section);
    }
    const hasChunks = columns.biomes.some((biome) => biome !== ABSENT);
    return { sections, unchanged: [], ground: this.ground, hasChunks };
  }

  private survey(): [bottom: number, top: number] {
    const { starts, ends, runs } = this.columns;
    this.ground = new Int16Array(TILE_COLUMNS).fill(NO_GROUND);
    this.land.fill(NO_GROUND);
    let [bottom, top] = [Infinity, -Infinity];
    for (let column = 0; column < TILE_COLUMNS; column++) {
      let run = starts[column];
      if (run === ends[column]) continue;
      this.ground[column] = spanTop(runs[run]);
      top = Math.max(top, spanTop(runs[run]));
      bottom = Math.min(bottom, spanBottom(runs[ends[column] - 2]));
      while (run < ends[column] && isWater(runs[run + 1])) run += 2;
      if (run < ends[column]) this.land[column] = spanTop(runs[run]);
    }
    return [bottom, top];
  }

  private addTopsAndBottoms(column: number): void {
    const { starts, ends, runs } = this.columns;
    const { floor, ceiling, stepsPerBlock, paints } = this;
    const [x, z] = [column & 31, column >> 5];
    let tops = 0;
    let bottoms = 0;
    for (let run = starts[column]; run < ends[column]; run += 2) {
      const top = spanTop(runs[run]);
      const bottom = spanBottom(runs[run]);
      const fill = runs[run + 1];
      const touchesAbove = run > starts[column] && spanBottom(runs[run - 2]) === top;
      const submerged = touchesAbove && isWater(runs[run - 1]) && !isWater(fill);
      if (top > floor && top <= ceiling && (!touchesAbove || submerged)) {
        const sunk = isWater(fill) ? Math.floor((stepsPerBlock * (Y_STEPS - SOURCE_HEIGHT)) / Y_STEPS) : 0;
        const flags = isWater(fill) ? TRANSLUCENT_MARK : submerged ? SUBMERGED : 0;
        const place = flags | (((top - floor) * stepsPerBlock - sunk - 1) << Y_SHIFT);
        const occlusion = top === this.land[column] && !submerged ? this.occlusionAt(x, top, z) : 0;
        const surface = packSurface(UP, occlusion, paints.of(fill, false, fillLight(fill), column));
        // Water has the last slice, so that it merges whatever lies above it.
        this.kit.planes.put(UP, isWater(fill) ? 31 : Math.min(30, tops++), x, z, place, surface, false);
      }
      const hasBelow = run + 2 < ends[column];
      const rests = hasBelow && spanTop(runs[run + 2]) === bottom && !isWater(runs[run + 3]);
      if (bottom >= floor && bottom < ceiling && !rests && !isWater(fill)) {
        const paint = paints.of(fill, true, hasBelow ? fillLight(runs[run + 3]) : UNDERSIDE_LIGHT, column);
        const place = ((bottom - floor) * stepsPerBlock) << Y_SHIFT;
        this.kit.planes.put(DOWN, Math.min(31, bottoms++), x, z, place, packSurface(DOWN, 0, paint), false);
      }
    }
  }

  /** A corner darkens with each column round it that stands half a voxel higher. */
  private occlusionAt(x: number, top: number, z: number): number {
    const { land } = this;
    const limit = top + (1 << (this.level - 1));
    let occlusion = 0;
    for (let corner = 0; corner < 4; corner++) {
      const nx = Math.max(0, Math.min(31, x + (corner & 1 ? 1 : -1)));
      const nz = Math.max(0, Math.min(31, z + (corner & 2 ? 1 : -1)));
      const higher = Number(land[z * 32 + nx] >= limit) + Number(land[nz * 32 + x] >= limit);
      occlusion |= Math.max(higher, Number(land[nz * 32 + nx] >= limit)) << (corner * 2);
    }
    return occlusion;
  }

  private addSides(face: number): void {
    const { starts, ends, runs, biomes } = this.columns;
    const [dx, , dz] = FACE_NORMALS[face];
    for (let slice = 0; slice < TILE_VOXELS; slice++) {
      const isBorder = slice + dx + dz < 0 || slice + dx + dz >= TILE_VOXELS;
      this.previous.length = 0;
      for (let along = 0; along < TILE_VOXELS; along++) {
        const column = face >= WEST ? along * 32 + slice : slice * 32 + along;
        const neighbour = isBorder || biomes[column + dz * 32 + dx] === ABSENT ? -1 : column + dz * 32 + dx;
        this.current.length = 0;
        for (let run = starts[column]; run < ends[column]; run += 2) {
          const top = Math.min(this.ceiling, spanTop(runs[run]));
          const bottom = Math.max(this.floor, spanBottom(runs[run]));
          if (top <= bottom) continue;
          if (neighbour >= 0) this.addExposed(face, column, neighbour, top, bottom, runs[run + 1]);
          else if (!isWater(runs[run + 1])) this.addWall(face, column, run, top, bottom);
        }
        [this.previous, this.current] = [this.current, this.previous];
      }
    }
  }

  /** The top of a wall shows wherever the next tile's ground is lower, so it is lit like the ground above it. */
  private addWall(face: number, column: number, run: number, top: number, bottom: number): void {
    const { starts, runs } = this.columns;
    const fill = runs[run + 1];
    const isFloor = run > starts[column] && isWater(runs[run - 1]);
    const light = isFloor ? fillLight(fill) : DAYLIGHT;
    this.addSide(face, column, top, bottom, fill, light, isFloor ? SUBMERGED : 0, 0);
  }

  /** Adds the parts of a run's side that the neighbouring column leaves open. */
  private addExposed(face: number, column: number, neighbour: number, top: number, bottom: number, fill: number): void {
    const { starts, ends, runs } = this.columns;
    let from = top;
    for (let run = starts[neighbour]; run < ends[neighbour] && from > bottom; run += 2) {
      const otherTop = spanTop(runs[run]);
      const otherBottom = spanBottom(runs[run]);
      if (otherTop < from) {
        const light = fillLight(runs[run + 1]);
        const occlusion = otherTop >= bottom && !isWater(runs[run + 1]) ? SHADED_FOOT : 0;
        // Torchlight from the ground or from the top reaches only so far along a cliff.
        const fromBelow = from - otherTop > 8 << (this.level >> 1) ? 0 : light & 15;
        const reaching = (light & 0xf0) | Math.max(fromBelow, (fillLight(fill) & 15) - ((from - otherTop) >> 1));
        this.addSide(face, column, from, Math.max(bottom, otherTop), fill, reaching, 0, occlusion);
        from = otherTop;
      }
      if (otherBottom >= from || from <= bottom) continue;
      if (isWater(runs[run + 1]) && !isWater(fill)) {
        const to = Math.max(bottom, otherBottom);
        const light = Math.max(0, 15 - (otherTop - ((from + to) >> 1))) << 4;
        this.addSide(face, column, from, to, fill, light, SUBMERGED, 0);
      }
      from = otherBottom;
    }
    if (from > bottom) this.addSide(face, column, from, bottom, fill, DAYLIGHT, 0, 0);
  }

  private addSide(
    face: number,
    column: number,
    top: number,
    bottom: number,
    fill: number,
    light: number,
    flags: number,
    occlusion: number,
  ): void {
    const { writer } = this.kit;
    const place =
      flags |
      packPlace(column & 31, (bottom - this.floor) * this.stepsPerBlock, column >> 5) |
      (((top - bottom) * this.stepsPerBlock - 1) << HEIGHT_SHIFT);
    const surface = packSurface(face, occlusion, this.paints.of(fill, true, light, column));
    const along = 31 << (face >= WEST ? Z_SHIFT : X_SHIFT);
    for (const quad of this.previous) {
      if (!writer.widen(quad, place, surface, along)) continue;
      this.current.push(quad);
      return;
    }
    this.current.push(writer.add(isWater(fill) ? TRANSLUCENT_GROUP : face, 0, place, surface));
  }
}
