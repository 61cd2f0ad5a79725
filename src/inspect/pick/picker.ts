import type { Appearance, Look } from '../../blocks/look';
import { ALL_ROWS, sideCover } from '../../blocks/side-cover';
import type { Ray, Vec3 } from '../../voxel/camera';
import {
  biomeAt,
  blockIndex,
  type ChunkPos,
  type Column,
  type ColumnSource,
  lightAt,
  stateAt,
} from '../../voxel/column';
import { AIR, biomes, states } from '../../voxel/names';
import { type Box, cellsAlong, type Stretch } from './ray';
import { boundsOf, type Touch, touchBlock } from './shapes';
import { beganInGround, type LikelyHit } from './shortcut';

export interface PickRequest {
  ray: Ray;
  /** The parts of it where blocks are shown, nearest first. */
  stretches: Stretch[];
  throughWater: boolean;
  /** Tried first. */
  likely?: LikelyHit;
}

export interface PickedBlock {
  position: Vec3;
  distance: number;
  /** As stored, whatever it is drawn as. */
  state: string;
  biome: string;
  /** In front of the picked face, where the block itself lets none in. Null where the chunk has no light. */
  light: { sky: number; block: number } | null;
  box: Box;
}

interface Cell {
  position: Vec3;
  state: number;
}

type Crossing = { chunk: ChunkPos; stretch: Stretch; cells: Cell[] };

/** Each read of a file has a cost of its own, so few chunks are read on a guess until the ray proves long. */
const BATCH = { first: 1, largest: 32 };

function* crossingsOf({ ray, stretches, likely }: PickRequest): Generator<Crossing[]> {
  const level: Ray = { origin: ray.origin, direction: [ray.direction[0], 0, ray.direction[2]] };
  let batch: Crossing[] = [];
  let size = BATCH.first;
  for (const whole of stretches) {
    for (const [[x, , z], stretch] of cellsAlong(level, whole, 16)) {
      const count = batch.push({ chunk: [x, z], stretch, cells: [] });
      if (count < (stretch[1] < (likely?.distance ?? 0) ? BATCH.largest : size)) continue;
      yield batch;
      batch = [];
      size = Math.min(BATCH.largest, size * 2);
    }
  }
  yield batch;
}

/** A run of air is one cell. */
function cellsIn(column: Column, ray: Ray, stretch: Stretch): Cell[] {
  const cells: Cell[] = [];
  for (const [position] of cellsAlong(ray, stretch, 1)) {
    const [x, y, z] = position;
    if (x >> 4 !== column.x || z >> 4 !== column.z) continue;
    const section = column.sections[(y >> 4) - column.minSection];
    const state = section ? section.palette[section.blocks?.at(blockIndex(x, y, z)) ?? 0] : AIR;
    if (state !== AIR || cells.at(-1)?.state !== AIR) cells.push({ position, state });
  }
  return cells;
}

/** Finds the block that is seen along a ray, from the true blocks and the shapes that they are drawn with. */
export class Picker {
  private readonly known = new Map<number, { appearance: Appearance; isOpaque: boolean }>();

  constructor(private readonly look: Look) {}

  async pick(source: ColumnSource, request: PickRequest): Promise<PickedBlock | null> {
    const { stretches, likely } = request;
    if (!likely) return this.firstAlong(source, request);
    const quick = await this.firstAlong(source, { ...request, stretches: likely.stretches });
    return quick && beganInGround(quick.distance, likely.stretches, stretches)
      ? this.firstAlong(source, request)
      : quick;
  }

  private async firstAlong(source: ColumnSource, request: PickRequest): Promise<PickedBlock | null> {
    const { ray } = request;
    // A ray that starts inside rock or a fluid ignores it until it comes out, as the view does.
    let isBuried = false;
    let ignored = request.throughWater ? 'water' : undefined;
    for (const batch of crossingsOf(request)) {
      await source.read(
        batch.map(({ chunk }) => chunk),
        (column) => {
          for (const crossing of batch.filter(({ chunk }) => chunk[0] === column.x && chunk[1] === column.z)) {
            crossing.cells = cellsIn(column, ray, crossing.stretch);
          }
        },
      );
      for (const { position, state } of batch.flatMap(({ cells }) => cells)) {
        const { appearance, isOpaque } = this.known.get(state) ?? (await this.learn(state));
        const origin = ray.origin.map((value, axis) => value - position[axis]) as Vec3;
        const holdsEye = origin.every((value) => value >= 0 && value <= 1);
        if (holdsEye) ignored = appearance.fluid?.kind ?? ignored;
        isBuried = isOpaque && (isBuried || holdsEye);
        const fluid = appearance.fluid?.kind === ignored ? null : appearance.fluid;
        const touch = !isBuried && touchBlock({ ...ray, origin }, appearance, fluid);
        if (touch) return describe(source, position, touch, boundsOf(appearance), isOpaque);
      }
    }
    return null;
  }

  private async learn(state: number): Promise<{ appearance: Appearance; isOpaque: boolean }> {
    await this.look.prepare([states.name(state)]);
    const appearance = this.look.appearance(states.name(state));
    const facts = { appearance, isOpaque: sideCover(appearance).every((rows) => rows === ALL_ROWS) };
    this.known.set(state, facts);
    return facts;
  }
}

async function describe(
  source: ColumnSource,
  position: Vec3,
  { distance, normal }: Touch,
  bounds: Box,
  isOpaque: boolean,
): Promise<PickedBlock | null> {
  const moved = (by: Vec3): Vec3 => position.map((value, axis) => value + by[axis]) as Vec3;
  const lit = isOpaque ? moved(normal) : position;
  const holds = (column: Column, [x, , z]: Vec3): boolean => column.x === x >> 4 && column.z === z >> 4;
  const chunks = new Map(
    [position, lit].map(([x, , z]): [string, ChunkPos] => [`${x >> 4},${z >> 4}`, [x >> 4, z >> 4]]),
  );
  const found: Partial<PickedBlock> = {};
  await source.read([...chunks.values()], (column) => {
    if (holds(column, lit)) found.light = lightOf(column, lit);
    if (!holds(column, position)) return;
    found.state = states.name(stateAt(column, ...position));
    found.biome = biomes.name(biomeAt(column, ...position));
  });
  const { state, biome, light = null } = found;
  const box = { min: moved(bounds.min), max: moved(bounds.max) };
  return state && biome ? { position, distance, state, biome, light, box } : null;
}

function lightOf({ hasLight, sections, minSection }: Column, [x, y, z]: Vec3): PickedBlock['light'] {
  if (!hasLight) return null;
  const section = sections[(y >> 4) - minSection];
  if (!section) return { sky: y >> 4 < minSection ? 0 : 15, block: 0 };
  const index = blockIndex(x, y, z);
  return { sky: lightAt(section.skyLight, index), block: lightAt(section.blockLight, index) };
}
