// Writes index.d.ts into dist, or the folder given: one file that holds only the public types, and imports nothing.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { generateDtsBundle } from 'dts-bundle-generator';
import { tsImport } from 'tsx/esm/api';
import ts from 'typescript';

const { describeOption, JOB_OPTIONS } = await tsImport('../packages/actors/src/job/options.ts', import.meta.url);
const FOLDER = process.argv[2] ?? 'dist';
// The intermediate files stay inside the repository, where their imports of libraries resolve.
mkdirSync('.cache', { recursive: true });
mkdirSync(FOLDER, { recursive: true });
const TYPES = mkdtempSync('.cache/types-');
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

// JobOptions is derived from a table of schemas. Users get it as a plain interface, with a doc comment on each option.
const optionsFile = join(TYPES, 'actors/src/job/options.d.ts');
const options = ts.createSourceFile(optionsFile, readFileSync(optionsFile, 'utf8'), ts.ScriptTarget.Latest, true);
const table = options.statements
  .filter(ts.isVariableStatement)
  .flatMap((statement) => statement.declarationList.declarations)
  .find(({ name }) => name.getText() === 'JOB_OPTIONS');
const members = table.type.members.map(({ name, type }) => {
  const comment = describeOption(JOB_OPTIONS[name.getText()]).replace(/^./, (letter) => letter.toUpperCase());
  return `/** ${comment}. */\nreadonly ${name.getText()}?: ${type.typeArguments[0].getText()};`;
});
const mapped = options.statements.find((node) => ts.isTypeAliasDeclaration(node) && node.name.text === 'JobOptions');
const plain = `\nexport interface JobOptions {\n${members.join('\n')}\n}`;
writeFileSync(optionsFile, options.text.slice(0, mapped.pos) + plain + options.text.slice(mapped.end));

const entry = {
  filePath: join(TYPES, 'twintour/src/index.d.ts'),
  output: { noBanner: true, exportReferencedTypes: false },
};
writeFileSync(join(FOLDER, 'index.d.ts'), generateDtsBundle([entry], { preferredConfigPath: 'tsconfig.json' })[0]);
rmSync(TYPES, { recursive: true });
