import { expose } from 'comlink';
import { ScanWorker } from '../src/features/search/scan-worker';

expose(new ScanWorker());
