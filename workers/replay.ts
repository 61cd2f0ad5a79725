import { expose } from 'comlink';
import { ReplayWorker } from '../src/viewer/replay/replay-worker';

expose(new ReplayWorker());
