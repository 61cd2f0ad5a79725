import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path in `dist`. All of the command's code is built into `dist/cli`, and the page into `dist/site`. */
export function builtFile(path: string): string {
  return join(dirname(fileURLToPath(import.meta.url)), '..', path);
}
