import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { TwintourError } from '@twintour/core';
import { foreignRequestFault, isLoopback } from '@twintour/dashboard';
import type { HttpSettings } from './settings.js';

/** Who may call a route: anyone, as probes must; any caller but another site's page; or only one with the token too. */
export type Access = 'anyone' | 'tokenless' | 'token';

export function checkAccess(headers: IncomingHttpHeaders, access: Access, settings: HttpSettings): void {
  if (access === 'anyone') return;
  const { token, host } = settings;
  // A server that others reach has names that it cannot know. There the token, which no other site has, is the guard.
  const fault = token && !isLoopback(host) ? null : foreignRequestFault(headers, (name) => isOwnHost(name, settings));
  if (fault) {
    const wayOut = 'Behind a proxy, pass the Host header on and list its name in --http-hosts.';
    throw new TwintourError('FORBIDDEN', `${fault} ${wayOut}`);
  }
  if (!token || access === 'tokenless') return;
  const given = /^bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
  if (given === undefined) throw new TwintourError('UNAUTHORIZED', 'Send the token as "Authorization: Bearer TOKEN".');
  if (!timingSafeEqual(digestOf(given), digestOf(token)))
    throw new TwintourError('UNAUTHORIZED', 'The token is wrong.');
}

function isOwnHost(name: string, { host, hosts }: HttpSettings): boolean {
  if (isLoopback(name) || hosts.includes(name)) return true;
  // Nobody can register an address, or a name without a dot such as a container's.
  return !isLoopback(host) && (name === host || isIP(name) !== 0 || !name.includes('.'));
}

/** Digests have one length, so comparing them tells nothing of the token's. */
function digestOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
