// Reads problems and tours from users' files, and writes results. `browser.ts` is the part that needs no file system.
export * from './browser.js';
export {
  placeOf,
  readBytes,
  readGivenTour,
  readProblem,
  readStopsFile,
  readTour,
  systemCause,
} from './files/read-files.js';
export { checkOutput, checkWritable, writeAtomically, writeResult } from './files/write-files.js';
