// Callers in plain JavaScript can pass anything, so the library checks what the types only promise.
import type { Progress } from '@twintour/actors';
import { InputError } from '@twintour/core';

export interface WaitOptions {
  /** Aborting ends the run early. The promise still resolves, with the best tour so far. */
  readonly signal?: AbortSignal;
  /** Called as generations end, at most twenty times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export function checkObject(options: unknown): void {
  if (typeof options === 'object' && options !== null && !Array.isArray(options)) return;
  throw new InputError('The options must be an object.', 'BAD_OPTION');
}

export function checkWaitOptions(options: WaitOptions): void {
  checkObject(options);
  const { signal, onProgress } = options;
  if (signal && !(signal instanceof AbortSignal)) throw new InputError('signal must be an AbortSignal.', 'BAD_OPTION');
  if (onProgress && typeof onProgress !== 'function') {
    throw new InputError('onProgress must be a function.', 'BAD_OPTION');
  }
}

/** A misspelt option would otherwise pass in silence. */
export function checkNames(options: object, known: readonly string[]): void {
  checkObject(options);
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray === undefined) return;
  const message = `There is no option ${JSON.stringify(stray)}. The options are ${known.join(', ')}.`;
  throw new InputError(message, 'BAD_OPTION');
}
