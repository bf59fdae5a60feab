// Writes the public type declarations into dist, or into the folder given. Each entry point gets one file, which holds
// only the public types and imports nothing.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { describeOption, JOB_OPTIONS, type JobOptions } from '@twintour/actors';
import { generateDtsBundle } from 'dts-bundle-generator';
import ts from 'typescript';

/** Each output file's name, and its module under packages/. */
const ENTRIES = { index: 'twintour/src/index', lab: 'twintour/src/lab/index' };

const output = process.argv[2] ?? 'dist';
mkdirSync(output, { recursive: true });
// The intermediate files stay inside the repository, where their imports of libraries resolve.
mkdirSync('.cache', { recursive: true });
const scratch = mkdtempSync('.cache/types-');
try {
  emitDeclarations();
  useRelativeImports();
  expandJobOptions();
  bundle();
} finally {
  rmSync(scratch, { recursive: true });
}

function emitDeclarations(): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', scratch];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
}

/** The bundler would treat the workspaces as libraries, and leave their imports in its output. */
function useRelativeImports(): void {
  for (const name of readdirSync(scratch, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(scratch, name);
    const text = readFileSync(file, 'utf8').replace(/(['"])(@twintour\/[\w/-]+)\1/g, (_, quote, specifier) => {
      const source = relative('packages', createRequire(import.meta.url).resolve(specifier));
      const target = relative(dirname(file), join(scratch, source.replace(/\.ts$/, '.js')));
      return `${quote}./${target.replaceAll('\\', '/')}${quote}`;
    });
    writeFileSync(file, text);
  }
}

/** `JobOptions` is derived from a table of schemas. Users get a plain interface, with a doc comment on each option. */
function expandJobOptions(): void {
  const file = join(scratch, 'actors/src/job/options.d.ts');
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  const table = source.statements
    .filter(ts.isVariableStatement)
    .flatMap((statement) => statement.declarationList.declarations)
    .find(({ name }) => name.getText() === 'JOB_OPTIONS')?.type;
  const alias = source.statements.filter(ts.isTypeAliasDeclaration).find(({ name }) => name.text === 'JobOptions');
  if (!table || !ts.isTypeLiteralNode(table) || !alias) throw new Error(`${file} lacks JOB_OPTIONS or JobOptions.`);

  const members = table.members.filter(ts.isPropertySignature).map((member) => {
    const name = member.name.getText() as keyof JobOptions;
    const valueType = (member.type as ts.TypeReferenceNode).typeArguments?.[0].getText();
    const comment = describeOption(JOB_OPTIONS[name]).replace(/^./, (letter) => letter.toUpperCase());
    return `/** ${comment}. */\nreadonly ${name}?: ${valueType};`;
  });
  const expanded = `\nexport interface JobOptions {\n${members.join('\n')}\n}`;
  writeFileSync(file, source.text.slice(0, alias.pos) + expanded + source.text.slice(alias.end));
}

function bundle(): void {
  const entries = Object.values(ENTRIES).map((module) => ({
    filePath: join(scratch, `${module}.d.ts`),
    output: { noBanner: true, exportReferencedTypes: false },
  }));
  const texts = generateDtsBundle(entries, { preferredConfigPath: 'tsconfig.json' });
  for (const [index, name] of Object.keys(ENTRIES).entries()) {
    const stray = /^import .*/m.exec(texts[index]);
    if (stray) throw new Error(`${name}.d.ts must import nothing, but has: ${stray[0]}`);
    writeFileSync(join(output, `${name}.d.ts`), texts[index]);
  }
}
