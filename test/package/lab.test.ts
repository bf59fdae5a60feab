// The lab as a researcher uses it: the example experiment, the manual's walk-through, and a trace in the real DuckDB.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, ROOT, scratchFolder } from '../support/command.js';
import { blocksOf } from '../support/manual.js';
import { run, SLOW } from './support.js';

/** It is installed for this test alone, because its native library would slow down every `npm ci`. */
const DUCKDB = '@duckdb/node-api@1.5.6-r.1';
const DUCKDB_SAMPLE_ROWS = 20_480;

test('the example experiment imports only public modules, and gives the same output twice', SLOW, async () => {
  const example = join(ROOT, 'examples/two-data-centres.js');
  const imported = [...readFileSync(example, 'utf8').matchAll(/ from '(.*)'/g)].map(([, name]) => name);
  expect(imported.filter((name) => !name.startsWith('node:'))).toEqual(['twintour', 'twintour/lab']);
  const [first, second] = await Promise.all(
    [scratchFolder(), scratchFolder()].map((folder) => run(folder, `node "${example}" && cat two-data-centres.svg`)),
  );
  expect(first).toContain('20,free,mostly local,10,');
  expect(first).toContain('</svg>');
  expect(second).toBe(first);
});

test("the commands of the lab's walk-through run as they are written", SLOW, async () => {
  const [walkThrough] = blocksOf('docs/lab.md', 'sh');
  const output = await run(scratchFolder(), `twintour() { node "${BIN}" "$@"; }\n${walkThrough}`);
  expect(output).toContain('host:3 crashed');
});

test('DuckDB, with its defaults, loads every field of every line of a long trace', SLOW, async () => {
  const folder = scratchFolder();
  // The first drops, the crash and the partition all come after the rows from which DuckDB infers the columns.
  const faults = '--latency 5 --crash 1@450 --partition 460:900 --failure-timeout 50';
  await run(folder, `node "${BIN}" generate --cities 1000 --seed 1 --output cities.csv`);
  await run(folder, `node "${BIN}" simulate cities.csv --seed 1 --actors 200 ${faults} --trace run.jsonl`);
  writeFileSync(
    join(folder, 'load.mjs'),
    `import { DuckDBConnection } from '@duckdb/node-api';
    const database = await DuckDBConnection.create();
    await database.run("COPY (SELECT * FROM 'run.jsonl') TO 'loaded.json'");
    console.log(JSON.stringify((await database.runAndReadAll(process.env.QUERY)).getRowsJson()));`,
  );
  await run(folder, `npm install --prefix . --no-save --ignore-scripts ${DUCKDB}`);
  const query = "SELECT stopReason, typeof(stopReason) FROM 'run.jsonl' WHERE event = 'end'";
  expect(JSON.parse(await run(folder, `QUERY="${query}" node load.mjs`))).toEqual([['twins', 'VARCHAR']]);

  const [written, loaded] = ['run.jsonl', 'loaded.json'].map((name) =>
    readFileSync(join(folder, name), 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line, (_, value) => value ?? undefined)),
  );
  expect(written.findIndex(({ event }) => event === 'drop')).toBeGreaterThan(DUCKDB_SAMPLE_ROWS);
  expect(loaded).toEqual(written);
});
