import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, transformWithOxc, type UserConfig } from 'vite';
import { codeHash } from './scripts/code-hash.ts';
import { declarations, plainWorkerUrls } from './scripts/library-plugins.ts';

const LIBRARY_ENTRIES = { index: 'src/embed/index.ts', react: 'src/embed/react.tsx' };

/** Syntax and styles are lowered to these. The README and public/check-browser.js name the same. */
export const OLDEST_BROWSERS = ['chrome111', 'edge111', 'firefox121', 'safari16.4', 'ios16.4'];

/** The notices of the libraries that are bundled. */
const license = { fileName: 'licenses.md' };

/** On a slow machine the bundler's advice on its own speed would bury the URL that `npm start` prints. */
const checks = { bundlerTimings: false };

/** Writes the service worker, with the list of the site's files. Any change to one makes it a new release. */
export async function writeOfflineWorker(dir: string): Promise<void> {
  const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .filter((path) => path !== 'offline.js' && statSync(join(dir, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
  const hash = createHash('sha256');
  for (const path of paths) hash.update(path).update(readFileSync(join(dir, path)));
  // The page is kept under the address of its folder, and some hosts refuse to serve the notices.
  const files = paths.filter((path) => !/\.(html|md)$/.test(path));
  const { code } = await transformWithOxc(readFileSync('workers/offline.ts', 'utf8'), 'offline.ts');
  const constants = `const RELEASE = '${hash.digest('hex').slice(0, 16)}';\nconst FILES = ${JSON.stringify(files)};\n`;
  writeFileSync(join(dir, 'offline.js'), constants + code);
}

/**
 * Keeps shared code out of a worker's entry file. If a lazy chunk imports the entry, WebKit runs the entry a second
 * time, and two workers answer each message. Vite overrides this option unless a plugin sets it.
 */
const bareWorkerEntry: Plugin = {
  name: 'bare-worker-entry',
  options: (options) => ({ ...options, preserveEntrySignatures: 'strict' }),
};

/**
 * What a worker starts with, and the Java format that the sample needs next, each in one file. Left alone, the bundler
 * splits them in forty by which lazy modules share each part, and a worker finds its imports one round trip at a time.
 */
const WORKER_CHUNKS = [
  {
    name: 'worker-core',
    tags: ['$initial' as const],
    test: (id: string) => !/workers[\\/]pool\.ts$/.test(id),
    priority: 1,
  },
  { name: 'anvil', test: /formats[\\/]anvil[\\/]format\.ts$/ },
];

const page: UserConfig = {
  // Relative addresses let the site work from any sub-path.
  base: './',
  plugins: [react(), codeHash(), { name: 'offline', writeBundle: ({ dir = '' }) => writeOfflineWorker(dir) }],
  // A missing file is a 404, as on a static host.
  appType: 'mpa',
  worker: {
    format: 'es',
    plugins: () => [bareWorkerEntry, codeHash()],
    rolldownOptions: { checks, output: { codeSplitting: { groups: WORKER_CHUNKS } } },
  },
  // In the project, so that checkouts which share their modules do not share a cache.
  cacheDir: '.cache/vite',
  build: {
    outDir: 'dist/site',
    target: OLDEST_BROWSERS,
    chunkSizeWarningLimit: 1500,
    license,
    rolldownOptions: { checks },
  },
};

/** The command holds its libraries, so installing the package installs nothing else. */
const command: UserConfig = {
  publicDir: false,
  plugins: [codeHash()],
  ssr: { noExternal: true },
  build: {
    outDir: 'dist/cli',
    target: 'node20',
    license,
    rolldownOptions: {
      checks,
      input: { lodescope: 'src/cli/main.ts', bundler: 'src/cli/bundles/worker.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

/** What `import 'lodescope'` gives. It holds every library but React, and the app's bundler bundles it again. */
const library: UserConfig = {
  base: './',
  publicDir: false,
  plugins: [react(), codeHash(), plainWorkerUrls(), declarations(Object.values(LIBRARY_ENTRIES))],
  worker: page.worker,
  build: {
    outDir: 'dist/library',
    target: OLDEST_BROWSERS,
    license,
    lib: { entry: LIBRARY_ENTRIES, formats: ['es'] },
    rolldownOptions: { checks, external: [/^react($|\/)/] },
  },
};

export default defineConfig(({ isSsrBuild, mode }) => (isSsrBuild ? command : mode === 'library' ? library : page));
