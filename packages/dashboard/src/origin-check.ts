// Protects a server that has no token against cross-site request forgery and DNS rebinding. A browser lets any page
// send requests to this machine, but it names that page in Origin, and a rebound name shows in Host.
import type { IncomingHttpHeaders } from 'node:http';
import { isIPv4 } from 'node:net';

/** Whether a host, without its port, can only mean this machine. */
export function isLoopback(host: string): boolean {
  const name = host.toLowerCase();
  if (isIPv4(name)) return name.startsWith('127.');
  return name === '::1' || name === '[::1]' || name === 'localhost';
}

/** Returns why a request counts as cross-site, or null if it does not. `isOwnHost` recognises the server's names. */
export function crossSiteReason(
  headers: IncomingHttpHeaders,
  isOwnHost: (host: string) => boolean = isLoopback,
): string | null {
  const target = parsed(`http://${headers.host ?? ''}`);
  if (!target || !isOwnHost(target.hostname)) return 'The Host header does not name this server.';
  if (headers.origin !== undefined && parsed(headers.origin)?.host !== target.host) {
    return 'The Origin header names another site.';
  }
  // An image or a script carries no Origin. Following a link to the server is harmless.
  const isFromElsewhere = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
  return isFromElsewhere && headers['sec-fetch-dest'] !== 'document' ? 'The request comes from another site.' : null;
}

function parsed(url: string): URL | null {
  return URL.canParse(url) ? new URL(url) : null;
}
