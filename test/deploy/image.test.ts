// Builds the Dockerfile with buildah, on a stand-in for its base image, and runs the result as the image's own user.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { SQUARE } from '../http/support.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { reservePort } from '../support/ports.js';
import { BASE_IMAGE } from './support/dockerfile.js';
import { npmCacheVolume, writeBaseImage } from './support/stand-in-image.js';
import { runTool } from './support/tools.js';

/** A copy of the project with the worst that a clone can have: CRLF line ends, umask 027, and no executable bits. */
function awkwardClone() {
  const clone = scratchFolder();
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const files = execFileSync('git', listing, { cwd: ROOT, encoding: 'utf8' }).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    const bytes = readFileSync(join(ROOT, file), 'latin1');
    mkdirSync(dirname(join(clone, file)), { recursive: true, mode: 0o750 });
    const content = bytes.includes('\0') ? bytes : bytes.replace(/\r?\n/g, '\r\n');
    writeFileSync(join(clone, file), content, { encoding: 'latin1', mode: 0o640 });
  }
  return clone;
}

/** Starts both services, solves a job through the broker, fetches the dashboard, and stops the services. */
const SOLVE_ON_CLUSTER = `
  timeout 200 twintour coordinator --http "$1" & coordinator=$!
  timeout 200 twintour worker --threads 1 & worker=$!
  trap 'kill $coordinator $worker; wait' EXIT
  timeout 200 twintour solve - --nats "$TWINTOUR_NATS_URL" --json
  node -e 'fetch(process.argv[1]).then((answer) => answer.text()).then(console.log)' "http://$1/"`;

test('the image builds from an awkward clone, and solves a job as its own user', { timeout: 900_000 }, async () => {
  const folder = scratchFolder();
  const storage = ['--root', join(folder, 'root'), '--runroot', join(folder, 'run'), '--storage-driver', 'vfs'];
  const buildah = async (args, input = '') => (await runTool('buildah', [...storage, ...args], { input })).trim();

  writeBaseImage(join(folder, 'base'));
  const base = await buildah(['from', 'scratch']);
  await buildah(['add', base, join(folder, 'base'), '/']);
  await buildah(['config', '--env', 'PATH=/usr/local/bin:/usr/bin:/bin', base]);
  await buildah(['commit', '--rm', base, BASE_IMAGE]);

  const clone = awkwardClone();
  const flags = ['--isolation', 'chroot', '--pull-never', '--volume', npmCacheVolume(), '--tag', 'twintour'];
  await buildah(['build', ...flags, '--file', join(clone, 'deploy/Dockerfile'), clone]);

  const container = await buildah(['from', '--pull-never', 'twintour']);
  const { Entrypoint, Cmd } = JSON.parse(await buildah(['inspect', container])).OCIv1.config;
  const broker = await startBroker();
  const run = (command, input = '') =>
    buildah(
      ['run', '--isolation', 'chroot', '--env', `TWINTOUR_NATS_URL=${broker.url}`, container, '--', ...command],
      input,
    );

  expect(await run([...Entrypoint, ...Cmd])).toContain('Usage: twintour');
  expect((await run(['sh', '-c', 'id -u; node --version; echo *; echo node_modules/typescrip?'])).split('\n')).toEqual([
    '1000',
    expect.stringMatching(/^v24\./),
    'LICENSE bin dist node_modules package.json',
    'node_modules/typescrip?',
  ]);
  const address = `127.0.0.1:${await reservePort()}`;
  const output = await run(['sh', '-ec', SOLVE_ON_CLUSTER, 'sh', address], JSON.stringify(SQUARE));
  expect(output).toMatch(/"length": ?40\b/);
  expect(output).toContain('<title>');
});
