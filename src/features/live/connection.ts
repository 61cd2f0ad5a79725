import type { TerrainContent } from '../../viewer/shown-terrain';
import type { Viewer } from '../../viewer/viewer';
import type Live from './feature';
import { ServerShelf } from './server-shelf';
import { contentOfShelf } from './shelf';

/** Shows a dimension as the server builds it. Null if the server does not follow that one. */
export async function connect(
  viewer: Viewer,
  live: Live,
  base: URL,
  world: string,
  dimension: string,
): Promise<TerrainContent | null> {
  const shelf = new ServerShelf(base, { world, dimension });
  if (!(await shelf.listen())) return null;
  const { terrain } = viewer;
  const applyLimits = (): void => {
    const { radius, rate } = live.state.getState().preferences;
    shelf.rate = rate;
    terrain.stream.setMaxRange(Math.min(shelf.limits.radius, radius || Infinity) * 16);
    viewer.frames.request();
  };
  const publish = (isConnected: boolean): void => {
    live.state.update({ server: { isConnected, limits: shelf.limits, regions: shelf.statuses } });
  };
  // A hidden tab gives up its connection, of which a browser has only six to a host, and catches up later.
  const followVisibility = (): unknown => (document.hidden ? shelf.pause() : shelf.listen());
  let unsubscribe = (): void => {};

  return {
    ...contentOfShelf(shelf, dimension),
    shown() {
      shelf.listener = {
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
      unsubscribe = live.state.subscribe((now, before) => now.preferences !== before.preferences && applyLimits());
      document.addEventListener('visibilitychange', followVisibility);
      viewer.log.add('world', shelf.problems);
      applyLimits();
      publish(true);
    },
    close() {
      shelf.close();
      unsubscribe();
      document.removeEventListener('visibilitychange', followVisibility);
      terrain.stream.setMaxRange(Infinity);
      live.state.update({ server: null });
    },
  };
}
