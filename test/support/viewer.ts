import { onTestFinished } from 'vitest';
import { TerrainWorker } from '../../src/stream/terrain-worker';
import { WorldFinder } from '../../src/stream/world-finder';
import { pageApi } from '../../src/viewer/page-api';
import { Viewer } from '../../src/viewer/viewer';
import { localPool } from './pool';

export const newPool = () => localPool({ terrain: () => new TerrainWorker(), finder: () => new WorldFinder() });

/** The core, with no browser and no GPU. */
export function viewerWith(features = [], pool = newPool()) {
  const canvas = { clientWidth: 400, clientHeight: 300 };
  const viewer = new Viewer({ canvas, renderer: null, pool, host: { mayStore: false, offers: {} }, features });
  onTestFinished(() => viewer.dispose());
  return { viewer, api: pageApi(viewer) };
}
