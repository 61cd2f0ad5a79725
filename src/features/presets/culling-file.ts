import { parseJson } from '../../blocks/packs/json';
import type { JsonObject } from '../../files/json-values';
import type { Settings } from '../../viewer/api';
import { DEFAULT_SETTINGS, PRESETS, RANGES } from '../../viewer/settings';
import { messageOf } from '../../voxel/problem';

export const CULLING_FILE = 'circular-rendering.json';

const KEYS = ['renderRadiusScale', 'enableVerticalRange', 'verticalRange', 'preset', 'customMode'] as const;
type Key = (typeof KEYS)[number];

interface CullingFile {
  /** A missing key has the mod's default. One with a wrong value is left out. */
  settings: Partial<Settings>;
  /** Whether it has any of the mod's keys. */
  isRecognised: boolean;
  errors: string[];
}

/** Like the mod's reader, it takes a number or a truth value in quotes too. */
function readValue(key: Key, given: unknown): Settings[Key] {
  const text = typeof given === 'object' ? '' : String(given).trim();
  const wrong = (expected: string): Error =>
    new Error(`${key} is ${JSON.stringify(given).slice(0, 40)}, but must be ${expected}.`);
  if (key === 'preset') {
    if (!Object.hasOwn(PRESETS, text.toUpperCase())) throw wrong(`one of ${Object.keys(PRESETS).join(', ')}`);
    return text.toUpperCase() as Settings['preset'];
  }
  if (key === 'customMode' || key === 'enableVerticalRange') {
    if (!/^(true|false)$/i.test(text)) throw wrong('true or false');
    return text.toLowerCase() === 'true';
  }
  const { min, max, isWhole } = RANGES[key];
  const value = Number(text);
  if (!(value >= min && value <= max) || (isWhole && !Number.isInteger(value))) {
    throw wrong(`a ${isWhole ? 'whole ' : ''}number from ${min} to ${max}`);
  }
  return value;
}

export function readCullingFile(bytes: Uint8Array): CullingFile {
  let json: JsonObject;
  try {
    json = parseJson(bytes);
  } catch (error) {
    return { settings: {}, isRecognised: false, errors: [`It cannot be read: ${messageOf(error)}.`] };
  }
  const given = new Map(Object.entries(json).map(([key, value]) => [key.trim().toLowerCase(), value]));
  const errors: string[] = [];
  const entries = KEYS.flatMap((key) => {
    try {
      return [[key, readValue(key, given.get(key.toLowerCase()) ?? DEFAULT_SETTINGS[key])]];
    } catch (error) {
      errors.push(messageOf(error));
      return [];
    }
  });
  return {
    settings: Object.fromEntries(entries),
    isRecognised: KEYS.some((key) => given.has(key.toLowerCase())),
    errors,
  };
}

export function writeCullingFile(settings: Settings): string {
  return `${JSON.stringify(settings, [...KEYS], 2)}\n`;
}
