// Runs containers as local processes. All that changes is where things are: each port becomes a free one on loopback,
// and each mount a scratch folder.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { httpSettingsOf } from '../../../packages/http-api/src/server/settings.js';
import { BIN, scratchFolder, start } from '../../support/command.js';
import { natsBinary } from '../../support/nats.js';
import { reservePort } from '../../support/ports.js';

/**
 * A container is `{ name, command, env, ports, addresses, mounts }`. `addresses` maps each "host:port" by which others
 * reach it to one of its ports, and `mounts` maps a folder to its files.
 */
export async function placeContainers(containers) {
  const root = scratchFolder();
  const nats = await natsBinary();
  mkdirSync(join(root, 'bin'));
  symlinkSync(BIN, join(root, 'bin/twintour'));
  symlinkSync(nats, join(root, 'bin/nats-server'));
  const PATH = [join(root, 'bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  const isOldBroker = /v2\.9\./.test(String(execFileSync(nats, ['--version'])));

  const ports = await reservePortsFor(containers);
  const local = (container, port) => `127.0.0.1:${ports.get(`${container.name}:${port}`)}`;
  const resolve = (own, host, port) => {
    if (['0.0.0.0', '127.0.0.1'].includes(host) && own.ports.includes(Number(port))) return local(own, port);
    const other = containers.find(({ addresses }) => `${host}:${port}` in addresses);
    if (!other) throw new Error(`${own.name} names ${host}:${port}, where nothing listens.`);
    return local(other, other.addresses[`${host}:${port}`]);
  };

  return containers.map((container) => {
    const moved = (text) =>
      Object.keys(container.mounts)
        .reduce((done, folder) => done.replaceAll(folder, join(root, container.name, folder)), text)
        .replace(/([\w.-]+):(\d{4})\b/g, (_, host, port) => resolve(container, host, port));
    for (const [folder, files] of Object.entries(container.mounts)) {
      mkdirSync(moved(folder), { recursive: true });
      for (const [name, text] of Object.entries(files)) {
        // The image's broker has this setting, but one from Debian 12 does not.
        writeFileSync(join(moved(folder), name), moved(isOldBroker ? text.replace(/^ *sync_interval.*/m, '') : text));
      }
    }
    checkExposure(container.env);
    const env = {
      ...Object.fromEntries(Object.entries(container.env).map(([name, text]) => [name, moved(text)])),
      PATH,
    };
    const run = (command = container.command) => {
      const [program, ...args] = command.map(moved);
      const running = start(program, args, { env });
      onTestFinished(async () => void (running.child.kill('SIGKILL') && (await once(running.child, 'exit'))));
      return running;
    };
    return { ...container, run, urlOf: (port) => `http://${local(container, port)}` };
  });
}

/** On loopback any service may go without a token, so its real address is put to the same rule here. */
function checkExposure(env) {
  const httpInsecure = env.TWINTOUR_HTTP_INSECURE === 'true';
  httpSettingsOf({ http: env.TWINTOUR_HTTP, httpToken: env.TWINTOUR_HTTP_TOKEN, httpInsecure });
}

async function reservePortsFor(containers) {
  const names = containers.flatMap(({ name, ports }) => ports.map((port) => `${name}:${port}`));
  return new Map(await Promise.all(names.map(async (name) => [name, await reservePort()])));
}

/** Waits for a probe to pass, and shows the process's log if it never does. */
export async function untilHealthy({ output }, probe) {
  const outcome = async () => ((await probe().catch(() => false)) ? 'healthy' : output.stderr);
  await expect.poll(outcome, { timeout: 60_000, interval: 200 }).toBe('healthy');
}
