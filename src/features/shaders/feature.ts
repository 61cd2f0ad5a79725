import type { Feature } from '../../viewer/feature';
import type { Input } from '../../viewer/opener';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import type { Problem } from '../../voxel/problem';
import { rememberedPatch } from './remembered';
import type { ShaderPatches } from './shader-patches';
import { NO_PATCH, type ShaderState } from './state';

/** Voxy shader patches. All but this loads when the first is used. */
export default class Shaders implements Feature {
  readonly state = new Observable<ShaderState>({
    ...NO_PATCH,
    library: [],
    isCompiling: false,
    isPlaying: false,
    switchedOff: null,
    arrivals: 0,
  });
  private loading: Promise<ShaderPatches> | null = null;

  constructor(private readonly viewer: Viewer) {}

  patches(): Promise<ShaderPatches> {
    this.loading ??= import('./shader-patches').then(
      ({ ShaderPatches }) => ShaderPatches.open(this.viewer, this.state),
      (error) => {
        this.loading = null;
        throw error;
      },
    );
    return this.loading;
  }

  async start(): Promise<void> {
    const id = this.viewer.host.mayStore && rememberedPatch();
    // The world does not wait for it.
    if (id) this.viewer.work.track(this.patches().then((patches) => patches.choose(id)));
  }

  async take({ tree, name, worlds, signal }: Input): Promise<Problem[] | null> {
    const { findPacks } = await import('../../shaders/pack/find-packs');
    const places = worlds.map(({ location }) => location);
    const found = places.includes('') ? [] : await findPacks(tree, name, places);
    return found.length > 0 ? (await this.patches()).add(found, signal) : null;
  }
}
