// Validates read options from any caller against the table of flags.

import { InputError } from '@twintour/core';
import * as v from 'valibot';
import { quoted } from '../problem/messages.js';
import { READER_FLAGS, type ReadFlag, type TableOptions } from './options.js';
import { INPUT_FORMAT_NAMES, type InputFormatName } from './registry.js';

export interface ReadOptions extends TableOptions {
  readonly format?: InputFormatName;
}

export const READ_FLAGS: Record<keyof ReadOptions, ReadFlag> = {
  format: {
    value: 'FORMAT',
    description: 'what the input is, when its content does not tell',
    choices: INPUT_FORMAT_NAMES,
  },
  ...READER_FLAGS,
};

function schemaOf(name: string, { choices }: ReadFlag): v.GenericSchema<unknown, string | null | undefined> {
  const notAName = ({ input }: { input: unknown }): string => `--${name} takes a name, not ${quoted(input)}.`;
  const notAChoice = ({ input }: { input: unknown }): string =>
    `--${name} ${quoted(input)} is not one of ${choices?.join(', ')}.`;
  return v.nullish(
    v.pipe(
      v.union([v.string(), v.number()], notAName),
      v.transform(String),
      v.nonEmpty(notAName),
      v.check((value) => choices?.includes(value) ?? true, notAChoice),
    ),
  );
}

const READ_OPTIONS = v.nullish(
  v.object(
    Object.fromEntries(Object.entries(READ_FLAGS).map(([name, flag]) => [name, schemaOf(name, flag)])),
    'The options must be an object.',
  ),
);

/** Keys of other options are dropped, so that a caller may pass all of its flags. */
export function checkReadOptions(given: unknown): ReadOptions {
  const { success, output, issues } = v.safeParse(READ_OPTIONS, given, { abortEarly: true });
  if (!success) throw new InputError(issues[0].message, 'BAD_OPTION');
  const options: ReadOptions = Object.fromEntries(
    Object.entries(output ?? {}).filter(([, value]) => typeof value === 'string'),
  );
  if ((options.x ?? options.y ?? options.z) && (options.lat ?? options.lon)) {
    throw new InputError('Give either --x and --y, or --lat and --lon, not both kinds.', 'BAD_OPTION');
  }
  return options;
}
