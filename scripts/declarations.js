// Writes dist/types. The workspaces are not published, so imports of them become relative paths.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';

const TYPES = 'dist/types';
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', TYPES];
execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });

for (const name of readdirSync(TYPES, { recursive: true }).filter((file) => file.endsWith('.d.ts'))) {
  const file = join(TYPES, name);
  const text = readFileSync(file, 'utf8').replace(/(['"])@twintour\/([\w-]+)(\/[\w-]+)?\1/g, (_, quote, pkg, part) => {
    const target = join(TYPES, pkg, 'src', part ?? '', 'index.js');
    return `${quote}${relative(dirname(file), target).replaceAll('\\', '/')}${quote}`;
  });
  writeFileSync(file, text);
}
