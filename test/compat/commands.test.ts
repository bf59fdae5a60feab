// The release's command line and library still work, and open the files that it wrote. Additions pass; removals fail.
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { createProgram } from '../../packages/twintour/src/cli/program.js';
import { twintourJson } from '../support/command.js';
import { solveAsReleased } from './released-program.js';
import { released, releasedJson, releasedLines } from './support.js';

/** One line for each command, flag, choice and environment variable, so that each may be looked for on its own. */
function factsOf(command, path) {
  const names = command.registeredArguments.map((argument) => argument.name());
  return [
    ...[0, ...names.keys(), names.length].map((count) => [path, ...names.slice(0, count)].join(' ')),
    ...command.options.flatMap(({ flags, argChoices = [], envVar = [] }) => {
      const flag = `${path} ${flags.replace(/ [<[].*/, ' VALUE')}`;
      return [flag, ...argChoices.concat(envVar).map((word) => `${flag} ${word}`)];
    }),
    ...command.commands.flatMap((inner) => factsOf(inner, `${path} ${inner.name()}`)),
  ];
}

test('every released command, flag, choice and environment variable remains', () => {
  const facts = new Set(factsOf(createProgram(), 'twintour'));
  const releasedFacts = releasedLines('flags.txt').flatMap((line) => {
    const [, flag, words] = /^(.* --[\w-]+(?: VALUE)?) (?!VALUE$)(.+)$/.exec(line) ?? [];
    return flag ? words.split(/[ |]/).map((word) => `${flag} ${word}`) : [line];
  });
  expect(releasedFacts.length).toBeGreaterThan(300);
  expect(releasedFacts.filter((fact) => !facts.has(fact))).toEqual([]);
});

test('a program written for the released library runs', async () => {
  const names = ['InputError', 'TwintourError', 'connect', 'readProblem', 'render', 'solve'];
  expect(Object.keys(library)).toEqual(expect.arrayContaining(names));
  const { result, reported, csv, refusal } = await solveAsReleased(library, released('cities.csv'));
  const { version: _, ...fields } = releasedJson('result.json');
  expect(Object.keys(result)).toEqual(expect.arrayContaining(Object.keys(fields)));
  expect(result).toMatchObject({ cities: 150, closed: false, seed: 3 });
  expect([result.tour[0], result.tour.at(-1)]).toEqual(['1', '2']);
  expect(reported.length).toBeGreaterThan(0);
  expect(csv.trimEnd().split('\n')).toHaveLength(151);
  expect(refusal).toBe('BAD_OPTION');
});

test('a result file of the release opens', async () => {
  const check = await twintourJson(['check', released('cities.csv'), released('result.json')]);
  expect(check).toMatchObject({ valid: true, length: releasedJson('result.json').length, closed: true });
});

test('a trace of the release gives the summary that the release gave', async () => {
  expect(await twintourJson(['trace', released('trace.jsonl')])).toMatchObject(releasedJson('trace-summary.json'));
});
