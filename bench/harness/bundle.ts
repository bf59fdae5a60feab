// Imports workspace code compiled as the build compiles it. Code that is timed in this process must come from here,
// because tsx adds a call to every closure that it creates. Code that is not timed is imported directly.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const externalLibraries: Plugin = {
  name: 'external-libraries',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^./#]/ }, ({ path }) => (path.startsWith('@twintour/') ? null : { external: true })),
};

/** A list of specifiers becomes one module. Each `copy` name gives a separate instance, which V8 compiles afresh. */
export async function importBundled<Module>(specifier: string | string[], copy = ''): Promise<Module> {
  const specifiers = [specifier].flat();
  const outfile = `${ROOT}.cache/bench/${specifiers.join().replace(/\W+/g, '-')}${copy}.js`;
  await build({
    stdin: { contents: specifiers.map((each) => `export * from '${each}';`).join(''), resolveDir: ROOT },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    plugins: [externalLibraries],
  });
  return import(pathToFileURL(outfile).href);
}
