import { openNodeTree } from '../../src/cli/disk-tree';
import { ModelWorker } from '../../src/stream/model-export/model-worker';
import { localPool } from './pool';

/** In place of cli/node-pool.ts, whose threads need the built command. */
export const localNodePool = {
  usualThreads: () => 1,
  nodePool: () => localPool({ model: () => new ModelWorker(openNodeTree) }),
};
