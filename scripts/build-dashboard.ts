// Bundles the dashboard's page into dist/dashboard, with the licences of the libraries inside it.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from './bundling.js';

const PAGE = 'packages/dashboard/page';

const { metafile } = await build({
  entryPoints: [
    { in: `${PAGE}/main.tsx`, out: 'page' },
    { in: `${PAGE}/styles/page.css`, out: 'page' },
    { in: `${PAGE}/map/painter.ts`, out: 'painter' },
    { in: `${PAGE}/icon.svg`, out: 'icon' },
  ],
  loader: { '.svg': 'copy' },
  outdir: 'dist/dashboard',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
  logLevel: 'warning',
});

const shell = readFileSync(`${PAGE}/shell.html`, 'utf8');
for (const view of ['run', 'cluster']) writeFileSync(`dist/dashboard/${view}.html`, shell.replace('VIEW', view));

writeFileSync('dist/dashboard/LICENSES.txt', licencesOf(metafile));
