// Loads the dashboard's built files (HTML, scripts, styles) with the HTTP headers to serve them under.
import { readFile } from 'node:fs/promises';

const CONTENT_TYPES = new Map([
  ['run.html', 'text/html; charset=utf-8'],
  ['cluster.html', 'text/html; charset=utf-8'],
  ['page.js', 'text/javascript; charset=utf-8'],
  ['painter.js', 'text/javascript; charset=utf-8'],
  ['page.css', 'text/css; charset=utf-8'],
  ['icon.svg', 'image/svg+xml'],
]);

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect', 'worker'].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export interface Asset {
  readonly headers: Record<string, string>;
  readonly body: Uint8Array;
}

/** Returns a built file, or null for an unknown name. `run.html` shows one run, and `cluster.html` a cluster. */
export async function readAsset(name: string): Promise<Asset | null> {
  const contentType = CONTENT_TYPES.get(name);
  if (!contentType) return null;
  const headers = {
    'content-type': contentType,
    'content-security-policy': CONTENT_SECURITY_POLICY,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-cache',
  };
  return { headers, body: await readFile(new URL(`./dashboard/${name}`, import.meta.url)) };
}
