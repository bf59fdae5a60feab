// Keeps the manual in step with the repository: its links lead somewhere, and the files and names that it cites exist.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/command.js';
import { PAGES } from './support/manual.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const proseOf = (page) => read(page).replace(/^```.*?^```$/gms, '');
const matchesOf = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** The relative links in some text of a page, each as a path from the root and an anchor. */
function linksOf(page, text = proseOf(page)) {
  return matchesOf(text, /\]\((?!\w+:)([^)\s]+)\)/g).map((link) => {
    const [target, anchor] = link.split('#');
    return { link, path: target ? join(dirname(page), target) : page, anchor };
  });
}

function anchorsOf(page) {
  const anchorOf = (heading) => heading.toLowerCase().replace(/[^\w -]/g, '');
  return matchesOf(proseOf(page), /^#+ (.+)$/gm).map((heading) => anchorOf(heading).replaceAll(' ', '-'));
}

test.each(PAGES)('the links and paths in %s lead somewhere', (page) => {
  const isBroken = ({ path, anchor }) => !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  const paths = matchesOf(proseOf(page), /`((?:packages|test|bench|scripts|deploy|docs|examples)\/[a-z\d./-]*)`/g);
  const cited = [...linksOf(page), ...paths.map((path) => ({ link: path, path }))];
  expect(cited.filter(isBroken).map(({ link }) => link)).toEqual([]);
});

test('the README links to every page', () => {
  const linked = linksOf('README.md').map(({ path }) => path);
  expect(PAGES.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([]);
});

test('each step of docs/one-job.md links to the files that hold its names', () => {
  const page = 'docs/one-job.md';
  const steps = proseOf(page).split(/\n(?=\n|\d+\. |- )/);
  const missing = steps.flatMap((step) => {
    const code = linksOf(page, step).map(({ path }) => (existsSync(join(ROOT, path)) ? read(path) : ''));
    // Names in lower case only may be messages or states, which are defined elsewhere.
    const names = matchesOf(step, /`(\w*[A-Z]\w*)`/g);
    return names.filter((name) => !new RegExp(`\\b${name}\\b`).test(code.join()));
  });
  expect(steps.length).toBeGreaterThan(20);
  expect(missing).toEqual([]);
});
