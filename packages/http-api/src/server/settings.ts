// Validates the --http flags of a service, and turns them into the server's settings.
import { InputError, LIMITS } from '@twintour/core';
import { isLoopback } from '@twintour/dashboard';

/** The flags as given. An empty value, as from an unset variable in a Compose file, counts as not given. */
export interface HttpOptions {
  readonly http?: string;
  readonly httpToken?: string;
  readonly httpInsecure?: boolean;
  readonly httpHosts?: string;
  readonly maxBodyMb?: number;
}

export interface HttpSettings {
  readonly host: string;
  /** Null if the operator gave none. */
  readonly port: number | null;
  readonly token: string | null;
  /** The host names of a reverse proxy in front of the server. */
  readonly hosts: readonly string[];
  readonly maxBodyBytes: number;
}

export const MB = 2 ** 20;
const LOOPBACK = '127.0.0.1';

export function httpSettingsOf(options: HttpOptions): HttpSettings {
  const { host, port } = options.http ? addressOf(options.http) : { host: LOOPBACK, port: null };
  // A token read from a file often ends in a line break, which no header can carry.
  const token = options.httpToken?.trim() || null;
  if (token && !/^[!-~]+$/.test(token)) throw badOption('--http-token must be printable ASCII without spaces.');
  if (!token && !isLoopback(host) && !options.httpInsecure) {
    throw badOption(
      `--http ${options.http} can be reached from other machines, so it needs a token. Set TWINTOUR_HTTP_TOKEN, ` +
        'or give --http-insecure if something else guards it.',
    );
  }
  const maxMb = LIMITS.inputBytes / MB;
  const { maxBodyMb = maxMb } = options;
  if (!(maxBodyMb > 0 && maxBodyMb <= maxMb)) throw badOption(`--max-body-mb must be above 0 and at most ${maxMb}.`);
  const hosts = (options.httpHosts ?? '').toLowerCase().split(/[\s,]+/);
  return { host, port, token, hosts: hosts.map((name) => name.replace(/:\d+$/, '')), maxBodyBytes: maxBodyMb * MB };
}

function addressOf(text: string): { host: string; port: number } {
  const parts = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]*)):)?(\d{1,5})$/i.exec(text);
  if (!parts || Number(parts[3]) > 65535) {
    throw badOption(`--http must be HOST:PORT, such as 127.0.0.1:8080, not ${JSON.stringify(text)}.`);
  }
  return { host: (parts[1] || parts[2] || LOOPBACK).toLowerCase(), port: Number(parts[3]) };
}

function badOption(message: string): InputError {
  return new InputError(message, 'BAD_OPTION');
}
