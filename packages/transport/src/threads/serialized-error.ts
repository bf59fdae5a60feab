// Carries an error across threads. Structured cloning would drop its class and its code.
import { InputError, type InputErrorCode, TwintourError } from '@twintour/core';

export interface SerializedError {
  readonly name: string;
  readonly code: string;
  readonly message: string;
  readonly stack: string | undefined;
}

/** How V8, Node and the kernels report a failed allocation. */
const ALLOCATION_FAILURE = /allocation failed|(could not|cannot|failed to) allocate|not enough memory|out of memory/i;

export function serializeError(error: unknown): SerializedError {
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  if (!(error instanceof TwintourError) && ALLOCATION_FAILURE.test(message)) {
    const cause = `Memory ran out (${message.replace(/\.$/, '')})`;
    return {
      name: 'TwintourError',
      code: 'OUT_OF_MEMORY',
      message: `${cause}. Give it more, or lower --actors.`,
      stack,
    };
  }
  return { name, code: error instanceof TwintourError ? error.code : 'INTERNAL', message, stack };
}

export function deserializeError({ name, code, message, stack }: SerializedError): TwintourError {
  if (name === 'InputError') return new InputError(message, code as InputErrorCode);
  return new TwintourError(code, message, { cause: stack });
}
