import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the site work from any sub-path.
  base: './',
  plugins: [react()],
  // A missing file is a 404, as on a static host.
  appType: 'mpa',
  worker: { format: 'es' },
  // In the project, so that checkouts which share their modules do not share a cache.
  cacheDir: '.cache/vite',
  build: { outDir: 'dist/site', target: 'es2022', chunkSizeWarningLimit: 1500 },
});
