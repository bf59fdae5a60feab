// Finds a nats-server on this machine, or fetches one from the distribution or from the NATS project's own release.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { constants } from 'node:fs';
import { access, chmod, mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { TwintourError } from '@twintour/core';

const run = promisify(execFile);

const NAME = process.platform === 'win32' ? 'nats-server.exe' : 'nats-server';
const FETCH_TIMEOUT_MS = 120_000;
const RELEASE = 'v2.14.5';
const RELEASES_URL = 'https://github.com/nats-io/nats-server/releases/download';
/** The names in a release's file names, where they differ from Node's. */
const RELEASE_NAMES: Record<string, string> = {
  win32: 'windows',
  x64: 'amd64',
  ia32: '386',
  arm: 'arm7',
  ppc64: 'ppc64le',
};
const HOW_TO_GET_ONE =
  'Install version 2.9 or later (`brew install nats-server`, `apt install nats-server`, or a release from ' +
  'https://github.com/nats-io/nats-server/releases), and put it on the PATH or name it in NATS_SERVER_BIN.';

/** Fetches a nats-server into a folder, and returns its path. `announce` is called before anything is fetched. */
type Source = (folder: string, announce: (sentence: string) => void) => Promise<string>;

/** Returns the path in NATS_SERVER_BIN, else one on the PATH, else a copy in `cacheFolder`, which is fetched if need be. */
export async function findNatsServer(
  cacheFolder: string,
  announce = (sentence: string): void => console.error(sentence),
): Promise<string> {
  const named = process.env.NATS_SERVER_BIN;
  if (named) {
    if (await isExecutable(named)) return named;
    throw new TwintourError('NO_NATS_SERVER', `NATS_SERVER_BIN names ${named}, which cannot be run. ${HOW_TO_GET_ONE}`);
  }
  const found = await findOnPath(NAME, cacheFolder);
  if (found) return found;

  const causes: string[] = [];
  for (const source of (await findOnPath('apt-get')) ? [fromApt, fromRelease] : [fromRelease]) {
    try {
      return await fetchInto(cacheFolder, (folder) => source(folder, announce));
    } catch (error) {
      causes.push((error as Error).message.trim().replace(/\s+/g, ' '));
    }
  }
  const failure = `No nats-server was found, and fetching one failed: ${causes.join('; ')}`;
  throw new TwintourError('NO_NATS_SERVER', `${failure}. ${HOW_TO_GET_ONE}`);
}

async function findOnPath(name: string, ...moreFolders: string[]): Promise<string | null> {
  const folders = [...(process.env.PATH ?? '').split(delimiter).filter(Boolean), ...moreFolders];
  for (const folder of folders) if (await isExecutable(join(folder, name))) return join(folder, name);
  return null;
}

/** Each caller fetches into a folder of its own and then renames, so that many may ask at once. */
async function fetchInto(cacheFolder: string, source: (folder: string) => Promise<string>): Promise<string> {
  await mkdir(cacheFolder, { recursive: true });
  const folder = await mkdtemp(join(cacheFolder, 'fetch-'));
  try {
    const fetched = await source(folder);
    await chmod(fetched, 0o755);
    await run(fetched, ['--version']);
    await rename(fetched, join(cacheFolder, NAME));
    return join(cacheFolder, NAME);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The distribution's own build. Package lists are fetched into `cwd`, which needs no root and leaves the system's alone. */
const fromApt: Source = async (cwd, announce) => {
  announce("No nats-server was found. Fetching the distribution's package with apt-get, without installing it.");
  const settings = ['-o', `Dir::State::Lists=${cwd}`, '-o', `Dir::Cache=${cwd}`];
  const aptGet = (...args: string[]) => run('apt-get', [...settings, ...args], { cwd, timeout: FETCH_TIMEOUT_MS });
  await aptGet('update');
  await aptGet('download', 'nats-server');
  await run('dpkg', ['-x', await fileEndingIn('.deb', cwd), cwd], { cwd });
  return join(cwd, 'usr/sbin/nats-server');
};

/** The NATS project's own build, checked against the release's SHA256SUMS. NATS_SERVER_MIRROR replaces the address. */
const fromRelease: Source = async (cwd, announce) => {
  const [system, cpu] = [process.platform, process.arch].map((name) => RELEASE_NAMES[name] ?? name);
  const build = `nats-server-${RELEASE}-${system}-${cpu}`;
  const archive = `${build}.${system === 'windows' ? 'zip' : 'tar.gz'}`;
  const base = `${(process.env.NATS_SERVER_MIRROR || RELEASES_URL).replace(/\/$/, '')}/${RELEASE}`;
  announce(`No nats-server was found. Fetching ${base}/${archive}.`);
  const sums = (await download(`${base}/SHA256SUMS`)).toString().split('\n');
  const [expected] = sums.map((line) => line.trim().split(/\s+/)).find(([, name]) => name === archive) ?? [];
  if (!expected) throw new Error(`the release has no ${archive}`);
  const bytes = await download(`${base}/${archive}`);
  if (createHash('sha256').update(bytes).digest('hex') !== expected)
    throw new Error(`${archive} does not match its checksum`);
  await writeFile(join(cwd, archive), bytes);
  // The tar of Windows reads zip files too.
  await run('tar', ['-xf', archive], { cwd });
  return join(cwd, build, NAME);
};

async function download(url: string): Promise<Buffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) }).catch((error) => {
    throw new Error(`${url} could not be reached (${error.cause?.code ?? error.message})`);
  });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return Buffer.from(await response.arrayBuffer());
}

async function fileEndingIn(extension: string, folder: string): Promise<string> {
  const name = (await readdir(folder)).find((name) => name.endsWith(extension));
  if (!name) throw new Error(`No ${extension} file was fetched.`);
  return name;
}

function isExecutable(path: string): Promise<boolean> {
  return access(path, constants.X_OK).then(
    () => true,
    () => false,
  );
}
