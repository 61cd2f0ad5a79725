import { parentPort, type Transferable } from 'node:worker_threads';
import { type Services, serveSessions } from '../../tasks/serve-sessions';
import { openNodeTree } from '../disk-tree';
import { RegionBundler } from './region-bundler';

const services: Services = {
  bundler: () => new RegionBundler(),
  model: async () => new (await import('../../stream/model-export/model-worker')).ModelWorker(openNodeTree),
};

const handle = serveSessions(services, (reply, transfer) => parentPort?.postMessage(reply, transfer as Transferable[]));
parentPort?.on('message', handle);
