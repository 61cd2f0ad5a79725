import { type MessagePort, parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { Baker } from './baker';

expose(new Baker(), nodeEndpoint(parentPort as MessagePort as never));
