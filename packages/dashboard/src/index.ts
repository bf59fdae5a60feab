// The server side of the dashboard. It collects the state of a run and serves the files of the browser page, whose
// source is in ../page.
export { readAsset } from './assets.js';
export { applyEvents, type RunLog } from './events.js';
export { Feed } from './feed.js';
export { FEED_PARTS } from './feed-parts.js';
export { History } from './history.js';
export { MessageLog } from './message-log.js';
export { crossSiteReason, isLoopback } from './origin-check.js';
export type { Preview } from './preview.js';
