import { InputError } from '@twintour/core';
import type { Variation } from '@twintour/lab/sweep';
import { Command, InvalidArgumentError } from 'commander';
import { addJobFlags, type JobFlags } from './flags.js';
import { addNetworkFlags, type NetworkFlags } from './network-flags.js';

/** The value that leaves a flag out, so that a fault can be set against its absence. */
const ABSENT = 'none';

/** One cell of a sweep as flags. Each value is parsed by its flag's own parser. */
export function variedFlags(variations: readonly Variation[], values: readonly string[]): JobFlags & NetworkFlags {
  const options = addJobFlags(addNetworkFlags(new Command())).options.filter(
    (option) => option.required && option.name() !== 'seed',
  );
  const entries = variations.map(({ name }, index) => {
    const option = options.find((known) => known.name() === name || known.attributeName() === name);
    if (!option) {
      const names = options.map((known) => known.name()).join(', ');
      throw new InputError(`--vary: "${name}" cannot be varied. These can: ${names}.`, 'BAD_OPTION');
    }
    const text = values[index];
    try {
      return [option.attributeName(), text === ABSENT ? undefined : (option.parseArg?.(text, undefined) ?? text)];
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      throw new InputError(`--vary ${name}: "${text}" is invalid. ${error.message}`, 'BAD_OPTION');
    }
  });
  return Object.fromEntries(entries);
}
