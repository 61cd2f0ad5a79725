import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Real saves, recordings and packs. They belong to other people, so they lie beside the checkout, not in it. */
const CORPUS = process.env.LODESCOPE_CORPUS ?? fileURLToPath(new URL('../../../shared/corpus', import.meta.url));

export const hasCorpus = existsSync(CORPUS);

export function corpusPath(...parts: string[]): string {
  return join(CORPUS, ...parts);
}
