// The resources under a run's URL that the page fetches. The coordinator and the --watch server both serve this list.
import type { Feed } from './feed.js';

interface FeedPart {
  /** The last segment of its path. */
  readonly name: string;
  readonly summary: string;
  readonly contentType: string;
  /** The name of its query parameter, if it has one. The value is a whole number. */
  readonly parameter?: string;
  read(feed: Feed, query: URLSearchParams): string | Uint8Array;
}

const JSON_TYPE = 'application/json';
const BYTES_TYPE = 'application/octet-stream';

export const FEED_PARTS: readonly FeedPart[] = [
  {
    name: 'frame',
    summary: "A run's state, history, placement and latest messages",
    contentType: JSON_TYPE,
    parameter: 'actor',
    read: (feed, query) => JSON.stringify(feed.frame(Number(query.get('actor') ?? -1))),
  },
  { name: 'map', summary: "A run's cities on a flat map", contentType: BYTES_TYPE, read: (feed) => feed.map() },
  { name: 'route', summary: "A run's best route so far", contentType: BYTES_TYPE, read: (feed) => feed.route() },
  {
    name: 'stops',
    summary: "A page of a finished run's stops in visiting order",
    contentType: JSON_TYPE,
    parameter: 'page',
    read: (feed, query) => JSON.stringify(feed.stops(Number(query.get('page')))),
  },
];
