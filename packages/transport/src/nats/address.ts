// Parses a broker's URL and settings, and reads the credential files that they name.
import { readFileSync } from 'node:fs';
import { InputError } from '@twintour/core';
import { type ConnectionOptions, credsAuthenticator } from 'nats';
import type { NatsSecurity } from './security.js';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
  /** The name or address that the server's certificate must have. */
  readonly tlsName: string;
}

export interface Credentials {
  readonly login: ConnectionOptions;
  readonly tls: { readonly ca?: Buffer; readonly cert?: Buffer; readonly key?: Buffer };
}

/** Where a broker is, and how to authenticate to it. */
export interface BrokerAddress {
  /** The servers without their credentials, fit for a log. */
  readonly label: string;
  readonly endpoints: readonly Endpoint[];
  readonly requiresTls: boolean;
  readonly domain: string | undefined;
  /** Reads the files on every call, so that a reconnection uses renewed certificates and credentials. */
  readCredentials(): Credentials;
}

const DEFAULT_PORT = '4222';
const URL_FORM = 'nats://HOST:PORT or tls://HOST:PORT, with commas between several';

/** The client library ignores credentials in a URL and takes tls:// for nats://, so the URL is parsed here. */
export function addressOf(urls: string, security: NatsSecurity = {}): BrokerAddress {
  if (typeof urls !== 'string') throw new InputError(`The NATS URL must be ${URL_FORM}.`, 'BAD_OPTION');
  const servers = urls.split(',').map(parseUrl);
  const { ca, cert, key, domain } = security;
  if (domain !== undefined && !/^[^\s.*>]+$/.test(domain)) {
    throw new InputError('A JetStream domain is one word, without dots, spaces or wildcards.', 'BAD_OPTION');
  }
  const requiresTls = servers.some(({ protocol }) => protocol === 'tls:') || Boolean(ca || cert || key);
  const hosts = servers.map(({ hostname, port }) => `${hostname}:${port || DEFAULT_PORT}`);
  const readCredentials = (): Credentials => ({ login: loginOf(servers, security), tls: tlsFilesOf(security) });
  // A missing or malformed file is reported now, as bad usage.
  readCredentials();
  const label = hosts.map((host) => `${requiresTls ? 'tls' : 'nats'}://${host}`).join(',');
  return { label, endpoints: hosts.map(endpointOf), requiresTls, domain, readCredentials };
}

/** Parses HOST:PORT, where an IPv6 address is in brackets. */
export function endpointOf(hostAndPort: string): Endpoint {
  const colon = hostAndPort.lastIndexOf(':');
  const host = hostAndPort.slice(0, colon).replace(/^\[|\]$/g, '');
  return { host, port: Number(hostAndPort.slice(colon + 1)), tlsName: host };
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

function tlsFilesOf({ ca, cert, key }: NatsSecurity): Credentials['tls'] {
  if (!cert !== !key) throw new InputError('A client certificate and its key go together. Give both.', 'BAD_OPTION');
  return {
    ...(ca && { ca: contentOf(ca, 'certificate authority') }),
    ...(cert && { cert: contentOf(cert, 'certificate') }),
    ...(key && { key: contentOf(key, 'key') }),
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
