// Finds and launches the browser for the dashboard's tests and benchmark. Run as a script, it prints the path or fails.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'google-chrome', 'chromium-browser'];
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
const MISSING = 'There is no Chromium on PATH. Install it, or set CHROMIUM_BIN to it.';

const folders = (process.env.PATH ?? '').split(delimiter);
const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
const executablePath = process.env.CHROMIUM_BIN || onPath;

export function launchChromium(): Promise<Browser> {
  if (!executablePath) throw new Error(MISSING);
  return chromium.launch({ executablePath, args: FLAGS });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(executablePath ?? MISSING);
  process.exitCode = executablePath ? 0 : 1;
}
