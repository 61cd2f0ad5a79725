import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RegionMap } from '../../src/lod/region-map';
import { type LodView, selectTiles, type Want } from '../../src/lod/select';
import { TileTree } from '../../src/lod/tile-tree';

const SIDE = 8;
const regions = Array.from({ length: SIDE * SIDE }, (_, i) => ({ x: (i % SIDE) - 4, z: Math.floor(i / SIDE) - 4 }));
const WORLD_AREA = (SIDE * 512) ** 2;

function viewFrom(x: number, y: number, z: number, range = 65536): LodView {
  return { eye: [x, y, z], focus: [x, y, z], forward: [0, 0, 1], range, detailDistance: 40, nearDistance: 32 };
}

function finish({ node, isPreview, isNear }: Want<null>) {
  const facts = { bytes: 1, hasChunks: true, ground: new Int16Array(0), bottom: 0, top: 70 };
  node.setBuilt({ ...facts, mesh: null, isNear }, isPreview ? 'preview' : 'current');
}

class Session {
  tree = new TileTree<null>(new RegionMap(regions));
  stamp = 0;
  select = (view: LodView) => selectTiles(this.tree, view, ++this.stamp, () => false);

  settle(view: LodView) {
    for (let round = 0; round < 50; round++) {
      const { drawn, wanted } = this.select(view);
      if (wanted.length === 0) return drawn;
      wanted.forEach(finish);
    }
    throw new Error('the selection never settled');
  }

  areaOf(drawn) {
    return drawn.reduce((sum, { tile }) => sum + this.tree.regions.regionsIn(tile) * 512 ** 2, 0);
  }
}

const place = fc.tuple(
  fc.integer({ min: -3000, max: 3000 }),
  fc.integer({ min: 60, max: 4000 }),
  fc.integer({ min: -3000, max: 3000 }),
);

test('once the world is covered it stays covered, wherever the camera jumps and whatever arrives', () => {
  const property = fc.property(
    place,
    fc.array(fc.tuple(place, fc.nat(40)), { minLength: 10, maxLength: 30 }),
    (start, steps) => {
      const session = new Session();
      session.settle(viewFrom(...start));
      for (const [to, arrivals] of steps) {
        const { drawn, wanted } = session.select(viewFrom(...to));
        expect(session.areaOf(drawn)).toBe(WORLD_AREA);
        wanted.slice(0, arrivals).forEach(finish);
        for (const node of session.tree.all()) if (node.lastUsed < session.stamp && arrivals % 2) node.built = null;
        session.tree.prune(session.stamp);
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 40 });
});

test('a view ends with the same tiles whatever was seen before it', () => {
  const property = fc.property(place, place, (before, after) => {
    const travelled = new Session();
    travelled.settle(viewFrom(...before));
    const keys = (session: Session) => session.settle(viewFrom(...after)).map(({ key }) => key);
    expect(keys(travelled)).toEqual(keys(new Session()));
  });
  fc.assert(property, { seed: 4, numRuns: 25 });
});

test('the ground under the camera comes first, and detail falls with distance', () => {
  const session = new Session();
  const view = viewFrom(16, 80, 16);
  expect(session.select(view).wanted[0].node.key).toBe('0/0/0');
  const drawn = session.settle(view);
  const levelAt = (x: number) => drawn.find((node) => node.horizontalDistance(x, 16) === 0).tile.level;
  expect([16, 140, 400, 2000].map(levelAt)).toEqual([0, 1, 2, 4]);
});

test('nothing is wanted past the view distance, or after a turn', () => {
  const session = new Session();
  const view = viewFrom(0, 80, 0, 100);
  expect(Math.max(...session.settle(view).map((node) => node.horizontalDistance(0, 0)))).toBeLessThanOrEqual(100);
  expect(session.select({ ...view, forward: [0, 0, -1] }).wanted).toEqual([]);
});

test('a changed chunk is built again, with the old tile on screen meanwhile', () => {
  const session = new Session();
  const view = viewFrom(0, 3000, 0);
  const before = session.settle(view);
  session.tree.markChanged([[40, 40]]);
  const { drawn, wanted } = session.select(view);
  expect(drawn).toEqual(before);
  expect(wanted.map(({ node }) => node.horizontalDistance(645, 645))).toEqual([0]);
});

test.each([
  ['stays the same', []],
  ['gains a region', [[1000, 1000]]],
])('a place that was left is forgotten once its meshes are, in a world that %s', (_, added) => {
  const nodesAfter = (...journey: LodView[]) => {
    const session = new Session();
    for (const view of journey) session.settle(view);
    session.tree.markChanged([[-94, -94], ...added]);
    session.settle(journey.at(-1));
    for (const node of session.tree.all()) if (node.lastUsed < session.stamp) node.built = null;
    session.tree.prune(session.stamp);
    return [...session.tree.all()].map(({ key }) => key).sort();
  };
  const [left, reached] = [viewFrom(-1500, 80, -1500, 100), viewFrom(1500, 80, 1500, 100)];
  expect(nodesAfter(left, reached)).toEqual(nodesAfter(reached));
});
