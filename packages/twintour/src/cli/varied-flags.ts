// Parses the values of `sweep --vary` with the parsers of the flags that they stand for.
import { InputError } from '@twintour/core';
import { Command, InvalidArgumentError } from 'commander';
import { addJobFlags, type JobFlags } from './flags.js';
import { addNetworkFlags, type NetworkFlags } from './network-flags.js';

/** A flag's name and the values that it takes, as typed. */
export interface Variation {
  readonly name: string;
  readonly values: readonly string[];
}

/** The value that leaves a flag out, so that a run with a fault can be compared with one without. */
const ABSENT = 'none';

/** The flags for one cell of a sweep. */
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
