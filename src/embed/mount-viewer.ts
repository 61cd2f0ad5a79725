import { EMBEDDED_FEATURES } from '../features/list';
import type { Lodescope } from '../viewer/api';
import { viewerOnCanvas } from '../viewer/on-canvas';
import { pageApi } from '../viewer/page-api';

/** The ratio applies only inside an element that has no height of its own. */
const CANVAS_STYLE = 'display: block; width: 100%; height: 100%; aspect-ratio: 16 / 9; outline-offset: -2px';

export function mountViewer(element: HTMLElement): Lodescope & { dispose(): void } {
  const canvas = element.ownerDocument.createElement('canvas');
  canvas.style.cssText = CANVAS_STYLE;
  canvas.tabIndex = 0;
  canvas.setAttribute('aria-label', 'A Minecraft world in 3D. Drag or use the arrow keys to move.');
  element.append(canvas);
  const viewer = viewerOnCanvas(canvas, {
    host: { mayStore: false, offers: {} },
    features: EMBEDDED_FEATURES,
    keysFrom: canvas,
  });
  const dispose = (): void => {
    viewer.dispose();
    canvas.remove();
  };
  if (!viewer.frames.renderer) {
    dispose();
    throw new Error('Lodescope needs WebGL2, and this browser does not offer it.');
  }
  const api = pageApi(viewer);
  return {
    ...api,
    async open(input) {
      await api.open(input);
      // There is no chooser here. The first choice is a server's main world, or else the one last played.
      if (viewer.state.getState().choices) await viewer.opener.choose(0);
    },
    dispose,
  };
}
