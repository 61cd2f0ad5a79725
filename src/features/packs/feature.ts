import type { Feature } from '../../viewer/feature';
import type { Input } from '../../viewer/opener';
import type { Viewer } from '../../viewer/viewer';
import type { Problem } from '../../voxel/problem';
import { PackStack } from './pack-stack';

const MAY_BE_OURS = /\.(zip|jar|json|txt)$|(^|\/)(pack\.mcmeta$|assets\/)/i;

/** Spares an ordinary world the search, and the code for it. */
function mayHoldPacks({ tree, worlds }: Input): boolean {
  if (tree.kind !== 'files') return worlds.length === 0;
  const isWorld = (path: string): boolean =>
    worlds.some(({ location, world }) => (world.root ? path.startsWith(location) : location === `${path}/`));
  return tree.files.some(({ path }) => MAY_BE_OURS.test(path) && !isWorld(path));
}

/** Draws the world with the user's packs and mappings. */
export default class Packs implements Feature {
  readonly stack: PackStack;

  constructor(viewer: Viewer) {
    this.stack = new PackStack(viewer.host.mayStore ? (saving) => viewer.work.track(saving) : null);
    this.stack.state.subscribe(({ packs, mappings }, previous) => {
      if (packs !== previous.packs) viewer.terrain.setLook({ packs: this.stack.enabled, mappings });
      else if (mappings !== previous.mappings) viewer.terrain.setLook({ mappings });
      else return;
      viewer.frames.animation.runsUnwatched = this.stack.enabled.length > 0;
      viewer.frames.request();
    });
  }

  start(): Promise<void> {
    return this.stack.restore();
  }

  async take(input: Input): Promise<Problem[] | null> {
    return mayHoldPacks(input) ? this.stack.take(input.tree, input.signal) : null;
  }
}
