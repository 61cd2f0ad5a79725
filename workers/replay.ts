import { expose } from 'comlink';
import { ReplayWorker } from '../src/features/replay/replay-worker';

expose(new ReplayWorker());
