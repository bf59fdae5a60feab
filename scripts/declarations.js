// Writes index.d.ts into dist, or the folder given: one file that holds only the public types, and imports nothing.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { generateDtsBundle } from 'dts-bundle-generator';

const FOLDER = process.argv[2] ?? 'dist';
const TYPES = join(FOLDER, 'types');
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', TYPES];
execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });

// The bundler would take the workspaces for libraries, so imports of them become relative paths.
for (const name of readdirSync(TYPES, { recursive: true }).filter((file) => file.endsWith('.d.ts'))) {
  const file = join(TYPES, name);
  const text = readFileSync(file, 'utf8').replace(/(['"])@twintour\/([\w-]+)(\/[\w-]+)?\1/g, (_, quote, pkg, part) => {
    const target = join(TYPES, pkg, 'src', part ?? '', 'index.js');
    return `${quote}${relative(dirname(file), target).replaceAll('\\', '/')}${quote}`;
  });
  writeFileSync(file, text);
}

const entry = {
  filePath: join(TYPES, 'twintour/src/index.d.ts'),
  output: { noBanner: true, exportReferencedTypes: false },
};
writeFileSync(join(FOLDER, 'index.d.ts'), generateDtsBundle([entry], { preferredConfigPath: 'tsconfig.json' })[0]);
rmSync(TYPES, { recursive: true });
