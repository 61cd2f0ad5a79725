import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';

/** The notices of the libraries that are bundled. */
const license = { fileName: 'licenses.md' };

const page: UserConfig = {
  // Relative addresses let the site work from any sub-path.
  base: './',
  plugins: [react()],
  // A missing file is a 404, as on a static host.
  appType: 'mpa',
  worker: { format: 'es' },
  // In the project, so that checkouts which share their modules do not share a cache.
  cacheDir: '.cache/vite',
  build: { outDir: 'dist/site', target: 'es2022', chunkSizeWarningLimit: 1500, license },
};

/** The command holds its libraries, so installing the package installs nothing else. */
const command: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    outDir: 'dist/cli',
    target: 'node20',
    license,
    rolldownOptions: {
      input: { lodescope: 'src/cli/main.ts', baker: 'src/cli/bake/worker.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? command : page));
