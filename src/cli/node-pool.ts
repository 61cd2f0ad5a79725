import { availableParallelism } from 'node:os';
import { type Transferable, Worker } from 'node:worker_threads';
import type { Spawn } from '../tasks/thread';
import { USUAL_PATIENCE, WorkerPool } from '../tasks/worker-pool';
import { builtFile } from './built-file';

export const MAX_THREADS = 256;

export function usualThreads(most: number): number {
  return Math.min(most, availableParallelism());
}

const spawn: Spawn = (onReply, onDeath) => {
  const worker = new Worker(builtFile('cli/bundler.js'));
  worker.on('message', onReply).on('error', ({ message }) => onDeath(message));
  worker.on('exit', () => onDeath());
  return {
    post: (request, transfer) => worker.postMessage(request, transfer as Transferable[]),
    terminate: () => void worker.terminate(),
  };
};

/** Node reports a thread's death, so a silent one is only busy. */
export function nodePool(threads: number): WorkerPool {
  return new WorkerPool(spawn, threads, { ...USUAL_PATIENCE, silence: Infinity });
}
