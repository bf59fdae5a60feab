// Builds a small network of Linux namespaces on a bridge, with rate-limited links and a relay that delays traffic.
// The calling process must be root in a network namespace of its own, as `unshare --map-root-user --net` makes it.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** From the range that is reserved for documentation. It exists only inside these namespaces. */
const SUBNET = '192.0.2';
const BRIDGE_ADDRESS = `${SUBNET}.1`;

export class NamespaceNetwork {
  private readonly machines: { readonly holder: ChildProcess; readonly prefix: string[] }[] = [];

  constructor() {
    if (run([], 'ip link show up') !== '') throw new Error('This process is not in a new network namespace.');
    run([], 'ip link set lo up');
    run([], 'ip link add hub type bridge');
    run([], `ip address add ${BRIDGE_ADDRESS}/24 dev hub`);
    run([], 'ip link set hub up');
  }

  /** Adds a machine whose link carries so many megabits a second each way. Returns the words that run a command on it. */
  async addMachine(megabits: number): Promise<string[]> {
    // The namespace lasts until this process closes the pipe that `cat` reads.
    const holder = spawn('unshare', ['--net', 'sh', '-c', 'echo ready && exec cat'], { stdio: 'pipe' });
    await once(holder.stdout, 'data');
    const prefix = ['nsenter', '--target', `${holder.pid}`, '--net'];
    const number = this.machines.push({ holder, prefix }) + 1;
    const shaping = `root tbf rate ${megabits}mbit burst 64kb latency 500ms`;
    run([], `ip link add port${number} type veth peer name wire netns ${holder.pid}`);
    run([], `ip link set port${number} master hub up`);
    run([], `tc qdisc add dev port${number} ${shaping}`);
    run(prefix, `ip address add ${SUBNET}.${number}/24 dev wire`);
    run(prefix, 'ip link set wire up');
    run(prefix, 'ip link set lo up');
    run(prefix, `tc qdisc add dev wire ${shaping}`);
    return prefix;
  }

  /**
   * Lets the machines reach a loopback port, with a delay in each direction. Returns the address to connect to. A relay
   * works on kernels that lack the netem queueing discipline.
   */
  async relay(port: number, delayMs: number): Promise<string> {
    const forward = (from: Socket, to: Socket): void => {
      from.on('data', (chunk) => setTimeout(() => to.write(chunk), delayMs));
      from.on('close', () => to.destroy()).on('error', () => {});
    };
    const server = createServer({ noDelay: true }, (client) => {
      const upstream = connect({ port, host: '127.0.0.1', noDelay: true });
      forward(client, upstream);
      forward(upstream, client);
    });
    await once(server.listen(0, BRIDGE_ADDRESS).unref(), 'listening');
    return `${BRIDGE_ADDRESS}:${(server.address() as AddressInfo).port}`;
  }

  close(): void {
    for (const { holder } of this.machines) holder.kill();
  }
}

function run(prefix: string[], command: string): string {
  const [program, ...args] = [...prefix, ...command.split(' ')];
  return execFileSync(program, args, { encoding: 'utf8' });
}
