import { completeWorld, findWorlds } from '../../formats/registry';
import type { FoundWorld } from '../../world/find-worlds';
import { dimensionOf } from '../../world/format';
import type { World } from '../../world/world';
import { hashOf } from '../bundles/files';
import { regionKey } from '../bundles/place';
import { openNodeTree } from '../disk-tree';
import type { Sighting, Watch } from './watch';

/** Looking takes at most a fifth of the time. */
const REST_PER_WORK = 4;

/** For a format without region files: when any file changes, the world is found again and all its regions are suspect. */
export class WorldWatch implements Watch {
  world: World;
  private signature: string | null = null;
  private sightings: Sighting[] = [];
  private nextLook = 0;

  constructor(
    private readonly save: FoundWorld,
    private readonly id: string,
  ) {
    this.world = save.world;
  }

  async changes(): Promise<Sighting[]> {
    const start = performance.now();
    if (start < this.nextLook) return [];
    const changed = await this.look();
    this.nextLook = performance.now() + (performance.now() - start) * REST_PER_WORK;
    return changed;
  }

  private async look(): Promise<Sighting[]> {
    const files = await openNodeTree(this.save.tree)
      .then((tree) => tree.list())
      .catch(() => []);
    const signature = hashOf(JSON.stringify(files));
    const isSame = signature === this.signature;
    if (isSame && !this.world.isProvisional) return [];
    // In the middle of a save it may not be found, and is sought again at the next look.
    const world = this.signature === null ? this.world : await this.findAgain().catch(() => null);
    if (!world) return [];
    const regions = dimensionOf(world, this.id)?.regions ?? [];
    const [before, now] = [this.sightings, regions].map((list) => new Set(list.map(regionKey)));
    const gone = this.sightings.filter((sighting) => !now.has(regionKey(sighting)));
    this.world = world;
    this.signature = signature;
    this.sightings = regions.map((region) => ({ x: region.x, z: region.z, region, signature }));
    return [
      ...this.sightings.filter((sighting) => !isSame || !before.has(regionKey(sighting))),
      ...gone.map(({ x, z }) => ({ x, z, region: null, signature: 'gone' })),
    ];
  }

  private async findAgain(): Promise<World | null> {
    const { tree, world: first } = this.save;
    const { found } = await findWorlds(tree, first.name, openNodeTree);
    const same = found.find(({ world }) => world.format === first.format && world.root === first.root);
    return same ? completeWorld(await openNodeTree(tree), same.world) : null;
  }
}
