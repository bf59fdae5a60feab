// The steps that the Node build and the browser builds share.
import { readdirSync, readFileSync } from 'node:fs';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';

/** Bundles a solver thread into one script, and returns a plugin that makes that script the value of `THREAD_SOURCE`. */
export async function threadSource(
  entry: string,
  options: BuildOptions,
): Promise<{ plugin: Plugin; metafile: Metafile }> {
  const script = { entryPoints: [entry], format: 'iife', minify: true } satisfies BuildOptions;
  const { outputFiles, metafile } = await build({ ...options, ...script, write: false, metafile: true });
  const contents = `export const THREAD_SOURCE = ${JSON.stringify(outputFiles[0].text)};`;
  return { plugin: replaceModule('thread-source.ts', contents), metafile };
}

/** A plugin that gives other contents to the source file of this name. */
export function replaceModule(fileName: string, contents: string): Plugin {
  const filter = new RegExp(`[/\\\\]${fileName.replace('.', '\\.')}$`);
  return { name: fileName, setup: ({ onLoad }) => onLoad({ filter }, () => ({ contents })) };
}

/** The licence texts of the libraries that these builds bundled. */
export function licencesOf(...builds: Metafile[]): string {
  const paths = builds.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(paths.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const texts = [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const text = file ? readFileSync(`${folder}/${file}`) : `Licence: ${license}. Author: ${author?.name ?? author}.`;
    return `${name}\n\n${text}`;
  });
  return texts.join('\n\n');
}
