import { join } from 'node:path';
import { findWorlds } from '../../formats/registry';
import { ByteLoadCache } from '../../tasks/lru-cache';
import type { FoundWorld } from '../../world/find-worlds';
import { Bundlers } from '../bundles/bundlers';
import { hashOf, realPlace } from '../bundles/files';
import { openNodeTree } from '../disk-tree';
import type { Input } from '../input';
import { nodePool } from '../node-pool';
import type { Config } from './config';
import { LiveDimension, type Shared } from './live-dimension';
import { Statistics } from './statistics';

const MEMORY_BYTES = 96 * 2 ** 20;
const SEARCH_LASTS_MS = 2000;

/** The worlds in PATH. A dimension is followed from when a viewer first opens it. */
export class Follower implements Shared {
  readonly memory = new ByteLoadCache(MEMORY_BYTES);
  readonly statistics = new Statistics();
  private readonly dimensions = new Map<string, Promise<LiveDimension | null>>();
  private search: Promise<FoundWorld[]> | null = null;

  constructor(
    private readonly input: Input,
    private readonly cache: string,
    readonly config: Config,
    readonly bundlers: Bundlers = new Bundlers(nodePool(config.workerThreads)),
  ) {}

  /** `location` is a `FoundWorld`'s. Null if there is no such dimension. */
  dimension(location: string, id: string): Promise<LiveDimension | null> {
    const key = JSON.stringify([location, id]);
    const known = this.dimensions.get(key);
    if (known) return known;
    const opening = this.open(location, id);
    this.dimensions.set(key, opening);
    void opening.catch(() => null).then((dimension) => dimension ?? this.dimensions.delete(key));
    return opening;
  }

  async close(): Promise<void> {
    for (const opening of this.dimensions.values()) (await opening.catch(() => null))?.close();
    this.bundlers.dispose();
  }

  private async open(location: string, id: string): Promise<LiveDimension | null> {
    const save = (await this.worlds()).find((world) => world.location === location);
    const dimension = save?.world.dimensions.find((each) => each.id === id);
    if (!save || !dimension) return null;
    const store = join(this.cache, hashOf(JSON.stringify([await realPlace(this.input.spec.path), location, id])));
    return LiveDimension.open(save, dimension, this, store);
  }

  /**
   * PATH is searched again when needed, since a server makes a dimension's folder only when a player first goes there.
   */
  private worlds(): Promise<FoundWorld[]> {
    const { spec, name } = this.input;
    this.search ??= findWorlds({ ...spec, followLinks: false }, name, openNodeTree).then(({ found }) => {
      setTimeout(() => {
        this.search = null;
      }, SEARCH_LASTS_MS).unref();
      return found;
    });
    return this.search;
  }
}
