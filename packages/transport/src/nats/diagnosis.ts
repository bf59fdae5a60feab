// Explains why a connection to a broker failed, and whether trying again can help.
import { InputError, TwintourError } from '@twintour/core';
import type { BrokerAddress } from './address.js';

/** Returns an error with the code REFUSED if the settings must change, and UNAVAILABLE if the failure may pass. */
export function diagnose(error: unknown, { label, requiresTls }: BrokerAddress): TwintourError {
  if (error instanceof InputError) return error;
  const { code = '', message = 'the connection was closed' } = (error ?? {}) as { code?: string; message?: string };
  const refused = (cause: string): TwintourError => new TwintourError('REFUSED', `The broker at ${label} ${cause}`);
  const unavailable = (cause: string): TwintourError =>
    new TwintourError('UNAVAILABLE', `The broker at ${label} ${cause}`);

  if (/authorization violation|authentication (expired|revoked)/i.test(message)) {
    return refused('refused the credentials. Check the token, the user and password, or the credentials file.');
  }
  if (/maximum .*connections/i.test(message)) {
    return unavailable(`has no free connection (${message}). Raise its max_connections, or close other clients.`);
  }
  if (code === 'NO_TLS') return refused('does not offer TLS, so nothing was sent. Turn TLS on there, or use nats://.');
  if (code === 'ERR_SSL_WRONG_VERSION_NUMBER') {
    return unavailable('answered the TLS handshake in the clear, as a broker does that is at its max_connections.');
  }
  if (/CERT|SIGNATURE|^ERR_(TLS|SSL|OSSL)/.test(code)) {
    return refused(`failed the TLS handshake: ${message.trim()}. Check --nats-ca, --nats-cert and --nats-key.`);
  }
  if (code === 'NO_GREETING' && !requiresTls) {
    return unavailable('accepts the connection but sends nothing. It is stalled, or has handshake_first: use tls://.');
  }
  const advice = 'Check the URL, and that nats-server is running.';
  return new TwintourError('UNAVAILABLE', `No broker answers at ${label} (${message}). ${advice}`);
}
