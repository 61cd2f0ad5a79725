import { flyTo } from '../../features/search/fly-to';
import type { Pin } from '../../inspect/sql/pins';
import type { Viewer } from '../../viewer/viewer';
import { messageOf } from '../../voxel/problem';
import { toast } from '../kit';

export function showPin(viewer: Viewer, pin: Pin): void {
  viewer.work.track(flyTo(viewer, pin)).catch((error) => toast(`${messageOf(error)}.`));
}
