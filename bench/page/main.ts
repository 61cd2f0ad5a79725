import { type Remote, wrap } from 'comlink';
import type { Measures } from './measures';

declare global {
  interface Window {
    measures: Remote<Measures>;
    staged: File[];
  }
}

window.measures = wrap(new Worker(new URL('./measures.ts', import.meta.url), { type: 'module' }));
