export * from './drivers/coordinator-driver.js';
export * from './drivers/host-driver.js';
export { availableCores, availableMemoryBytes } from './machine.js';
export * from './port.js';
export * from './snapshot.js';
export { type EmbeddedOptions, runEmbedded } from './threads/embedded.js';
export * from './threads/serialized-error.js';
