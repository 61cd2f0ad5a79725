import type { Remote } from 'comlink';
import type { ShaderWorker } from '../../shaders/shader-worker';
import { JobWorker } from '../../tasks/job-worker';

/** The shader worker, started when first needed and again after it has died. */
export class Translator {
  private worker: JobWorker<ShaderWorker> | null = null;

  call<T>(request: (worker: Remote<ShaderWorker>) => Promise<T>): Promise<T> {
    if (!this.worker || this.worker.hasEnded) {
      this.worker = new JobWorker(
        new Worker(new URL('../../../workers/shaders.ts', import.meta.url), { type: 'module' }),
      );
    }
    return this.worker.call(request);
  }
}
