import { InputError, type InputErrorCode, TwintourError } from '@twintour/geometry';

/** An error as it crosses threads, which would otherwise strip its class. */
export interface Thrown {
  readonly name: string;
  readonly code: string;
  readonly message: string;
  readonly stack: string | undefined;
}

export function thrownOf(error: unknown): Thrown {
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  return { name, code: error instanceof TwintourError ? error.code : 'INTERNAL', message, stack };
}

export function errorOf({ name, code, message, stack }: Thrown): TwintourError {
  if (name === 'InputError') return new InputError(message, code as InputErrorCode);
  return new TwintourError(code, message, { cause: stack });
}
