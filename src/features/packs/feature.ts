import { baseName } from '../../files/paths';
import type { Feature } from '../../viewer/feature';
import type { Input } from '../../viewer/opener';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import { messageOf, type Problem } from '../../voxel/problem';
import type { PackOffer } from './pack-offers';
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
  /** What lay beside the open world, and is not in the stack. */
  readonly offered = new Observable<{ offers: PackOffer[] }>({ offers: [] });
  /** The last worlds that were dropped. Which one is open may be chosen later. */
  private worlds: Input['worlds'] = [];

  constructor(private readonly viewer: Viewer) {
    viewer.state.subscribe(({ subject }, before) => subject?.key !== before.subject?.key && this.review());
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
    const problems = mayHoldPacks(input) ? await this.stack.take(input.tree, input.signal) : null;
    if (input.worlds.length > 0) this.worlds = input.worlds;
    if (input.worlds.length === 1) this.review();
    return problems;
  }

  accept(accepted: PackOffer[]): void {
    const { work, progress, log, state } = this.viewer;
    this.offered.update({ offers: this.offered.getState().offers.filter((offer) => !accepted.includes(offer)) });
    void work.inTurn(async () => {
      progress.setTask('Adding the packs');
      try {
        const { filesOfOffers } = await import('./pack-offers');
        const problems = await this.stack.take(await filesOfOffers(accepted));
        if (problems) log.set('input', problems);
        else state.update({ failure: 'Those files hold no textures or models.' });
      } catch (error) {
        state.update({ failure: `The packs could not be added: ${messageOf(error)}.` });
      }
      progress.setTask(null);
    });
  }

  /** Finds the offers for the world that is open. */
  private review(): void {
    const { saves, work } = this.viewer;
    const openWorld = (): Input['worlds'][number] | undefined =>
      this.worlds.find(({ tree }) => tree === saves.state.getState().open?.files);
    const found = openWorld();
    const packs = found?.packsBeside;
    this.offered.update({ offers: [] });
    if (!found || !packs) return;
    const isNew = (path: string): boolean =>
      !this.stack.state.getState().packs.some(({ source }) => source.name === baseName(path));
    const offering = import('./pack-offers')
      .then(({ findOffers }) => findOffers(packs, found.world.version))
      .then((all) => {
        const offers = all
          .map((offer) => ({ ...offer, paths: offer.paths.filter(isNew) }))
          .filter(({ paths }) => paths.length > 0);
        if (openWorld() === found) this.offered.update({ offers });
      });
    // The world is whole without them.
    void work.track(offering.catch(() => {}));
  }
}
