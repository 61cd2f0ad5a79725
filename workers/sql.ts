import { expose } from 'comlink';
import { SqlWorker } from '../src/viewer/search/sql-worker';

expose(new SqlWorker());
