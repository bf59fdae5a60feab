// The library's entry point in a browser. It leaves out what needs files or sockets.
export { InputError, TwintourError } from '@twintour/core';
export { solve } from './solve.js';
