import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { randomProblem, startClient, startService } from '../support/nats-cluster.js';
import { certificateFor, newOperator, tlsConfig } from '../support/nats-credentials.js';

const SECRET = '7s3cret/@#x';
const REFUSED = (cause) => ({ code: 'REFUSED', message: expect.stringMatching(cause) });

function fileOf(content) {
  const path = join(scratchFolder(), 'file');
  writeFileSync(path, content);
  return path;
}

const brokerWith = (config) => startBroker({ config });

/** Solves a job with services that are let in by flags and variables, and returns all that they printed. */
async function solveBehind(url, security, { args = [], env = {} }) {
  const flags = ['--log-level', 'debug', ...args];
  const services = [
    startService('coordinator', url, flags, { env }),
    startService('worker', url, ['--threads', 1, ...flags], { env }),
  ];
  const client = await startClient(url, security);
  const { result } = await client.wait((await client.submit(randomProblem(20), { actors: 4 })).id);
  expect(result.tour).toHaveLength(20);
  return JSON.stringify(await Promise.all(services.map((service) => service.kill('SIGTERM'))));
}

test('a token lets services in, and reaches no log', async () => {
  const { url } = await startBroker({ args: ['--auth', SECRET] });
  const printed = await solveBehind(url, { token: SECRET }, { env: { TWINTOUR_NATS_TOKEN: `${SECRET}\n` } });
  expect(printed).not.toContain('s3cret');
  await startClient(url.replace('//', `//${encodeURIComponent(SECRET)}@`));
  await expect(startClient(url)).rejects.toMatchObject(REFUSED(/refused the credentials/));
});

test('a user and password let services in, and neither a right nor a wrong one reaches a log', async () => {
  // The subjects that docs/protocol.md says a user needs.
  const subjects = ['twintour.v1.>', '_INBOX.>', '$JS.API.>', '$KV.twintour_jobs.>', '$KV.twintour_objects.>'];
  const user = { user: 'solver', password: SECRET, permissions: { publish: subjects, subscribe: subjects } };
  const { url } = await brokerWith(JSON.stringify({ authorization: { users: [user] } }, null, 2));
  const urlWith = (password) => url.replace('//', `//solver:${password}@`);
  expect(await solveBehind(urlWith(encodeURIComponent(SECRET)), {}, {})).not.toContain('s3cret');
  await startClient(url, { user: 'solver', password: SECRET });

  for (const [password, status] of [
    ['s3cret', 1],
    [SECRET, 2],
  ]) {
    const ended = await startService('worker', urlWith(password)).finished;
    expect(ended).toMatchObject({ status, stderr: expect.stringMatching(/refused the credentials|Percent-encode/) });
    expect(ended.stdout + ended.stderr).not.toContain('s3cret');
  }
});

test('a credentials file lets services in', async () => {
  const operator = newOperator();
  const { url } = await brokerWith(operator.config());
  const { creds: content, seed } = operator.newUser();
  const creds = fileOf(content);
  expect(await solveBehind(url, { creds }, { args: ['--nats-creds', creds] })).not.toContain(seed);
  const stranger = fileOf(newOperator().newUser().creds);
  await expect(startClient(url, { creds: stranger })).rejects.toMatchObject(REFUSED(/refused the credentials/));
  await expect(startClient(url, { creds: fileOf('text') })).rejects.toThrow(/not a NATS credentials file/);
  await expect(startClient(url, { creds: content })).rejects.toThrow(/a path is expected, not the content/);
});

test('TLS checks the broker, and shows it a certificate when it asks', async () => {
  const [own, other] = [certificateFor('IP:127.0.0.1'), certificateFor('DNS:localhost')];
  const tlsBroker = async (files, more = '') => (await brokerWith(tlsConfig(files, more))).url.replace('nats:', 'tls:');
  const url = await tlsBroker(own, `, ca_file: "${other.cert}", verify: true`);

  const withoutCertificate = startClient(url, { ca: own.cert }).catch((error) => error);
  const args = ['--nats-ca', own.cert, '--nats-cert', other.cert, '--nats-key', other.key];
  const printed = await solveBehind(url, { ca: own.cert, ...other }, { args });
  expect(printed).not.toContain(readFileSync(other.key, 'utf8').split('\n')[1]);
  await expect(startClient(url, other)).rejects.toMatchObject(REFUSED(/TLS handshake: self.signed/));
  expect((await withoutCertificate).message).toMatch(/--nats-cert/);
  await expect(startClient(await tlsBroker(other), { ca: other.cert })).rejects.toMatchObject(
    REFUSED(/does not match/),
  );
});

test('a tls:// URL sends not one byte to a broker without TLS', async () => {
  let received = '';
  const plain = createServer((socket) => {
    socket.write('INFO {"version":"2.14.0","proto":1,"auth_required":true}\r\n');
    socket
      .on('error', () => {})
      .on('data', (bytes) => {
        received += bytes;
      });
    onTestFinished(() => void socket.destroy());
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void plain.close());
  await once(plain, 'listening');
  for (const port of [plain.address().port, (await startBroker()).port]) {
    const connecting = startClient(`tls://127.0.0.1:${port}`, { token: SECRET });
    await expect(connecting).rejects.toMatchObject(REFUSED(/does not offer TLS/));
  }
  expect(received).toBe('');
});
