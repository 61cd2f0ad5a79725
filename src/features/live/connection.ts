import { ServerClient } from '../../store/remote/server-client';
import type { TerrainContent } from '../../viewer/shown-terrain';
import type { Viewer } from '../../viewer/viewer';
import type { Observable } from '../../voxel/observable';
import { contentOf } from './content';
import type { LiveState } from './state';

/** Shows a dimension as the server builds it. Null if the server does not follow that one. */
export async function connect(
  viewer: Viewer,
  state: Observable<LiveState>,
  base: URL,
  world: string,
  dimension: string,
): Promise<TerrainContent | null> {
  const client = new ServerClient(base, { world, dimension });
  if (!(await client.listen())) return null;
  const { terrain } = viewer;
  const applyLimits = (): void => {
    const { radius, rate } = state.getState().preferences;
    client.rate = rate;
    terrain.stream.setMaxRange(Math.min(client.limits.radius, radius || Infinity) * 16);
    viewer.frames.request();
  };
  const publish = (isConnected: boolean): void => {
    state.update({ server: { isConnected, limits: client.limits, regions: client.statuses } });
  };
  // A hidden tab gives up its connection, of which a browser has only six to a host, and catches up later.
  const followVisibility = (): unknown => (document.hidden ? client.pause() : client.listen());
  let unsubscribe = (): void => {};

  return {
    ...contentOf(client, dimension),
    shown() {
      client.listener = {
        lost: () => publish(false),
        news(changed, problems, isOutdated) {
          if (changed.length > 0) terrain.stream.markChanged(changed);
          if (isOutdated) {
            terrain.refresh(terrain.content as TerrainContent);
            applyLimits();
          }
          viewer.log.add('world', problems);
          publish(true);
        },
      };
      unsubscribe = state.subscribe((now, before) => now.preferences !== before.preferences && applyLimits());
      document.addEventListener('visibilitychange', followVisibility);
      viewer.log.add('world', client.problems);
      applyLimits();
      publish(true);
    },
    close() {
      client.close();
      unsubscribe();
      document.removeEventListener('visibilitychange', followVisibility);
      terrain.stream.setMaxRange(Infinity);
      state.update({ server: null });
    },
  };
}
