import { type MessagePort, parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { RegionBundler } from './region-bundler';

expose(new RegionBundler(), nodeEndpoint(parentPort as MessagePort as never));
