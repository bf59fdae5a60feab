// Uses a packed tarball as other projects do: in one-file Node bundles, in Vite and esbuild pages, and from TypeScript.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { solve } from '../../dist/index.js';
import { sharedBrowser } from '../browser/support.js';
import { scattered } from '../product/support.js';
import { ROOT } from '../support/command.js';
import { blocksOf, PAGES } from '../support/manual.js';
import { run, SLOW } from './support.js';

const MAX_GZIPPED_BYTES = 150_000;

const scratch = mkdtempSync(join(tmpdir(), 'twintour-bundlers-'));
const [staged, project, elsewhere] = ['staged', 'project', 'elsewhere'].map((name) => join(scratch, name));
const write = (name, text) => writeFileSync(join(project, name), text);

// Enough cities for two threads, the globe's trigonometry, the caller's own costs, and a cancellation.
const { points } = scattered(400);
const TOURS = `async (solve) => {
  const points = ${JSON.stringify(points)};
  const places = points.slice(0, 80).map(([x, y]) => ({ lat: y / 2e4, lng: x / 2e4 }));
  const uphill = (a, b) => Math.abs(a[0] - b[0]) + Math.max(0, b[1] - a[1]) * 2;
  const controller = new AbortController();
  const results = await Promise.all([
    solve(points, { seed: 1, threads: 2, actors: 12 }),
    solve(places, { seed: 2, actors: 4 }),
    solve(points.slice(0, 300), { seed: 3, actors: 4, distance: uphill }),
  ]);
  const endless = { method: 'paper', actors: 500, signal: controller.signal, onProgress: () => controller.abort() };
  const { stopReason } = await solve(points, endless);
  return JSON.stringify([...results.map(({ order, evaluations }) => [order, evaluations]), stopReason]);
}`;
let expected = '';

beforeAll(async () => {
  for (const folder of [staged, project, elsewhere]) mkdirSync(folder);
  // The build is reused, so the copy has no script that would run it again. install.test.ts packs a fresh clone.
  const { scripts, workspaces, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFileSync(join(staged, 'package.json'), JSON.stringify(manifest));
  for (const path of manifest.files) cpSync(join(ROOT, path), join(staged, path), { recursive: true });
  await run(ROOT, `node --import tsx scripts/declarations.ts "${staged}/dist"`);
  write('package.json', JSON.stringify({ private: true, type: 'module' }));
  await run(project, `npm install "./$(npm pack --silent "${staged}")"`);
  expected = await new Function(`return ${TOURS}`)()(solve);
  expect(expected).toContain('"cancelled"');
}, SLOW.timeout);
afterAll(() => rmSync(scratch, { recursive: true, force: true }), SLOW.timeout);

describe('in Node', SLOW, () => {
  test.each(['cjs', 'esm'])('a one-file %s bundle reads and solves, away from node_modules', async (format) => {
    write(
      'main.js',
      `import { readProblem, solve } from 'twintour';
      (${TOURS})(solve).then(console.log).then(() => readProblem('box.csv')).then(solve).then(({ length }) => console.log(length));`,
    );
    writeFileSync(join(elsewhere, 'box.csv'), `"x","y"\n${'0,0\n3,4\n3,0\n0,4\n'.padEnd(2 ** 16, '\n')}`);
    const outfile = join(elsewhere, format === 'cjs' ? 'main.cjs' : 'main.mjs');
    const options = { entryPoints: [join(project, 'main.js')], bundle: true, platform: 'node', format, outfile };
    expect(buildSync(options).warnings).toEqual([]);
    expect(await run(elsewhere, `node "${outfile}"`)).toBe(`${expected}\n14\n`);
  });

  test('importing and calling solve loads no dependency for NATS, HTTP or files, and no reader', () => {
    const { metafile } = buildSync({
      stdin: { contents: "export { solve } from 'twintour';", resolveDir: project },
      bundle: true,
      platform: 'node',
      format: 'esm',
      metafile: true,
      write: false,
    });
    const loaded = new Set(['<stdin>']);
    for (const file of loaded) {
      for (const { path, kind } of metafile.inputs[file]?.imports ?? [])
        if (kind !== 'dynamic-import') loaded.add(path);
    }
    const paths = [...loaded];
    expect(paths.filter((path) => /nats|hono|csv|excel|iconv|saxes|yauzl|highs|node:(https?|net)/.test(path))).toEqual(
      [],
    );
    const code = paths.filter((path) => path.includes('twintour/dist')).map((path) => readFileSync(path, 'utf8'));
    expect(code.join()).toContain('function problemOfPoints');
    expect(code.join()).not.toContain('function parseProblem');
  });

  test("the manual's examples and every form of input compile under strict TypeScript", async () => {
    mkdirSync(join(project, 'examples'));
    for (const page of PAGES) {
      for (const [index, code] of blocksOf(page, 'ts').entries()) {
        write(`examples/${page.replaceAll('/', '-')}-${index + 1}.ts`, code);
      }
    }
    cpSync(join(ROOT, 'test/package/fixtures/inputs.ts'), join(project, 'examples/inputs.ts'));
    const typeRoots = [join(ROOT, 'node_modules/@types')];
    const compilerOptions = { module: 'nodenext', target: 'es2023', strict: true, types: ['node'], typeRoots };
    write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['examples'] }));
    await run(project, `node "${ROOT}node_modules/typescript/bin/tsc" --noEmit`);
  });
});

describe('in a browser, with no special headers', SLOW, () => {
  const open = sharedBrowser();
  const vite = { root: project, configFile: false, logLevel: 'warn' };
  const local = { host: '127.0.0.1', port: 0 };

  beforeAll(() => {
    write('index.html', '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>');
    write('page.js', `import { solve } from 'twintour';\nwindow.tours = (${TOURS})(solve);`);
  });

  async function expectSameTours(url) {
    const page = await open(url);
    await page.waitForFunction('"tours" in window');
    expect(await page.evaluate('window.tours')).toBe(expected);
    expect(await page.evaluate('crossOriginIsolated')).toBe(false);
    expect(page.workers().length).toBeGreaterThan(0);
  }

  test('a page that Vite builds gives the tours that Node gives, from a small bundle', async () => {
    await build(vite);
    const assets = join(project, 'dist/assets');
    const sizes = readdirSync(assets).map((name) => gzipSync(readFileSync(join(assets, name))).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(MAX_GZIPPED_BYTES);
    const server = await preview({ ...vite, preview: local });
    onTestFinished(() => server.close());
    await expectSameTours(server.resolvedUrls.local[0]);
  });

  test("so does Vite's development server", async () => {
    const server = await (await createServer({ ...vite, server: local })).listen();
    onTestFinished(() => server.close());
    await expectSameTours(server.resolvedUrls.local[0]);
  });

  test('so does a script that esbuild bundles, opened as a file', async () => {
    const options = { entryPoints: [join(project, 'page.js')], bundle: true, outfile: join(elsewhere, 'page.js') };
    expect(buildSync(options).warnings).toEqual([]);
    writeFileSync(join(elsewhere, 'index.html'), '<!doctype html><script src="page.js"></script>');
    await expectSameTours(pathToFileURL(join(elsewhere, 'index.html')).href);
  });
});
