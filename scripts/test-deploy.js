// Runs the checks of the deployment files, some of which need other tools. Arguments go on to vitest.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import './ensure-built.js';

// Debian's kubectl is too old for these overlays, so it is not installed here.
const TOOLS = [
  { name: 'docker-compose', debianPackage: 'docker-compose', tests: 'test/deploy/compose-config.test.ts' },
  { name: 'kubectl', debianPackage: null, tests: 'test/deploy/kubernetes*.test.ts' },
];

const isThere = (name) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)));
const run = (program, args) => spawnSync(program, args, { stdio: 'inherit' }).status ?? 1;

const exclusions = [];
for (const { name, debianPackage, tests } of TOOLS) {
  if (!isThere(name) && debianPackage && process.env.CI && process.getuid?.() === 0 && isThere('apt-get')) {
    run('apt-get', ['update', '-qq']);
    run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', debianPackage]);
  }
  if (isThere(name)) continue;
  console.log(`${tests} was NOT run: there is no ${name} on the PATH.`);
  exclusions.push(`--exclude=${tests}`);
}
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--mode', 'deploy', ...exclusions, ...process.argv.slice(2)];
process.exit(run(process.execPath, vitest));
