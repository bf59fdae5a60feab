// Opens a session with one of a broker's servers: those in its URL, and those that they advertise.
import { randomInt } from 'node:crypto';
import { connect, isIP } from 'node:net';
import type { TwintourError } from '@twintour/core';
import type { NatsConnection } from 'nats';
import { type BrokerAddress, type Endpoint, endpointOf } from './address.js';
import { diagnose } from './diagnosis.js';
import { handshake, nextEvent } from './handshake.js';
import { Resolver } from './resolver.js';
import { startSession } from './session.js';

const DIAL_TIMEOUT_MS = 4000;
/** Well within the two seconds that a server with `handshake_first` waits for TLS to start. */
const INFO_WAIT_MS = 500;

export class Dialer {
  private readonly address: BrokerAddress;
  private readonly clientName: string;
  private readonly resolver = new Resolver();
  private advertised: Endpoint[] = [];
  private current: Endpoint | null = null;
  private infoWaitMs = INFO_WAIT_MS;

  constructor(address: BrokerAddress, clientName: string) {
    this.address = address;
    this.clientName = clientName;
  }

  /** Whether it knows of a server other than the current one. */
  get hasAlternative(): boolean {
    return this.address.endpoints.length > 1 || this.advertised.length > 0;
  }

  /** Records the servers that the current one advertises. They are IP addresses, which share its TLS name if it has one. */
  advertise(urls: readonly string[] = []): void {
    const tlsName = this.current && !isIP(this.current.tlsName) ? this.current.tlsName : null;
    const isConfigured = ({ host, port }: Endpoint): boolean =>
      this.address.endpoints.some((endpoint) => endpoint.host === host && endpoint.port === port);
    this.advertised = urls
      .map(endpointOf)
      .filter((endpoint) => !isConfigured(endpoint))
      .map((endpoint) => (tlsName && isIP(endpoint.host) ? { ...endpoint, tlsName } : endpoint));
  }

  /** Tries each address of each server once. If all fail, it throws the failure that says the most. */
  async dial(signal: AbortSignal): Promise<NatsConnection> {
    const failures: TwintourError[] = [];
    const note = (error: unknown): [] => {
      failures.push(diagnose(error, this.address));
      return [];
    };
    for (const endpoint of this.candidates()) {
      for (const ip of await this.resolver.addressesOf(endpoint.host).catch(note)) {
        signal.throwIfAborted();
        try {
          const connection = await this.open(endpoint, ip, signal);
          this.current = endpoint;
          return connection;
        } catch (error) {
          note(error);
        }
      }
    }
    const answered = failures.filter(({ message }) => !message.startsWith('No broker'));
    throw answered.find(({ code }) => code !== 'UNAVAILABLE') ?? answered[0] ?? failures[0];
  }

  /** Starts at a random server, which spreads the clients, and ends with the one that was just lost. */
  private candidates(): Endpoint[] {
    const all = [...this.address.endpoints, ...this.advertised];
    const first = randomInt(all.length);
    const wasLost = ({ host, port }: Endpoint): number =>
      Number(host === this.current?.host && port === this.current.port);
    return [...all.slice(first), ...all.slice(0, first)].sort((a, b) => wasLost(a) - wasLost(b));
  }

  private async open({ port, tlsName }: Endpoint, ip: string, signal: AbortSignal): Promise<NatsConnection> {
    const { requiresTls } = this.address;
    const { login, tls } = this.address.readCredentials();
    const tcp = connect({ host: ip, port, noDelay: true }).on('error', () => {});
    const abort = (): void => void tcp.destroy();
    const timer = setTimeout(abort, DIAL_TIMEOUT_MS);
    signal.addEventListener('abort', abort);
    let isAccepted = false;
    try {
      await nextEvent(tcp, 'connect');
      isAccepted = true;
      const greeted = await handshake(tcp, { requiresTls, tlsName, tls, infoWaitMs: this.infoWaitMs });
      return await startSession(greeted, { ...login, name: this.clientName });
    } catch (error) {
      // This error means that a slow server's INFO line arrived after TLS had started, so the next dial waits longer.
      const startedTlsEarly = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SSL_WRONG_VERSION_NUMBER';
      if (isAccepted) this.infoWaitMs = startedTlsEarly ? DIAL_TIMEOUT_MS : INFO_WAIT_MS;
      const isSilent = isAccepted && tcp.bytesRead === 0;
      tcp.destroy();
      throw isSilent ? Object.assign(new Error('it sends nothing'), { code: 'NO_GREETING' }) : error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
  }
}
