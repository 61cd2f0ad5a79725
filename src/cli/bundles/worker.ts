import { parentPort, type Transferable } from 'node:worker_threads';
import { serveSessions } from '../../tasks/serve-sessions';
import { RegionBundler } from './region-bundler';

const handle = serveSessions({ bundler: () => new RegionBundler() }, (reply, transfer) =>
  parentPort?.postMessage(reply, transfer as Transferable[]),
);
parentPort?.on('message', handle);
