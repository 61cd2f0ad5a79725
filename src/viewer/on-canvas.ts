import { listenToInput } from '../camera/input';
import { WorldRenderer } from '../render/world-renderer';
import { pagePool } from '../tasks/page-pool';
import type { Host } from './host';
import { type FeatureClass, Viewer } from './viewer';

interface CanvasOptions {
  host: Host;
  features: readonly FeatureClass[];
  /** Where keys are heard: the window for a page that is all viewer, or the canvas for one that needs the focus. */
  keysFrom: Window | HTMLCanvasElement;
}

/** Makes a viewer that draws on `canvas`, and connects it to the browser's events until it is disposed. */
export function viewerOnCanvas(canvas: HTMLCanvasElement, { host, features, keysFrom }: CanvasOptions): Viewer {
  const viewer = new Viewer({ canvas, renderer: WorldRenderer.create(canvas), pool: pagePool, host, features });
  const { frames, signal } = viewer;
  listenToInput(viewer.rig, canvas, keysFrom, signal);
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'wheel']) {
    keysFrom.addEventListener(type, () => frames.animation.wake(), { passive: true, signal });
  }
  const resizing = new ResizeObserver(() => frames.request());
  resizing.observe(canvas);
  signal.addEventListener('abort', () => resizing.disconnect());
  surviveContextLoss(viewer);
  return viewer;
}

function surviveContextLoss({ canvas, state, terrain, frames, signal }: Viewer): void {
  const onLost = (event: Event): void => {
    // Without this the browser would never give it back.
    event.preventDefault();
    state.update({ graphics: 'lost' });
    terrain.stream.reset(terrain.stream.regions.list, terrain.stream.exactRegions?.list);
  };
  const onRestored = (): void => {
    state.update({ graphics: 'ready' });
    frames.renderer?.prepareContext();
    terrain.reload(true);
    frames.request();
  };
  canvas.addEventListener('webglcontextlost', onLost, { signal });
  canvas.addEventListener('webglcontextrestored', onRestored, { signal });
}
