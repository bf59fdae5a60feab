export { WatchServer } from './server.js';
