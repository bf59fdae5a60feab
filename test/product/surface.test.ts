// Whatever is released is kept. A line may be added to these fixtures (`npm test -- surface --update`), never lost.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { createProgram } from '../../packages/twintour/src/cli/program.js';
import { sharedCluster } from '../http/support.js';
import { ROOT, twintour, twintourJson } from '../support/command.js';
import { blocksOf, PAGES } from '../support/manual.js';
import { folderWith } from './support.js';

const fixture = (name) => join(ROOT, 'test/product/fixtures', name);
const expectPinned = (name, lines) => expect(`${lines.toSorted().join('\n')}\n`).toMatchFileSnapshot(fixture(name));

describe('the library', () => {
  const project = mkdtempSync(join(tmpdir(), 'twintour-types-'));
  beforeAll(() => {
    // With our package.json, the examples reach the types through its exports, as a user's code does.
    cpSync(join(ROOT, 'package.json'), join(project, 'package.json'));
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/declarations.ts', join(project, 'dist')], {
      cwd: ROOT,
    });
  }, 300_000);
  afterAll(() => rmSync(project, { recursive: true }));

  test('exports these values', () => {
    const names = ['InputError', 'TwintourError', 'connect', 'readProblem', 'render', 'solve'];
    expect(Object.keys(library).toSorted()).toEqual(names);
  });

  test('has these types', async () => {
    const text = readFileSync(join(project, 'dist/index.d.ts'), 'utf8');
    const file = ts.createSourceFile('index.d.ts', text, ts.ScriptTarget.Latest);
    const printer = ts.createPrinter({ removeComments: true });
    const printed = file.statements.map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file));
    await expectPinned('types.txt', printed);
  });

  test("compiles the manual's examples", () => {
    const examples = PAGES.flatMap((page) =>
      blocksOf(page, 'ts').map((code, index) => {
        const path = join(project, `${page.replaceAll('/', '-')}-${index + 1}.mts`);
        writeFileSync(path, code);
        return path;
      }),
    );
    expect(examples.length).toBeGreaterThan(1);
    const program = ts.createProgram(examples, {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2023.d.ts'],
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
      skipLibCheck: true,
    });
    const faults = ts.getPreEmitDiagnostics(program);
    expect(ts.formatDiagnostics(faults, ts.createCompilerHost({}))).toBe('');
  });
});

test('the commands have these arguments and flags', async () => {
  const linesOf = (command, path) => [
    [path, ...command.registeredArguments.map((argument) => argument.name())].join(' '),
    ...command.options.map(({ flags, argChoices, envVar }) =>
      [path, flags.replace(/ [<[].*/, ' VALUE'), argChoices?.join('|'), envVar].filter(Boolean).join(' '),
    ),
    ...command.commands.flatMap((inner) => linesOf(inner, `${path} ${inner.name()}`)),
  ];
  await expectPinned('flags.txt', linesOf(createProgram(), 'twintour'));
});

describe('the HTTP API', () => {
  const cluster = sharedCluster();

  test('has these routes and parameters', async () => {
    const { paths } = await cluster.api.json('/openapi.json');
    const lines = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).flatMap(([method, { parameters = [] }]) => {
        const route = `${path} ${method.toUpperCase()}`;
        return [route, ...parameters.map((parameter) => `${route} ${parameter.in} ${parameter.name}`)];
      }),
    );
    // The routes under /dashboard serve only the page that comes with them.
    await expectPinned(
      'routes.txt',
      lines.filter((line) => !line.startsWith('/dashboard/')),
    );
  });
});

describe('a stored result of version 1', () => {
  const stored = fixture('result-v1.json');
  const files = { 'box.csv': 'name,x,y\nA,0,0\nC,3,4\nB,3,0\nD,0,4\n' };

  test('still opens', async () => {
    const check = await twintourJson(['check', 'box.csv', stored], { cwd: folderWith(files) });
    expect(check).toMatchObject({ valid: true, length: 10, closed: false });
  });

  test('has the fields that are written today', async () => {
    const cwd = folderWith(files);
    await twintour(['solve', 'box.csv', '--start', 'A', '--end', 'D', '--seed', 1, '--output', 'now.json'], { cwd });
    const [now, then] = [join(cwd, 'now.json'), stored].map((path) => JSON.parse(readFileSync(path, 'utf8')));
    const number = expect.any(Number);
    const effort = { actors: number, generations: number, evaluations: number, seconds: number };
    // Four cities are solved exactly, with no population.
    const exact = { stopReason: 'trivial', optimal: true };
    expect(now).toEqual({ ...then, ...effort, ...exact, warnings: [], messages: { sent: number, bytes: number } });
  });
});
