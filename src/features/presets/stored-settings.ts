import type { Settings } from '../../viewer/api';
import { changedSettings, DEFAULT_SETTINGS } from '../../viewer/settings';

export interface NamedPreset {
  name: string;
  settings: Settings;
}

export interface StoredSettings {
  settings: Settings;
  presets: NamedPreset[];
}

/** The version is in the key too, so that an older release open in another tab cannot overwrite a newer one's. */
export const STORAGE_KEY = 'lodescope.settings.1';
const VERSION = 1;

/** One bad value does not cost the others. */
function revived(stored: unknown): Settings {
  const usable = Object.entries(stored ?? {}).filter(([key, value]) => {
    try {
      return Boolean(changedSettings(DEFAULT_SETTINGS, { [key]: value }));
    } catch {
      return false;
    }
  });
  return changedSettings(DEFAULT_SETTINGS, Object.fromEntries(usable));
}

export function parseStored(text: string | null): StoredSettings {
  try {
    const { settings, presets } = JSON.parse(text ?? '{}');
    const named: NamedPreset[] = Array.isArray(presets)
      ? presets.filter((preset) => typeof preset?.name === 'string')
      : [];
    return {
      settings: revived(settings),
      presets: named.map((preset) => ({ name: preset.name, settings: revived(preset.settings) })),
    };
  } catch {
    return { settings: DEFAULT_SETTINGS, presets: [] };
  }
}

export function formatStored(stored: StoredSettings): string {
  return JSON.stringify({ version: VERSION, ...stored });
}
