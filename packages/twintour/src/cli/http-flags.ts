import type { HttpOptions } from '@twintour/cluster/http';
import { InputError } from '@twintour/geometry';
import { type Command, Option } from 'commander';
import { number } from './flags.js';

/** The flags of a service's HTTP server. Only a coordinator takes uploads. */
export function addHttpFlags(command: Command, service: 'coordinator' | 'worker'): Command {
  const add = (
    flags: string,
    description: string,
    variable: string,
    parse = String as (text: string) => unknown,
  ): void => void command.addOption(new Option(flags, description).env(variable).argParser(parse));

  command.optionsGroup('HTTP:');
  const address =
    service === 'worker'
      ? 'where to serve probes and metrics; a free loopback port by default'
      : 'where to serve the API and the dashboard; 127.0.0.1:8080 by default, or a free port if that is taken';
  add('--http <HOST:PORT>', address, 'TWINTOUR_HTTP');
  add('--http-token <TOKEN>', 'require this bearer token; needed on any address but loopback', 'TWINTOUR_HTTP_TOKEN');
  add('--http-insecure [BOOLEAN]', 'allow such an address without a token', 'TWINTOUR_HTTP_INSECURE', yesOrNo);
  add('--http-hosts <LIST>', 'host names of a proxy in front of the server', 'TWINTOUR_HTTP_HOSTS');
  if (service === 'coordinator') {
    add('--max-body-mb <MB>', 'refuse larger uploads; 512 by default', 'TWINTOUR_MAX_BODY_MB', (text) =>
      text === '' ? undefined : number(text),
    );
  }
  return command;
}

export type HttpFlags = HttpOptions;

/** A plain flag would be turned on by any value of its variable, "false" included. */
function yesOrNo(text: string): boolean {
  if (/^(true|yes|1)$/i.test(text)) return true;
  if (/^(false|no|0|)$/i.test(text)) return false;
  throw new InputError('--http-insecure (TWINTOUR_HTTP_INSECURE) must be true or false.', 'BAD_OPTION');
}
