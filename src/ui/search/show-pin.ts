import type { Pin } from '../../inspect/sql/pins';
import { flyTo } from '../../viewer/search/fly-to';
import type { Viewer } from '../../viewer/viewer';
import { messageOf } from '../../voxel/problem';
import { toast } from '../kit';

export function showPin(viewer: Viewer, pin: Pin): void {
  viewer.track(flyTo(viewer, pin)).catch((error) => toast(`${messageOf(error)}.`));
}
