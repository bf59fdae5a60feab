import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Imports a workspace's TypeScript, such as '@twintour/lab/plot', for what the public library does not offer. Each
 * `copy` is a module of its own.
 */
export async function importSource(specifier, copy = '') {
  const outfile = `${ROOT}.cache/bench/${specifier.replace(/\W+/g, '-')}${copy}.js`;
  const librariesStayOutside = {
    name: 'libraries-stay-outside',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^[^./]/ }, ({ path }) =>
        path.startsWith('@twintour/') ? null : { external: true },
      ),
  };
  await build({
    stdin: { contents: `export * from '${specifier}';`, resolveDir: ROOT },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    plugins: [librariesStayOutside],
  });
  return import(pathToFileURL(outfile));
}
