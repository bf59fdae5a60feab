// Makes certificates, accounts and credentials files for brokers that tests start.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { nkeys } from 'nats';
import { scratchFolder } from './command.js';

/** A self-signed certificate, and so its own authority. `names` is a subjectAltName, such as `IP:127.0.0.1`. */
export function certificateFor(names) {
  const [cert, key] = ['cert.pem', 'key.pem'].map((file) => join(scratchFolder(), file));
  const request = 'req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=test'.split(' ');
  execFileSync('openssl', [...request, '-addext', `subjectAltName=${names}`, '-out', cert, '-keyout', key], {
    stdio: 'pipe',
  });
  return { cert, key };
}

/** Replaces a certificate's files with a new certificate that the old one does not vouch for. */
export function renew(files, names) {
  const renewed = certificateFor(names);
  for (const part of ['cert', 'key']) copyFileSync(renewed[part], files[part]);
}

export function tlsConfig({ cert, key }, more = '') {
  return `tls { cert_file: "${cert}", key_file: "${key}", timeout: 30 ${more} }`;
}

function jwtOf(signer, holder, claims) {
  const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const [iss, sub] = [signer.getPublicKey(), holder.getPublicKey()];
  const jti = createHash('sha256').update(sub).digest('hex');
  const body = { jti, iat: 1, iss, sub, nats: { version: 2, ...claims } };
  const signed = `${encoded({ typ: 'JWT', alg: 'ed25519-nkey' })}.${encoded(body)}`;
  return `${signed}.${Buffer.from(signer.sign(Buffer.from(signed))).toString('base64url')}`;
}

const UNLIMITED = { subs: -1, data: -1, payload: -1 };

/** An operator with one account. `config` gives a broker's configuration, in which those users are revoked. */
export function newOperator() {
  const [operator, system, account] = [nkeys.createOperator(), nkeys.createAccount(), nkeys.createAccount()];
  const limits = { ...UNLIMITED, conn: -1, disk_storage: -1, streams: -1 };
  const config = (...revoked) => {
    const revocations = Object.fromEntries(revoked.map(({ publicKey }) => [publicKey, 2]));
    return `
      operator: "${jwtOf(operator, operator, { type: 'operator' })}"
      system_account: "${system.getPublicKey()}"
      resolver: MEMORY
      resolver_preload: {
        ${system.getPublicKey()}: "${jwtOf(operator, system, { type: 'account' })}"
        ${account.getPublicKey()}: "${jwtOf(operator, account, { type: 'account', limits, revocations })}"
      }`;
  };
  const newUser = () => {
    const user = nkeys.createUser();
    const seed = Buffer.from(user.getSeed()).toString();
    const block = (name, text) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n`;
    const jwt = jwtOf(account, user, { type: 'user', ...UNLIMITED });
    return { publicKey: user.getPublicKey(), seed, creds: block('NATS USER JWT', jwt) + block('USER NKEY SEED', seed) };
  };
  return { config, newUser };
}
