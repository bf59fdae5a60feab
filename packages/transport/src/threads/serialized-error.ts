// Carries an error across threads. Structured cloning would drop its class and its code.
import { InputError, type InputErrorCode, TwintourError } from '@twintour/core';

export interface SerializedError {
  readonly name: string;
  readonly code: string;
  readonly message: string;
  readonly stack: string | undefined;
}

export function serializeError(error: unknown): SerializedError {
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  return { name, code: error instanceof TwintourError ? error.code : 'INTERNAL', message, stack };
}

export function deserializeError({ name, code, message, stack }: SerializedError): TwintourError {
  if (name === 'InputError') return new InputError(message, code as InputErrorCode);
  return new TwintourError(code, message, { cause: stack });
}
