import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Imports a workspace's TypeScript, such as '@twintour/lab/plot', for what the public library does not offer. A list
 * becomes one module, and each `copy` is a module of its own.
 */
export async function importSource(specifier, copy = '') {
  const specifiers = [specifier].flat();
  const outfile = `${ROOT}.cache/bench/${specifiers.join().replace(/\W+/g, '-')}${copy}.js`;
  const librariesStayOutside = {
    name: 'libraries-stay-outside',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^[^./]/ }, ({ path }) =>
        path.startsWith('@twintour/') ? null : { external: true },
      ),
  };
  await build({
    stdin: { contents: specifiers.map((each) => `export * from '${each}';`).join(''), resolveDir: ROOT },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    plugins: [librariesStayOutside],
  });
  return import(pathToFileURL(outfile));
}
