import { type Tile, tileKey, tileWidth } from '../voxel/tile';

/** Until a tile is built, its terrain is taken to lie between these heights. */
const USUAL_BOTTOM = -64;
const USUAL_TOP = 96;

/** What a tile has on the GPU. Whether a job for it is under way is the stream's business: see `RunningJob`. */
export type TileState =
  /** No mesh: not built yet, or evicted. */
  | 'absent'
  /** Sampled from a few chunks, to show something at once. */
  | 'preview'
  /** Final. A tile that could not be built is `current` too, with an empty mesh and a reported problem. */
  | 'current'
  /** Some of its chunks have changed. The sections that did not change can be kept. */
  | 'changed'
  /** The look, the cut or the source has changed, so none of it can be kept. It is drawn until it is replaced. */
  | 'restyled';

/** What has been built for a tile. `M` is the renderer's handle on it. */
interface Built<M> {
  mesh: M;
  bytes: number;
  /** Level 0 only: with its dark caves and the insides of its trees. */
  isNear: boolean;
  hasChunks: boolean;
  /** See `TileMesh.ground`. */
  ground: Int16Array;
  /** The Y range of what is drawn; `top < bottom` if nothing is. */
  bottom: number;
  top: number;
}

export class TileNode<M> {
  readonly key: string;
  readonly width: number;
  /** Null until needed, and only those that can hold terrain. */
  children: TileNode<M>[] | null = null;
  state: TileState = 'absent';
  /** Null exactly when `absent`. */
  built: Built<M> | null = null;
  /** Its children are shown in its place. */
  refined = false;
  /** The last selection that drew it or waited to. */
  lastUsed = -1;
  /** The last selection that went on to its children. */
  lastSplit = -1;
  bottom = USUAL_BOTTOM;
  top = USUAL_TOP;

  constructor(readonly tile: Tile) {
    this.key = tileKey(tile);
    this.width = tileWidth(tile.level);
  }

  /** The bounds only grow, so that the same view always ends with the same tiles, whatever was loaded first. */
  setBuilt(built: Built<M>, state: 'preview' | 'current' | 'changed'): void {
    this.built = built;
    this.state = state;
    if (state === 'preview') return;
    this.bottom = Math.min(this.bottom, built.bottom);
    this.top = Math.max(this.top, built.top);
  }

  outdate(state: 'changed' | 'restyled'): void {
    if (this.state === 'current' || this.state === 'changed') this.state = state;
  }

  clear(): void {
    this.built = null;
    this.state = 'absent';
  }

  horizontalDistance(x: number, z: number): number {
    const left = this.tile.x * this.width;
    const back = this.tile.z * this.width;
    const dx = Math.max(left - x, 0, x - left - this.width);
    const dz = Math.max(back - z, 0, z - back - this.width);
    return Math.sqrt(dx * dx + dz * dz);
  }

  distance(x: number, y: number, z: number): number {
    const across = this.horizontalDistance(x, z);
    const dy = Math.max(this.bottom - y, 0, y - this.top);
    return Math.sqrt(across * across + dy * dy);
  }
}
