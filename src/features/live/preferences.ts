import { readChoice, writeChoice } from '../../store/browser-storage';

const VERSION = 1;

/** What a viewer asks of a server, where that is less than it offers. 0 takes the server's value. */
export interface Preferences {
  /** In chunks. */
  radius: number;
  /** Sections a second. */
  rate: number;
}

export const NO_PREFERENCES: Preferences = { radius: 0, rate: 0 };

/** Storage is per origin. The folder's name tells apart servers that use the same port at different times. */
const keyOf = (folder: string): string => `lodescope.server.${folder}`;
const isAmount = (value: unknown): value is number => Number.isFinite(value) && Number(value) >= 0;

export function loadPreferences(folder: string): Preferences {
  const { radius, rate } = readChoice(keyOf(folder), VERSION);
  return isAmount(radius) && isAmount(rate) ? { radius, rate } : NO_PREFERENCES;
}

export function savePreferences(folder: string, preferences: Preferences): void {
  writeChoice(keyOf(folder), VERSION, preferences);
}
