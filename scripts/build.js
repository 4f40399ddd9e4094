// Builds what the package ships into dist/, and the project's own tools into build/.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import process from 'node:process';
import { build } from 'esbuild';
import { buildReportPage, REPORT_PAGE } from './build-report-page.js';
import { listRules } from './list-rules.js';

/** @type {import('esbuild').BuildOptions} */
const common = {
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  packages: 'external',
  alias: { 'report-page': REPORT_PAGE },
  // Folds constants into the search's hot loops.
  minifySyntax: true,
  logLevel: 'warning',
};

listRules();
await buildReportPage();
for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name.endsWith('.js')) rmSync(`dist/${name}`);
}
await build({
  ...common,
  entryPoints: {
    index: 'index.ts',
    cli: 'cli/main.ts',
    worker: 'runners/local/worker.ts',
    cdk: 'cdk/index.ts',
    'cdk-app': 'cdk/app.ts',
  },
  splitting: true,
  outdir: 'dist',
});
chmodSync('dist/cli.js', 0o755);

// The Lambdas share one folder, with their libraries bundled. Each loads only the chunks that it needs.
rmSync('dist/functions', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: readdirSync('functions')
    .filter((name) => name !== 'handler.ts')
    .map((name) => `functions/${name}`),
  packages: 'bundle',
  target: 'node24',
  mainFields: ['module', 'main'],
  splitting: true,
  outdir: 'dist/functions',
  outExtension: { '.js': '.mjs' },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
copyFileSync('node_modules/highs/build/highs.wasm', 'dist/functions/highs.wasm');

await build({
  ...common,
  entryPoints: {
    'write-schema': 'scripts/write-schema.ts',
    oracle: 'test/oracle/campaign.ts',
    mixtures: 'bench/mixtures/campaign.ts',
    peer: 'bench/peer/main.ts',
  },
  outdir: 'build',
});
execFileSync(process.execPath, ['build/write-schema.js', 'dist/instance.schema.json'], { stdio: 'inherit' });

// These load AWS's libraries only once they have made sure that no account can be reached.
rmSync('build/harness', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: {
    pipeline: 'harness/main.ts',
    bench: 'bench/main.ts',
    step: 'bench/fleet/step.ts',
    faults: 'test/runners/aws/campaign.ts',
  },
  splitting: true,
  outdir: 'build/harness',
});

if (process.argv.includes('--types')) {
  rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}
