import { expect, test } from 'vitest';
import { checkAccess } from './access.js';
import { httpSettingsOf } from './settings.js';

function outcome(options, headers, access = 'token') {
  try {
    checkAccess(headers, access, httpSettingsOf(options));
    return 'allowed';
  } catch (error) {
    return error.code;
  }
}

const OPEN = { http: '0.0.0.0:8080', httpInsecure: true };
const GUARDED = { http: '[::]:8080', httpToken: 'secret' };

test.each([
  [{}, { host: 'coordinator:8080' }, 'FORBIDDEN'],
  [{ http: '0.0.0.0:8080' }, { host: 'localhost' }, 'BAD_OPTION'],
  [OPEN, { host: 'coordinator:8080' }, 'allowed'],
  [OPEN, { host: '192.0.2.7:8080' }, 'allowed'],
  [OPEN, { host: 'site.example:8080' }, 'FORBIDDEN'],
  [OPEN, { host: 'localhost:8080', origin: 'https://site.example' }, 'FORBIDDEN'],
  [{ ...OPEN, httpHosts: 'a.example, Tours.example:443' }, { host: 'tours.example' }, 'allowed'],
  [{ ...OPEN, httpToken: 'secret' }, { host: 'localhost' }, 'UNAUTHORIZED'],
  [GUARDED, { host: 'tours.example', authorization: 'bearer secret' }, 'allowed'],
  [GUARDED, { host: 'tours.example', authorization: 'secret' }, 'UNAUTHORIZED'],
])('with %j, %j is %s', (options, headers, expected) => {
  expect(outcome(options, headers)).toBe(expected);
});

test('the page needs no token, and a probe needs nothing', () => {
  expect(outcome(GUARDED, { host: 'tours.example' }, 'tokenless')).toBe('allowed');
  expect(outcome({}, { host: 'site.example' }, 'tokenless')).toBe('FORBIDDEN');
  expect(outcome({ httpToken: 'secret' }, { host: 'site.example' }, 'anyone')).toBe('allowed');
});

test('an address without a host is on loopback', () => {
  for (const http of ['9000', ':9000'])
    expect(httpSettingsOf({ http })).toMatchObject({ host: '127.0.0.1', port: 9000 });
  for (const http of ['localhost', 'localhost:70000']) expect(() => httpSettingsOf({ http })).toThrow('HOST:PORT');
});
