import { expose } from 'comlink';
import { SqlWorker } from '../src/features/search/sql-worker';

expose(new SqlWorker());
