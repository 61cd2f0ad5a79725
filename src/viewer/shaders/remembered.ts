const KEY = 'lodescope.shader';
const VERSION = 1;

/** The patch to bring back on reload. It is kept where a write is done at once, for a tab that is about to crash. */
export function rememberedPatch(): string | null {
  try {
    const { version, chosen } = JSON.parse(localStorage.getItem(KEY) ?? '{}');
    return version === VERSION && typeof chosen === 'string' ? chosen : null;
  } catch {
    return null;
  }
}

export function rememberPatch(chosen: string | null): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, chosen }));
  } catch {
    // Without storage a patch lasts as long as the page.
  }
}
