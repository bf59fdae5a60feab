import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { nkeys } from 'nats';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { startBroker } from '../support/nats.js';
import { randomProblem, startClient, startService } from '../support/nats-cluster.js';

const SECRET = '7s3cret/@#x';
const REFUSED = (cause) => ({ code: 'REFUSED', message: expect.stringMatching(cause) });

function fileOf(content) {
  const path = join(scratchFolder(), 'file');
  writeFileSync(path, content);
  return path;
}

const brokerWith = (config) => startBroker({ args: ['-c', fileOf(config)] });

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

function jwtOf(signer, holder, claims) {
  const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const [iss, sub] = [signer.getPublicKey(), holder.getPublicKey()];
  const jti = createHash('sha256').update(sub).digest('hex');
  const body = { jti, iat: 1, iss, sub, nats: { version: 2, ...claims } };
  const signed = `${encoded({ typ: 'JWT', alg: 'ed25519-nkey' })}.${encoded(body)}`;
  return `${signed}.${Buffer.from(signer.sign(Buffer.from(signed))).toString('base64url')}`;
}

test('a credentials file lets services in', async () => {
  const [operator, system, account] = [nkeys.createOperator(), nkeys.createAccount(), nkeys.createAccount()];
  const unlimited = { subs: -1, data: -1, payload: -1 };
  const limits = { ...unlimited, conn: -1, disk_storage: -1, streams: -1 };
  const { url } = await brokerWith(`
    operator: "${jwtOf(operator, operator, { type: 'operator' })}"
    system_account: "${system.getPublicKey()}"
    resolver: MEMORY
    resolver_preload: {
      ${system.getPublicKey()}: "${jwtOf(operator, system, { type: 'account' })}"
      ${account.getPublicKey()}: "${jwtOf(operator, account, { type: 'account', limits })}"
    }`);
  const user = nkeys.createUser();
  const seed = Buffer.from(user.getSeed()).toString();
  const block = (name, text) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n`;
  const signedBy = (signer) =>
    block('NATS USER JWT', jwtOf(signer, user, { type: 'user', ...unlimited })) + block('USER NKEY SEED', seed);

  const creds = fileOf(signedBy(account));
  expect(await solveBehind(url, { creds }, { args: ['--nats-creds', creds] })).not.toContain(seed);
  const stranger = fileOf(signedBy(nkeys.createAccount()));
  await expect(startClient(url, { creds: stranger })).rejects.toMatchObject(REFUSED(/refused the credentials/));
  await expect(startClient(url, { creds: fileOf('text') })).rejects.toThrow(/not a NATS credentials file/);
  await expect(startClient(url, { creds: signedBy(account) })).rejects.toThrow(/a path is expected, not the content/);
});

/** A self-signed certificate, and so its own authority. */
function certificateFor(name) {
  const [cert, key] = ['cert.pem', 'key.pem'].map((file) => join(scratchFolder(), file));
  const request = 'req -x509 -nodes -days 2 -newkey rsa:2048 -subj /CN=test'.split(' ');
  execFileSync('openssl', [...request, '-addext', `subjectAltName=${name}`, '-out', cert, '-keyout', key], {
    stdio: 'pipe',
  });
  return { cert, key };
}

test('TLS checks the broker, and shows it a certificate when it asks', async () => {
  const [own, other] = [certificateFor('IP:127.0.0.1'), certificateFor('DNS:localhost')];
  const tlsBroker = async ({ cert, key }, more = '') =>
    (await brokerWith(`tls { cert_file: "${cert}", key_file: "${key}", timeout: 30 ${more} }`)).url.replace(
      'nats:',
      'tls:',
    );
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
