#!/usr/bin/env node
import { existsSync } from 'node:fs';

const cli = new URL('../dist/cli.js', import.meta.url);
if (!existsSync(cli)) {
  console.error('twintour is not built. Run "npm install" in its folder, with install scripts allowed.');
  process.exit(1);
}
await import(cli.href);
