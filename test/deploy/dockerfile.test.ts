// Replays the Dockerfile with a folder for each stage's file system, and this machine's Node for the base image.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { apiAt, loggedUrl, SQUARE } from '../http/support.js';
import { ROOT, scratchFolder, start } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { ENTRYPOINT, INSTRUCTIONS } from './support/dockerfile.js';

/** Follows the three forms of pattern that .dockerignore uses. The last one that matches decides. */
function isInContext(path) {
  const parts = relative(ROOT, path).split('/');
  const patterns = readFileSync(join(ROOT, '.dockerignore'), 'utf8').match(/^[^#\n].*/gm);
  const matches = (pattern) => {
    const name = new RegExp(
      `^${pattern
        .replace(/^!|^\*\*\//, '')
        .replaceAll('.', '\\.')
        .replaceAll('*', '.*')}$`,
    );
    return (pattern.startsWith('**/') ? parts : parts.slice(0, 1)).some((part) => name.test(part));
  };
  return parts[0] === '' || (patterns.findLast(matches)?.startsWith('!') ?? true);
}

function copy(words, stage, stages) {
  const from = words[0].startsWith('--from=') ? stages.get(words.shift().slice('--from='.length)) : null;
  const target = join(stage.workdir, words.pop());
  for (const word of words) {
    const source = join(from?.root ?? ROOT, word);
    const options = { recursive: true, verbatimSymlinks: true, filter: from ? undefined : isInContext };
    cpSync(source, statSync(source).isFile() ? join(target, basename(source)) : target, options);
  }
}

async function replay() {
  const stages = new Map();
  let stage = null;
  for (const [instruction, rest] of INSTRUCTIONS) {
    if (instruction === 'FROM') {
      stage = { root: scratchFolder(), env: {}, user: 'root' };
      mkdirSync(join(stage.root, 'usr/local/bin'), { recursive: true });
      stages.set(/ AS (\w+)/.exec(rest)?.[1], stage);
    } else if (instruction === 'WORKDIR') {
      stage.workdir = join(stage.root, rest);
      mkdirSync(stage.workdir);
    } else if (instruction === 'RUN') {
      const command = rest.replaceAll(' /', ` ${stage.root}/`);
      const env = Object.fromEntries(
        Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|npm_config_local_prefix)$/.test(name)),
      );
      const { status, stderr } = await start('sh', ['-c', command], { cwd: stage.workdir, env }).finished;
      expect(status, `${rest}\n${stderr}`).toBe(0);
    } else if (instruction === 'COPY') copy(rest.split(' '), stage, stages);
    else if (instruction === 'ENV') Object.assign(stage.env, Object.fromEntries([rest.split('=')]));
    else if (instruction === 'USER') stage.user = rest;
    else expect(['EXPOSE', 'ENTRYPOINT', 'CMD']).toContain(instruction);
  }
  rmSync(stages.get('build').root, { recursive: true });
  return stage;
}

test('the image that the Dockerfile builds runs a coordinator and a worker', { timeout: 600_000 }, async () => {
  const image = await replay();
  expect(image.user).toMatch(/^[1-9]\d*:[1-9]\d*$/);
  expect(readdirSync(image.workdir).sort()).toEqual(['LICENSE', 'bin', 'dist', 'node_modules', 'package.json']);
  expect(existsSync(join(image.workdir, 'node_modules/typescript'))).toBe(false);

  const broker = await startBroker();
  const PATH = [join(image.root, 'usr/local/bin'), dirname(process.execPath)].join(delimiter);
  const env = {
    ...image.env,
    PATH,
    TWINTOUR_NATS_URL: broker.url,
    TWINTOUR_HTTP: '127.0.0.1:0',
    TWINTOUR_THREADS: '1',
  };
  const [coordinator] = ['coordinator', 'worker'].map((service) => {
    const running = start(ENTRYPOINT[0], [...ENTRYPOINT.slice(1), service], { cwd: image.workdir, env });
    onTestFinished(() => running.child.kill('SIGKILL'));
    return running;
  });
  const api = apiAt(await loggedUrl(coordinator));
  await api.untilReady();
  expect((await api.solve(SQUARE)).length).toBe(40);
  expect(await (await api.call('/')).text()).toContain('<title>');
});
