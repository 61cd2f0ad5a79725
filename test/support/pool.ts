import { type Services, serveSessions } from '../../src/tasks/serve-sessions';
import type { Patience, Spawn } from '../../src/tasks/thread';
import { WorkerPool } from '../../src/tasks/worker-pool';

/** A pool whose threads are stand-ins in this one. Messages are cloned, as between real threads. */
export function localPool(services: Services, size = 2, patience?: Patience, clone = structuredClone) {
  const threads: { isRunning: boolean; isSilent: boolean; crash(cause?: string): void }[] = [];
  const spawn: Spawn = (onReply, crash) => {
    const thread = { isRunning: true, isSilent: false, crash };
    threads.push(thread);
    const postTo = (receive) => (message, transfer?) => {
      const copy = clone(message, { transfer });
      void Promise.resolve().then(() => thread.isRunning && !thread.isSilent && receive(copy));
    };
    return {
      post: postTo(serveSessions(services, postTo(onReply))),
      terminate() {
        thread.isRunning = false;
      },
    };
  };
  return Object.assign(new WorkerPool(spawn, size, patience), { threads });
}
