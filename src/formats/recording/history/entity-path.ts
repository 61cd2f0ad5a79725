import { countUpTo } from '../../../voxel/count-up-to';

/** Positions are kept in the unit of the game's own relative moves, angles in 256ths of a turn. */
export const UNITS_PER_BLOCK = 4096;

/** Every so many points one is stored whole, so that reading can begin there. */
const POINTS_PER_MARK = 24;
const FIELDS = 7;
const MAX_POINT_BYTES = 1 + FIELDS * 8;
/** Up to here, allocating costs more than the room wasted. */
const SHORT_PATH_BYTES = 2048;

export const TIME = 0;
export const X = 1;
export const Y = 2;
export const Z = 3;
export const YAW = 4;
export const PITCH = 5;
export const HEAD_YAW = 6;

/**
 * Where an entity was and how it faced, at each packet. An hour can hold tens of millions of points, so each is a
 * byte that says which fields changed and then their differences, which comes to about eight bytes.
 */
export class EntityPath {
  /** The newest point. Change it, then call `commit`. All values are whole numbers. */
  readonly next = [0, 0, 0, 0, 0, 0, 0];
  bytes = new Uint8Array(0);
  length = 0;
  /** For each mark: its time, its place in `bytes`, and how far the entity had walked before it. */
  readonly marks: number[] = [];
  private readonly last = [0, 0, 0, 0, 0, 0, 0];
  private points = 0;
  private walked = 0;

  commit(time: number): void {
    const { next, last } = this;
    next[TIME] = time;
    if (this.points > 0) this.walked += stepLength(next[X] - last[X], next[Z] - last[Z]);
    if (this.points++ % POINTS_PER_MARK === 0) {
      this.marks.push(time, this.length, this.walked);
      last.fill(0);
    }
    if (this.length + MAX_POINT_BYTES > this.bytes.length)
      this.resize(Math.ceil(this.length * (this.length < SHORT_PATH_BYTES ? 3 : 1.3)) + 2 * MAX_POINT_BYTES);
    const { bytes } = this;
    let at = this.length + 1;
    let changed = 0;
    for (let field = 0; field < FIELDS; field++) {
      const difference = next[field] - last[field];
      if (difference === 0) continue;
      changed |= 1 << field;
      last[field] = next[field];
      let rest = difference < 0 ? -2 * difference - 1 : 2 * difference;
      for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[at++] = rest | 128;
      bytes[at++] = rest;
    }
    bytes[this.length] = changed;
    this.length = at;
  }

  /** Gives back the room kept for more points. */
  trim(): void {
    if (this.bytes.length > this.length + 4 * MAX_POINT_BYTES) this.resize(this.length);
  }

  private resize(size: number): void {
    const bytes = new Uint8Array(size);
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
  }
}

function stepLength(dx: number, dz: number): number {
  return Math.sqrt(dx * dx + dz * dz);
}

/** Reads a path forward from any moment. One cursor serves many paths in turn. */
export class PathCursor {
  /** The current point, and the one after it while `hasNext`. */
  readonly point = new Float64Array(FIELDS);
  readonly next = new Float64Array(FIELDS);
  hasNext = false;
  /** The level distance up to `point`. */
  walked = 0;
  private path!: EntityPath;
  private at = 0;
  private index = 0;

  /** Goes to the last point at or before `time`, or to the first. */
  seek(path: EntityPath, time: number): void {
    const { marks } = path;
    const mark = Math.max(0, countUpTo(marks, time, marks.length / 3, 3) - 1);
    this.path = path;
    this.at = marks[3 * mark + 1];
    this.index = 0;
    this.readNext();
    this.advance();
    this.walked = marks[3 * mark + 2];
    while (this.hasNext && this.next[TIME] <= time) this.advance();
  }

  advance(): void {
    const { point, next } = this;
    this.walked += stepLength(next[X] - point[X], next[Z] - point[Z]);
    for (let field = 0; field < FIELDS; field++) point[field] = next[field];
    this.readNext();
  }

  private readNext(): void {
    const { bytes, length } = this.path;
    const { next } = this;
    this.hasNext = this.at < length;
    if (!this.hasNext) return;
    if (this.index++ % POINTS_PER_MARK === 0) next.fill(0);
    let at = this.at;
    for (let changed = bytes[at++], field = 0; changed !== 0; changed >>= 1, field++) {
      if ((changed & 1) === 0) continue;
      let value = 0;
      let scale = 1;
      for (; bytes[at] >= 128; scale *= 128) value += (bytes[at++] & 127) * scale;
      value += bytes[at++] * scale;
      next[field] += value & 1 ? -(value + 1) / 2 : value / 2;
    }
    this.at = at;
  }
}
