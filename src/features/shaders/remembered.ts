import { readChoice, writeChoice } from '../../store/browser-storage';

const KEY = 'lodescope.shader';
const VERSION = 1;

/** The patch to bring back on reload. It is kept where a write is done at once, for a tab that is about to crash. */
export function rememberedPatch(): string | null {
  const { chosen } = readChoice(KEY, VERSION);
  return typeof chosen === 'string' ? chosen : null;
}

export function rememberPatch(chosen: string | null): void {
  writeChoice(KEY, VERSION, { chosen });
}
