import { flyTo } from '../../features/search/fly-to';
import type { Pin } from '../../inspect/sql/pins';
import type { Viewer } from '../../viewer/viewer';
import { messageOf } from '../../voxel/problem';
import { toast } from '../kit';

/** The middle of what the sidebar leaves of the view. */
function freeMiddle(canvas: HTMLCanvasElement): [number, number] {
  const { left, top, width, height } = (document.querySelector('.stage') ?? canvas).getBoundingClientRect();
  return [(2 * left + width) / canvas.clientWidth - 1, 1 - (2 * top + height) / canvas.clientHeight];
}

export function showPin(viewer: Viewer, pin: Pin): void {
  viewer.work.track(flyTo(viewer, pin, freeMiddle(viewer.canvas))).catch((error) => toast(`${messageOf(error)}.`));
}
