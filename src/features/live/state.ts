import type { Limits, RegionStatus } from '../../store/format/routes';
import type { Preferences } from './preferences';

export interface LiveState {
  /** Null unless what is shown comes from the server. */
  server: { isConnected: boolean; limits: Limits; regions: ReadonlyMap<string, RegionStatus> } | null;
  preferences: Preferences;
  showsRegions: boolean;
}
