import { expect, test } from 'vitest';
import { crossSiteReason } from './origin-check.js';

test.each([
  { host: 'localhost:8080' },
  { host: 'LOCALHOST' },
  { host: '127.0.0.1:8080', origin: 'http://127.0.0.1:8080', 'sec-fetch-site': 'same-origin' },
  { host: '[::1]:8080', origin: 'http://[::1]:8080' },
  { host: 'localhost:8080', 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
])('accepts %j', (headers) => {
  expect(crossSiteReason(headers)).toBeNull();
});

test.each([
  [{}, 'Host'],
  [{ host: 'site.example:8080', origin: 'http://site.example:8080' }, 'Host'],
  [{ host: '127.0.0.1.site.example' }, 'Host'],
  [{ host: 'localhost.site.example' }, 'Host'],
  [{ host: 'localhost:8080', origin: 'https://site.example' }, 'Origin'],
  [{ host: 'localhost:8080', origin: 'http://localhost:3000' }, 'Origin'],
  [{ host: 'localhost:8080', origin: 'null' }, 'Origin'],
  [{ host: 'localhost:8080', 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' }, 'another site'],
])('rejects %j', (headers, cause) => {
  expect(crossSiteReason(headers)).toContain(cause);
});

test('accepts the configured host names', () => {
  const headers = { host: 'tours.example', origin: 'https://tours.example' };
  expect(crossSiteReason(headers, (host) => host === 'tours.example')).toBeNull();
});
