// Helpers that put users' values into messages.
import { InputError } from '@twintour/core';

/** A user's value for a message: quoted, short, and with no character that could steer a terminal. */
export function quoted(value: unknown): string {
  const text = typeof value === 'object' && value !== null ? (Array.isArray(value) ? '[…]' : '{…}') : String(value);
  return `"${(text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(/\p{Cc}/gu, ' ')}"`;
}

/** The first few names, and how many more there are. */
export function listed(names: readonly string[], max = 12): string {
  const more = names.length > max ? ` and ${names.length - max} more` : '';
  return `${names.slice(0, max).join(', ')}${more}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** An error for input that a library could not parse. The library's own message gives the cause. */
export function parseError(place: string, what: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  const reason = String((cause as Error).message)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/\.$/, '')
    .slice(0, 200);
  return new InputError(`${place}: this is not valid ${what} (${reason}). Correct it or save it again.`, 'BAD_INPUT', {
    cause,
  });
}
