// The local HTTP server behind `--watch`.
export { WatchServer } from './server.js';
