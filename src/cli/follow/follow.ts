import { messageOf } from '../../voxel/problem';
import type { Input } from '../input';
import type { Route } from '../server/server';
import type { Terminal } from '../terminal';
import { readConfig, TICK_MS } from './config';
import { Follower } from './follower';
import { liveRoute } from './live-route';
import { chooseCache } from './tile-folder';

/** Follows the worlds in PATH for as long as the process runs. Null if there is nowhere to keep their tiles. */
export async function follow(input: Input, terminal: Terminal): Promise<Route | null> {
  const { config, problems } = await readConfig(input.spec.path);
  terminal.problems(problems);
  const cache = await chooseCache(input.spec.path).catch((error) => {
    terminal.message(`warning: Saves are not followed, since no folder can be written: ${messageOf(error)}`);
  });
  if (!cache) return null;
  const follower = new Follower(input, cache, config);
  if (config.debugTrackingEnabled) {
    setInterval(() => terminal.message(String(follower.statistics)), config.debugTrackingInterval * TICK_MS).unref();
  }
  return liveRoute(follower);
}
