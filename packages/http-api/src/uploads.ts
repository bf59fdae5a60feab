import type { HttpBindings } from '@hono/node-server';
import { InputError, TwintourError } from '@twintour/core';
import { MB } from './settings.js';

const FULL_BODIES_AT_ONCE = 2;

function tooLarge(maxBytes: number): InputError {
  const message = `The body is more than this server's limit of ${maxBytes / MB} MB. Leave out columns, or split it.`;
  return new InputError(message, 'LIMIT_EXCEEDED');
}

/** Reads requests' bodies, and bounds both the size of each and the memory of all that are held at once. */
export class Uploads {
  private heldBytes = 0;

  constructor(readonly maxBytes: number) {}

  /** The body counts as held until `use` has ended. It owns its buffer, which may be transferred. */
  async take<T>({ incoming, outgoing }: HttpBindings, use: (body: Uint8Array<ArrayBuffer>) => Promise<T>): Promise<T> {
    if (Number(incoming.headers['content-length']) > this.maxBytes) throw tooLarge(this.maxBytes);
    if (incoming.headers.expect) outgoing.writeContinue();
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      // Destroying the request would take the refusal's connection with it.
      for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
        size += chunk.length;
        this.heldBytes += chunk.length;
        this.checkRoom(size);
        chunks.push(chunk);
      }
      return await use(joined(chunks.splice(0), size));
    } catch (cause) {
      throw incoming.errored === cause ? new InputError('The body was cut short.', 'BAD_INPUT', { cause }) : cause;
    } finally {
      this.heldBytes -= size;
    }
  }

  private checkRoom(size: number): void {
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
