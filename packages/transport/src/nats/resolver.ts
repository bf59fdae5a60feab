// Resolves brokers' host names, so that a slow or failing DNS server does not delay a reconnection.
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** How long to wait for a fresh answer when an earlier one is at hand, and when none is. */
const REFRESH_WAIT_MS = 300;
const FIRST_WAIT_MS = 4000;

export class Resolver {
  private readonly known = new Map<string, string[]>();
  private readonly pending = new Map<string, Promise<unknown>>();

  /** Returns the latest known addresses of a host. An answer that comes too late for this call serves the next. */
  async addressesOf(host: string): Promise<string[]> {
    if (isIP(host)) return [host];
    const answered = this.pending.get(host) ?? this.refresh(host);
    const waitMs = this.known.has(host) ? REFRESH_WAIT_MS : FIRST_WAIT_MS;
    const failure = await Promise.race([answered, sleep(waitMs, null, { ref: false })]);
    const addresses = this.known.get(host);
    if (addresses) return addresses;
    throw failure ?? new Error(`DNS has not answered for ${host}`);
  }

  /** Resolves with the error, if any. A lookup blocks one of Node's few pool threads, so each host has one at most. */
  private refresh(host: string): Promise<unknown> {
    const answered = lookup(host, { all: true })
      .then(
        (answers) =>
          void this.known.set(
            host,
            Array.from(answers, ({ address }) => address),
          ),
      )
      .catch((error) => error)
      .finally(() => this.pending.delete(host));
    this.pending.set(host, answered);
    return answered;
  }
}
