// Reads request bodies into memory, with a limit on each body and on all bodies held at once.
import { InputError, TwintourError } from '@twintour/core';
import type { RequestContext } from './route.js';
import { MB } from './settings.js';

/** A request with its whole body. Plain data, so that another thread can parse it. */
export interface Upload {
  /** It owns its buffer, which may be transferred. */
  readonly body: Uint8Array<ArrayBuffer>;
  readonly contentType: string;
  readonly query: Readonly<Record<string, string>>;
  /** The limit on what the body may inflate to. */
  readonly maxBytes: number;
}

const FULL_BODIES_AT_ONCE = 2;

function tooLarge(maxBytes: number): InputError {
  const message = `The body is more than this server's limit of ${maxBytes / MB} MB. Leave out columns, or split it.`;
  return new InputError(message, 'LIMIT_EXCEEDED');
}

export class BodyReader {
  private heldBytes = 0;

  constructor(private readonly maxBytes: number) {}

  /** The body counts against the limit until `use` resolves. */
  async withUpload<T>({ env, req }: RequestContext, use: (upload: Upload) => Promise<T>): Promise<T> {
    const { incoming, outgoing } = env;
    if (Number(incoming.headers['content-length']) > this.maxBytes) throw tooLarge(this.maxBytes);
    if (incoming.headers.expect) outgoing.writeContinue();
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      // Destroying the request would close the connection before the error response is sent.
      for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
        size += chunk.length;
        this.heldBytes += chunk.length;
        this.checkLimits(size);
        chunks.push(chunk);
      }
      const contentType = req.header('Content-Type') ?? '';
      const body = joined(chunks.splice(0), size);
      return await use({ body, contentType, query: { ...req.query() }, maxBytes: this.maxBytes });
    } catch (cause) {
      throw incoming.errored === cause ? new InputError('The body was cut short.', 'BAD_INPUT', { cause }) : cause;
    } finally {
      this.heldBytes -= size;
    }
  }

  private checkLimits(size: number): void {
    if (size > this.maxBytes) throw tooLarge(this.maxBytes);
    if (this.heldBytes > FULL_BODIES_AT_ONCE * this.maxBytes) {
      throw new TwintourError('UNAVAILABLE', 'The server is busy with other large uploads. Try again shortly.');
    }
  }
}

function joined(chunks: Buffer[], size: number): Uint8Array<ArrayBuffer> {
  const body = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    body.set(chunk, offset);
    offset += chunk.length;
  }
  return body;
}
