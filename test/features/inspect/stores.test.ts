import { describe, expect, it } from 'vitest';
import { type Bookmark, changeBookmarks, readBookmarks } from '../../../src/features/inspect/bookmarks';
import { NearbyRegions, regionsNear } from '../../../src/features/inspect/nearby-regions';

describe('bookmarks', () => {
  const camera = { x: 1, y: 2, z: 3, yaw: 4, pitch: 5 };
  const home: Bookmark = {
    id: '1',
    name: 'Home',
    world: { key: 'k', name: 'W' },
    dimension: 'minecraft:overworld',
    camera,
    mode: 'map',
    cutY: null,
  };
  const storeOf = (first: string | null) => {
    const store = { text: first, getItem: () => store.text, setItem: (_, text) => Object.assign(store, { text }) };
    return store;
  };

  it('are stored with a version', () => {
    const store = storeOf(null);
    changeBookmarks(store, (all) => [...all, home]);
    expect(JSON.parse(store.text)).toEqual({ version: 1, bookmarks: [home] });
  });

  it('survive a damaged neighbour', () => {
    const bookmarks = [null, { ...home, camera: { x: 'a' } }, home];
    expect(readBookmarks(storeOf(JSON.stringify({ version: 1, bookmarks })))).toEqual([home]);
    expect(readBookmarks(storeOf('{'))).toEqual([]);
  });

  it('of a newer version are not written over', () => {
    const store = storeOf('{"version":2}');
    expect(() => changeBookmarks(store, () => [home])).toThrow('newer');
    expect(store.text).toBe('{"version":2}');
  });
});

it('reads regions nearest first, once each, and lets go of those left behind', async () => {
  const all = [-1, 0, 1, 2, 3].map((x) => ({ x, z: 0 }));
  const log = [];
  const regions = new NearbyRegions(3, {
    read: async ({ x }) => x,
    added: ({ x }) => log.push(`+${x}`),
    removed: ({ x }) => log.push(`-${x}`),
  });
  await regions.want(regionsNear(all, 500, 10, 100));
  await regions.want(regionsNear(all, 1800, 10, 5000));
  expect(log).toEqual(['+0', '+1', '+3', '-0', '+2']);
  expect([regions.values(), regions.fraction]).toEqual([[3, 2, 1], 1]);
});
