// Finding, fetching and starting a nats-server. The NATS project's release is replaced by a local stand-in.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findNatsServer } from '../../packages/local-cluster/src/nats-binary.js';
import { scratchFolder } from '../support/command.js';
import { startBroker } from '../support/nats.js';

test('a broker that cannot start says why', async () => {
  const { port } = await startBroker();
  await expect(startBroker({ port })).rejects.toThrow(/address already in use/);
});

const BUILD = `nats-server-v2.14.5-${process.platform}-${process.arch.replace('x64', 'amd64')}`;
const ARCHIVE = `${BUILD}.tar.gz`;

/** Serves a release whose checksum list is `sumsOf(the archive's true checksum)`, and leaves only tar on the PATH. */
async function serveRelease(sumsOf) {
  const [source, tools] = [scratchFolder(), scratchFolder()];
  mkdirSync(join(source, BUILD));
  writeFileSync(join(source, BUILD, 'nats-server'), '#!/bin/sh\necho stand-in\n');
  const archive = execFileSync('tar', ['-czf', '-', BUILD], { cwd: source });
  const sums = sumsOf(createHash('sha256').update(archive).digest('hex'));
  const files = { '/v2.14.5/SHA256SUMS': sums, [`/v2.14.5/${ARCHIVE}`]: archive };
  const server = createServer(({ url }, response) => response.writeHead(files[url] ? 200 : 404).end(files[url]));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  for (const tool of ['tar', 'gzip'])
    symlinkSync(
      execFileSync('sh', ['-c', `command -v ${tool}`])
        .toString()
        .trim(),
      join(tools, tool),
    );
  onTestFinished(() => {
    server.close();
    vi.unstubAllEnvs();
  });
  const mirror = `http://127.0.0.1:${server.address().port}`;
  vi.stubEnv('PATH', tools).stubEnv('NATS_SERVER_BIN', '').stubEnv('NATS_SERVER_MIRROR', mirror);
  return mirror;
}

test('a release is announced, fetched once, and kept', async () => {
  const mirror = await serveRelease((sum) => `${'0'.repeat(64)}  other.zip\n${sum}  ${ARCHIVE}\n`);
  const [cache, announce] = [scratchFolder(), vi.fn()];
  const binary = await findNatsServer(cache, announce);
  expect(execFileSync(binary).toString()).toBe('stand-in\n');
  expect(await findNatsServer(cache, announce)).toBe(binary);
  expect(announce.mock.calls).toEqual([[expect.stringContaining(`${mirror}/v2.14.5/${ARCHIVE}`)]]);
});

test.each([
  ['does not match its checksum', `${'0'.repeat(64)}  ${ARCHIVE}\n`],
  ['the release has no', 'other\n'],
  ['answered 404', null],
])('when %j, nothing is kept and the error says how to get a server', async (cause, sums) => {
  await serveRelease(() => sums);
  const cache = scratchFolder();
  await expect(findNatsServer(cache, () => {})).rejects.toThrow(new RegExp(`${cause}.*Install version 2.9`));
  expect(readdirSync(cache)).toEqual([]);
  vi.stubEnv('NATS_SERVER_BIN', join(cache, 'missing'));
  await expect(findNatsServer(cache)).rejects.toThrow(/NATS_SERVER_BIN names .*missing/);
});
