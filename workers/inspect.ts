import { expose } from 'comlink';
import { InspectWorker } from '../src/viewer/inspect/inspect-worker';

expose(new InspectWorker());
