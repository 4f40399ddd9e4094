import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { OFFLINE_AWS } from './harness/offline-aws.js';

export default defineConfig({
  resolve: { alias: { 'report-page': resolve('build/report-page.js') } },
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // A host zone with a half-hour offset shows up any code that reads local time by mistake.
    env: { TZ: 'America/St_Johns', ...OFFLINE_AWS },
    // Node runs the built files as they are, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
