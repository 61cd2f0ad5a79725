import type { Vec3 } from '../voxel/camera';
import { boxMeets } from '../voxel/planes';
import { REGION_LEVEL, type Tile } from '../voxel/tile';
import type { TileNode } from './tile-node';
import type { TileTree } from './tile-tree';

export interface LodView {
  eye: Vec3;
  forward: Vec3;
  /** The view distance is measured from here as well as from the eye. */
  focus: Vec3;
  /** In blocks. */
  range: number;
  /** The distance at which one block is as large on screen as a voxel may get. */
  detailDistance: number;
  /** Level-0 tiles this close show their caves. */
  nearDistance: number;
  /** A part of space with more detail: what a part of a poster shows, or all that an orthographic view does. */
  closeUp?: {
    /** Its sides, relative to the eye. */
    planes: Float64Array;
    detailDistance: number;
    /** Without perspective, every tile counts as being this far away. */
    distance: number | null;
  };
}

export interface Want<M> {
  node: TileNode<M>;
  isPreview: boolean;
  isNear: boolean;
  /** Lowest first. */
  priority: number;
}

interface Selection<M> {
  /** No two overlap. */
  drawn: TileNode<M>[];
  /** In order of priority. */
  wanted: Want<M>[];
}

const PREVIEW_URGENCY = 0.15;
/** Ground seen from above is not foreshortened, and a map of it has few tiles, so it gets up to twice the detail. */
const FROM_ABOVE = 0.55;
const BEHIND_PENALTY = 4;

/**
 * Chooses tiles by screen-space error. The direction of view only orders the work, so turning never loads anything.
 * `isAtHand` says whether a tile's voxels can be had without reading chunks, which makes a preview pointless.
 */
export function selectTiles<M>(
  tree: TileTree<M>,
  view: LodView,
  stamp: number,
  isAtHand: (tile: Tile) => boolean,
): Selection<M> {
  const drawn: TileNode<M>[] = [];
  const wanted: Want<M>[] = [];
  const [eyeX, eyeY, eyeZ] = view.eye;

  const inRange = (node: TileNode<M>): boolean =>
    node.horizontalDistance(view.focus[0], view.focus[2]) <= view.range ||
    node.horizontalDistance(eyeX, eyeZ) <= view.range;
  const childrenInRange = (node: TileNode<M>): TileNode<M>[] => tree.childrenOf(node).filter(inRange);
  const deservesPreview = (node: TileNode<M>): boolean =>
    !node.built && node.tile.level > REGION_LEVEL && !isAtHand(node.tile);
  const childrenCover = (node: TileNode<M>): boolean =>
    node.refined && childrenInRange(node).every((child) => child.built !== null || childrenCover(child));

  function want(node: TileNode<M>, isPreview: boolean): void {
    const distance = node.distance(eyeX, eyeY, eyeZ);
    const ahead =
      ((node.tile.x + 0.5) * node.width - eyeX) * view.forward[0] +
      (node.top - eyeY) * view.forward[1] +
      ((node.tile.z + 0.5) * node.width - eyeZ) * view.forward[2];
    const penalty = ahead + node.width < distance * 0.55 ? BEHIND_PENALTY : 1;
    node.lastUsed = stamp;
    wanted.push({
      node,
      isPreview,
      isNear: node.tile.level === 0 && distance <= view.nearDistance,
      priority: (distance + node.width / 4) * penalty * (isPreview ? PREVIEW_URGENCY : 1),
    });
  }

  function collapse(node: TileNode<M>): void {
    if (!node.refined) return;
    node.refined = false;
    node.children?.forEach(collapse);
  }

  function draw(node: TileNode<M>): void {
    collapse(node);
    node.lastUsed = stamp;
    drawn.push(node);
  }

  /** While a tile is being built, finer ones that are already there stay. */
  function drawBest(node: TileNode<M>): void {
    if (node.built && (node.state === 'current' || !childrenCover(node))) draw(node);
    else if (node.refined) childrenInRange(node).forEach(drawBest);
  }

  function visitLeaf(node: TileNode<M>, distance: number): void {
    const wrongKind = node.tile.level === 0 && node.built?.isNear !== distance <= view.nearDistance;
    if (node.state !== 'current' || wrongKind) want(node, deservesPreview(node) && !childrenCover(node));
    drawBest(node);
  }

  function isFineEnough(node: TileNode<M>, distance: number): boolean {
    const { closeUp } = view;
    const { tile, width } = node;
    const apparent = distance - FROM_ABOVE * Math.max(0, eyeY - node.top);
    if (apparent < view.detailDistance * 2 ** tile.level) return false;
    if (!closeUp || (closeUp.distance ?? apparent) >= closeUp.detailDistance * 2 ** tile.level) return true;
    const [west, north] = [tile.x * width - eyeX, tile.z * width - eyeZ];
    return !boxMeets(closeUp.planes, west, node.bottom - eyeY, north, west + width, node.top - eyeY, north + width);
  }

  function visit(node: TileNode<M>): void {
    const distance = node.distance(eyeX, eyeY, eyeZ);
    const isEmpty = node.state === 'current' && !node.built?.hasChunks;
    if (node.tile.level === 0 || isEmpty || isFineEnough(node, distance)) {
      visitLeaf(node, distance);
      return;
    }
    const children = childrenInRange(node);
    if (!node.refined && node.built && children.some((child) => !child.built)) {
      draw(node);
      for (const child of children) {
        child.lastUsed = stamp;
        if (!child.built) want(child, deservesPreview(child));
      }
      return;
    }
    // Close to the eye a preview would be a wall of huge voxels, and the real thing comes as quickly.
    if (!node.refined && deservesPreview(node) && distance > node.width / 2) {
      want(node, true);
      return;
    }
    node.refined = true;
    node.lastSplit = stamp;
    children.forEach(visit);
  }

  tree.roots().filter(inRange).forEach(visit);
  return { drawn, wanted: wanted.sort((a, b) => a.priority - b.priority) };
}
