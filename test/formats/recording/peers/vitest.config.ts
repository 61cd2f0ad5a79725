import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/formats/recording/peers/*.peers.ts'], testTimeout: 120_000, fileParallelism: false },
});
