import { configDefaults, defineConfig } from 'vitest/config';

/** Tests on real files, which are slow. `--mode unit` leaves them out, and `--mode corpus` runs only them. */
const CORPUS_TESTS = 'test/**/{corpus,*.corpus}.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'corpus' ? CORPUS_TESTS : 'test/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...(mode === 'unit' ? [CORPUS_TESTS] : [])],
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
