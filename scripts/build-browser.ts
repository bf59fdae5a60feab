// Builds the library for browsers as dist/browser.js, and the demo as one self-contained page, dist/demo.html.
import { readFileSync, writeFileSync } from 'node:fs';
import { METHOD_NAMES } from '@twintour/genetics';
import { type BuildOptions, build } from 'esbuild';
import { licencesOf, replaceModule, threadSource } from './bundling.js';

const DEMO = 'packages/twintour/demo';
const BROWSER: BuildOptions = { bundle: true, platform: 'browser', target: 'es2022', logLevel: 'warning' };

const thread = await threadSource('packages/transport/src/threads/browser-thread.ts', BROWSER);
// The page's own thread needs only the methods' names. The methods would add a second copy of the kernels.
const namesOnly = `export const METHOD_NAMES = ${JSON.stringify(METHOD_NAMES)}; export const METHODS = null;`;
const plugins = [thread.plugin, replaceModule('methods.ts', namesOnly)];
await build({
  ...BROWSER,
  entryPoints: ['packages/twintour/src/browser.ts'],
  outfile: 'dist/browser.js',
  format: 'esm',
  plugins,
});

const { outputFiles, metafile } = await build({
  ...BROWSER,
  entryPoints: [`${DEMO}/main.ts`],
  minify: true,
  write: false,
  metafile: true,
  plugins,
});
// Inside a script element, "<!--" would change how the HTML parser finds the element's end.
const script = `/*\n${licencesOf(metafile, thread.metafile)}*/\n${outputFiles[0].text.replaceAll('<!--', '\\x3C!--')}`;
const page = readFileSync(`${DEMO}/page.html`, 'utf8');
writeFileSync(
  'dist/demo.html',
  page.replace('<script></script>', () => `<script>${script}</script>`),
);
