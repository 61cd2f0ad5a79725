import { expose } from 'comlink';
import { InspectWorker } from '../src/features/inspect/inspect-worker';

expose(new InspectWorker());
