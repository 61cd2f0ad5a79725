import { LIVE_OFFER, type Limits, type RegionStatus } from '../../store/format/routes';
import type { Feature } from '../../viewer/feature';
import type { RemoteTerrain } from '../../viewer/saves';
import type { Viewer } from '../../viewer/viewer';
import { Observable } from '../../voxel/observable';
import { loadPreferences, NO_PREFERENCES, type Preferences, savePreferences } from './preferences';

export interface LiveState {
  /** Null unless what is shown comes from the server. */
  server: { isConnected: boolean; limits: Limits; regions: ReadonlyMap<string, RegionStatus> } | null;
  preferences: Preferences;
  showsRegions: boolean;
}

const offer = (name: string): string => document.querySelector(`meta[name="${name}"]`)?.getAttribute('content') ?? '';

export const isServed = (): boolean => offer(LIVE_OFFER) !== '';

/** Follows the worlds of the `lodescope` command that served this page. */
export default class Live implements Feature {
  private readonly folder = offer('lodescope-open');
  readonly state = new Observable<LiveState>({
    server: null,
    preferences: NO_PREFERENCES,
    showsRegions: false,
  });

  constructor(private readonly viewer: Viewer) {}

  async start(): Promise<void> {
    this.state.update({ preferences: loadPreferences(this.folder) });
  }

  /** For the world at `location` in what `input` gave, if that is this server's folder. */
  remoteFor(input: File[] | string, location: string): RemoteTerrain | undefined {
    if (input !== this.folder || !isServed()) return undefined;
    const base = new URL(offer(LIVE_OFFER), document.baseURI);
    return { connect: async (id) => (await import('./connection')).connect(this.viewer, this, base, location, id) };
  }

  prefer(change: Partial<Preferences>): void {
    const preferences = { ...this.state.getState().preferences, ...change };
    savePreferences(this.folder, preferences);
    this.state.update({ preferences });
  }
}
