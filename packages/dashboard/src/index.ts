// The server side of the dashboard. It collects the state of a run and serves the files of the browser page, whose
// source is in ../page.
export { readAsset } from './assets.js';
export { Feed } from './feed.js';
export { History } from './history.js';
export { crossSiteReason, isLoopback } from './origin-check.js';
