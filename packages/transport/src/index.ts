// Runs the actors in real time: the drivers, the threads of one process, and what they need to know of the machine.
export * from './clock.js';
export * from './drivers/coordinator-driver.js';
export * from './drivers/host-driver.js';
export { availableCores, availableMemoryBytes } from './machine.js';
export * from './port.js';
export * from './snapshot.js';
export { runOnCallingThread, suitsCallingThread } from './threads/calling-thread.js';
export { type EmbeddedOptions, runEmbedded, threadFile } from './threads/node-runner.js';
export * from './threads/serialized-error.js';
