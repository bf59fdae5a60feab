// The flags of a service's HTTP server.
import { type Command, InvalidArgumentError } from 'commander';
import { setting } from './cluster-flags.js';
import { number } from './flags.js';

const ADDRESS_HELP = {
  coordinator: 'the address of the API and the dashboard; 127.0.0.1:8080 by default, or a free port if that is taken',
  worker: 'the address of probes and metrics; a free loopback port by default',
};

export function addHttpFlags(command: Command, service: keyof typeof ADDRESS_HELP): Command {
  command
    .optionsGroup('HTTP:')
    .addOption(setting('--http <HOST:PORT>', ADDRESS_HELP[service]))
    .addOption(setting('--http-token <TOKEN>', 'require this bearer token; needed on any address but loopback'))
    .addOption(setting('--http-insecure [true|false]', 'allow such an address without a token').argParser(yesOrNo))
    .addOption(setting('--http-hosts <LIST>', 'host names of a proxy in front of the server'));
  if (service === 'worker') return command;
  return command.addOption(setting('--max-body-mb <MB>', 'refuse larger uploads; 512 by default').argParser(number));
}

/** A plain flag would be turned on by any value of its variable, "false" included. */
function yesOrNo(text: string): boolean {
  if (!/^(true|false|1|0)$/i.test(text)) throw new InvalidArgumentError('It must be true or false.');
  return /^(true|1)$/i.test(text);
}
