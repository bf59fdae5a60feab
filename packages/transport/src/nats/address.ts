import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { InputError } from '@twintour/core';
import { type ConnectionOptions, credsAuthenticator, type TlsOptions } from 'nats';
import type { NatsSecurity } from './security.js';

/** Where a broker is, and how to be let in. */
export interface BrokerAddress {
  /** The servers without their credentials, fit for a log. */
  readonly label: string;
  readonly options: ConnectionOptions;
}

const DEFAULT_PORT = '4222';
const URL_FORM = 'nats://HOST:PORT or tls://HOST:PORT, with commas between several';

/** The client library ignores credentials in a URL and takes tls:// for nats://, so the URL is read here. */
export function addressOf(urls: string, security: NatsSecurity = {}): BrokerAddress {
  if (typeof urls !== 'string') throw new InputError(`The NATS URL must be ${URL_FORM}.`, 'BAD_OPTION');
  const servers = urls.split(',').map(parseUrl);
  const wantsTls = servers.some(({ protocol }) => protocol === 'tls:') || security.ca || security.cert || security.key;
  const hosts = servers.map(({ hostname, port }) => `${hostname}:${port || DEFAULT_PORT}`);
  return {
    label: hosts.map((host) => `${wantsTls ? 'tls' : 'nats'}://${host}`).join(','),
    options: { servers: hosts, ...loginOf(servers, security), ...(wantsTls && { tls: tlsOf(servers[0], security) }) },
  };
}

function parseUrl(text: string): URL {
  const whole = text.includes('://') ? text.trim() : `nats://${text.trim()}`;
  const url = URL.canParse(whole) ? new URL(whole) : null;
  if (url?.hostname && /^(nats|tls):$/.test(url.protocol) && /^\/?$/.test(url.pathname + url.search + url.hash)) {
    return url;
  }
  // The text may hold a password, so it is not repeated.
  throw new InputError(`The NATS URL must be ${URL_FORM}. Percent-encode any / ? # , in a password.`, 'BAD_OPTION');
}

function loginOf(servers: URL[], { token, user, password, creds }: NatsSecurity): ConnectionOptions {
  if (creds) return { authenticator: authenticatorOf(creds) };
  if (token) return { token };
  const url = servers.find(({ username }) => username !== '');
  const name = user ?? (url && decoded(url.username));
  const pass = password ?? (url?.password ? decoded(url.password) : undefined);
  if (name && pass !== undefined) return { user: name, pass };
  if (user || password) throw new InputError('A NATS user and a password go together. Give both.', 'BAD_OPTION');
  return name ? { token: name } : {};
}

function authenticatorOf(path: string): ConnectionOptions['authenticator'] {
  const authenticator = credsAuthenticator(contentOf(path, 'credentials'));
  try {
    authenticator('nonce');
  } catch {
    throw new InputError(`${path} is not a NATS credentials file: it needs a user JWT and a seed.`, 'BAD_OPTION');
  }
  return authenticator;
}

function tlsOf(server: URL, { ca, cert, key }: NatsSecurity): TlsOptions {
  if (!cert !== !key) throw new InputError('A client certificate and its key go together. Give both.', 'BAD_OPTION');
  const host = server.hostname.replace(/^\[|\]$/g, '');
  return {
    // Given no name, Node would check the certificate against "localhost" rather than the address.
    ...(isIP(host) !== 0 && { host }),
    ...(ca && { ca: contentOf(ca, 'certificate authority').toString() }),
    ...(cert && { cert: contentOf(cert, 'certificate').toString() }),
    ...(key && { key: contentOf(key, 'key').toString() }),
  };
}

function contentOf(path: string, role: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    // A secret pasted in place of its path must not be printed.
    const place = path.includes('\n') ? '(a path is expected, not the content)' : path;
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`The NATS ${role} file ${place} cannot be read: ${code}.`, 'BAD_OPTION');
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
