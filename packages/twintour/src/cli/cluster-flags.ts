// The flags of the commands that talk to a broker. Each may also come from a TWINTOUR_ variable.
import type { NatsSecurity } from '@twintour/cluster/client';
import { InputError } from '@twintour/core';
import { type Command, Option } from 'commander';

export interface NatsFlags {
  readonly nats?: string;
  readonly natsToken?: string;
  readonly natsUser?: string;
  readonly natsPassword?: string;
  readonly natsCreds?: string;
  readonly natsCa?: string;
  readonly natsCert?: string;
  readonly natsKey?: string;
  readonly natsDomain?: string;
}

/** A flag that can also be set by an environment variable. An empty variable counts as unset, as Compose makes those. */
export function setting(flags: string, description: string, variable?: string): Option {
  const option = new Option(flags, description);
  const name = variable ?? `TWINTOUR_${option.name().toUpperCase().replaceAll('-', '_')}`;
  return process.env[name] === '' ? option : option.env(name);
}

export function addNatsFlags(command: Command): Command {
  return command
    .optionsGroup('Broker:')
    .addOption(
      setting('--nats <URL>', 'nats://HOST:PORT or tls://HOST:PORT, or several with commas', 'TWINTOUR_NATS_URL'),
    )
    .addOption(setting('--nats-token <TOKEN>', 'log in with a token'))
    .addOption(setting('--nats-user <USER>', 'log in as a user'))
    .addOption(setting('--nats-password <PASSWORD>', "that user's password"))
    .addOption(setting('--nats-creds <FILE>', 'log in with a credentials file'))
    .addOption(setting('--nats-ca <FILE>', "the authority that signed the broker's certificate; turns TLS on"))
    .addOption(setting('--nats-cert <FILE>', 'a client certificate'))
    .addOption(setting('--nats-key <FILE>', "that certificate's key"))
    .addOption(setting('--nats-domain <DOMAIN>', 'the JetStream domain that holds the store, as behind a leaf node'));
}

export function brokerOf(flags: NatsFlags): { url: string; security: NatsSecurity } {
  if (!flags.nats) {
    throw new InputError('Name the broker, with --nats nats://HOST:PORT or in TWINTOUR_NATS_URL.', 'BAD_OPTION');
  }
  const { natsUser: user, natsCreds: creds, natsCa: ca, natsCert: cert, natsKey: key } = flags;
  // A secret that was read from a file often ends in a line break.
  const [token, password] = [flags.natsToken, flags.natsPassword].map((secret) => secret?.replace(/\r?\n$/, ''));
  return { url: flags.nats, security: { token, user, password, creds, ca, cert, key, domain: flags.natsDomain } };
}
