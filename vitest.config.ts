import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { OFFLINE_AWS } from './harness/offline-aws.js';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'slow' ? 'test/slow/*.test.ts' : 'test/**/*.test.ts'],
    exclude: mode === 'slow' ? [] : ['test/slow'],
    maxWorkers: 2,
    // The source is then loaded and optimized once for each worker.
    isolate: false,
    execArgv: ['--enable-source-maps', '--import', './test/support/load-source.js'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // A host zone with a half-hour offset shows up any code that reads local time by mistake.
    env: { TZ: 'America/St_Johns', NODE_COMPILE_CACHE: resolve('build/compile-cache'), ...OFFLINE_AWS },
    // Node runs all but the tests by itself.
    server: { deps: { external: [/^(?!.*\/test\/)/] } },
  },
}));
