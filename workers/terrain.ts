import { expose } from 'comlink';
import { TerrainWorker } from '../src/stream/terrain-worker';

expose(new TerrainWorker());
