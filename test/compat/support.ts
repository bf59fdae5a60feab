// Reads the files that the last release wrote. fixtures/0.1.0/README.md describes them.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const released = (path) => fileURLToPath(new URL(`fixtures/0.1.0/${path}`, import.meta.url));
export const releasedText = (path) => readFileSync(released(path), 'utf8');
export const releasedJson = (path) => JSON.parse(releasedText(path));
export const releasedLines = (path) => releasedText(path).trimEnd().split('\n');
