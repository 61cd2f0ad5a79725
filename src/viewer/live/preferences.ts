const VERSION = 1;

/** What a viewer asks of a server, where that is less than it offers. 0 takes the server's value. */
export interface Preferences {
  /** In chunks. */
  radius: number;
  /** Sections a second. */
  rate: number;
}

export const NO_PREFERENCES: Preferences = { radius: 0, rate: 0 };

/** Storage belongs to an origin, and so to one server, and the folder tells apart those that take turns on a port. */
const keyOf = (folder: string): string => `lodescope.server.${folder}`;

export function loadPreferences(folder: string): Preferences {
  try {
    const { version, radius, rate } = JSON.parse(localStorage.getItem(keyOf(folder)) ?? '{}');
    if (version === VERSION && [radius, rate].every((value) => Number.isFinite(value) && value >= 0))
      return { radius, rate };
  } catch {
    // As if nothing were stored.
  }
  return NO_PREFERENCES;
}

export function savePreferences(folder: string, preferences: Preferences): void {
  try {
    localStorage.setItem(keyOf(folder), JSON.stringify({ version: VERSION, ...preferences }));
  } catch {
    // Without storage they last as long as the page.
  }
}
