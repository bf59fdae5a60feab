// The error classes that twintour throws, and exports to its users.

/** The base of every error that twintour throws on purpose. `code` is stable; the message is for people. */
export class TwintourError extends Error {
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = 'TwintourError';
    this.code = code;
  }
}

export type InputErrorCode = 'BAD_INPUT' | 'BAD_OPTION' | 'LIMIT_EXCEEDED';

/** A file, a value or an option that the user can correct. The message says where, what is wrong and what to do. */
export class InputError extends TwintourError {
  declare readonly code: InputErrorCode;

  constructor(message: string, code: InputErrorCode = 'BAD_INPUT', options?: ErrorOptions) {
    super(code, message, options);
    this.name = 'InputError';
  }
}
