// Serves the dashboard of one command's run on the loopback interface, for `--watch`.
import { EventEmitter, once } from 'node:events';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SolveResult } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { crossSiteReason, FEED_PARTS, Feed, readAsset } from '@twintour/dashboard';
import { CONTENT_TYPES, type OutputFormat, type Problem, renderResult } from '@twintour/formats';

/** How long after its last request a page counts as open, and so how long it is given to fetch the end of the run. */
const PAGE_TIMEOUT_MS = 3000;

const SAFE_HEADERS = {
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

interface Reply {
  readonly status?: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: string | Uint8Array;
}

/** It answers only GET and HEAD. It keeps the process alive only while a caller waits on it. */
export class WatchServer {
  readonly feed: Feed;
  private readonly problem: Problem;
  private readonly requests = new EventEmitter();
  private readonly server = createServer(async (request, response) => {
    const { status = 200, headers, body } = await this.replyTo(request).catch(errorReplyFor);
    response.writeHead(status, { ...SAFE_HEADERS, ...headers }).end(body);
  });
  private result: SolveResult | null = null;
  private askedAtMs = -Infinity;

  constructor(problem: Problem, options: { readonly simulated: boolean }) {
    this.problem = problem;
    this.feed = new Feed(problem, options);
  }

  /** Returns the page's address. */
  async listen(): Promise<string> {
    this.server.on('connection', (socket) => socket.unref());
    await once(this.server.listen(0, '127.0.0.1').unref(), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  /** Resolves when a page next asks for a frame, or when the signal aborts. */
  async opened(signal: AbortSignal): Promise<void> {
    await this.serving(once(this.requests, 'frame', { signal }).catch(() => {}));
  }

  end(result: SolveResult): void {
    this.result = result;
    this.feed.end(result);
  }

  async serveUntil(signal: AbortSignal): Promise<void> {
    await this.serving(once(signal, 'abort'));
  }

  /** Gives a page that is open the time to fetch the end of the run. Without one it returns at once. */
  async letPageFinish(): Promise<void> {
    const graceMs = this.askedAtMs + PAGE_TIMEOUT_MS - performance.now();
    if (graceMs > 0) await sleep(graceMs);
  }

  private async serving(wait: Promise<unknown>): Promise<void> {
    this.server.ref();
    await wait;
    this.server.unref();
  }

  private async replyTo({ method, url = '/', headers }: IncomingMessage): Promise<Reply> {
    const fault = crossSiteReason(headers);
    if (fault) return errorReply(403, fault);
    if (method !== 'GET' && method !== 'HEAD') return errorReply(405, 'This server only answers GET.');
    const { pathname, searchParams } = new URL(`http://localhost${url}`);
    if (pathname === '/run/frame') {
      this.askedAtMs = performance.now();
      this.requests.emit('frame');
    }
    const part = FEED_PARTS.find(({ name }) => pathname === `/run/${name}`);
    if (part) return { headers: { 'content-type': part.contentType }, body: part.read(this.feed, searchParams) };
    switch (pathname) {
      case '/run/result':
        return this.resultAs((searchParams.get('format') ?? 'json') as OutputFormat);
      default: {
        const name = pathname === '/' ? 'run.html' : /^\/dashboard\/(.+)/.exec(pathname)?.[1];
        return (await readAsset(name ?? '')) ?? errorReply(404, 'There is no such page. The dashboard is at /.');
      }
    }
  }

  private async resultAs(format: OutputFormat): Promise<Reply> {
    if (!this.result) return errorReply(409, 'The run has not ended yet.');
    const body = await renderResult(format, this.problem, this.result);
    return { headers: { 'content-type': CONTENT_TYPES[format] }, body };
  }
}

function json(value: unknown): Reply {
  return { headers: { 'content-type': 'application/json' }, body: JSON.stringify(value) };
}

function errorReply(status: number, message: string): Reply {
  return { ...json({ error: { message } }), status };
}

function errorReplyFor(error: Error): Reply {
  return errorReply(error instanceof InputError ? 400 : 500, error.message);
}
