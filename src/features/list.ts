import type { FeatureClass } from '../viewer/viewer';
import Inspection from './inspect/feature';
import Live from './live/feature';
import Packs from './packs/feature';
import Presets from './presets/feature';
import Remember from './remember/feature';
import Replays from './replay/feature';
import SearchTools from './search/feature';
import Shaders from './shaders/feature';
import Video from './video/feature';

/** Every feature, in the order that they are offered a drop. */
export const FEATURES: readonly FeatureClass[] = [
  Inspection,
  Live,
  Packs,
  Presets,
  Remember,
  Replays,
  SearchTools,
  Shaders,
  Video,
];

/** An embedded viewer has no panels to search from, and keeps no terrain in the browser. */
export const EMBEDDED_FEATURES = FEATURES.filter((feature) => feature !== SearchTools && feature !== Remember);
