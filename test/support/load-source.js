// Lets Node load the source by itself. Through Vite, each use of an import is a getter, which slows the search by half.
import { existsSync, readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { pathToFileURL, URL } from 'node:url';
import { transformSync } from 'esbuild';
import { REPORT_PAGE } from '../../scripts/build-report-page.js';

const isSource = (url = '') => /\.tsx?$/.test(url);
const tsconfigRaw = readFileSync('tsconfig.json', 'utf8');

registerHooks({
  resolve(specifier, context, next) {
    if (specifier === 'report-page') return next(pathToFileURL(REPORT_PAGE).href, context);
    const endings = specifier.startsWith('.') && isSource(context.parentURL) ? ['.ts', '.tsx'] : [];
    const source = endings.map((ending) => new URL(specifier.replace(/\.js$/, ending), context.parentURL));
    return next(source.find(existsSync)?.href ?? specifier, context);
  },
  load(url, context, next) {
    if (!isSource(url)) return next(url, context);
    const options = { loader: url.split('.').at(-1), tsconfigRaw, sourcefile: url, sourcemap: 'inline' };
    return {
      format: 'module',
      source: transformSync(readFileSync(new URL(url), 'utf8'), options).code,
      shortCircuit: true,
    };
  },
});
