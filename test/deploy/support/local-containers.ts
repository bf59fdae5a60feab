// Runs containers as local processes. Each port becomes a free one on loopback, and each mount a scratch folder.
import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { httpSettingsOf } from '@twintour/http-api';
import { expect, onTestFinished } from 'vitest';
import { BIN, scratchFolder, start } from '../../support/command.js';
import { natsBinary } from '../../support/nats.js';
import { reservePort } from '../../support/ports.js';

/**
 * A container is `{ name, command, env, ports, addresses, mounts }`. `addresses` maps each "host:port" by which others
 * reach it to one of its ports, and `mounts` maps a folder to its files. Nothing runs until its `run` is called.
 */
export async function prepareContainers(containers) {
  const root = scratchFolder();
  const nats = await natsBinary();
  mkdirSync(join(root, 'bin'));
  symlinkSync(BIN, join(root, 'bin/twintour'));
  symlinkSync(nats, join(root, 'bin/nats-server'));
  const PATH = [join(root, 'bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  const isOldBroker = /v2\.9\./.test(String(execFileSync(nats, ['--version'])));

  const ports = await reservePortsFor(containers);
  const localAddress = (container, port) => `127.0.0.1:${ports.get(`${container.name}:${port}`)}`;
  const resolve = (own, host, port) => {
    if (['0.0.0.0', '127.0.0.1'].includes(host) && own.ports.includes(Number(port))) return localAddress(own, port);
    const others = containers.filter(({ addresses }) => `${host}:${port}` in addresses);
    if (others.length === 0) throw new Error(`${own.name} names ${host}:${port}, where nothing listens.`);
    // A list of brokers stands in for a Service, which sends each new connection to one of them.
    return others.map((other) => localAddress(other, other.addresses[`${host}:${port}`])).join();
  };

  return containers.map((container) => {
    const localize = (text) =>
      text
        .replace(/(?<![\w/])\/[\w/.-]+/g, (path) =>
          isMounted(container, path) ? join(root, container.name, path) : path,
        )
        .replace(/([\w.-]+):(\d{4})\b/g, (_, host, port) => resolve(container, host, port));
    const mount = (folder, files) => {
      mkdirSync(localize(folder), { recursive: true });
      for (const [name, text] of Object.entries(files)) {
        // The image's broker has this setting, but the one from Debian 12 does not.
        const configuration = isOldBroker ? text.replace(/^ *sync_interval.*/m, '') : text;
        writeFileSync(join(root, 'next'), name.endsWith('.conf') ? localize(configuration) : text);
        renameSync(join(root, 'next'), join(localize(folder), name));
      }
    };
    for (const [folder, files] of Object.entries(container.mounts)) mount(folder, files);
    checkExposure(container.env);
    const env = Object.fromEntries(Object.entries(container.env).map(([name, text]) => [name, localize(text)]));
    const run = (command = container.command) => startContainer(command.map(localize), { ...env, PATH });
    return { ...container, run, mount, urlOf: (port) => `http://${localAddress(container, port)}` };
  });
}

const isMounted = ({ mounts }, path) => Object.keys(mounts).some((folder) => `${path}/`.startsWith(`${folder}/`));

/** The process leads its own group, so that a shell's children end with it, as they do in a container. */
function startContainer([program, ...args], env) {
  const running = start(program, args, { env, detached: true });
  onTestFinished(async () => {
    const { pid, exitCode, signalCode } = running.child;
    if (exitCode === null && signalCode === null) process.kill(-pid, 'SIGKILL');
    await running.finished;
  });
  return running;
}

/** A service needs no token on loopback, so this applies the same check to the address that it would really use. */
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
  await expect.poll(outcome, { timeout: 90_000, interval: 200 }).toBe('healthy');
}
