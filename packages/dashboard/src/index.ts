export { readAsset } from './assets.js';
export { Feed } from './feed.js';
export { History } from './history.js';
export { foreignRequestFault, isLoopback } from './origin-check.js';
