// Makes a stand-in for the Dockerfile's base image, so that the build needs no image registry. It holds the right major
// version of Node, and the few programs of this machine that the build and the test call.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TOOLS } from './tools.js';

const PROGRAMS = ['sh', 'env', 'chmod', 'id', 'ln', 'mkdir', 'mv', 'sed', 'timeout'];
const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' }).trim();

/** Fills a folder with the image's files. */
export function writeBaseImage(root) {
  cpSync(join(TOOLS, 'node'), join(root, 'usr/local'), {
    recursive: true,
    verbatimSymlinks: true,
    filter: (path) => !/\/node\/(include|share|conda-meta)$/.test(path),
  });
  const programs = PROGRAMS.map((name) => `/bin/${name}`);
  const libraries = output('ldd', ...programs, join(TOOLS, 'node/bin/node')).match(/(?<=\s)\/(usr\/)?lib\S+/g);
  const copy = (from, to) => cpSync(from, join(root, to), { dereference: true });
  for (const path of new Set([...programs, ...libraries])) copy(path, path);
  copy('/bin/env', 'usr/bin/env');
  for (const folder of ['etc', 'root', 'tmp']) mkdirSync(join(root, folder));
  writeFileSync(join(root, 'etc/passwd'), 'root:x:0:0::/root:/bin/sh\nnode:x:1000:1000::/home/node:/bin/sh\n');
  writeFileSync(join(root, 'etc/group'), 'root:x:0:\nnode:x:1000:\n');
  writeNpmSettings(root, copy);
  output('chmod', '-R', 'a+rX', root);
  chmodSync(join(root, 'tmp'), 0o1777);
}

/** npm in the image uses the same registry as this machine's, and prefers the cache that the build mounts. */
function writeNpmSettings(root, copy) {
  const settings = [
    'prefer-offline=true',
    'update-notifier=false',
    `registry=${output('npm', 'config', 'get', 'registry')}`,
  ];
  const authorities = [output('npm', 'config', 'get', 'cafile'), process.env.NODE_EXTRA_CA_CERTS].find(existsSync);
  if (authorities) {
    copy(authorities, 'etc/npm-authorities.crt');
    settings.push('cafile=/etc/npm-authorities.crt');
  }
  writeFileSync(join(root, 'root/.npmrc'), settings.join('\n'));
}

/** The argument of `buildah build --volume` that shares this machine's npm cache. */
export const npmCacheVolume = () => `${output('npm', 'config', 'get', 'cache')}:/root/.npm`;
