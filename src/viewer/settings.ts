import { Ellipse } from '../lod/ellipse';
import type { Vec3 } from '../voxel/camera';
import { Observable } from '../voxel/observable';
import type { Settings } from './api';

export type Preset = Settings['preset'];
export type Quality = Settings['quality'];

type Culling = Pick<Settings, 'renderRadiusScale' | 'enableVerticalRange' | 'verticalRange'>;

export const PRESETS: Readonly<Record<Preset, Culling>> = {
  AGGRESSIVE: { renderRadiusScale: 0.4, enableVerticalRange: true, verticalRange: 3 },
  PERFORMANCE: { renderRadiusScale: 0.8, enableVerticalRange: true, verticalRange: 10 },
  BALANCED: { renderRadiusScale: 1, enableVerticalRange: false, verticalRange: 16 },
};

export const DEFAULT_SETTINGS: Settings = {
  quality: 'AUTO',
  brightness: 0.5,
  viewDistance: 512,
  preset: 'BALANCED',
  customMode: false,
  ...PRESETS.BALANCED,
  detail: 1,
  resolutionScale: 1,
  projection: 'perspective',
  fov: 70,
  haze: 1,
  memoryBudget: 512,
};

export const RANGES = {
  brightness: { min: 0, max: 1, isWhole: false },
  viewDistance: { min: 2, max: 4096, isWhole: true },
  renderRadiusScale: { min: 0.1, max: 1, isWhole: false },
  verticalRange: { min: 1, max: 32, isWhole: true },
  detail: { min: 0.25, max: 4, isWhole: false },
  resolutionScale: { min: 0.25, max: 2, isWhole: false },
  fov: { min: 20, max: 110, isWhole: false },
  haze: { min: 0, max: 4, isWhole: false },
  memoryBudget: { min: 32, max: 4096, isWhole: true },
} as const;

const CHOICES: Partial<Record<keyof Settings, string[]>> = {
  quality: ['AUTO', 'FAST', 'FANCY', 'CINEMATIC'] satisfies Quality[],
  preset: Object.keys(PRESETS),
  projection: ['perspective', 'orthographic'],
};

function checked(key: keyof Settings, value: unknown): unknown {
  const isChoice = CHOICES[key]?.includes(String(value)) ?? true;
  if (typeof value !== typeof DEFAULT_SETTINGS[key] || Number.isNaN(value) || !isChoice) {
    throw new TypeError(`${key} cannot be ${String(value)}`);
  }
  if (typeof value !== 'number') return value;
  const { min, max, isWhole } = RANGES[key as keyof typeof RANGES];
  return Math.max(min, Math.min(max, isWhole ? Math.round(value) : value));
}

/** Numbers are kept in range and unknown keys passed over. Outside custom mode the preset sets the culling. */
export function changedSettings(settings: Settings, change: Partial<Settings>): Settings {
  const keys = (Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[]).filter((key) => change[key] !== undefined);
  const next: Settings = { ...settings, ...Object.fromEntries(keys.map((key) => [key, checked(key, change[key])])) };
  if (!next.customMode) return { ...next, ...PRESETS[next.preset] };
  const matches = (preset: Preset): boolean =>
    Object.entries(PRESETS[preset]).every(([key, value]) => next[key as keyof Culling] === value);
  return { ...next, preset: (Object.keys(PRESETS) as Preset[]).find(matches) ?? next.preset };
}

export class SettingsStore extends Observable<Settings> {
  constructor() {
    super(DEFAULT_SETTINGS);
  }

  /** Throws a TypeError for a value of the wrong type, and then changes nothing. */
  change(change: Partial<Settings>): void {
    this.update(changedSettings(this.getState(), change));
  }
}

/** What these settings let be drawn round `centre`. */
export function ellipseOf(settings: Settings, centre: Vec3, yaw: number): Ellipse {
  const { viewDistance, renderRadiusScale: radiusScale, enableVerticalRange, verticalRange } = settings;
  return new Ellipse({
    centre,
    yaw,
    viewDistance,
    radiusScale,
    verticalRange: enableVerticalRange ? verticalRange : null,
  });
}
