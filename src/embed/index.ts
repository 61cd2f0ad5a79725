import type { Lodescope } from '../viewer/api';

export type { Lodescope, Metrics, Settings } from '../viewer/api';
export type { Camera } from '../voxel/camera';
export type { Problem } from '../voxel/problem';

export interface EmbeddedViewer extends Lodescope {
  /** Removes the canvas and frees all that the viewer holds. Every other member fails from then on. */
  dispose(): void;
}

/** Fills `element` with a viewer. Rejects if the browser has no WebGL2. */
export async function createViewer(element: HTMLElement): Promise<EmbeddedViewer> {
  if (typeof element?.append !== 'function') throw new TypeError(`createViewer needs an element, not ${element}`);
  // Loaded here, so that importing the package costs a page nothing and works on a server too.
  return (await import('./mount-viewer')).mountViewer(element);
}
