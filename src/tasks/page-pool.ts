import type { Spawn } from './thread';
import { WorkerPool } from './worker-pool';

const MAX_THREADS = 8;

/** Leaves a core to the page and the GPU driver where there are enough. */
export function threadsFor(cores: number): number {
  return Math.max(1, Math.min(MAX_THREADS, cores > 4 ? cores - 1 : cores));
}

const spawn: Spawn = (onReply, onDeath) => {
  const worker = new Worker(new URL('../../workers/pool.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onmessageerror = () => onDeath('its answer could not be read');
  worker.onerror = ({ message }) => onDeath(message);
  return {
    post: (request, transfer = []) => worker.postMessage(request, transfer),
    terminate() {
      worker.onmessage = worker.onmessageerror = worker.onerror = null;
      worker.terminate();
    },
  };
};

/** Shared by every viewer of the page. Without sessions it has no thread, timer or listener. */
export const pagePool = new WorkerPool(spawn, threadsFor(globalThis.navigator?.hardwareConcurrency || 2));
