// The kinds of value that an option can take, as valibot schemas, and the error for a value that does not fit.
import { InputError } from '@twintour/core';
import * as v from 'valibot';

export interface OptionRule<Value = unknown> {
  /** Completes the sentence "--flag must be ...". */
  readonly expected: string;
  readonly schema: v.GenericSchema<Value>;
}

export const BOOLEAN: OptionRule<boolean> = { expected: 'true or false', schema: v.boolean() };

export function wholeNumber(min: number, max?: number): OptionRule<number> {
  const from = v.pipe(v.number(), v.safeInteger(), v.minValue(min));
  if (max === undefined) return { expected: `a whole number from ${min} up`, schema: from };
  return { expected: `a whole number from ${min} to ${max}`, schema: v.pipe(from, v.maxValue(max)) };
}

/** `what` is a noun phrase, such as "a probability". Both ends are included. */
export function between(what: string, min: number, max: number): OptionRule<number> {
  return { expected: `${what} from ${min} to ${max}`, schema: v.pipe(v.number(), v.minValue(min), v.maxValue(max)) };
}

export function positive(what: string): OptionRule<number> {
  return { expected: `${what} above 0`, schema: v.pipe(v.number(), v.finite(), v.gtValue(0)) };
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): OptionRule<Choice> {
  return { expected: `one of ${choices.join(', ')}`, schema: v.picklist(choices) };
}

/** Throws BAD_OPTION unless the value fits the rule. The message names both the flag and the library's option. */
export function checkOption(name: string, value: unknown, rule: OptionRule): void {
  if (v.is(rule.schema, value)) return;
  const flag = flagOf(name);
  const subject = flag === `--${name}` ? flag : `${flag} (${name})`;
  throw new InputError(`${subject} must be ${rule.expected}, not ${quoted(value)}.`, 'BAD_OPTION');
}

/** The flag for an option: `timeLimit` is `--time-limit`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A value as an error message shows it. */
export function quoted(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return 'this list';
  return typeof value === 'object' ? 'an object' : String(value);
}
