// Types the manual's commands into a fresh clone, page by page, as a newcomer would.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { blocksOf } from '../support/manual.js';
import { freshClone, run, SLOW } from './support.js';

/** The only lines of a page's `sh` blocks that are left out: the test suite itself, and what needs Docker. */
const NOT_RUN = /^(?:npm test|docker)\b.*$/gm;

const clone = freshClone();

function commandsOf(page) {
  const script = blocksOf(page, 'sh').join('').replace(NOT_RUN, '');
  expect(script.trim()).not.toBe('');
  return script;
}

test("the README's commands install, build, solve and draw, and change no file of the project", SLOW, async () => {
  expect(await run(clone, commandsOf('README.md'))).toContain('islands: a tour through');
  expect(readFileSync(join(clone, 'tour.svg'), 'utf8')).toContain('<svg');
  expect(await run(clone, 'git diff --name-only')).toBe('');
});

test('a global install gives the command that docs/commands.md uses', SLOW, async () => {
  const prefix = scratchFolder();
  await run(clone, `npm install --global --prefix "${prefix}" .`);
  expect(await run(clone, `PATH="${prefix}/bin:$PATH"\n${commandsOf('docs/commands.md')}`)).toContain('A valid');
});

test("the examples' commands draw the pictures that their page shows", SLOW, async () => {
  const page = readFileSync(join(clone, 'examples/README.md'), 'utf8');
  const pictures = [...page.matchAll(/\]\((.+\.svg)\)/g)].map(([, file]) => join(clone, 'examples', file));
  expect(pictures).not.toEqual([]);
  for (const picture of pictures) rmSync(picture);
  await run(clone, commandsOf('examples/README.md'));
  for (const picture of pictures) expect(readFileSync(picture, 'utf8')).toContain('<svg');
});
