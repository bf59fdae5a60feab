// The tests run in order: each uses the clone as the one before has left it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../product/support.js';
import { ROOT } from '../support/command.js';
import { attempt, freshClone, run, SLOW } from './support.js';

const clone = freshClone();

describe('a fresh clone', SLOW, () => {
  test('npm test installs, builds and tests', async () => {
    expect(await run(clone, 'npm test -- test/product/library -t "takes pairs"')).toMatch(/Tests +1 passed/);
  });

  test("npm start takes the user's paths from where it was typed, and prints only the result", async () => {
    const stdout = await run(join(clone, 'examples'), 'npm start --silent -- solve delivery-round.csv --json');
    expect(JSON.parse(stdout).cities).toBe(18);
  });

  test('npm run check:imports finds planted imports', async () => {
    const complaints = await complaintsOf('check:imports', {
      geometry: "export * from '@twintour/formats';",
      genetics: "export * from 'node:fs';",
      actors: "export * from 'pino';",
      cluster: "export * from 'nats';",
    });
    expect(complaints).toContain('layer-geometry: packages/geometry/src/planted.ts');
    expect(complaints).toContain('pure-packages-use-no-node-module: packages/genetics/src/planted.ts');
    expect(complaints).toContain('pure-packages-use-pure-libraries: packages/actors/src/planted.ts');
    expect(complaints).toContain('nats-stays-in-one-folder: packages/cluster/src/planted.ts');
  });

  test('npm run lint finds a clock, a console and Math.random in each pure package', async () => {
    const pure = ['geometry', 'genetics', 'actors'];
    const lines = ['Date.now();', 'performance.now();', "console.log('planted');", 'Math.random();'];
    const planted = Object.fromEntries(pure.map((name) => [name, lines.join('\n')]));
    const complaints = await complaintsOf('lint', planted);
    for (const name of pure) {
      for (const line of lines.keys()) expect(complaints).toContain(`packages/${name}/src/planted.ts:${line + 1}:1`);
    }
  });
});

/** Plants a file in each of some packages, and requires a script to fail. */
async function complaintsOf(script, planted) {
  for (const [name, code] of Object.entries(planted)) {
    writeFileSync(join(clone, `packages/${name}/src/planted.ts`), `${code}\n`);
  }
  const { status, stdout, stderr } = await attempt(
    clone,
    `trap "rm packages/*/src/planted.ts" EXIT; npm run ${script}`,
  );
  expect(status).not.toBe(0);
  return stdout + stderr;
}

describe('another project', SLOW, () => {
  const consumer = {
    'package.json': JSON.stringify({ private: true, type: 'module' }),
    'box.csv': `x,y\n${'0,0\n3,4\n3,0\n0,4\n'.padEnd(2 ** 16, '\n')}`,
    'main.ts': `
      import { InputError, readProblem, type SolveResult, solve } from 'twintour';
      const result: SolveResult = await solve(await readProblem('box.csv'), { effort: 'quick' });
      // @ts-expect-error: the types are real ones, and know the methods.
      const refusal = await solve([[0, 0]], { method: 'guess' }).catch((error) => error);
      console.log(result.length, refusal instanceof InputError);
    `,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { module: 'nodenext', target: 'es2022', strict: true, skipLibCheck: false, types: [] },
    }),
  };

  async function expectToWork(source) {
    const folder = folderWith(consumer);
    await run(folder, `npm install "${source}"`);
    expect(JSON.parse(await run(folder, 'node_modules/.bin/twintour solve box.csv --json')).length).toBe(14);
    expect(await run(folder, `node "${ROOT}node_modules/typescript/bin/tsc" && node main.js`)).toBe('14 true\n');
  }

  test('installs it from a tarball, which holds no source or test', async () => {
    const tarball = (await run(clone, 'npm pack --silent')).trim();
    const files = (await run(clone, `tar -tzf ${tarball}`)).trim().split('\n');
    expect(files.filter((file) => !/^package\/(bin\/|dist\/|[^/]+$)/.test(file))).toEqual([]);
    expect(files).toContain('package/dist/dashboard/page.js');
    await expectToWork(join(clone, tarball));
  });

  test('installs it from a git URL', () => expectToWork(`git+file://${clone}`));
});
