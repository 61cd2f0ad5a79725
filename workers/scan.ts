import { expose } from 'comlink';
import { ScanWorker } from '../src/viewer/search/scan-worker';

expose(new ScanWorker());
