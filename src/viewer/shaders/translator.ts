import { type Remote, wrap } from 'comlink';
import type { ShaderWorker } from '../../shaders/shader-worker';

/** The shader worker, started when first needed and again after it has died. */
export class Translator {
  private running: { remote: Remote<ShaderWorker>; died: Promise<never> } | null = null;

  call<T>(request: (worker: Remote<ShaderWorker>) => Promise<T>): Promise<T> {
    if (!this.running) {
      const worker = new Worker(new URL('../../../workers/shaders.ts', import.meta.url), { type: 'module' });
      const died = new Promise<never>((_, reject) => {
        worker.addEventListener('error', () => {
          worker.terminate();
          this.running = null;
          reject(new Error('The shader translator could not run. Check the connection and try again.'));
        });
      });
      this.running = { remote: wrap<ShaderWorker>(worker), died };
    }
    return Promise.race([request(this.running.remote), this.running.died]);
  }
}
