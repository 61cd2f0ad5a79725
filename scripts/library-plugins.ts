// Vite plugins for the build that other apps import.
import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { isolatedDeclarationSync } from 'rolldown/experimental';
import type { Plugin } from 'vite';

const RELATIVE_IMPORT = /from "(\.[^"]+)"/g;

/** Writes `types/**.d.ts` for these source files, and for the files whose types they name. */
export function declarations(entries: readonly string[]): Plugin {
  return {
    name: 'declarations',
    generateBundle() {
      const files = new Set(entries);
      for (const file of files) {
        const { code, errors } = isolatedDeclarationSync(file, readFileSync(file, 'utf8'));
        if (errors.length > 0) this.error(`${file}: ${errors[0].message}`);
        for (const [, specifier] of code.matchAll(RELATIVE_IMPORT)) {
          const path = posix.join(posix.dirname(file), specifier);
          files.add(existsSync(`${path}.ts`) ? `${path}.ts` : `${path}.tsx`);
        }
        const fileName = file.replace(/^src/, 'types').replace(/\.tsx?$/, '.d.ts');
        // Node's way of resolving needs the ending.
        this.emitFile({ type: 'asset', fileName, source: code.replace(RELATIVE_IMPORT, 'from "$1.js"') });
      }
    },
  };
}

/** What Vite leaves of `new URL('worker.ts', import.meta.url)` once it has bundled the worker. */
const BUNDLED_WORKER = /new URL\(\s*\/\* @vite-ignore \*\/\s*new URL\("([^"]+)", import\.meta\.url\)\.href,[^)]*\)/g;

/** Puts a worker's address back in the plain form that an app's bundler looks for, or it would leave the worker out. */
export function plainWorkerUrls(): Plugin {
  return {
    name: 'plain-worker-urls',
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const starters = chunks.filter(({ code }) => code.match(BUNDLED_WORKER));
      if (starters.length === 0)
        this.error('No worker was found. Vite may have changed how it writes their addresses.');
      for (const chunk of starters) chunk.code = chunk.code.replace(BUNDLED_WORKER, 'new URL("./$1", import.meta.url)');
    },
  };
}
