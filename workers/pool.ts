import { RegionChecker } from '../src/stream/stamps/region-checker';
import { TerrainWorker } from '../src/stream/terrain-worker';
import { WorldFinder } from '../src/stream/world-finder';
import { type Services, serveSessions } from '../src/tasks/serve-sessions';

const services: Services = {
  // Every page needs these first, so they cost no further request.
  terrain: () => new TerrainWorker(),
  finder: () => new WorldFinder(),
  stamps: () => new RegionChecker(),
  inspect: async () => new (await import('../src/features/inspect/inspect-worker')).InspectWorker(),
  model: async () => new (await import('../src/stream/model-export/model-worker')).ModelWorker(),
  replay: async () => new (await import('../src/features/replay/replay-worker')).ReplayWorker(),
  scan: async () => new (await import('../src/features/search/scan-worker')).ScanWorker(),
  shaders: async () => new (await import('../src/shaders/shader-worker')).ShaderWorker(),
  sql: async () => new (await import('../src/features/search/sql-worker')).SqlWorker(),
};

const handle = serveSessions(services, (reply, transfer) => self.postMessage(reply, { transfer }));
self.onmessage = ({ data }) => handle(data);
self.onmessageerror = () => self.postMessage({ kind: 'failed', message: 'a request could not be read' });
