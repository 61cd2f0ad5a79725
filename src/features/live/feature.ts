import { MANIFEST_NAME } from '../../store/format/routes';
import type { Feature } from '../../viewer/feature';
import type { RemoteTerrain } from '../../viewer/saves';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import { loadPreferences, NO_PREFERENCES, type Preferences, savePreferences } from './preferences';
import type { LiveState } from './state';

/** Shows ready-made terrain: a built site's, or that of the `lodescope` command that served this page. */
export default class Live implements Feature {
  readonly state = new Observable<LiveState>({
    server: null,
    preferences: NO_PREFERENCES,
    showsRegions: false,
  });

  constructor(private readonly viewer: Viewer) {}

  async start(): Promise<void> {
    const { open } = this.viewer.host.offers;
    if (open) this.state.update({ preferences: loadPreferences(open) });
  }

  openAddress(address: string, signal: AbortSignal): Promise<void> | null {
    if (!address.endsWith(MANIFEST_NAME)) return null;
    return import('./open-site').then(({ openSite }) => openSite(this.viewer, address, signal));
  }

  /** The server's ready-made terrain for the world at `location`. Null unless `input` is the folder that it offers. */
  remoteFor(input: File[] | string, location: string): RemoteTerrain | null {
    const { open, live } = this.viewer.host.offers;
    if (input !== open || !live) return null;
    const base = new URL(live, document.baseURI);
    return {
      connect: async (id) => (await import('./connection')).connect(this.viewer, this.state, base, location, id),
    };
  }

  prefer(change: Partial<Preferences>): void {
    const preferences = { ...this.state.getState().preferences, ...change };
    savePreferences(this.viewer.host.offers.open ?? '', preferences);
    this.state.update({ preferences });
  }
}
