// Authorises a request: checks its Host and Origin headers, and its bearer token.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { TwintourError } from '@twintour/core';
import { crossSiteReason, isLoopback } from '@twintour/dashboard';
import type { HttpSettings } from './settings.js';

/** `anyone` checks nothing, as probes need. `tokenless` rejects cross-site requests. `token` also needs the token. */
export type Access = 'anyone' | 'tokenless' | 'token';

export function checkAccess(headers: IncomingHttpHeaders, access: Access, settings: HttpSettings): void {
  if (access === 'anyone') return;
  const { token, host } = settings;
  // A public server cannot know all its host names. It relies on the token, which no other site has.
  const reason = token && !isLoopback(host) ? null : crossSiteReason(headers, (name) => isOwnHost(name, settings));
  if (reason) {
    const advice = 'Behind a proxy, pass the Host header on and list its name in --http-hosts.';
    throw new TwintourError('FORBIDDEN', `${reason} ${advice}`);
  }
  if (!token || access === 'tokenless') return;
  const given = /^bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
  if (given === undefined) throw new TwintourError('UNAUTHORIZED', 'Send the token as "Authorization: Bearer TOKEN".');
  if (!timingSafeEqual(digestOf(given), digestOf(token)))
    throw new TwintourError('UNAUTHORIZED', 'The token is wrong.');
}

function isOwnHost(name: string, { host, hosts }: HttpSettings): boolean {
  if (isLoopback(name) || hosts.includes(name)) return true;
  // DNS rebinding needs a registered name, so an IP address or a name without a dot, such as a container's, is safe.
  return !isLoopback(host) && (name === host || isIP(name) !== 0 || !name.includes('.'));
}

/** All digests have the same length, so comparing them does not reveal the token's length. */
function digestOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
